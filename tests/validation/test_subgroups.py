"""Anchors too far apart to fail together: a strong one must not hide a weak one."""

from math import pi

import pytest
from pytest import approx
from support import ROD, check, resistance

BOND = pi * 12 * 110 * 7.5 / 1800
codes = pytest.mark.parametrize("code", ["tr029", "en1992-4", "aci318-05", "aci318-19"])


def test_the_anchor_at_the_edge_governs_and_the_group_mode_stays():
    result = check(ROD, c_left=60, n_x=2, s_x=600, N=23)
    psi_s = 0.7 + 0.3 * 60 / 165
    assert resistance(result, "tension_bond") == approx(BOND * (225 + 330) / 330 * psi_s)
    row = result.modes.loc["tension_subgroup", ["resistance", "action"]]
    assert row.tolist() == approx([BOND * 225 / 330 * psi_s, 11.5])
    assert (result.governing, result.ok) == ("tension_subgroup", False)
    assert any(each.section.startswith("Subgroup in tension: anchor 1,") for each in result.steps)


@codes
def test_a_long_row_is_as_strong_as_its_weakest_anchor(code):
    row, alone = check(ROD, code=code, c_left=60, n_x=4, s_x=500, V_x=1), check(ROD, code=code, c_left=60, V_x=1)
    assert row.N_Rd == approx(4 * alone.N_Rd)
    assert row.V_Rd == approx(4 * alone.V_Rd)


@codes
def test_a_tight_cluster_among_distant_anchors(code):
    inner, outer = ([(x * s, y * s) for x in (-1, 1) for y in (-1, 1)] for s in (30, 500))
    assert check(ROD, code=code, anchors=inner + outer).N_Rd == approx(2 * check(ROD, code=code, anchors=inner).N_Rd)


@codes
def test_the_corner_anchor_of_a_row_along_an_edge(code):
    corner = ROD | {"code": code, "c_left": 150, "c_bottom": 100, "V_x": -1}
    assert check(corner, n_y=2, s_y=600).V_Rd == approx(2 * check(corner).V_Rd)


def test_nothing_is_added_where_the_anchors_are_alike_or_close():
    for changes in ({"s_x": 600}, {"s_x": 600, "c_top": 60}, {"s_x": 200, "c_left": 60}):
        assert not any("subgroup" in mode for mode in check(ROD, n_x=2, **changes).modes.index)
