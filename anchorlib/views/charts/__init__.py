"""The workbook's charts, as plotly figures in plain dictionaries.

`plotly.graph_objects.Figure(chart)` takes any of them. They are not built as such objects, because validating one
takes longer than the calculation behind it.
"""

from anchorlib.views.charts.interaction import interaction_chart
from anchorlib.views.charts.plan import plan_chart
from anchorlib.views.charts.resistance import EdgeStudy, edge_study, resistance_chart
from anchorlib.views.charts.style import COLOURS, Figure

__all__ = ["COLOURS", "EdgeStudy", "Figure", "edge_study", "interaction_chart", "plan_chart", "resistance_chart"]
