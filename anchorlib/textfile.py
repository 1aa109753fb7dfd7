"""Reads text files however they were saved, and writes files so that a failure loses nothing."""

import codecs
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from anchorlib.errors import refusal

MAX_TEXT_BYTES = 5_000_000
"""For case, study and product files, which are a few kilobytes in real use."""

# UTF-32 comes first, because its little-endian mark begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "cp936", "cp850", "mac_roman"]


def _code_page(raw: bytes) -> str:
    """The legacy encoding of the bytes.

    Only labels can depend on the answer, since numbers and field names are ASCII in all of them. Detection is
    unreliable on the few accents of a schedule, so Western European stands unless the text makes no sense in it.
    """
    western = raw.decode("cp1252", errors="replace")
    foreign = [letter > "\x7f" for letter in western[:1_000_000]]
    runs = any(a and b and c for a, b, c in zip(foreign, foreign[1:], foreign[2:], strict=False))
    if not runs and "\ufffd" not in western:
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(raw, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _encoding(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:4096]
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        raw.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(raw)
    return "utf-8"


def decode(raw: bytes, origin: str, field: str = "file") -> str:
    """The text in a file's bytes, with Unix line ends."""
    encoding = _encoding(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError as error:
        raise refusal(field, f"{origin} is not valid {encoding} at byte {error.start}. Save it as UTF-8.") from None
    if "\0" in text:
        raise refusal(field, f"{origin} is not a text file.")
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def read_bytes(path: Path, limit: int, field: str = "file") -> bytes:
    """A file's bytes, or a refusal if it cannot be read or is larger than `limit`."""
    try:
        if not path.is_file():
            raise refusal(field, f"{path} {'is not a file' if path.exists() else 'does not exist'}.")
        if path.stat().st_size > limit:
            raise refusal(field, f"{path} is larger than the limit of {limit / 1e6:g} MB.")
        return path.read_bytes()
    except OSError as error:
        raise refusal(field, f"{path} cannot be read: {error.strerror}.") from None


def read_text(path: Path, field: str = "file") -> str:
    return decode(read_bytes(path, MAX_TEXT_BYTES, field), str(path), field)


def protect(source: Path, target: Path) -> None:
    """Refuse to write an output over its own input."""
    if target.exists() and source.exists() and source.samefile(target):
        raise refusal("file", f"{target} is the input file. Choose another name for the output.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` only if the block succeeds."""
    draft = path.parent / f".{uuid.uuid4().hex}{path.suffix}"
    try:
        draft.touch()
        yield draft
        draft.replace(path)
    except OSError as error:
        raise refusal("file", f"{path} cannot be written: {error.strerror or error}.") from None
    finally:
        if draft.exists():
            draft.unlink()
