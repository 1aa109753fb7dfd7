"""Units that a file states next to its header, not in it. They are used or refused, and never passed over."""

import re

from anchorlib.case import FIELDS
from anchorlib.errors import refusal
from anchorlib.studies.schedule.headings import Heading, field_of, is_unit
from anchorlib.studies.schedule.sheet import Sheet, is_blank
from anchorlib.units import from_written_unit

_IN_TITLE = re.compile(r"[\[(]([^\[\]()]{1,12})[\])]|\bin ([^\s,;.)]{1,12})|^(\S{2,8})$")


def take_units_row(sheet: Sheet) -> None:
    """Join a row of units under the header to the headings."""
    first = {
        (k, name): str(column.iloc[0]).strip(" []()")
        for k, (name, column) in enumerate(zip(map(field_of, sheet.headings), sheet.columns, strict=True))
        if name and len(column) and not is_blank(column.iloc[0])
    }
    units = {k: text for (k, name), text in first.items() if FIELDS[name].dimension.si and text != "-"}
    if any(re.match(r"[-+]?[.,]?\d", text) for text in units.values()):
        return
    if any(map(is_unit, units.values())) or set(first.values()) == {"-"}:
        for k, unit in units.items():
            if not re.search(rf"[\[(]{re.escape(unit)}[\])]", sheet.headings[k]):
                sheet.headings[k] += f" [{unit}]"
        sheet.columns = [column.iloc[1:].reset_index(drop=True) for column in sheet.columns]
        sheet.numbers = sheet.numbers[1:]


def check_title_units(sheet: Sheet, fields: list[Heading], systems: set[str]) -> None:
    """Refuse a title such as `Loads [kips]` unless it agrees with the units in which the columns will be read.

    Which columns such a title spans cannot be told. A title that names the units of both systems agrees with both.
    """
    texts = [cell.strip() for cell in sheet.title if isinstance(cell, str)]
    stated = {"".join(found).strip(): text for text in texts for found in _IN_TITLE.findall(text)}
    for heading in fields:
        dimension = FIELDS[heading.name].dimension
        units = [unit for unit in stated if dimension.si and not heading.unit and is_unit(unit, dimension)]
        for system in sorted(systems):
            if units and all(abs(from_written_unit(1.0, unit, dimension, system) - 1) > 1e-9 for unit in units):
                raise refusal(
                    heading.name,
                    f"{sheet.origin} says {stated[units[0]][:60]!r} above its header, but {heading.name} would be read "
                    f"in {dimension.label(system)}. Put the unit in each heading, as in '{heading.name} [{units[0]}]'.",
                )
