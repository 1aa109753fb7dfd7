"""ACI 318-05 with ESR-2322, and ACI 318-19, against arithmetic written out here.

US_ROD is 1/2 in B7 at 6 in, in cracked 4,000 psi concrete: τ = 1,075 psi cracked and 2,235 psi uncracked.
"""

from math import hypot, pi, sqrt

import pytest
from pytest import approx
from support import US_ROD, characteristic, check, product_file, resistance, step

import anchorlib

N_B = 17 * sqrt(4000) * 6**1.5
N_A = 1075 * pi * 0.5 * 6
NEW = US_ROD | {"code": "aci318-19"}


def V_b(c):
    return 7 * 8**0.2 * sqrt(0.5) * sqrt(4000) * c**1.5


def test_single_anchor_far_from_edges():
    expected = {"tension_steel": 0.75 * 17735, "tension_bond": 0.65 * N_A, "tension_cone": 0.65 * N_B}
    expected |= {"shear_steel": 0.65 * 10640, "shear_pryout": 0.7 * 2 * N_A}
    assert check(US_ROD).modes.resistance.to_dict() == approx(expected)


@pytest.mark.parametrize(
    ("changes", "phi"),
    [
        ({"load_basis": "strength-c"}, [0.80, 0.75, 0.75, 0.75, 0.75, 0.75]),
        ({"supplementary_reinforcement": True}, [0.75, 0.65, 0.75, 0.65, 0.70, 0.75]),
        ({"supplementary_reinforcement": True, "load_basis": "strength-c"}, [0.80, 0.75, 0.85, 0.75, 0.75, 0.85]),
        ({"steel": "5.8", "hole": "saturated"}, [0.65, 0.55, 0.65, 0.60, 0.70, 0.70]),
        ({"steel": "5.8", "load_basis": "strength-c"}, [0.70, 0.75, 0.75, 0.65, 0.75, 0.75]),
    ],
)
def test_strength_reduction_factors(changes, phi):
    modes = check(US_ROD, c_left=5, **changes).modes
    assert (modes.resistance / modes.characteristic).tolist() == approx(phi)


@pytest.mark.parametrize(
    ("basis", "situation", "alpha"),
    [("", "static", 1.4), ("-c", "static", 1.55), ("", "seismic", 1.1), ("-c", "seismic", 1.2)],
)
def test_allowable_stress_design(basis, situation, alpha):
    strength, allowable = (check(US_ROD, load_basis=each + basis, situation=situation) for each in ("strength", "asd"))
    assert (allowable.N_Rd, allowable.V_Rd) == approx((strength.N_Rd / alpha, strength.V_Rd / alpha))
    assert "N" in [each.symbol for each in allowable.steps] and "N_ua" not in [each.symbol for each in allowable.steps]


@pytest.mark.parametrize(
    ("h_ef", "h", "c_ac"),
    [
        (6, 7.25, 3 * 36 / 16 + 1.63 * 6),
        (6, 7.3, 15),
        (6, 6 + 5 * 3**0.75, 36 / 24 + 1.33 * 6),
        (4, 20, 6),
        (4, 15, 10),
    ],
)
def test_critical_edge_distance(h_ef, h, c_ac):
    result = check(US_ROD, cracked=False, h_ef=h_ef, h=h, c_left=3)
    assert step(result, "c_ac") == approx(c_ac)
    assert step(result, "psi_cp,N") == approx(min(1, 1.5 * h_ef / c_ac))


def test_splitting_factor_takes_the_real_embedment_near_three_edges():
    result = check(US_ROD, cracked=False, c_left=3, c_right=3, c_top=4.5)
    assert (step(result, "h'_ef"), step(result, "psi_cp,N")) == approx((3, 9 / 15))
    assert step(check(US_ROD, cracked=False, c_left=3, splitting_reinforcement=True), "psi_cp,N") == 1


@pytest.mark.parametrize(("f_c", "increase"), [(4500, 1), (4501, 1.06), (6500, 1.06), (6501, 1.1), (8500, 1.1)])
def test_concrete_strength(f_c, increase):
    result = check(US_ROD, f_c=f_c)
    assert characteristic(result, "tension_bond") == approx(increase * N_A)
    assert characteristic(result, "tension_cone") == approx(17 * sqrt(min(f_c, 8000)) * 6**1.5)
    assert step(result, "s_cr,Na") == approx(10 * sqrt(increase * 2235 / 1450))


@pytest.mark.parametrize(
    ("changes", "tau", "phi"),
    [
        ({"hole": "flooded"}, 0.91 * 2065, 0.45),
        ({"hole": "underwater"}, 0.93 * 2065, 0.45),
        ({"drilling": "core"}, 1440, 0.55),
    ],
)
def test_hole_conditions(changes, tau, phi):
    assert resistance(check(US_ROD, size="3/4", cracked=False, **changes), "tension_bond") == approx(
        phi * tau * pi * 0.75 * 6
    )


def test_short_term_increase_is_for_range_b_and_leaves_the_reach():
    result = check(US_ROD, temperature_range="B", short_term=True)
    assert characteristic(result, "tension_bond") == approx(1.4 * 430 * pi * 3)
    assert step(result, "s_cr,Na") == approx(10 * sqrt(770 / 1450))
    in_range_A = check(US_ROD, short_term=True)
    assert characteristic(in_range_A, "tension_bond") == approx(N_A)
    assert "no effect" in in_range_A.warnings[0]


def test_sustained_tension_overhead():
    result = check(US_ROD, overhead=True, N=5000, N_sustained=4500)
    assert result.modes.loc["tension_sustained", ["resistance", "action"]].tolist() == approx([0.75 * 0.65 * N_A, 4500])
    assert result.governing == "tension_sustained"
    assert "tension_sustained" not in check(US_ROD, N=5000, N_sustained=4500).modes.index


def test_an_insert_takes_the_weaker_steel_and_brittle_factors():
    result = check(US_ROD, product="re500sd-his", steel="HIS-N", h_ef=None)
    assert result.modes.resistance[["tension_steel", "shear_steel"]].tolist() == approx([0.65 * 16195, 0.6 * 10210])


def test_grout_pad():
    assert characteristic(check(US_ROD, grout=True, standoff=1), "shear_steel") == approx(0.8 * 10640)


def test_breakout_towards_along_and_oblique_at_a_corner():
    case = US_ROD | {"c_right": 4, "c_top": 3}
    towards, along = V_b(4) * 9 / 12 * (0.7 + 0.3 * 3 / 6), 2 * V_b(4) * 9 / 12
    assert step(check(case, V_x=100), "V_cbg,perp", "right edge") == approx(towards)
    assert step(check(case, V_y=-100), "V_cbg", "right edge") == approx(along)
    assert step(check(case, V_x=300, V_y=-400), "beta_V", "right edge") == approx(
        hypot(300 / towards, 400 / along) / 0.7
    )


@pytest.mark.parametrize(
    ("changes", "psi"),
    [({"cracked": False}, 1.4), ({"edge_reinforcement": "bar"}, 1.2), ({"edge_reinforcement": "stirrups"}, 1.4)],
)
def test_cracking_factor_in_shear(changes, psi):
    assert characteristic(check(US_ROD, c_left=4, **changes), "shear_edge") == approx(psi * V_b(4))


def test_rows_share_the_shear_unless_they_are_close():
    assert check(US_ROD, n_x=2, s_x=3.9, c_right=4).V_Rd == approx(0.7 * V_b(4))
    assert check(US_ROD, n_x=2, s_x=4, c_right=4).V_Rd == approx(2 * 0.7 * V_b(4))
    # In a thin member the back row, which takes all the shear, is the weaker.
    back = V_b(12) * 36 * 7.25 / (4.5 * 144)
    assert check(US_ROD, h=7.25, n_x=2, s_x=6, c_right=6).V_Rd == approx(0.7 * back)


def test_only_the_newer_code_has_a_thickness_factor_and_a_cap():
    thin = {"h": 8, "c_left": 12, "size": "3/4", "h_ef": 6}
    area = 36 * 8 / (4.5 * 144) * sqrt(4000) * 12**1.5
    assert characteristic(check(US_ROD | thin), "shear_edge") == approx(7 * 8**0.2 * sqrt(0.75) * area)
    assert characteristic(check(NEW | thin), "shear_edge") == approx(9 * area * sqrt(18 / 8))


@pytest.mark.parametrize(
    ("beta_N", "beta_V", "ok"), [(1, 0.2, True), (1, 0.21, False), (0.6, 0.6, True), (0.61, 0.6, False)]
)
def test_interaction(beta_N, beta_V, ok):
    assert check(US_ROD, N=beta_N * 0.65 * N_A, V_x=beta_V * 0.65 * 10640).ok == ok


def test_newer_code_may_take_the_five_thirds_power():
    assert check(NEW, N=0.65 * 0.65 * N_A, V_x=0.65 * 0.65 * 10640).utilisation == approx(0.65 * 2**0.6)


def test_seismic_design_categories_c_to_f():
    result = check(US_ROD, situation="seismic", seismic_route="attachment", N=1000)
    expected = {"tension_steel": 0.75 * 17735, "tension_bond": 0.65 * 0.65 * N_A, "tension_cone": 0.65 * N_B}
    expected |= {"shear_steel": 0.65 * 0.7 * 10640, "shear_pryout": 0.7 * 2 * 0.65 * N_A}
    assert (result.modes.resistance / 0.75).to_dict() == approx(expected)
    elastic = check(US_ROD, situation="seismic", N=1000)
    assert (elastic.utilisation, elastic.N_Rd) == approx((2.5 * result.utilisation, result.N_Rd / 2.5))


def test_ductile_route_needs_ductile_steel_to_govern():
    case = US_ROD | {"situation": "seismic", "seismic_route": "ductile", "N": 100}
    result = check(case)
    assert (result.ok, result.governing) == (False, "ductility")
    assert result.utilisation == approx(0.75 * 17735 / (0.65 * 0.65 * N_A))
    assert check(case, product="re500sd-rebar", size="#3", steel="Gr40", h_ef=7.5, cracked=False).ok
    with pytest.raises(anchorlib.InputError, match="brittle"):
        check(case, steel="5.8")


def test_newer_code_reduces_only_concrete_in_tension_under_seismic_action():
    result = check(NEW, situation="seismic", N=100)
    expected = {
        "tension_steel": 0.75 * 17735,
        "tension_bond": 0.75 * 0.65 * 0.65 * N_A,
        "tension_cone": 0.75 * 0.65 * N_B,
    }
    expected |= {"shear_steel": 0.65 * 0.7 * 10640, "shear_pryout": 0.7 * 2 * 0.65 * N_A}
    assert result.modes.resistance.to_dict() == approx(expected)
    assert any("Ω₀" in warning for warning in result.warnings)
    ductile = check(NEW, situation="seismic", seismic_route="ductile", N=100)
    assert ductile.utilisation == approx(1.2 * 17735 / (0.65 * N_A))


def test_newer_bond_model_and_sustained_check():
    result = check(NEW, n_x=2, s_x=4, c_top=3, N=2000, N_sustained=1000)
    c = 5 * sqrt(2235 / 1100)
    assert characteristic(result, "tension_bond") == approx(
        N_A * (2 * c + 4) * (c + 3) / (2 * c) ** 2 * (0.7 + 0.9 / c)
    )
    assert result.modes.loc["tension_sustained", ["resistance", "action"]].tolist() == approx([0.55 * 0.65 * N_A, 500])


@pytest.mark.parametrize(
    ("kind", "values", "h", "c_ac"),
    [
        ("bonded", {}, 12, 12),
        ("mechanical", {}, 12, 24),
        ("mechanical", {"c_ac": 15}, 12, 15),
        (
            "bonded",
            {"c_ac_rule": "bond", "tau_ucr": 1400, "tau_cr": 900},
            9,
            6 * (1400 / 1160) ** 0.4 * (3.1 - 0.7 * 1.5),
        ),
        (
            "bonded",
            {"c_ac_rule": "bond"},
            30,
            6 * (24 * sqrt(6 * 4000) / (pi * 0.75) / 1160) ** 0.4 * (3.1 - 0.7 * 2.4),
        ),
    ],
)
def test_critical_edge_distance_of_a_newer_report(tmp_path, kind, values, h, c_ac):
    result = check(product_file(tmp_path, "aci318-19", kind, **values), h_ef=6, h=h, f_c=4000, cracked=False, c_left=3)
    assert step(result, "psi_cp,N") == approx(9 / c_ac)


def test_lightweight_concrete(tmp_path):
    case = product_file(tmp_path, "aci318-19", "bonded", lightweight=True) | {
        "h_ef": 6,
        "h": 12,
        "f_c": 4000,
        "cracked": True,
        "c_left": 6,
    }
    ratios = check(case, lightweight=0.85).modes.resistance / check(case).modes.resistance
    assert ratios[["tension_steel", "tension_bond", "tension_cone", "shear_edge"]].tolist() == approx(
        [1, 0.51, 0.68, 0.68]
    )


def test_pullout_of_a_mechanical_anchor(tmp_path):
    values = {"N_p_cr": 4000, "N_p_seis": 3000, "psi_c_exponent": 0.5, "alpha_V_seis": 0.8}
    case = product_file(tmp_path, "aci318-19", "mechanical", **values) | {
        "h_ef": 6,
        "h": 12,
        "f_c": 4900,
        "cracked": True,
    }
    assert resistance(check(case), "tension_pullout") == approx(0.65 * 4000 * 1.4)
    assert resistance(check(case, situation="seismic"), "tension_pullout") == approx(0.75 * 0.65 * 3000 * 1.4)
    assert "tension_pullout" in check(case, cracked=False).omitted


def test_steps_speak_aci():
    result = check(US_ROD, cracked=False, n_x=2, s_x=4, c_left=3, N=100, V_x=-100)
    text = " ".join(f"{each.section} {each.symbol} {each.formula} {each.unit}" for each in result.steps)
    assert "phi N_cbg" in text
    assert not any(word in text for word in ("Rk", "Rd", "_Ed", "gamma", "mm", "kN"))


def test_the_last_row_is_checked_even_where_the_first_takes_all():
    case = US_ROD | {"h_ef": 3, "h": 8, "n_x": 2, "c_left": 6, "c_bottom": 10, "c_top": 20, "V_x": -1500}
    c = 11.9
    back = (
        7 * 6**0.2 * sqrt(0.5) * sqrt(4000) * c**1.5 * (10 + 1.5 * c) * 8 / (4.5 * c**2) * (0.7 + 0.3 * 10 / (1.5 * c))
    )
    assert resistance(check(case, s_x=5.9), "shear_edge") == approx(0.7 * back)


def test_a_file_cannot_lift_the_codes_own_limits(tmp_path):
    case = product_file(tmp_path, "aci318-19", "mechanical", d=0.5, l_f=4)
    result = check(case, h_ef=2, h=8, f_c=4000, cracked=True, c_left=4)
    assert characteristic(result, "shear_pryout") == approx(17 * sqrt(4000) * 2**1.5)
    assert characteristic(result, "shear_edge") == approx(7 * 4**0.2 * sqrt(0.5) * sqrt(4000) * 8)


def test_newer_code_asks_for_the_sustained_tension():
    assert any("N_sustained is 0" in warning for warning in check(NEW, N=100).warnings)
