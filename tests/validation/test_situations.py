"""Torsion, stand-off, earthquake, fire, masonry, displacements and installation, against written-out arithmetic."""

from math import hypot, inf, pi, sqrt

import pytest
from pytest import approx
from support import BRICK, ROD, SCREW, SLEEVE, US_ROD, characteristic, check, product_file, resistance, step

import anchorlib

CONE = 36 * 110**1.5 / 1000
BOND = pi * 12 * 110 * 7.5 / 1000
SQUARE = {"n_x": 2, "s_x": 200, "n_y": 2, "s_y": 200}


def test_moments_follow_the_right_hand_rule():
    assert list(check(ROD | SQUARE, N=40, M_x=2).anchors.N) == approx([5, 5, 15, 15])
    assert list(check(ROD | SQUARE, N=40, M_y=2).anchors.N) == approx([15, 5, 15, 5])


def test_plate_under_a_moment_is_a_cracked_section():
    result = check(ROD | SQUARE, plate_x=240, plate_y=260, M_y=5)
    # b·x²/2 = n·A_s·(d − x), with n = 7, two anchors and d = 220.
    nA = 7 * 2 * 84.3
    x = (-nA + sqrt(nA**2 + 2 * 260 * nA * 220)) / 260
    force = 5000 / (220 - x / 3)
    assert list(result.anchors.N) == approx([force / 2, 0, force / 2, 0])
    assert (result.compression, result.concrete_stress) == approx((force, 2000 * force / (260 * x)))
    assert characteristic(result, "tension_cone") == approx(CONE * 530 / 330)


def test_a_plate_bears_only_where_there_is_concrete():
    overhanging = check(ROD | SQUARE, plate_x=400, plate_y=260, M_y=5, c_right=60)
    assert list(overhanging.anchors.N) == approx(list(check(ROD | SQUARE, plate_x=320, plate_y=260, M_y=5).anchors.N))


def test_three_anchors_in_tension_project_an_l_shape():
    result = check(ROD | SQUARE, plate_x=260, plate_y=260, N=20, M_x=1.6, M_y=1.6)
    assert (result.anchors.N > 0).sum() == 3
    assert step(result, "A_c,N") == approx(530**2 - 200**2)


def test_pure_compression_loads_no_anchor():
    result = check(ROD | SQUARE, plate_x=300, plate_y=250, N=-150)
    assert (result.utilisation, result.compression, result.concrete_stress) == approx((0, 150, 2))
    assert result.N_Rd == approx(check(ROD | SQUARE).N_Rd)


def test_pure_torsion_pries_out_one_anchor_between_virtual_edges():
    result = check(ROD | SQUARE, T=2)
    each = 2000 / (4 * hypot(100, 100))
    assert result.modes.loc["shear_pryout", ["characteristic", "action"]].tolist() == approx(
        [2 * BOND * 265**2 / 330**2, each]
    )
    assert result.anchors.loc[3, ["V_x", "V_y"]].tolist() == approx([-2.5, 2.5])
    assert result.V_Rd == approx(check(ROD | SQUARE).V_Rd)


def test_torsion_on_a_pair_loads_the_edge_with_one_anchor_off_centre():
    result = check(ROD, n_x=2, s_x=200, c_top=100, T=1)
    assert result.modes.loc["shear_edge", "action"] == approx(5)
    assert step(result, "psi_ec,V") == approx(1 / (1 + 2 * 100 / 300))


@pytest.mark.parametrize(
    ("changes", "arm", "alpha_M"),
    [({}, 6 + 20 + 5, 1), ({"clamped": True}, 25, 1), ({"restrained": True}, 31, 2), ({"grout": True}, 31, 1)],
)
def test_lever_arm_with_tension(changes, arm, alpha_M):
    result = check(ROD, standoff=20, plate_t=10, N=10, V_x=1, **changes)
    assert resistance(result, "shear_steel") == approx(alpha_M * 105 * (1 - 10 / (67 / 1.5)) / arm / 1.25)


def test_thin_grout_has_no_lever_arm():
    assert resistance(check(ROD, standoff=6, grout=True), "shear_steel") == approx(27.2)
    assert resistance(check(ROD, standoff=6.1, grout=True, plate_t=10), "shear_steel") == approx(105 / 17.1 / 1.25)


def test_a_sleeve_bends_in_its_bolt():
    result = check(ROD, product="re500sd-his", steel="HIS-N", h_ef=None, standoff=20, plate_t=10)
    assert resistance(result, "shear_steel") == approx(105 / (6 + 20 + 5) / 1.25)


def test_no_bending_resistance_is_left_once_tension_takes_the_steel():
    result = check(ROD, standoff=20, plate_t=10, N=50, V_x=1)
    assert (result.V_Rd, result.utilisation, result.ok) == (0, inf, False)


def test_anchors_on_a_stand_off_take_compression():
    result = check(ROD | SQUARE, standoff=20, plate_t=10, plate_x=300, plate_y=300, N=-20, M_x=4)
    assert list(result.anchors.N) == approx([-15, -15, 5, 5])
    assert result.modes.action[["tension_steel", "tension_cone"]].tolist() == approx([15, 10])
    assert result.compression == 0


def test_en_has_no_edge_resistance_with_a_lever_arm():
    case = ROD | {"code": "en1992-4", "standoff": 20, "plate_t": 10, "c_left": 1000}
    with pytest.raises(anchorlib.InputError, match="lever arm"):
        check(case, V_x=1)
    assert check(case, N=1).V_Rd == 0
    assert check(case, c_left=1100, V_x=1).ok


def test_seismic_single_anchor():
    static, result = (check(ROD, c_left=100, concrete="C30/37", situation=each) for each in ("static", "seismic"))
    bond = pi * 12 * 110 * 6 / 1000 * 265 / 330 * (0.7 + 0.3 * 100 / 165)
    expected = {
        "tension_steel": 67,
        "tension_bond": bond,
        "shear_steel": 0.5 * 24,
        "shear_pryout": 0.5 * 0.85 * 2 * bond,
    }
    for mode, factor in (("tension_cone", 0.85), ("tension_splitting", 1), ("shear_edge", 0.5)):
        expected[mode] = factor * characteristic(static, mode)
    assert result.modes.characteristic.to_dict() == approx(expected)
    assert result.displacements == {"N_seismic": 1.9, "V_seismic": 3.8}
    assert result.N_rec is None


def test_seismic_group_of_screws_with_the_gap_filled():
    pair = SCREW | {"n_x": 2, "s_x": 100, "c_top": 100}
    static, result = check(pair), check(pair, situation="seismic", gap_filled=True, N=4, V_y=2)
    expected = {"tension_steel": 52.6, "tension_pullout": 0.85 * 12.5, "shear_steel": 0.85 * 17.9}
    for mode, factor in (
        ("tension_cone", 0.75),
        ("tension_splitting", 0.85),
        ("shear_pryout", 0.75),
        ("shear_edge", 0.85),
    ):
        expected[mode] = factor * characteristic(static, mode)
    assert result.modes.characteristic.to_dict() == approx(expected)
    assert result.utilisation == approx(4 / result.N_Rd + 2 / result.V_Rd)


def test_one_anchor_in_tension_counts_as_single_under_seismic_action():
    result = check(ROD, situation="seismic", n_x=2, s_x=200, plate_x=260, plate_y=100, M_y=1)
    assert characteristic(result, "tension_cone") == approx(0.85 * CONE)


@pytest.mark.parametrize(
    ("ag_S", "importance", "structural", "category"),
    [
        (0.05, "IV", True, "none"),
        (0.08, "I", True, "C1"),
        (0.1, "II", False, "C1"),
        (0.1, "III", True, "C2"),
        (0.06, "IV", False, "C2"),
        (0.2, "I", True, "C1"),
        (0.11, "II", False, "C2"),
    ],
)
def test_seismic_category_follows_table_41(ag_S, importance, structural, category):
    found, sentence = anchorlib.seismic_category(ag_S, importance, structural=structural)
    assert found == category
    assert ("None of the shipped products" in sentence) == (category == "C2")


@pytest.mark.parametrize(
    ("minutes", "steel", "pull_out", "k"), [(30, 8.8, 1.9, 1), (90, 2.6, 1.9, 1), (120, 1.1, 1.5, 0.8)]
)
def test_pair_of_screws_at_an_edge_in_fire(minutes, steel, pull_out, k):
    result = check(SCREW, concrete="C50/60", n_x=2, s_x=100, c_top=80, situation="fire", fire_minutes=minutes)
    cone = 36 * 71**1.5 / 1000 * k * 71 / 200 * (284 + 100) * (80 + 142) / 284**2 * (0.7 + 0.3 * 80 / 142)
    V0 = 1.7 * 10 ** (0.1 * sqrt(71 / 80)) * 71 ** (0.1 * (10 / 80) ** 0.2) * 5 * 80**1.5 / 1000
    expected = {"tension_steel": steel, "tension_pullout": pull_out, "tension_cone": cone, "shear_steel": steel}
    expected |= {"shear_pryout": 2 * cone, "shear_edge": 0.25 * k * V0 * 340 / 240}
    assert result.modes.resistance.to_dict() == approx(expected)


def test_fire_takes_the_concrete_as_cracked_and_bends_the_hot_steel():
    case = SCREW | {"situation": "fire", "fire_minutes": 60, "standoff": 10, "plate_t": 10}
    assert check(case, cracked=False).modes.equals(check(case).modes)
    assert resistance(check(case), "shear_steel") == approx(6.0 / (5 + 10 + 5))


def test_bonded_anchor_in_fire_under_en(tmp_path):
    case = product_file(tmp_path, "en1992-4", "bonded", tau_fi=1.5, N_Rk_s_fi=5, V_Rk_s_fi=5)
    result = check(case, h_ef=150, h=300, concrete="C40/50", cracked=True, c_top=150, situation="fire", fire_minutes=60)
    near_edge = 450 / 600 * 0.85
    assert resistance(result, "tension_bond") == approx(pi * 20 * 150 * 1.5 / 1000 * near_edge)
    assert resistance(result, "tension_cone") == approx(7.7 * sqrt(20) * 150**1.5 / 1000 * 0.75 * near_edge)


@pytest.mark.parametrize(
    ("changes", "N", "V"),
    [
        ({}, 1.0, 1.0),
        ({"masonry_compressed": True}, 1.1, 1.4),
        ({"masonry": "sand-lime", "size": "6"}, 0.6, 0.9),
        ({"masonry": "aerated", "size": "8", "n_x": 2, "s_x": 100}, 0.4, 0.8),
        ({"n_x": 2, "s_x": 300}, 1.0, 1.0),
        ({"n_x": 2, "s_x": 300, "separate_bricks": True}, 2.0, 2.0),
    ],
)
def test_masonry_takes_the_lower_of_the_anchor_and_the_brick(changes, N, V):
    result = check(BRICK, **changes)
    assert (result.N_Rd, result.V_Rd, result.N_rec) == approx((N, V, N))
    assert any("SERVICE LOADS" in warning for warning in result.warnings)


def test_masonry_interaction():
    assert check(BRICK, N=0.3, V_x=0.9).utilisation == approx(hypot(0.3, 0.9))
    assert check(BRICK, masonry="aerated", N=0.2, V_x=0.3).utilisation == approx(0.2 / 0.4 + 0.3 / 0.9)


def test_displacements():
    tau = 7000 / (pi * 12 * 110) / 1.4
    expected = {"N_short": 0.05 * tau, "N_long": 0.23 * tau, "V_short": 0.05 * 2.5, "V_long": 0.08 * 2.5}
    assert check(ROD, n_x=2, s_x=200, N=14, V_y=7).displacements == approx(expected)
    sleeve = check(SLEEVE, product="re500sd-his", temperature_range="II", N=14).displacements
    assert (sleeve["N_short"], sleeve["N_long"]) == approx((0.12, 0.23))
    assert check(SLEEVE, N=14).displacements == {}


def test_installation_of_a_rod():
    values = check(ROD, install_temperature=22).installation.value.to_dict()
    expected = {"d_0": 14, "h_hole": 110, "d_f": 14, "T_inst": 40, "brush": "HIT-RB 14", "piston_plug": "HIT-SZ 14"}
    assert values == expected | {"working_time": 20, "curing_time": 12}
    assert "required" in check(ROD, overhead=True).installation.description["piston_plug"]


def test_between_two_temperature_bands_the_safer_times_apply():
    values = check(ROD, install_temperature=9.5).installation.value
    assert (values["working_time"], values["curing_time"]) == (90, 72)
    values = check(US_ROD, install_temperature=68).installation.value
    assert (values["working_time"], values["initial_curing_time"], values["T_inst"]) == (30, 6, approx(30))


def test_screw_length_and_thread_engagement():
    assert check(SCREW, plate_t=15).installation.value[["screw_length", "h_hole"]].tolist() == [105, 100]
    assert check(SCREW, plate_t=16).installation.value["screw_length"] == 115
    assert "No screw on offer" in check(SCREW, plate_t=41).warnings[0]
    assert check(SLEEVE).installation.value[["h_s_min", "h_s_max"]].tolist() == [12, 30]


def test_shear_along_an_edge_never_relieves_the_push_from_torsion():
    case = ROD | {"n_y": 2, "s_y": 150, "c_left": 60, "T": 1}
    pushed = check(case).modes.utilisation["shear_edge"]
    assert all(check(case, V_y=V).modes.utilisation["shear_edge"] >= pushed * (1 - 1e-9) for V in (1, 4, 8))
    assert check(case, V_y=1e-15).V_Rd == approx(check(case).V_Rd)


def test_torsion_can_put_all_the_shear_on_the_back_row():
    result = check(ROD, n_x=2, s_x=150, c_left=100, V_y=20, T=1.5)
    assert list(result.anchors.V_y) == approx([0, 20])
    alone = check(ROD, c_left=250, V_y=20)
    assert result.modes.utilisation["shear_edge"] == approx(alone.modes.utilisation["shear_edge"])
