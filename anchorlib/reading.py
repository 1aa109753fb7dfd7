"""Reads the values of fields as people type them."""

import math
import numbers
import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from anchorlib.case import CONCRETE_CLASSES, FIELDS, MAX_ANCHORS, Field, Points
from anchorlib.errors import InputError, Problem, suggestion
from anchorlib.units import from_written_unit

_NUMBER = re.compile(
    r"(?P<sign>[+-]?)\s*(?:(?:(?P<whole>\d+)[\s-]+)?(?P<over>\d+)\s*/\s*(?P<under>\d+)"
    r"|(?P<decimal>[.,]?\d[\d.,]*(?:[eE][+-]?\d+)?))\s*(?P<unit>[^\d\s.,+/-].*)?"
)
_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "1.0"), True) | dict.fromkeys(("false", "no", "n", "0", "0.0"), False)


def _plain(text: str) -> str:
    """Text with typographic signs and fractions such as ½ replaced by their plain forms."""
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return re.sub("[−–‐‑]", "-", text).replace("⁄", "/").strip()


def _decimal(text: str) -> float:
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        meanings = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise ValueError(f"the comma may be a decimal mark or separate thousands; write {meanings}")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
        return float(text.replace(",", ""))
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise ValueError("it is not a number") from None


def _number_from_text(field: Field, text: str, units: str) -> float:
    found = _NUMBER.fullmatch(_plain(text))
    if not found:
        raise ValueError("it is not a number")
    if found["decimal"]:
        value = _decimal(found["decimal"])
    elif int(found["under"]) == 0 or (found["whole"] and int(found["over"]) >= int(found["under"])):
        raise ValueError("it is not a proper fraction")
    else:
        value = int(found["whole"] or 0) + int(found["over"]) / int(found["under"])
    value = -value if found["sign"] == "-" else value
    return from_written_unit(value, found["unit"], field.dimension, units) if found["unit"] else value


def _number(field: Field, value: Any, units: str) -> float:
    if type(value) is float or type(value) is int:
        number = float(value)
    elif isinstance(value, str):
        number = _number_from_text(field, value, units)
    elif isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        number = float(value)
    else:
        raise ValueError("it is not a number")
    if not math.isfinite(number):
        raise ValueError("it must be a finite number; leave the field out if it does not apply")
    if number < field.low:
        raise ValueError("it must be positive" if 0 < field.low < 0.01 else f"it must be at least {field.low:g}")
    if number > field.high:
        raise ValueError(f"it must be at most {field.high:g}")
    return number + 0.0  # turns -0.0 into 0.0


def _count(field: Field, value: Any, units: str) -> int:
    number = _number(field, value, units)
    if not number.is_integer():
        raise ValueError("it must be a whole number")
    return int(number)


def _flag(field: Field, value: Any, units: str) -> bool:
    flag = value if type(value) is bool else _FLAGS.get(str(value).strip().lower())
    if flag is None:
        raise ValueError("it must be true or false")
    return flag


def _word(value: Any) -> str:
    return re.sub(r"[\s_-]", "", _plain(str(value)).lower())


@lru_cache
def _spellings(name: str) -> dict[str, Any]:
    choices = FIELDS[name].choices
    spelt = {_word(choice): choice for choice in choices}
    # Minutes of fire come as R60, and from a spreadsheet as 60.0.
    return spelt | {text: each for each in choices if isinstance(each, int) for text in (f"r{each}", f"{each}.0")}


def _choice(field: Field, value: Any, units: str) -> Any:
    if type(value) is str and value in field.choices:
        return value
    choice = _spellings(field.name).get(_word(value))
    if choice is None:
        names = [str(each) for each in field.choices]
        raise ValueError(f"it must be one of {', '.join(names)}.{suggestion(str(value), names)}")
    return choice


def _text(field: Field, value: Any, units: str) -> str:
    if isinstance(value, str):
        return value if field.name == "id" else value.strip()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, numbers.Real) and not isinstance(value, bool) and value == value:
        return str(value).removesuffix(".0")
    raise ValueError("it must be text")


def _points(field: Field, value: Any, units: str) -> Points:
    if isinstance(value, str):
        pairs = re.findall(r"[(\[]([^()\[\]]*)[)\]]", value)
        if re.sub(r"[(\[][^()\[\]]*[)\]]|[\s,;()\[\]]", "", value):
            raise ValueError("write the positions as (x, y), (x, y), ...")
        value = [pair.split(";" if ";" in pair else ",") for pair in pairs]
    try:
        rows = [tuple(pair) if not isinstance(pair, str | Mapping) else () for pair in value]
    except TypeError:
        raise ValueError("it must be a list of pairs (x, y)") from None
    if any(len(row) != 2 for row in rows):
        raise ValueError("it must be a list of pairs (x, y); with decimal commas write (x; y)")
    if not 1 <= len(rows) <= MAX_ANCHORS:
        raise ValueError(f"it must hold 1 to {MAX_ANCHORS} anchors, not {len(rows)}")
    points = tuple((_number(field, x, units), _number(field, y, units)) for x, y in rows)
    if any(abs(coordinate) > 1e7 for point in points for coordinate in point):
        raise ValueError("a position is too far from the origin")
    return points


_READERS: dict[str, Callable[[Field, Any, str], Any]] = {
    "number": _number,
    "count": _count,
    "flag": _flag,
    "choice": _choice,
    "class": _choice,
    "text": _text,
    "name": _text,
    "points": _points,
}


def is_blank(value: Any) -> bool:
    """None and blank text mean that a field is not given."""
    return value is None or (isinstance(value, str) and not value.strip())


def read_field(name: str, value: Any, units: str = "si") -> Any:
    """A field's value in its plain form and the user's units. None if it is not given."""
    if is_blank(value):
        return None
    field = FIELDS[name]
    try:
        return _READERS[field.kind](field, value, units)
    except (ValueError, OverflowError) as error:
        shown = repr(value.item() if isinstance(value, np.generic) else value)
        shown = shown if len(shown) <= 60 else shown[:57] + "..."
        reason = str(error) if str(error).endswith((".", "?")) else f"{error}."
        raise InputError(Problem(name, f"{name} = {shown}: {reason}")) from None


def unknown_fields(names: Iterable[str]) -> list[Problem]:
    """A problem for each name that is not a field."""
    return [
        Problem(name, f"{name} is not a field.{suggestion(str(name), FIELDS)}") for name in names if name not in FIELDS
    ]


def read_fields(values: Mapping[str, Any]) -> dict[str, Any]:
    """The given fields in their plain form. Raises one error for all that are unknown or malformed."""
    problems = unknown_fields(values)
    read: dict[str, Any] = {}
    units = read_field("units", values.get("units")) or "si"
    for name, value in values.items():
        if name in FIELDS:
            try:
                value = read_field(name, value, units)
            except InputError as error:
                problems.extend(error.problems)
            else:
                if value is not None:
                    read[name] = value
    if problems:
        raise InputError(*problems)
    return read


def as_number(name: str, value: Any) -> float:
    """What a numeric field's plain value is in an array: a class is its cylinder strength, and None its blank."""
    if value is None:
        return FIELDS[name].blank
    return CONCRETE_CLASSES[value] if name == "concrete" else value


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """What all spellings of a size, a steel or a temperature range have in common."""
    text = re.sub(r"^[Ø⌀Φ∅]|(\"|″|IN\.?|MM)$", "", _plain(name).upper()).strip()
    text = re.sub(r"^NO\.?\s*(?=\d)", "#", text).replace(",", ".")
    if fraction := re.fullmatch(r"(?:(\d+)[\s-]+)?(\d+)\s*/\s*([1-9]\d*)", text):
        return str(int(fraction[1] or 0) + Fraction(int(fraction[2]), int(fraction[3])))
    if re.fullmatch(r"\d*\.?\d+", text):
        return str(Fraction(text))
    return re.sub(r"[\s_.-]", "", text)


def spelling(typed: Any, names: Sequence[str]) -> str | None:
    """The product's own spelling of a size, a steel or a temperature range, if it has it. 12 stands for M12 too."""
    if typed is None:
        return None
    keys, key = {name_key(name): name for name in names}, name_key(str(typed))
    return keys.get(key) or keys.get(f"M{key}")
