"""What all charts share."""

from collections.abc import Iterable
from typing import Any

import numpy as np

Figure = dict[str, Any]

BLUE, ORANGE, GREEN, PURPLE, SKY, GREY = "#0072b2", "#e08e00", "#009e73", "#b4609a", "#4aa8dc", "#7a7f87"
RED = "#d32f2f"

# The Okabe-Ito hues, which readers with any kind of colour vision tell apart.
COLOURS = {
    "tension_steel": BLUE,
    "tension_pullout": GREEN,
    "tension_bond": GREEN,
    "tension_cone": ORANGE,
    "tension_splitting": PURPLE,
    "tension_sustained": SKY,
    "tension_subgroup": RED,
    "shear_subgroup": RED,
    "shear_steel": BLUE,
    "shear_pryout": PURPLE,
    "shear_edge": ORANGE,
    "tension_masonry": BLUE,
    "tension_brick": ORANGE,
    "shear_masonry": BLUE,
    "shear_brick": ORANGE,
}


def faint(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def numbers(values: Iterable[Any]) -> list[float | None]:
    """For JSON, which has no NaN. None breaks a line."""
    return [None if each != each else each for each in np.array(list(values), dtype=float).round(4).tolist()]


def trace(name: str, x: Iterable[Any], y: Iterable[Any], mode: str = "lines", **more: Any) -> dict[str, Any]:
    return {"type": "scatter", "name": name, "mode": mode, "x": numbers(x), "y": numbers(y), **more}


def note(text: str, x: float, y: float, **more: Any) -> dict[str, Any]:
    return {"text": text, "x": float(x), "y": float(y), "showarrow": False, "font": {"size": 11}, **more}


def axis(title: str, low: float, high: float, **more: Any) -> dict[str, Any]:
    return {
        "title": {"text": title, "standoff": 6, "font": {"size": 12}},
        "range": [float(low), float(high)],
        "gridcolor": faint(GREY, 0.15),
        "linecolor": GREY,
        "showline": True,
        "zeroline": False,
        "exponentformat": "none",
        "automargin": True,
        **more,
    }


def figure(traces: list[dict[str, Any]], height: int, legend_y: float = 1.01, **layout: Any) -> Figure:
    """The background is clear, so that a chart suits a light or a dark theme."""
    # plotly sets a plain legend in columns of equal width, and lets a grouped one flow, which takes fewer lines.
    traces = [{"legendgroup": each["name"]} | each for each in traces]
    legend = {"orientation": "h", "traceorder": "grouped", "tracegroupgap": 0, "font": {"size": 11}}
    common = {
        "height": height,
        "margin": {"l": 56, "r": 10, "t": 10, "b": 40},
        "font": {"size": 12, "family": "system-ui, sans-serif"},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "legend": legend | {"x": 0, "y": legend_y, "yanchor": "bottom"},
        "hoverlabel": {"bgcolor": "white", "font": {"color": "#222"}, "namelength": -1},
        "showlegend": True,
    }
    return {"data": traces, "layout": common | layout}
