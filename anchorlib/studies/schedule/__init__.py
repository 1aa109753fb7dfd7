"""Schedules: a row for each fastening and load combination, from CSV, xlsx or a DataFrame.

A file becomes a `Sheet` of raw cells (csvfile, xlsxfile), then a `Schedule` of fields (headings, decimals, cells,
loading), then a table of results (checking), which can be saved (writing).
"""

from anchorlib.studies.schedule.checking import ScheduleRow, check_schedule, schedule_cases
from anchorlib.studies.schedule.writing import write_results

__all__ = ["ScheduleRow", "check_schedule", "schedule_cases", "write_results"]
