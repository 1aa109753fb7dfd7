"""The case that the controls edit. The calculation takes its values from here, never from a control."""

import math
from collections.abc import Mapping
from typing import Any

from anchorlib.case import FIELDS
from anchorlib.errors import InputError
from anchorlib.reading import read_field, read_fields, spelling
from anchorlib.views.workbook.offer import Offer

ALTERNATIVES = {"concrete": "f_c", "f_c": "concrete"}


def converted(values: Mapping[str, Any], source: str, target: str) -> dict[str, Any]:
    """The same fields in other units. Only arithmetical noise is rounded off, so a value stays on its limit."""

    def number(name: str, value: float) -> float:
        exact = FIELDS[name].dimension.convert(value, source, target)
        short = float(f"{exact:.10g}")
        return short if math.isclose(short, exact, rel_tol=1e-13) else exact

    def field(name: str, value: Any) -> Any:
        if FIELDS[name].kind == "points":
            return tuple((number(name, x), number(name, y)) for x, y in value)
        return number(name, value) if FIELDS[name].kind == "number" else value

    return {name: field(name, value) for name, value in values.items()} | {"units": target}


def without_defaults(values: Mapping[str, Any]) -> dict[str, Any]:
    """A field at its default is left out, so that the result lists it among its assumptions."""
    return {
        name: value for name, value in values.items() if name in ("units", "cracked") or value != FIELDS[name].default
    }


class Draft:
    """A case that may be incomplete or refused.

    A field that a change makes idle is put aside, and comes back when it matters again. Text that cannot be read
    stays in `unread`, and the case is refused until it is mended.
    """

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.values = without_defaults(read_fields(fields))
        self.offer = Offer(self.values)
        self.values["code"] = self.offer.code.name
        self.unread: dict[str, tuple[Any, InputError]] = {}
        self._aside: dict[str, Any] = {}

    def fields(self) -> dict[str, Any]:
        """The keywords for `check`."""
        if self.unread:
            raise InputError(*(problem for _, error in self.unread.values() for problem in error.problems))
        return dict(self.values)

    def change(self, name: str, typed: Any) -> None:
        """Change one field, and fit to it those that depend on it. None or blank text takes the field out."""
        # What failed for a fault in the product file may succeed now that the file is mended.
        pending = {other: text for other, (text, _) in self.unread.items() if other != name}
        for each in (pending | {name: typed}).items():
            self._apply(*each)

    def _apply(self, name: str, typed: Any) -> None:
        self.unread.pop(name, None)
        units, idle = self.offer.units, self.offer.idle()
        try:
            value = read_field(name, typed, units)
            values = {key: each for key, each in (self.values | {name: value}).items() if each is not None}
            Offer(values)
        except InputError as error:
            self.unread[name] = typed, error
            return
        if name == "units":
            values, self._aside = converted(values, units, value), converted(self._aside, units, value)
            del self._aside["units"]
        if value is not None and name in ALTERNATIVES:
            values.pop(ALTERNATIVES[name], None)
            self.unread.pop(ALTERNATIVES[name], None)
        self.values = without_defaults(values)
        self.offer = Offer(self.values)
        self._put_aside(idle)
        if name in ("product", "size", "masonry"):
            self._fit_anchor()
        self._complete(name)

    def _put_aside(self, idle_before: set[str]) -> None:
        # The spacings come back only once the counts have, hence the second round.
        for _ in range(2):
            idle = self.offer.idle()
            for name in idle - idle_before:
                self.unread.pop(name, None)
                if name in self.values:
                    self._aside[name] = self.values.pop(name)
            self.values.update({name: self._aside.pop(name) for name in set(self._aside) - idle})

    def _fit_anchor(self) -> None:
        """Take the nearest that the new product or size has. An embedment within a range is the user's to change."""
        values = self.values
        for name in ("size", "steel", "temperature_range"):
            if choices := self.offer.choices(name):
                values[name] = spelling(values.get(name), choices) or choices[0]
                self.offer = Offer(values)
        name = self.offer.product.embedment
        depth, fixed = values.get(name, 0), self.offer.embedments
        if len(fixed) == 1:
            values.pop(name, None)
        elif fixed:
            values[name] = min(fixed, key=lambda each: abs(each - depth))
        elif not depth:
            values[name] = self.offer.length(f"{name}_min")

    def _complete(self, changed: str) -> None:
        """Give a first value to a field that the change has made necessary. It appears in its control."""
        values = self.values
        if values.get("situation") == "fire":
            values.setdefault("fire_minutes", 30)
        if changed in ("n_x", "n_y") and changed in values:
            usual = 150.0 if self.offer.units == "si" else 6.0
            values.setdefault(changed.replace("n", "s"), max(usual, self.offer.length("s_min") or 0))
