"""Fastenings and helpers that the tests of the appendix share."""

import json
import math
from collections.abc import Callable
from pathlib import Path

import pypdfium2
from pypdf import PdfReader, PdfWriter

from anchorlib.products.template import template

# fmt: off
ROD = {"product": "re500sd-rod", "size": "M12", "steel": "8.8", "h_ef": 110, "concrete": "C25/30", "cracked": True,
       "h": 200}
NEAR_EDGE = ROD | {"n_y": 2, "s_y": 150, "c_left": 100, "N": 10, "V_x": -4}
BASE_PLATE = {"id": "Column C4, base plate", "product": "re500sd-rod", "size": "M16", "steel": "8.8", "h_ef": 160,
              "concrete": "C30/37", "cracked": True, "h": 300, "n_x": 2, "s_x": 220, "n_y": 2, "s_y": 180,
              "c_left": 140, "c_bottom": 160, "N": 12, "V_x": -8, "V_y": -3, "M_x": 3, "M_y": 1.5, "T": 0.4,
              "plate_x": 300, "plate_y": 260, "plate_t": 20, "install_temperature": 12}
FIGURE_4 = {"product": "re500sd-rod", "code": "aci318-05", "units": "us", "size": "1/2", "steel": "B7", "h_ef": 9,
            "f_c": 4000, "cracked": False, "h": 12, "n_x": 2, "s_x": 4, "c_bottom": 2.5, "load_basis": "asd", "N": 3000}
SCREW = {"product": "hus-hr", "size": "10", "h_nom": 90, "concrete": "C25/30", "cracked": True, "h": 200, "n_x": 2,
         "s_x": 150, "c_top": 160, "N": 1.5, "V_y": 1, "plate_t": 10}
MASONRY = {"product": "hus-hr", "code": "masonry", "size": "8", "masonry": "clay", "N": 0.3, "V_x": 0.2}
OWN = {"size": "M12", "h_ef": 110, "concrete": "C25/30", "cracked": True, "h": 200, "c_left": 100, "N": 5}
SPIRAL = ROD | {"h": 400, "c_left": 93.7, "c_top": 111.1, "N": 80, "V_x": -30, "T": 2, "plate_x": 1500, "plate_y": 1500,
                "anchors": [(round(70 * math.sqrt(k) * math.cos(2.4 * k), 3),
                             round(70 * math.sqrt(k) * math.sin(2.4 * k), 3)) for k in range(1, 65)]}

_FIRE = {"situation": "fire", "fire_minutes": 90}
_LEVER = {"standoff": 25, "plate_t": 15}
_ACI = NEAR_EDGE | {"size": "1/2", "steel": "B7", "c_top": 90, "V_y": 1.3}
EVERY_KIND = {
    "tr029": BASE_PLATE,
    "tr029 lever arm": NEAR_EDGE | _LEVER | {"dense_reinforcement": True, "h_ef": 83},
    "tr029 seismic": NEAR_EDGE | {"situation": "seismic"},
    "tr029 three edges": NEAR_EDGE | {"cracked": False, "c_right": 85, "c_top": 70, "h": 145, "V_x": 0, "V_y": 3},
    "etag001": SCREW,
    "etag001 seismic": SCREW | {"situation": "seismic"},
    "etag001 fire": SCREW | _FIRE,
    "simplified": {"product": "hvu-his", "code": "simplified", "size": "M12", "steel": "HIS-N", "concrete": "C30/37",
                   "cracked": False, "h": 190, "c_left": 95, "n_y": 2, "s_y": 130, "N": 9, "V_x": -3},
    "simplified screw": SCREW | {"code": "simplified"},
    "masonry": MASONRY,
    "en1992-4": BASE_PLATE | {"code": "en1992-4", "N_sustained": 10},
    "en1992-4 lever arm": ROD | _LEVER | {"code": "en1992-4", "N": 5, "V_x": 0.7},
    "en1992-4 seismic": NEAR_EDGE | {"code": "en1992-4", "situation": "seismic"},
    "en1992-4 fire": SCREW | _FIRE | {"code": "en1992-4"},
    "aci318-05": _ACI | {"code": "aci318-05", "overhead": True, "N_sustained": 3},
    "aci318-05 allowable": _ACI | {"code": "aci318-05", "load_basis": "asd", "cracked": False},
    "aci318-05 seismic": _ACI | {"code": "aci318-05", "situation": "seismic"},
    "aci318-19": _ACI | {"code": "aci318-19", "N_sustained": 3, "cracked": False},
    "aci318-19 seismic": _ACI | {"code": "aci318-19", "situation": "seismic", "seismic_route": "ductile"},
}
"""Every code in every situation for which a shipped product has data, in SI units."""
# fmt: on


def in_us_units(fields: dict) -> dict:
    """The same fastening, to the nearest thousandth of an inch or pound; a screw's fixed depth exactly."""
    inch, pound = 25.4, 4.4482216152605e-3
    sizes = dict.fromkeys(("h_ef", "h", "standoff"), inch) | dict.fromkeys(("N", "V_x", "V_y", "N_sustained"), pound)
    sizes |= {name: inch for name in fields if name.startswith(("c_", "s_", "plate_"))}
    sizes |= dict.fromkeys(("M_x", "M_y", "T"), pound * inch / 1000)
    converted = {name: round(value / sizes[name], 3) for name, value in fields.items() if name in sizes}
    if "h_nom" in fields:
        converted["h_nom"] = fields["h_nom"] / inch
    if "install_temperature" in fields:
        converted["install_temperature"] = fields["install_temperature"] * 1.8 + 32
    return fields | converted | {"units": "us"}


def own_product(folder: Path, change: Callable[[str], str] = str) -> Path:
    """A user's product file: the template of a bonded anchor."""
    folder.mkdir(exist_ok=True)
    path = folder / "mine.toml"
    path.write_text(change(template("bonded", "si")), encoding="utf-8")
    return path


def pages(path: Path) -> list[str]:
    """The text of each page, with every run of white space as one space."""
    with pypdfium2.PdfDocument(path.read_bytes()) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def text(path: Path) -> str:
    return " ".join(pages(path))


def attached(path: Path) -> dict:
    return json.loads(PdfReader(path).attachments["anchorlib.json"][0])


def pdf_with(path: Path, *attachments: dict | bytes) -> Path:
    """A blank PDF that carries the given attachments."""
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    for each in attachments:
        writer.add_attachment("anchorlib.json", each if isinstance(each, bytes) else json.dumps(each).encode())
    writer.write(path)
    return path
