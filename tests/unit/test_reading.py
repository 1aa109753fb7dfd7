"""Fields as people type them, and case files."""

import numpy as np
import pytest
from pytest import approx
from support import ROD, US_ROD, check, product_file

import anchorlib
from anchorlib.casefile import write_case
from anchorlib.reading import read_field


@pytest.mark.parametrize(
    ("name", "typed", "units", "value"),
    [
        ("h_ef", "1-1/4", "us", 1.25),
        ("h_ef", " 2 1/2 ", "us", 2.5),
        ("h_ef", '2½"', "us", 2.5),
        ("h_ef", "7/8 in", "us", 0.875),
        ("h_ef", "11 cm", "si", 110),
        ("h_ef", "127mm", "us", 5),
        ("h_ef", np.int64(90), "si", 90),
        ("V_x", "−1-1/2", "us", -1.5),
        ("N", "8,5", "si", 8.5),
        ("N", "0,125", "si", 0.125),
        ("N", "1,234.5", "us", 1234.5),
        ("N", "2 kip", "us", 2000),
        ("N", "1e3 N", "si", 1),
        ("M_x", "1 kip-ft", "us", 12000),
        ("f_c", "30 N/mm²", "si", 30),
        ("install_temperature", "68 °F", "si", 20),
    ],
)
def test_numbers(name, typed, units, value):
    assert read_field(name, typed, units) == approx(value)


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("N", "4,000", "4000 or 4.000"),
        ("N", "5 mm", "not a unit of force"),
        ("N", "1.2.3", "not a number"),
        ("N", "1 000", "not a number"),
        ("h_ef", "1 5/4", "proper fraction"),
        ("h_ef", "1/0", "proper fraction"),
        ("cracked", "maybe", "true or false"),
        ("cracked", 2, "true or false"),
        ("anchors", "(1,5, 2)", "decimal commas"),
        ("anchors", "(0, 0), 100, 0", "write the positions"),
        ("anchors", [(0, float("nan"))], "finite"),
        ("anchors", 5, "pairs"),
    ],
)
def test_what_is_unclear_is_refused(name, typed, words):
    with pytest.raises(anchorlib.InputError, match=words):
        read_field(name, typed)


@pytest.mark.parametrize(
    ("base", "typed", "plain"),
    [
        (ROD, {"size": "m 12", "steel": 8.8, "concrete": "c 20/25", "cracked": "Yes", "code": "TR 029"}, {}),
        (ROD, {"steel": "8,8", "temperature_range": "ii", "product": " RE500SD-ROD"}, {"temperature_range": "II"}),
        (ROD | {"product": "re500sd-rebar", "steel": None}, {"size": "Ø12"}, {"size": 12.0}),
        (US_ROD, {"size": "1 1/4", "steel": "b7"}, {"size": "1-1/4"}),
        (US_ROD, {"size": 0.5}, {"size": '1/2"'}),
        (US_ROD | {"product": "re500sd-rebar"}, {"size": "No. 4", "steel": "gr 60"}, {"size": "#4", "steel": "Gr60"}),
        (US_ROD | {"product": "re500sd-rebar", "steel": None}, {"size": "15 m"}, {"size": "15M"}),
        (ROD, {"anchors": "(-50,5; 0), (50,5; 0)"}, {"anchors": np.array([[-50.5, 0], [50.5, 0]])}),
    ],
)
def test_spellings_give_the_same_result(base, typed, plain):
    assert check(base, **typed).modes.equals(check(base, **plain).modes)


@pytest.mark.parametrize("units", ["us", "US", " U S", "u-s"])
def test_a_written_unit_converts_however_the_system_is_spelt(units):
    assert check(US_ROD, units=units, N="10 kN").fields["N"] == approx(10000 / 4.4482216152605)


def test_a_saved_case_reads_back(tmp_path):
    result = check(ROD, id='Bracket "Ü" \\ 7', anchors=[(-50, 0), (50, 0)], N=10 / 3)
    write_case(result.fields, tmp_path / "case.toml")
    again = check(anchorlib.read_case(tmp_path / "case.toml"))
    assert (again.fields, again.utilisation) == (result.fields, result.utilisation)


def test_a_case_file_and_its_product_move_together(tmp_path):
    (tmp_path / "a").mkdir()
    case = product_file(tmp_path / "a", "en1992-4", "bonded") | {"h_ef": 100, "h": 200, "f_c": 30, "cracked": True}
    expected = check(case).N_Rd
    write_case(case, tmp_path / "a" / "case.toml")
    (tmp_path / "a").rename(tmp_path / "b")
    assert check(anchorlib.read_case(tmp_path / "b" / "case.toml")).N_Rd == expected


@pytest.mark.parametrize(("text", "words"), [("size = M12", "not valid TOML"), ("format = 2", "format = 2")])
def test_a_bad_case_file_names_the_cause(tmp_path, text, words):
    (tmp_path / "case.toml").write_text(text, encoding="utf-8")
    with pytest.raises(anchorlib.InputError, match=words):
        anchorlib.read_case(tmp_path / "case.toml")
