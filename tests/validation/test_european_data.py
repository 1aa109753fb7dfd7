"""The European product data obey the physics and the arithmetic behind the approvals' tables.

A mistyped digit or a shifted column breaks one of these relations. Tolerances come from the printed rounding. Each
test lists every mismatch at once, and names the cells that are known to depart from its rule.
"""

import math
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest

FOLDER = Path(__file__).parents[2] / "data" / "products"

ROD = "re500sd-rod.eta-07-0260"
BAR = "re500sd-rebar.eta-07-0260"
HIS = "re500sd-his.eta-07-0260"
HZA = "re500sd-hza.eta-07-0260"
HVU = "hvu-his.data-sheet"
HUS_HR = "hus-hr.data-sheet"
HUS_CR = "hus-cr.data-sheet"

SLEEVES = [HIS, HVU]
SCREWS = [HUS_HR, HUS_CR]
BONDED = [ROD, BAR, HZA, *SLEEVES]
ALL = [*BONDED, *SCREWS]

RANGES = ["I", "II", "III"]
FIRE_MINUTES = [30, 60, 90, 120]
GAMMA_C = 1.5
F_CUBE = 25

KN = 0.5 + 1e-9
"""Half a unit of a value printed in whole kN or Nm."""

TENTH = 0.1
"""The data sheets print design values to 0.1 kN, and sometimes round them down."""

STRESS_AREA = 0.5 / 157
"""Stress areas are printed to three figures, and 157 mm² is the coarsest of them."""


@cache
def read(product: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{product}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Anchor:
    """One column of a product's tables. It reads the file directly, so that these tests do not rest on the loader."""

    product: str
    size: str
    steel: str | None = None
    h_nom: int | None = None

    def __str__(self) -> str:
        return " ".join(str(part) for part in (self.size, self.steel, self.h_nom) if part)

    def get(self, key: str, **fields: Any) -> Any:
        """The value of a key, or None where the file has none."""
        fields["steel"] = self.steel
        found = []
        for block in read(self.product)["table"]:
            when = {field: v if isinstance(v, list) else [v] for field, v in block.get("when", {}).items()}
            if key not in block or any(fields.get(field) not in values for field, values in when.items()):
                continue
            sizes = block.get("sizes", read(self.product)["sizes"])
            embedments = block.get("embedments", [self.h_nom] * len(sizes))
            row = block[key] if isinstance(block[key], list) else [block[key]] * len(sizes)
            columns = zip(sizes, embedments, row, strict=True)
            found += [value for size, h_nom, value in columns if (size, h_nom) == (self.size, self.h_nom)]
        assert len(found) <= 1, f"{self}: {key} is given twice"
        return found[0] if found else None

    def __getitem__(self, key: str) -> Any:
        value = self.get(key)
        assert value is not None, f"{self}: {key} is missing"
        return value


def anchors(product: str) -> list[Anchor]:
    file = read(product)
    if product in SCREWS:
        block = next(block for block in file["table"] if "h_ef" in block)
        return [Anchor(product, size, h_nom=h) for size, h in zip(block["sizes"], block["embedments"], strict=True)]
    return [Anchor(product, size, steel) for size in file["sizes"] for steel in file.get("steels", [None])]


def states(product: str) -> list[bool]:
    """The values of `cracked` that a product has data for."""
    return [False] if product == HVU else [False, True]


def ranges(product: str) -> list[Any]:
    return RANGES if product in BONDED else [None]


def bond_keys(product: str) -> list[str]:
    """Bond or pull-out, from the kindest condition to the harshest."""
    if product in (ROD, BAR, HZA):
        return ["tau_ucr", "tau_cr", "tau_seis"]
    return ["N_p_ucr"] if product == HVU else ["N_p_ucr", "N_p_cr", "N_p_seis"]


def section_modulus(area: float) -> float:
    """W in mm³ of a round section of the given area."""
    return math.pi * math.sqrt(4 * area / math.pi) ** 3 / 32


def near(value: float, expected: float, rounding: float, share: float = 0.0) -> bool:
    return abs(value - expected) <= rounding + share * expected


def falls(values: list[float]) -> bool:
    return all(first >= second for first, second in pairwise(values))


def gamma_tension(f_uk: float, f_yk: float) -> float:
    """TR 029 (3.3a)."""
    return max(1.4, 1.2 * f_uk / f_yk)


def gamma_shear(f_uk: float, f_yk: float) -> float:
    """TR 029 (3.3b) and (3.3c)."""
    return max(1.25, f_uk / f_yk) if f_uk <= 800 and f_yk / f_uk <= 0.8 else 1.5


def departures(checked: Iterator[tuple[Anchor, bool]]) -> set[str]:
    """The anchors that break a rule. A rule that met no anchor is an error."""
    results = list(checked)
    assert results
    return {str(anchor) for anchor, holds in results if not holds}


# Rods and bars


@pytest.mark.parametrize("product", [ROD, BAR])
def test_steel_resistances_follow_from_area_and_strength(product):
    def holds(a):
        N = a["A_s"] * a["f_uk"] / 1000
        M = 1.2 * section_modulus(a["A_s"]) * a["f_uk"] / 1000
        rounding = 1 if a.size in ("26", "30") else KN  # calculated, and rounded down
        return (
            near(a["N_Rk_s"], N, rounding, STRESS_AREA)
            and near(a["V_Rk_s"], 0.5 * N, rounding, STRESS_AREA)
            and near(a["M0_Rk_s"], M, rounding, 1.5 * STRESS_AREA)
        )

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("d", [26, 30])
def test_calculated_bars_are_rounded_down(d):
    bar = Anchor(BAR, str(d), "B500")
    N = math.pi * d**2 / 4 * 550 / 1000
    assert bar["N_Rk_s"] == bar["N_Rk_s_seis"] == math.floor(N)
    assert bar["V_Rk_s"] == math.floor(0.5 * N)
    assert bar["V_Rk_s_seis"] == math.floor(0.7 * bar["V_Rk_s"])
    assert bar["M0_Rk_s"] == math.floor(1.2 * math.pi * d**3 / 32 * 550 / 1000)


@pytest.mark.parametrize("product", [BAR, HZA])
def test_bar_areas_follow_from_the_diameter(product):
    assert not departures((a, near(a["A_s"], math.pi * a["d"] ** 2 / 4, 0.05)) for a in anchors(product))


@pytest.mark.parametrize("product", [ROD, BAR, *SCREWS])
def test_partial_factors_follow_from_the_strengths(product):
    def holds(a):
        strengths = a["f_uk"], a["f_yk"]
        # The screws' strengths are rounded to 5 MPa, which moves 1.4 by up to 0.004.
        tension = near(a["gamma_Ms_N"], gamma_tension(*strengths), 0.005)
        return tension and near(a["gamma_Ms_V"], gamma_shear(*strengths), 0.005)

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("product", [ROD, BAR])
def test_embedment_lies_between_4_and_20_diameters(product):
    def holds(a):
        return 4 * a["d"] <= a["h_ef_min"] < a["h_ef_max"] <= 20 * a["d"]

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("product", [ROD, BAR, HZA])
def test_least_distances_are_five_diameters(product):
    def holds(a):
        return a["c_min"] == a["s_min"] == 5 * (a.get("d_bolt") or a["d"])

    assert not departures((a, holds(a)) for a in anchors(product))


# HZA-R: a stainless thread on a reinforcing bar

HZA_THREAD_AREAS = {"M12": 84.3, "M16": 157, "M20": 245, "M24": 353}


def test_hza_has_the_bond_and_the_displacements_of_its_bar():
    def holds(a):
        bar = Anchor(BAR, str(a["d"]), "B500")
        keys = [*bond_keys(HZA), "delta_N0_tau", "delta_Ninf_tau", "delta_N_seis", "gamma_inst", "d_0"]
        cases = [{"temperature_range": r, "cracked": cracked} for r in RANGES for cracked in (False, True)]
        return all(a.get(key, **case) == bar.get(key, **case) for key in keys for case in cases)

    assert not departures((a, holds(a)) for a in anchors(HZA))


def test_hza_tension_is_that_of_its_bar():
    # The M24 thread is weaker than its Ø25 bar: 248 against 270 kN.
    checked = ((a, near(a["N_Rk_s"], a["A_s"] * a["f_uk"] / 1000, KN)) for a in anchors(HZA))
    assert departures(checked) == {"M24"}
    assert near(Anchor(HZA, "M24")["N_Rk_s"], 353 * 700 / 1000, KN, STRESS_AREA)


def test_hza_shear_and_bending_follow_from_its_tension():
    def holds(a):
        area = HZA_THREAD_AREAS[a.size]
        M = 1.2 * section_modulus(area) * a["N_Rk_s"] / area
        return near(a["V_Rk_s"], 0.5 * a["N_Rk_s"], KN) and near(a["M0_Rk_s"], M, KN, KN / a["N_Rk_s"])

    assert not departures((a, holds(a)) for a in anchors(HZA))


# Sleeves: the resistance is that of the bolt or of the sleeve, each with its own partial factor

SLEEVE_YIELD = {490: 410, 460: 375, 700: 350}
"""f_yk by f_uk, from the data sheets' mechanical properties."""


def parts(a: Anchor) -> list[tuple[float, float, float]]:
    """A_s·f_uk in kN, f_uk and f_yk of the bolt and of the sleeve."""
    f_uk = a["f_uk_sleeve"]
    return [
        (a["A_s"] * a["f_uk"] / 1000, a["f_uk"], a["f_yk"]),
        (a["A_sleeve"] * f_uk / 1000, f_uk, SLEEVE_YIELD[f_uk]),
    ]


@pytest.mark.parametrize("product", SLEEVES)
def test_sleeve_tension_is_that_of_the_weaker_part(product):
    def holds(a):
        N, f_uk, f_yk = min(parts(a), key=lambda part: part[0] / gamma_tension(*part[1:]))
        return near(a["N_Rk_s"], N, KN) and near(a["gamma_Ms_N"], gamma_tension(f_uk, f_yk), 0.005)

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("product", SLEEVES)
def test_sleeve_shear_is_that_of_the_weaker_part(product):
    def holds(a):
        N, f_uk, f_yk = min(parts(a), key=lambda part: part[0] / gamma_shear(*part[1:]))
        return near(a["V_Rk_s"], 0.5 * N, KN) and near(a["gamma_Ms_V"], gamma_shear(f_uk, f_yk), 0.005)

    # The two smallest HIS-N sleeves have f_yk/f_uk = 0.84, for which the rule gives 1.5. The approval and both data
    # sheets use 1.25: with the sleeve's 13 kN for M8, and with the bolt's 23 kN for M10.
    assert departures((a, holds(a)) for a in anchors(product)) == {"M8 HIS-N", "M10 HIS-N"}


@pytest.mark.parametrize("product", SLEEVES)
def test_sleeve_bending_is_that_of_the_bolt(product):
    def holds(a):
        resistance = near(a["M0_Rk_s"], 1.2 * a["W"] * a["f_uk"] / 1000, KN, 0.5 / 109)  # W has three figures
        return resistance and near(a["gamma_Ms_M"], gamma_shear(a["f_uk"], a["f_yk"]), 0.005)

    assert not departures((a, holds(a)) for a in anchors(product))


# Screws


def test_screw_tension_follows_from_area_and_strength():
    checked = ((a, near(a["N_Rk_s"], a["A_s"] * a["f_uk"] / 1000, TENTH)) for a in anchors(HUS_HR))
    # Size 6 is worked back from a design value that was rounded down: 23.8 against 24.0 kN.
    # Size 14 is printed as 102.2 kN, but its area gives 98.7.
    assert departures(checked) == {"6 55", "14 70", "14 110"}


def test_steel_of_size_14_never_governs_in_tension():
    for a in (Anchor(HUS_HR, "14", h_nom=70), Anchor(HUS_HR, "14", h_nom=110)):
        pull_out_in_c50 = a["N_p_ucr"] * math.sqrt(60 / F_CUBE) / (GAMMA_C * a["gamma_inst"])
        assert pull_out_in_c50 < a["A_s"] * a["f_uk"] / 1000 / a["gamma_Ms_N"]


def test_screw_bending_is_a_characteristic_value():
    def holds(a):
        return near(a["M0_Rk_s"], 1.2 * a["W"] * a["f_uk"] / 1000, KN, 0.5 / a["W"])

    # Size 14 is printed as 193 Nm, on the safe side of the 211 that its section modulus gives.
    assert departures((a, holds(a)) for a in anchors(HUS_HR)) == {"14 70", "14 110"}


def test_screw_shear_lies_between_half_and_all_of_its_tension():
    # The screws' shear resistances exceed the code's default of 0.5·A_s·f_uk.
    assert not departures((a, 0.5 * a["N_Rk_s"] < a["V_Rk_s"] < a["N_Rk_s"]) for a in anchors(HUS_HR))


def test_screw_geometry_is_consistent():
    def holds(a):
        depths = a["h_ef"] < a.h_nom < min(a["screw_lengths"]) and a["h_hole"] == a.h_nom + 10 < a["h_min"]
        factor = 1.8 if a.size in ("10", "14") else 1.5
        return depths and a["c_cr_N"] == a["c_cr_sp"] and near(a["c_cr_sp"], factor * a["h_ef"], 0.5)

    assert not departures((a, holds(a)) for a in anchors(HUS_HR))


def test_fire_resistance_falls_with_time():
    def holds(a):
        cold = {"N_Rk_s_fi": a["N_Rk_s"], "V_Rk_s_fi": a["V_Rk_s"], "M0_Rk_s_fi": a["M0_Rk_s"]}
        cold["N_p_fi"] = 0.25 * a["N_p_cr"]  # the share that TR 020 allows
        return all(falls([cold[key], *(a.get(key, fire_minutes=t) for t in FIRE_MINUTES)]) for key in cold)

    rated = [a for a in anchors(HUS_HR) if a.get("N_p_fi", fire_minutes=30)]
    assert {str(a) for a in anchors(HUS_HR) if a not in rated} == {"8 50", "10 60"}  # outside the approval
    assert not departures((a, holds(a)) for a in rated)


def test_hus_cr_equals_hus_hr_size_10():
    entries = {"source", "sizes", "embedments", "when", "covers", "note", "warning"}
    keys = {key for product in SCREWS for block in read(product)["table"] for key in block} - entries
    cases = [
        *({"cracked": cracked} for cracked in (False, True)),
        *({"situation": situation} for situation in ("static", "seismic", "fire")),
        *({"fire_minutes": minutes} for minutes in FIRE_MINUTES),
        *({"masonry": masonry} for masonry in ("clay", "sand-lime", "aerated")),
        *({"masonry_compressed": compressed} for compressed in (False, True)),
    ]
    different = {
        key
        for a in anchors(HUS_CR)
        for key in keys
        for case in cases
        if a.get(key, **case) != replace(a, product=HUS_HR).get(key, **case)
    }
    # The countersunk screw comes in other lengths, and has no torque in concrete.
    assert different == {"screw_lengths", "T_inst"}


# Design values of the data sheets are characteristic values over partial factors

SLEEVE_DESIGN_STEEL = {
    "HIS-N": ([17.5, 30.7, 44.7, 80.3, 74.1], [10.4, 18.4, 26.0, 39.3, 36.7]),
    "HIS-RN": ([13.9, 21.9, 31.6, 58.8, 69.2], [8.3, 12.8, 19.2, 35.3, 41.5]),
}
"""N_Rd,s and V_Rd,s of M8 to M20 in the HVU data sheet."""

SCREW_DESIGN_STEEL = {"6": (17.0, 11.3), "8": (24.3, 17.3), "10": (37.6, 22.0), "14": (73.0, 51.3)}
"""N_Rd,s and V_Rd,s in the HUS-HR/CR data sheet. Size 14 has V_Rd,s = 36.7 at its reduced embedment."""


@pytest.mark.parametrize("product", [*SLEEVES, *SCREWS])
def test_design_steel_resistances_are_reproduced(product):
    def holds(a):
        if product in SLEEVES:
            N, V = (row[read(product)["sizes"].index(a.size)] for row in SLEEVE_DESIGN_STEEL[a.steel])
        else:
            N, V = (73.0, 36.7) if (a.size, a.h_nom) == ("14", 70) else SCREW_DESIGN_STEEL[a.size]
        return near(N, a["N_Rk_s"] / a["gamma_Ms_N"], 0.05) and near(V, a["V_Rk_s"] / a["gamma_Ms_V"], 0.05)

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("product", [*SLEEVES, *SCREWS])
def test_design_pull_out_is_the_characteristic_value_over_gamma(product):
    def holds(a, cracked, temperature_range):
        case = {"cracked": cracked, "temperature_range": temperature_range}
        characteristic = a.get("N_p_cr" if cracked else "N_p_ucr", **case)
        return near(a.get("N0_Rd_p", **case), characteristic / (GAMMA_C * a["gamma_inst"]), 0.05)

    cases = [(cracked, r) for cracked in states(product) for r in ranges(product)]
    assert not departures((a, holds(a, *case)) for a in anchors(product) for case in cases)


@pytest.mark.parametrize("product", [*SLEEVES, *SCREWS])
def test_design_cone_follows_from_the_embedment(product):
    def holds(a, cracked):
        characteristic = (7.2 if cracked else 10.1) * math.sqrt(F_CUBE) * a["h_ef"] ** 1.5 / 1000
        return near(a.get("N0_Rd_c", cracked=cracked), characteristic / (GAMMA_C * a["gamma_inst"]), TENTH)

    assert not departures((a, holds(a, cracked)) for a in anchors(product) for cracked in states(product))


@pytest.mark.parametrize("product", [HIS, *SCREWS])
def test_cracked_edge_resistance_is_in_the_ratio_of_the_code_factors(product):
    def holds(a):
        return near(a.get("V0_Rd_c", cracked=True), a.get("V0_Rd_c", cracked=False) * 1.7 / 2.4, TENTH)

    assert not departures((a, holds(a)) for a in anchors(product))


# Order: a harsher condition never gives more


@pytest.mark.parametrize("product", ALL)
def test_cracks_and_earthquakes_never_raise_the_bond(product):
    def holds(a, temperature_range):
        values = [a.get(key, temperature_range=temperature_range) for key in bond_keys(product)]
        if product in SCREWS and a.get("seismic_category") is None:
            values.pop()
        return falls(values)

    assert not departures((a, holds(a, r)) for a in anchors(product) for r in ranges(product))


@pytest.mark.parametrize("product", BONDED)
def test_warmth_never_raises_the_bond(product):
    def holds(a, key):
        return falls([a.get(key, temperature_range=r) for r in RANGES])

    assert not departures((a, holds(a, key)) for a in anchors(product) for key in bond_keys(product))


@pytest.mark.parametrize("product", [ROD, BAR, HIS, HZA, *SCREWS])
def test_seismic_steel_keeps_its_tension_and_loses_shear(product):
    def holds(a):
        # Bonded anchors keep 0.7 of their shear. The screws have values of their own, which are no higher.
        shear = near(a["V_Rk_s_seis"], 0.7 * a["V_Rk_s"], 1 if a.size == "30" else KN)  # Ø30 is rounded down
        lower = product in SCREWS and a["V_Rk_s_seis"] < 0.7 * a["V_Rk_s"]
        return a["N_Rk_s_seis"] == a["N_Rk_s"] and (shear or lower)

    assert not departures((a, holds(a)) for a in anchors(product) if a.get("seismic_category"))


@pytest.mark.parametrize("product", [ROD, BAR, HIS, HZA, *SCREWS])
def test_the_concrete_class_raises_only_the_static_bond(product):
    def holds(a):
        return a.get("psi_c_exponent", situation="static") > a.get("psi_c_exponent", situation="seismic") == 0

    assert not departures((a, holds(a)) for a in anchors(product))


@pytest.mark.parametrize("product", [ROD, BAR, HIS, HZA])
def test_displacements_grow_with_time_and_warmth(product):
    unit = "10kN" if product == HIS else "tau"

    def holds(a, cracked):
        short, long = (
            [a.get(key, cracked=cracked, temperature_range=r) for r in reversed(RANGES)]
            for key in (f"delta_N0_{unit}", f"delta_Ninf_{unit}")
        )
        creeps = all(first < later for first, later in zip(short, long, strict=True))
        return falls(short) and falls(long) and creeps and a["delta_V0"] < a["delta_Vinf"]

    assert not departures((a, holds(a, cracked)) for a in anchors(product) for cracked in (False, True))


@pytest.mark.parametrize("product", BONDED)
def test_warmth_shortens_the_curing_time(product):
    times = read(product)["times"]
    assert [celsius + 1 for celsius in times["to_celsius"][:-1]] == times["from_celsius"][1:]
    assert falls(times["curing_minutes"])
    assert falls(times.get("working_minutes", []))


@pytest.mark.parametrize("product", [ROD, BAR, HIS, HZA])
def test_brush_and_piston_plug_fit_the_drill(product):
    def holds(a):
        return a["d_0"] > a["d"] and (a["brush"], a.get("piston_plug")) == (f"HIT-RB {a['d_0']}", f"HIT-SZ {a['d_0']}")

    # There is no piston plug for the 10 mm hole of an M8 rod.
    without_plug = {str(a) for a in anchors(ROD) if a.size == "M8"} if product == ROD else set()
    assert departures((a, holds(a)) for a in anchors(product)) == without_plug
