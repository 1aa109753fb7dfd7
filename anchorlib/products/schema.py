"""Reads the text of a product file. The file is data: it is parsed, checked and never executed."""

import math
import tomllib
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from anchorlib.errors import InputError, Problem, suggestion
from anchorlib.products.keys import KEYS, MAY_NOT_GOVERN, TEXT_CHOICES, Key
from anchorlib.products.model import CONDITIONS, Column, Conditions, Product, Table, Times
from anchorlib.products.plausibility import faults
from anchorlib.reading import name_key, read_field
from anchorlib.units import LENGTH, quantity

FORMAT = 1

_HEAD_CHOICES = {
    "kind": ("bonded", "mechanical"),
    "basis": ("etag", "en1992-4", "aci318-05", "aci318-19"),
    "units": ("si", "us"),
    "embedment": ("h_ef", "h_nom"),
}
_HEAD_TEXTS = ("id", "name", "approval", "issue")
_HEAD = ("format", *_HEAD_TEXTS, *_HEAD_CHOICES, "sizes", "steels", "table", "times")
_TABLE = ("source", "sizes", "embedments", "units", "when", "covers", "warning", "note")
_TIME_ROWS = ("working_minutes", "curing_minutes", "initial_curing_minutes")


class _Fault(Exception):
    """Something wrong in one part of the file."""


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and abs(value) < 1e15


def _reject_unknown(entries: Iterable[str], known: Iterable[str]) -> None:
    known = list(known)
    if unknown := [f"{name} is not a key.{suggestion(name, known)}" for name in entries if name not in known]:
        raise _Fault(" ".join(unknown))


def _text(block: dict[str, Any], key: str, required: bool = True) -> str:
    value = block.get(key, "")
    if not isinstance(value, str) or (required and not value.strip()):
        raise _Fault(f"{key} must be given as text in quotes.")
    return value


def _one_of(key: str, value: Any, choices: tuple[str, ...]) -> str:
    if value not in choices:
        raise _Fault(f"{key} = {value!r}: it must be one of {', '.join(choices)}.")
    return value


def _names(key: str, value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(each, str) and each.strip() for each in value):
        raise _Fault(f'{key} must be a list of names in quotes, such as ["M10", "M12"].')
    return tuple(value)


def _head(file: dict[str, Any]) -> dict[str, Any]:
    if file.get("format") != FORMAT:
        found = f"is {file['format']!r}" if "format" in file else "is missing"
        raise _Fault(f"format {found}, and this release of anchorlib reads format = {FORMAT}.")
    _reject_unknown(file, _HEAD)
    head: dict[str, Any] = {key: _text(file, key) for key in _HEAD_TEXTS}
    head |= {key: _one_of(key, file.get(key), choices) for key, choices in _HEAD_CHOICES.items()}
    for key in ("sizes", "steels"):
        head[key] = _names(key, file.get(key, []))
        if len({name_key(name) for name in head[key]}) < len(head[key]):
            raise _Fault(f"{key} has a name twice.")
    if not head["sizes"]:
        raise _Fault("sizes must name at least one size.")
    return head


def _conditions(block: dict[str, Any], key: str, head: dict[str, Any]) -> Conditions:
    entries = block.get(key, {})
    if not isinstance(entries, dict):
        raise _Fault(f'{key} must be written as {key} = {{ field = "value" }}.')
    _reject_unknown(entries, CONDITIONS)
    try:
        read = {
            name: tuple(read_field(name, each) for each in (values if isinstance(values, list) else [values]))
            for name, values in entries.items()
        }
    except InputError as error:
        raise _Fault(f"in {key}, {error}") from None
    for steel in read.get("steel", ()):
        _one_of(f"{key}.steel", steel, head["steels"])
    return read


def _columns(block: dict[str, Any], head: dict[str, Any], units: str) -> list[Column]:
    sizes = _names("sizes", block["sizes"]) if "sizes" in block else head["sizes"]
    for size in sizes:
        _one_of("sizes", size, head["sizes"])
    columns = [Column(size) for size in sizes]
    if "embedments" in block:
        depths = block["embedments"]
        if not isinstance(depths, list) or len(depths) != len(sizes):
            raise _Fault(f"embedments must be a list with a value for each of the {len(sizes)} sizes beside it.")
        columns = [
            Column(size, round(LENGTH.convert(_number(KEYS["h_ef"], depth, units, size), units, "si"), 9))
            for size, depth in zip(sizes, depths, strict=True)
        ]
    if len(set(columns)) < len(columns):
        raise _Fault("a column stands twice; give embedments beside sizes that repeat.")
    return columns


def _number(key: Key, value: Any, units: str, size: str) -> float:
    if not _is_number(value):
        raise _Fault(f'{key.name} of size {size} is {value!r}: it must be a number, or "-" for an empty cell.')
    low, high = (key.dimension.convert(each, "si", units) for each in (key.low, key.high))
    if not low <= value <= high:
        unit = key.dimension.label(units)
        raise _Fault(
            f"{key.name} of size {size} is {quantity(value, unit)}, which is implausible: expected "
            f"{quantity(low, '', 2)} to {quantity(high, unit, 2)}." + (" Check the unit." if unit else "")
        )
    return float(value)


def _cell(key: Key, value: Any, units: str, size: str) -> Any:
    if key.kind == "number":
        if value == "not decisive" and key.name in MAY_NOT_GOVERN:
            return math.inf
        return _number(key, value, units, size)
    if key.kind == "lengths" and isinstance(value, list) and value:
        return tuple(sorted(_number(key, each, units, size) for each in value))
    if key.kind == "flag" and isinstance(value, bool):
        return value
    if key.kind == "text" and isinstance(value, str):
        return _one_of(key.name, value, TEXT_CHOICES.get(key.name, (value,)))
    wanted = {"lengths": "a list of lengths", "flag": "true or false", "text": "text in quotes"}[key.kind]
    raise _Fault(f"{key.name} of size {size} is {value!r}: it must be {wanted}.")


def _table(block: Any, head: dict[str, Any]) -> Table:
    if not isinstance(block, dict):
        raise _Fault("write each block under a line [[table]].")
    _reject_unknown(block, (*_TABLE, *KEYS))
    units = _one_of("units", block.get("units", head["units"]), _HEAD_CHOICES["units"])
    columns = _columns(block, head, units)
    cells: dict[Column, dict[str, Any]] = {column: {} for column in columns}
    foreign = "european" if head["basis"].startswith("aci") else "us"
    for name, row in block.items():
        if name in _TABLE:
            continue
        if KEYS[name].region == foreign:
            raise _Fault(f"{name} is not read for basis = {head['basis']!r}.")
        row = row if isinstance(row, list) else [row] * len(columns)
        if len(row) != len(columns):
            sizes = ", ".join(column.size for column in columns)
            raise _Fault(f"{name} has {len(row)} values for the {len(columns)} columns {sizes}.")
        for column, value in zip(columns, row, strict=True):
            if value != "-":
                cells[column][name] = _cell(KEYS[name], value, units, column.size)
    when, covers = _conditions(block, "when", head), _conditions(block, "covers", head)
    warning, note = _text(block, "warning", required=False), _text(block, "note", required=False)
    return Table(_text(block, "source"), units, when, covers, warning, note, cells)


def _times(block: Any) -> Times:
    if not isinstance(block, dict):
        raise _Fault("write it under a line [times].")
    _reject_unknown(block, ("source", "from_celsius", "to_celsius", *_TIME_ROWS))
    rows = {name: block.get(name) for name in ("from_celsius", "to_celsius", *(n for n in _TIME_ROWS if n in block))}
    read: dict[str, tuple[float, ...]] = {}
    for name, row in rows.items():
        if not (isinstance(row, list) and row and all(map(_is_number, row))):
            raise _Fault(f"{name} must be a list of numbers.")
        read[name] = tuple(map(float, row))
        if len(row) != len(read["from_celsius"]):
            raise _Fault(f"{name} must be as long as from_celsius.")
    start, end = read.pop("from_celsius"), read.pop("to_celsius")
    if any(a > b for a, b in pairwise(each for band in zip(start, end, strict=True) for each in band)):
        raise _Fault("the temperatures must rise from column to column.")
    return Times(_text(block, "source"), start, end, read)


def parse(text: str, origin: str) -> Product:
    """The product that a file's text describes. `origin` names the file in messages."""

    def error(*messages: str) -> InputError:
        return InputError(*(Problem("product", f"Product file {origin}: {message}") for message in messages))

    try:
        file = tomllib.loads(text)
        head = _head(file)
    except (tomllib.TOMLDecodeError, RecursionError) as fault:
        raise error(f"it is not valid TOML: {fault}.") from None
    except _Fault as fault:
        raise error(str(fault)) from None

    messages, tables, times = [], [], None
    blocks = file.get("table", [])
    for number, block in enumerate(blocks if isinstance(blocks, list) else [None], start=1):
        try:
            tables.append(_table(block, head))
        except _Fault as fault:
            source = block.get("source") if isinstance(block, dict) else None
            messages.append(f"table {number}{f' ({source})' if source else ''}: {fault}")
    try:
        times = _times(file["times"]) if "times" in file else None
    except _Fault as fault:
        messages.append(f"times: {fault}")
    if messages:
        raise error(*messages)

    del head["units"]
    product = Product(**head, tables=tuple(tables), times=times, text=text)
    if messages := list(dict.fromkeys(faults(product))):
        raise error(*messages)
    return product
