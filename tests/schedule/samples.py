"""A small schedule, and ways to save it."""

import csv
import io

import openpyxl
import pytest

from anchorlib import check, check_schedule

CASE = {"product": "re500sd-rod", "size": "M12", "steel": "8.8", "h_ef": 110, "concrete": "C25/30"}
CASE |= {"cracked": True, "h": 200, "c_left": 100, "N": 8, "V_x": -4}
HEADER, ROW = list(CASE), list(CASE.values())


def grid(*changes):
    """The header, and a row for each set of changes to the case."""
    rows = [CASE | each for each in changes or [{}]]
    names = list(dict.fromkeys(name for row in rows for name in row))
    return [names, *([row.get(name) for name in names] for row in rows)]


def renamed(rows, **headings):
    return [[headings.get(name, name) for name in rows[0]], *rows[1:]]


def csv_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def save_csv(folder, rows, separator=",", encoding="utf-8"):
    path = folder / "schedule.csv"
    path.write_bytes((rows if isinstance(rows, str) else csv_text(rows, separator)).encode(encoding))
    return path


def save_xlsx(folder, rows, edit=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(folder / "schedule.xlsx")
    return folder / "schedule.xlsx"


def assert_gives(source, *changes):
    """The schedule's rows have the results of the case with these changes."""
    table = check_schedule(source)
    results = [check(**CASE | each) for each in changes or [{}]]
    assert table["message"].tolist() == [""] * len(results)
    for name in ("N_Rd", "V_Rd", "utilisation"):
        assert table[name].tolist() == pytest.approx([getattr(result, name) for result in results], rel=1e-12)
    return table
