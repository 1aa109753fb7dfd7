"""Reads an Excel workbook into a sheet.

The XML is read directly, because the streaming readers of the libraries give an empty cell for a formula that has
no saved value, for a merged cell, and in one case for #N/A. Each of those would drop an edge or a load.
"""

import io
import posixpath
import re
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
import pandas as pd
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from anchorlib.errors import InputError, refusal
from anchorlib.studies.schedule import sheet
from anchorlib.studies.schedule.headings import field_of, header_position
from anchorlib.studies.schedule.sheet import AS_DATE, Doubtful, Sheet, column_letter, is_blank, named_width
from anchorlib.studies.schedule.xlsxcells import UNSAVED, number_reader

Row = tuple[int, dict[int, Any]]
"""A row's number, and its cells that are not empty by their column."""

_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, LookupError, ValueError, EOFError, RuntimeError)


def _string(element: Element) -> str:
    """The text of a string item, without its phonetic guides."""
    text = "".join(
        part.text or "" for each in element if each.tag[-3:] != "rPh" for part in each.iter() if part.tag[-2:] == "}t"
    )
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self.archive = archive
        main = self._parts("")["officeDocument"]
        book, parts = self._tree(main), self._parts(main)
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        for each in book.iterfind("{*}sheets/{*}sheet"):
            link = {name.rpartition("}")[2]: value for name, value in each.attrib.items()}["id"]
            self.sheets[each.attrib["name"]] = parts[link]
            if each.get("state", "visible") != "visible":
                self.hidden.add(each.attrib["name"])

        def flag(path: str, name: str) -> bool:
            return any(each.get(name) in ("1", "true") for each in book.iterfind(path))

        # Programs that write formulas without computing them store 0, and ask for a calculation on opening.
        self.uncalculated = flag("{*}calcPr", "fullCalcOnLoad")
        epoch = MAC_EPOCH if flag("{*}workbookPr", "date1904") else WINDOWS_EPOCH
        self.strings = [_string(each) for each in self._tree(parts.get("sharedStrings")).iterfind("{*}si")]
        styles = self._tree(parts.get("styles"))
        own = {int(f.attrib["numFmtId"]): f.attrib["formatCode"] for f in styles.iterfind("{*}numFmts/{*}numFmt")}
        formats = [int(each.get("numFmtId", 0)) for each in styles.iterfind("{*}cellXfs/{*}xf")]
        self.readers = [number_reader(each, own, epoch) for each in formats or [0]]

    def _tree(self, part: str | None) -> Element:
        return ElementTree.fromstring(self.archive.read(part)) if part else Element("absent")

    def _parts(self, part: str) -> dict[str, str]:
        """The parts to which one part links, by the link's id and by its kind."""
        folder, name = posixpath.split(part)
        return {
            key: posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            for link in self._tree(posixpath.join(folder, "_rels", f"{name}.rels"))
            for key in (link.attrib["Id"], link.attrib["Type"].rpartition("/")[2])
        }

    def _value(self, kind: str | None, style: str | None, stored: str) -> Any:
        if kind in (None, "n"):
            number = float(stored)
            return self.readers[int(style or 0)](int(number) if number.is_integer() and abs(number) < 1e15 else number)
        if kind == "s":
            return self.strings[int(stored)]
        if kind == "d":
            return Doubtful(stored, stored, AS_DATE)
        return stored in ("1", "true") if kind == "b" else stored

    def count_rows(self, name: str) -> int:
        with self.archive.open(self.sheets[name]) as stream:
            return sum(block.count(b"</row>") for block in iter(lambda: stream.read(2**22), b""))

    def rows(self, name: str, merged: list[str]) -> Iterator[Row]:
        """The rows that are not empty, hidden ones too. The merged ranges follow the last row, and go to `merged`."""
        known: dict[tuple[Any, ...], Any] = {}
        columns: dict[str, int] = {}
        number = 0
        with self.archive.open(self.sheets[name]) as stream:
            for _, element in ElementTree.iterparse(stream):
                tag = element.tag
                if tag[-4:] != "}row":
                    if tag[-1] == "l" and tag.endswith("}mergeCell"):
                        merged.append(element.attrib["ref"])
                    continue
                number, column = int(element.get("r", number + 1)), -1
                cells: dict[int, Any] = {}
                v, f, inline = (tag[:-3] + each for each in ("v", "f", "is"))
                for cell in element:
                    if letters := cell.get("r", "").rstrip("0123456789"):
                        if letters not in columns:
                            columns[letters] = column_index_from_string(letters) - 1
                        column = columns[letters]
                    else:
                        column += 1
                    kind, stored, formula = cell.get("t"), cell.findtext(v), cell.findtext(f)
                    if formula is not None and self._is_unsaved(kind, stored):
                        cells[column] = Doubtful(f"={formula}", f"={formula}", UNSAVED)
                    elif stored:
                        key = kind, cell.get("s"), stored
                        if key not in known:
                            known[key] = self._value(*key)
                        cells[column] = known[key]
                    elif (text := cell.find(inline)) is not None:
                        cells[column] = _string(text)
                element.clear()
                if not all(map(is_blank, cells.values())):
                    yield number, cells

    def _is_unsaved(self, kind: str | None, stored: str | None) -> bool:
        return stored is None or (not stored and kind != "str") or (self.uncalculated and stored in ("0", ""))

    def header(self, name: str) -> tuple[int, list[Any]] | None:
        rows = list(islice(self.rows(name, []), sheet.HEADER_ROWS))
        position = header_position([list(cells.values()) for _, cells in rows])
        if position is None:
            return None
        number, cells = rows[position]
        return number, [getattr(cells.get(k), "value", cells.get(k)) for k in range(max(cells) + 1)]


def _choose(book: _Workbook, wanted: str | None, origin: str) -> tuple[str, int, list[Any]]:
    """The worksheet that holds the schedule, and the number and cells of its header."""
    if wanted is not None and wanted not in book.sheets:
        raise refusal("sheet", f"{origin} has no sheet {wanted!r}. It has {', '.join(map(repr, book.sheets))}.")
    headers = {name: header for name in ([wanted] if wanted else book.sheets) if (header := book.header(name))}
    names = [name for name in headers if "product" in map(field_of, headers[name][1])] or list(headers)
    names = [name for name in names if name not in book.hidden] or names
    if not names:
        raise sheet.no_header(origin)
    if len(names) > 1:
        advice = "Name one with the sheet option, or put all rows on one sheet."
        raise refusal("sheet", f"{origin} has a schedule on several sheets: {', '.join(map(repr, names))}. {advice}")
    return names[0], *headers[names[0]]


def _spread(merged: list[str], numbers: list[int], columns: list[list[Any]]) -> None:
    """A cell merged down a column holds for each of its rows. One across columns belongs to none for certain."""
    for area in merged:
        left, top, right, bottom = range_boundaries(area)
        first, end = bisect_left(numbers, top), bisect_right(numbers, bottom)
        if first == end or numbers[first] != top or left > len(columns):
            continue
        cell = columns[left - 1][first]
        for k, column in enumerate(columns[left - 1 : right]):
            if left != right and not is_blank(cell):
                value = getattr(cell, "value", cell)
                reason = f"the cells {area} are merged across columns. Unmerge them"
                column[first:end] = [Doubtful(None if k else value, str(value), reason)] * (end - first)
            else:
                column[first:end] = [cell] * (end - first)


def _read(archive: zipfile.ZipFile, wanted: str | None, origin: str) -> Sheet:
    if sum(each.file_size for each in archive.infolist()) > sheet.MAX_UNPACKED_BYTES:
        limit = f"{sheet.MAX_UNPACKED_BYTES / 1e6:g} MB"
        raise refusal("file", f"{origin} unpacks to more than the limit of {limit}. Save the schedule as CSV.")
    book = _Workbook(archive)
    name, header_number, header = _choose(book, wanted, origin)
    if book.count_rows(name) > sheet.MAX_ROWS + header_number + 1:
        raise sheet.too_many_rows(origin)
    named = named_width(header, origin)
    columns: list[list[Any]] = [[] for _ in range(named)]
    numbers, misaligned = [], {}
    merged: list[str] = []
    title: list[Any] = []
    for number, cells in book.rows(name, merged):
        if number < header_number:
            title += cells.values()
        elif number > header_number:
            numbers.append(number)
            for k, column in enumerate(columns):
                column.append(cells.pop(k, None))
            if stray := [k for k, cell in cells.items() if not is_blank(cell)]:
                misaligned[number] = f"cell {column_letter(stray[0])}{number} is in a column with no heading."
    _spread(merged, numbers, columns)
    series = [pd.Series(column, dtype=object) for column in columns]
    return Sheet(origin, header[:named], series, np.array(numbers, int), misaligned, title)


def read_xlsx(raw: bytes, wanted: str | None, origin: str) -> Sheet:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            return _read(archive, wanted, origin)
    except InputError:
        raise
    except _DAMAGE:
        raise refusal("file", f"{origin} is damaged or is not an xlsx workbook. Save it as .xlsx or CSV.") from None
