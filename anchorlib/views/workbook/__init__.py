"""What a notebook needs: its parameters, the workbook of one fastening, and the proof against published values."""

from anchorlib.views.workbook.output import is_live, show_chart, show_table
from anchorlib.views.workbook.parameters import Parameters
from anchorlib.views.workbook.published import show_figure_4, show_published
from anchorlib.views.workbook.workbook import Workbook

__all__ = ["Parameters", "Workbook", "is_live", "show_chart", "show_figure_4", "show_published", "show_table"]
