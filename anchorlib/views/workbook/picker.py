"""A button that uploads one file.

ipywidgets' FileUpload sends a file as one message. Jupyter drops a message of more than 10 MB without a word, and the
results of the file before would stay in view. This one sends the file in parts.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from anchorlib.errors import InputError, refusal


class Picker(anywidget.AnyWidget):
    """`report` gets the file's name when it is chosen, with an error that says why it cannot be used yet or at all,
    and again with its content once that has arrived."""

    _esm = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
    label = traitlets.Unicode().tag(sync=True)
    limit = traitlets.Int().tag(sync=True)
    """In bytes."""

    def __init__(self, report: Callable[[str, bytes | InputError], None], **traits: Any) -> None:
        super().__init__(**traits)
        self._report, self._received = report, bytearray()
        self.on_msg(self._receive)

    def _receive(self, _: Any, file: dict[str, Any], parts: list[memoryview]) -> None:
        name, size = file["name"], file["size"]
        if not parts:
            self._received = bytearray()
            too_large = f"is larger than the limit of {self.limit / 1e6:g} MB."
            waiting = "has not arrived in full. If it does not, choose it again."
            self._report(name, refusal("file", f"{name} {too_large if size > self.limit else waiting}"))
            return
        self._received += parts[0]
        if len(self._received) == size:
            self._report(name, bytes(self._received))
