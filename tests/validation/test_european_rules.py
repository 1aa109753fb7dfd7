"""TR 029, ETAG 001 Annex C, EN 1992-4 and the simplified method, against arithmetic written out here.

ROD is M12 8.8 at 110 mm in cracked C20/25: τ = 7.5 MPa, c_cr = 165 mm for cone and bond, γ_Mc = 1.8, h_min = 140 mm.
"""

from math import hypot, pi, sqrt

import pytest
from pytest import approx
from support import ROD, SCREW, SLEEVE, characteristic, check, product_file, resistance, step

CONE = 7.2 * sqrt(25) * 110**1.5 / 1000
BOND = pi * 12 * 110 * 7.5 / 1000
EN = ROD | {"code": "en1992-4"}


def edge(c, f=25, k=1.7, d=12, l_f=110):
    return k * d ** (0.1 * sqrt(l_f / c)) * l_f ** (0.1 * (d / c) ** 0.2) * sqrt(f) * c**1.5 / 1000


def test_single_anchor_far_from_edges():
    result = check(ROD)
    expected = {"tension_steel": 67 / 1.5, "tension_bond": BOND / 1.8, "tension_cone": CONE / 1.8}
    expected |= {"shear_steel": 34 / 1.25, "shear_pryout": 2 * BOND / 1.5}
    assert result.modes.resistance.to_dict() == approx(expected)
    assert (result.N_Rd, result.V_Rd, result.N_rec) == approx((BOND / 1.8, 34 / 1.25, BOND / 1.8 / 1.4))
    assert set(result.omitted) == {"tension_splitting", "shear_edge"}


def test_group_near_a_corner():
    result = check(ROD, concrete="C30/37", n_x=2, s_x=100, n_y=2, s_y=200, c_left=80, c_bottom=120, N=20)
    area = (80 + 100 + 165) * (120 + 200 + 165) / 330**2 * (0.7 + 0.3 * 80 / 165)
    assert characteristic(result, "tension_cone") == approx(7.2 * sqrt(37) * 110**1.5 / 1000 * area)
    tau = 7.5 * (37 / 25) ** 0.1
    psi0 = 2 - (12 * tau / (2.3 * sqrt(110 * 37))) ** 1.5
    psi_g = psi0 - sqrt(150 / 330) * (psi0 - 1)
    assert characteristic(result, "tension_bond") == approx(pi * 12 * 110 * tau / 1000 * area * psi_g)
    assert result.modes.action.to_dict()["tension_steel"] == approx(5)


def test_bond_reach_comes_from_the_non_cracked_strength_of_the_temperature_range():
    assert step(check(ROD, temperature_range="III", concrete="C50/60"), "s_cr,Np") == approx(20 * 12 * sqrt(8 / 7.5))


def test_three_edges_reduce_the_depth_of_the_cone_but_not_of_its_reinforcement_factor():
    result = check(ROD, h_ef=90, c_left=60, c_right=90, c_top=75, dense_reinforcement=True)
    # h′_ef = 90/1.5 = 60, so c_cr = 90.
    expected = 7.2 * 5 * 60**1.5 / 1000 * (150 * 165 / 180**2) * (0.7 + 0.3 * 60 / 90) * (0.5 + 90 / 200)
    assert characteristic(result, "tension_cone") == approx(expected)
    assert step(result, "s_cr,Np") == 270


@pytest.mark.parametrize(
    ("h", "c_cr", "psi_h"),
    [(140, 2.26 * 110, 1), (200, 146, (200 / 140) ** (2 / 3)), (260, 110, (220 / 140) ** (2 / 3))],
)
def test_splitting_of_a_bonded_anchor(h, c_cr, psi_h):
    expected = CONE * (70 + c_cr) / (2 * c_cr) * (0.7 + 0.3 * 70 / c_cr) * psi_h
    assert characteristic(check(ROD, h=h, c_top=70), "tension_splitting") == approx(expected)


@pytest.mark.parametrize(
    ("base", "changes", "checked"),
    [
        (ROD, {"h": 280, "c_top": 132}, False),
        (ROD, {"h": 280, "c_top": 131}, True),
        (ROD, {"h": 279}, True),
        (ROD, {"c_top": 70, "splitting_reinforcement": True}, False),
        (ROD, {"c_top": 70, "splitting_reinforcement": True, "cracked": False}, True),
        (SCREW, {"h": 142, "c_top": 1.2 * 128}, False),
        (SCREW, {"h": 141}, True),
        (EN, {"c_top": 110}, False),
        (EN, {"c_top": 110, "n_x": 2, "s_x": 100}, True),
    ],
)
def test_when_splitting_is_checked(base, changes, checked):
    assert ("tension_splitting" in check(base, **changes).modes.index) == checked


def test_screw_pulls_out_anchor_by_anchor():
    result = check(SCREW, concrete="C40/50", n_x=2, s_x=300, N=10, h=400, c_top=60)
    assert result.modes.loc["tension_pullout", ["resistance", "action"]].tolist() == approx([16 * sqrt(2) / 1.8, 5])
    assert step(result, "psi_h,sp") == 1.5


def test_hza_bonds_over_less_than_its_depth():
    result = check(ROD, product="re500sd-hza", steel=None, h_ef=None, h_nom=200)
    assert characteristic(result, "tension_bond") == approx(pi * 12 * 100 * 7.5 / 1000)
    assert characteristic(result, "tension_cone") == approx(7.2 * 5 * 200**1.5 / 1000)


@pytest.mark.parametrize(("h_ef", "k"), [(59, 1), (60, 2)])
def test_pry_out_factor_of_a_shallow_rod(h_ef, k):
    weaker = min(pi * 12 * h_ef * 7.5, 36 * h_ef**1.5) / 1000
    assert characteristic(check(ROD, h_ef=h_ef), "shear_pryout") == approx(k * weaker)


def test_oblique_shear_on_the_front_row_of_a_thin_member():
    result = check(ROD, h=140, n_x=2, s_x=100, n_y=2, s_y=120, c_right=150, c_top=900, V_x=6, V_y=-16)
    # The front row takes all 6 kN towards the edge and half of the 16 kN along it.
    psi_alpha = 1 / sqrt(0.6**2 + (0.8 / 2.5) ** 2)
    expected = edge(150) * (225 + 120 + 225) * 140 / (4.5 * 150**2) * sqrt(225 / 140) * psi_alpha
    assert result.modes.loc["shear_edge", ["resistance", "action"]].tolist() == approx([expected / 1.5, 10])
    assert result.V_Rd == approx(expected / 1.5 / 10 * hypot(6, 16))


def test_shear_away_from_the_edge_does_not_load_it():
    result = check(ROD, c_left=60, V_x=10)
    assert result.modes.loc["shear_edge", "action"] == 0
    assert result.V_Rd == approx(resistance(result, "shear_pryout"))


def test_narrow_thin_member():
    result = check(ROD, h=150, c_right=400, c_top=90, c_bottom=180, V_x=1)
    # c′_1 = 180/1.5 = 120.
    expected = edge(120) * (90 + 180) * 150 / (4.5 * 120**2) * (0.7 + 0.3 * 90 / 180) * sqrt(180 / 150)
    assert step(result, "V_Rk,c", "right edge") == approx(expected)


@pytest.mark.parametrize(
    ("base", "cracked", "kind", "factor"),
    [
        (ROD, True, "bar", 1.2),
        (ROD, True, "stirrups", 1.4),
        (ROD, False, "stirrups", 1),
        (EN, True, "bar", 1),
        (EN, True, "stirrups", 1.4),
    ],
)
def test_edge_reinforcement(base, cracked, kind, factor):
    plain, reinforced = (check(base, c_left=100, cracked=cracked, edge_reinforcement=each) for each in ("none", kind))
    assert resistance(reinforced, "shear_edge") == approx(factor * resistance(plain, "shear_edge"))


def test_a_row_just_behind_the_nearest_anchor_is_checked_too():
    row = [(0, y) for y in (-150, -50, 50, 150)]
    result = check(ROD, anchors=[(-2, -400), *row, (2, 400)], c_left=60, V_y=30)
    assert result.modes.loc["shear_edge", "action"] >= 25


def test_national_partial_factors():
    result = check(ROD, c_left=100, gamma_c=1.35, gamma_Ms_N=1.6, gamma_Ms_V=1.3)
    factors = (result.modes.characteristic / result.modes.resistance).tolist()
    assert factors == approx([1.6, 1.62, 1.62, 1.62, 1.3, 1.35, 1.35])
    assert not result.warnings
    assert "below the approval's 1.5" in check(SLEEVE, gamma_Ms_V=1.25).warnings[0]


@pytest.mark.parametrize(("beta_N", "beta_V", "expected"), [(0.6, 0.6, (2 * 0.6**1.5) ** (2 / 3)), (0.9, 0.1, 0.9)])
def test_interaction_where_concrete_governs(beta_N, beta_V, expected):
    assert check(ROD, N=beta_N * BOND / 1.8, V_x=beta_V * 27.2).utilisation == approx(expected)


def test_interaction_where_steel_governs_both():
    result = check(ROD, h_ef=240, cracked=False, N=0.8 * 67 / 1.5, V_x=0.7 * 27.2)
    assert (result.utilisation, result.governing, result.ok) == (approx(hypot(0.8, 0.7)), "interaction", False)


def test_layouts_beyond_the_code_get_a_warning():
    assert "up to 8 anchors" in check(ROD, n_x=3, s_x=100, n_y=3, s_y=100).warnings[0]
    assert "1, 2 or 2 × 2" in check(ROD, n_x=3, s_x=100, c_top=200, V_y=1).warnings[0]
    assert not check(ROD, n_x=3, s_x=100, c_top=1100, V_y=1).warnings


def test_en_takes_the_cylinder_strength_and_its_own_edge_rules():
    result = check(EN, h_ef=200, c_left=100, V_y=5)
    assert step(result, "N^0_Rk,c") == approx(7.7 * sqrt(20) * 200**1.5 / 1000)
    assert characteristic(result, "shear_edge") == approx(edge(100, f=20, l_f=144) * 2)
    assert "predates" in result.warnings[0]


def test_en_caps_the_strength_at_60(tmp_path):
    case = product_file(tmp_path, "en1992-4", "mechanical") | {"h_ef": 100, "h": 300, "cracked": False}
    assert characteristic(check(case, concrete="C80/95"), "tension_cone") == approx(11 * sqrt(60))


@pytest.mark.parametrize(("sustained", "psi"), [(0, 1), (6, 1), (8, 0.8), (10, 0.6)])
def test_en_sustained_load(sustained, psi):
    result = check(EN, N=10, N_sustained=sustained)
    assert characteristic(result, "tension_bond") == approx(psi * BOND)
    assert step(result, "s_cr,Np") == approx(min(7.3 * 12 * sqrt(psi * 16), 330))


def test_en_splitting_starts_from_the_weaker_of_bond_and_cone():
    expected = BOND * (70 + 110) / 220 * (0.7 + 0.3 * 70 / 110) * ((110 + 105) / 140) ** (2 / 3)
    assert characteristic(check(EN, c_top=70), "tension_splitting") == approx(expected)


def test_en_compression_does_not_help_near_an_edge():
    case = EN | {"n_x": 2, "s_x": 100, "plate_x": 160, "plate_y": 100, "M_y": 1}
    assert step(check(case, c_right=165), "psi_M,N") > 1
    assert characteristic(check(case, c_right=164), "tension_cone") == approx(7.7 * sqrt(20) * 110**1.5 / 1000)


def test_en_checks_steel_apart_from_the_other_modes():
    result = check(EN, N=0.5 * BOND / 1.8, V_x=20)
    steel = hypot(0.5 * BOND / 1.8 / (67 / 1.5), 20 / 27.2)
    others = (0.5**1.5 + (20 / (2 * BOND / 1.5)) ** 1.5) ** (2 / 3)
    assert result.utilisation == approx(max(steel, others))


def test_simplified_pair_at_an_edge_follows_the_sheet():
    result = check(SLEEVE, code="simplified", concrete="C30/37", h=170, c_top=120, n_x=2, s_x=150, V_x=3, V_y=4)
    factors = (0.7 + 0.3 * 120 / 187.5) * 0.5 * (1 + 120 / 187.5) * 0.5 * (1 + 150 / 375)
    bond = 2 * 40.0 * (37 / 25) ** 0.28 * factors
    assert resistance(result, "tension_bond") == approx(bond)
    assert resistance(result, "tension_cone") == approx(2 * 47.1 * sqrt(37 / 25) * factors)
    assert resistance(result, "shear_pryout") == approx(2 * bond)
    f_4 = (120 / 125) ** 1.5 * (1 + 150 / 360) * 0.5
    f = sqrt(37 / 25) / sqrt(0.8**2 + (0.6 / 2.5) ** 2) * sqrt(170 / 180) * f_4 * 0.05 * (125 / 20.5) ** 1.68
    assert resistance(result, "shear_edge") == approx(2 * 28.4 * f * (20.5 / 120) ** 0.19)


def test_simplified_pry_out_of_a_screw_keeps_the_factor_for_tension():
    assert resistance(check(SCREW, code="simplified", size="8", h_nom=50, cracked=False), "shear_pryout") == approx(
        13.2
    )


def test_simplified_warns_where_it_exceeds_the_full_method():
    # The sheet ignores splitting in cracked concrete.
    case = SCREW | {"product": "re500sd-his", "size": "M16", "steel": "HIS-N", "h_nom": None, "h": 230, "c_top": 250}
    simplified = check(case, code="simplified")
    assert simplified.N_Rd > 1.1 * check(case).N_Rd
    assert "In tension the simplified method is not on the safe side" in simplified.warnings[0]


def test_simplified_never_exceeds_the_full_method_at_a_corner():
    # The sheet's f_4 knows no side edge.
    case = SLEEVE | {"c_top": 150, "c_left": 60, "V_y": 5}
    assert check(case, code="simplified").V_Rd == approx(check(case).V_Rd)
