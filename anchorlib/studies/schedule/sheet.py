"""A table of raw cells, whatever kind of file it came from, and the limits on its size."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from anchorlib.errors import InputError, refusal

MAX_ROWS = 1_000_000
MAX_COLUMNS = 500
MAX_FILE_BYTES = 500_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
HEADER_ROWS = 100
"""The header is looked for among this many rows that are not empty."""

AS_DATE = "the spreadsheet has turned it into a date. Format the column as text, and type it again"


@dataclass(frozen=True)
class Doubtful:
    """A spreadsheet cell that no field can safely take. A column of the user's own keeps its `value`."""

    value: Any
    text: str
    reason: str


@dataclass(frozen=True)
class Labelled:
    """A number that its format shows with text round it, such as 110 mm or #8."""

    value: float
    before: str
    after: str


@dataclass
class Sheet:
    """The rows below the header. Empty rows of a file are left out."""

    origin: str
    headings: list[Any]
    columns: list[pd.Series]
    numbers: np.ndarray
    """Of the rows, as a spreadsheet shows them."""
    misaligned: dict[int, str] = field(default_factory=dict)
    """For each row number whose cells do not line up with the header, the reason."""
    title: list[Any] = field(default_factory=list)
    """The cells above the header."""
    point_is_usual: bool = False
    """Whether this kind of source has decimal points unless its numbers show otherwise."""


def is_blank(cell: Any) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    return cell is None or cell is pd.NA or cell is pd.NaT or (isinstance(cell, float | np.floating) and cell != cell)


def named_width(header: list[Any], origin: str) -> int:
    """The number of columns up to the last that has a heading."""
    width = max((k + 1 for k, cell in enumerate(header) if not is_blank(cell)), default=0)
    if width > MAX_COLUMNS:
        raise refusal("file", f"{origin} has {width:,} columns, above the limit of {MAX_COLUMNS}.")
    return width


def column_letter(index: int) -> str:
    """A for 0, and AA for 26."""
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def too_many_rows(origin: str) -> InputError:
    return refusal("file", f"{origin} has more than the limit of {MAX_ROWS:,} rows. Split it into several schedules.")


def no_header(origin: str) -> InputError:
    wanted = "a row of field names such as product, size, h_ef, N"
    return refusal("file", f"{origin} has no header in its first {HEADER_ROWS} rows. A schedule needs {wanted}.")
