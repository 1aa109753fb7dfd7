"""Seeded schedules that mix every product, for the benchmarks and the tests."""

import csv
import random
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path
from typing import Any

COLUMNS = [
    *("id", "grid", "combination", "product", "code", "units", "size", "steel", "h_ef", "h_nom", "concrete", "f_c"),
    *("cracked", "h", "c_left", "c_right", "c_bottom", "c_top", "n_x", "n_y", "s_x", "s_y", "N", "V_x", "V_y"),
]
MOMENT_COLUMNS = ["plate_x", "plate_y", "M_x", "M_y", "T"]

_EUROPE, _SCREWS, _ACI = ("tr029", "en1992-4"), ("etag001", "en1992-4"), ("aci318-05", "aci318-19")
_SLEEVES = {"M8": 12, "M10": 16, "M12": 20, "M16": 25, "M20": 28}
# Weight, product, codes, steels, and each size with its outer diameter in mm.
_FAMILIES: list[tuple[int, str, tuple[str, ...], tuple[str, ...], dict[str, float]]] = [
    (35, "re500sd-rod", _EUROPE, ("5.8", "8.8", "A4"), {f"M{d}": d for d in (8, 10, 12, 16, 20, 24)}),
    (10, "re500sd-rebar", _EUROPE, ("B500",), {str(d): d for d in (10, 12, 16, 20, 25)}),
    (7, "re500sd-his", _EUROPE, ("HIS-N", "HIS-RN"), _SLEEVES),
    (3, "re500sd-hza", _EUROPE, ("",), {"M12": 12, "M16": 16, "M20": 20}),
    (7, "hvu-his", _EUROPE, ("HIS-N", "HIS-RN"), _SLEEVES),
    (15, "hus-hr", _SCREWS, ("",), {"8": 8, "10": 10, "14": 14}),
    (3, "hus-cr", _SCREWS, ("",), {"10": 10}),
    (15, "re500sd-rod", _ACI, ("B7", "F593"), {"3/8": 9.5, "1/2": 12.7, "5/8": 15.9, "3/4": 19.1, "1": 25.4}),
    (5, "re500sd-rebar", _ACI, ("Gr60",), {"#4": 12.7, "#5": 15.9, "#6": 19.1}),
]
_SCREW_DEPTHS = {"8": (60, 80), "10": (70, 90), "14": (70, 110)}
_EDGES = ("c_left", "c_right", "c_bottom", "c_top")


def _fastening(chance: random.Random, moments: bool) -> tuple[dict[str, Any], float, float]:
    """The fields of a fastening, and the sizes of a force and of a moment that suit it."""
    _, product, codes, steels, sizes = chance.choices(_FAMILIES, [family[0] for family in _FAMILIES])[0]
    size, d = chance.choice(list(sizes.items()))
    us = codes is _ACI

    def length(least: float, most: float) -> float:
        mm = d * chance.uniform(least, most)
        return round(mm / 25.4 * 4) / 4 if us else 5 * round(mm / 5)

    n_x, n_y = chance.choice([(2, 2), (2, 2), (3, 2), (2, 1)] if moments else [(1, 1), (2, 1), (1, 2), (2, 2)])
    row: dict[str, Any] = {"product": product, "code": chance.choice(codes), "units": "us" if us else "si"}
    row |= {"size": size, "steel": chance.choice(steels), "h": length(18, 30), "n_x": n_x, "n_y": n_y}
    row["cracked"] = "no" if product == "hvu-his" or chance.random() < 0.25 else "yes"
    if us:
        row["f_c"] = chance.choice([3000, 4000, 5000])
    else:
        row["concrete"] = chance.choice(["C20/25", "C25/30", "C30/37", "C35/45", "C40/50"])
    if codes is _SCREWS:
        row["h_nom"] = chance.choice(_SCREW_DEPTHS[size])
    elif product == "re500sd-hza":
        row |= {"h_nom": 100 + length(7, 12), "h": 100 + length(18, 30)}
    elif sizes is not _SLEEVES:
        row["h_ef"] = length(8, 12)
    # The closest edges are below c_min for some products, which gives the few refusals of a real schedule.
    row |= {edge: length(4.8, 25) for edge in chance.sample(_EDGES, chance.choice([0, 1, 1, 1, 2, 2, 3, 4]))}
    row |= {spacing: length(7, 20) for spacing, n in (("s_x", n_x), ("s_y", n_y)) if n > 1}
    if moments:
        row["plate_x"] = (n_x - 1) * row["s_x"] + length(5, 8)
        row["plate_y"] = (n_y - 1) * row.get("s_y", 0) + length(5, 8)
    force = 0.03 * d * d * n_x * n_y * (225 if us else 1)
    return row, force, force * row.get("s_x", 0) / (3 if us else 3000)


def _rows(moments: bool, seed: int) -> Iterator[dict[str, Any]]:
    chance = random.Random(seed)
    for number in count(1):
        row, force, moment = _fastening(chance, moments)
        row |= {"id": f"F{number:06}", "grid": f"{chance.choice('ABCDEFGH')}/{chance.randint(1, 20)}"}
        digits = None if row["units"] == "us" else 2
        for combination in range(chance.randint(2, 4)):
            loads = {"N": force * chance.uniform(-1 if moments else 0, 1.2)}
            loads |= {name: force * chance.uniform(-0.5, 0.5) for name in ("V_x", "V_y") if chance.random() < 0.7}
            if moments:
                loads["M_y"] = moment * chance.uniform(-1, 1)
                loads |= {name: moment * chance.uniform(-0.3, 0.3) for name in ("M_x", "T") if chance.random() < 0.5}
            yield row | {"combination": f"ULS {combination + 1}"} | {k: round(v, digits) for k, v in loads.items()}


def write_schedule(path: str | Path, rows: int, moments: bool, seed: int) -> None:
    """Write a CSV schedule. Each fastening is drawn on its own, and has two to four load combinations."""
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS + (MOMENT_COLUMNS if moments else []))
        writer.writeheader()
        writer.writerows(islice(_rows(moments, seed), rows))
