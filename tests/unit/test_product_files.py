"""Users' own product files."""

import pytest
from support import ROD, check

import anchorlib
from anchorlib.products import load_file
from anchorlib.products.template import template
from anchorlib.resources import DATA

CASE = {"size": "M12", "h_ef": 100, "concrete": "C25/30", "cracked": True, "h": 200}


def written(folder, text, encoding="utf-8"):
    (folder / "mine.toml").write_text(text, encoding=encoding)
    return folder / "mine.toml"


@pytest.mark.parametrize(
    ("kind", "units", "case", "code"),
    [
        ("bonded", "si", {}, "en1992-4"),
        ("mechanical", "si", {"h_ef": None}, "en1992-4"),
        ("bonded", "us", {"size": "1/2"}, "aci318-19"),
        ("mechanical", "us", {"size": "1/2", "h_ef": 3.25 * 25.4}, "aci318-19"),
    ],
)
def test_a_template_works_and_says_that_it_is_invented(tmp_path, kind, units, case, code):
    result = check(CASE | case, product=written(tmp_path, template(kind, units)), c_left=100)
    assert result.fields["code"] == code
    assert "invented" in result.warnings[0]


def test_a_copy_of_a_shipped_file_gives_the_shipped_result(tmp_path):
    text = (DATA / "products" / "re500sd-rod.eta-07-0260.toml").read_text(encoding="utf-8")
    assert check(ROD, product=written(tmp_path, text, "utf-16")).modes.equals(check(ROD).modes)


def test_an_edit_takes_effect_at_once(tmp_path):
    text = template("bonded", "si")
    before = check(CASE, product=written(tmp_path, text)).N_Rd
    after = check(CASE, product=written(tmp_path, text.replace("tau_cr = [6, 6]", "tau_cr = [6, 3]"))).N_Rd
    assert after == pytest.approx(before / 2)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("N_Rk_s = [46, 67]", "N_Rk_s = [46, 67000]", ["N_Rk_s", "M12", "67000 kN", "unit"]),
        ("N_Rk_s = [46, 67]", "N_Rk_s = [460, 67]", ["N_Rk_s", "M10", "more than any steel"]),
        ("M0_Rk_s = [60, 105]", "M0_Rk_s = [0.06, 0.105]", ["M0_Rk_s", "M10", "Nm"]),
        ("tau_cr = [6, 6]", "tau_cr = [6, 13]", ["tau_cr", "M12", "exceeds tau_ucr"]),
        ("tau_cr = [6, 6]", "tau_cr = [6]", ["tau_cr", "1 values", "M10, M12"]),
        ("tau_cr = [6, 6]", 'tau_cr = [6, "6"]', ["tau_cr", "M12", "must be a number"]),
        ("tau_cr = [6, 6]", "tau_cr = [6, nan]", ["tau_cr", "M12"]),
        ("tau_cr = [6, 6]", "tau_crr = [6, 6]", ["tau_crr", "Did you mean tau_cr?"]),
        ("tau_cr = [6, 6]", "tau_cr = 6\nd = 12", ["d of size M10", "twice"]),
        ("tau_cr = [6, 6]", "N_sa = 60", ["N_sa", "basis"]),
        ("tau_cr = [6, 6]", 'N_p_cr = "not decisive"', ["bonded", "not decisive"]),
        ("tau_cr = [6, 6]", "tau_cr = \"__import__('os').getcwd()\"", ["must be a number"]),
        ("c_min = [50, 60]", 'c_min = [50, "-"]', ["M12", "no c_min"]),
        ("gamma_inst = 1.2", "gamma_inst = 1.8", ["gamma_inst", "1 to 1.4"]),
        ('temperature_range = "I"', 'temperature = "I"', ["Did you mean temperature_range?"]),
        ('temperature_range = "I"', 'steel = "A4"', ["when.steel", "A4"]),
        ('source = "Example approval, Table 2"', "", ["source"]),
        ("f_c_min = 20", "f_c_min = 12", ["f_c_min", "C20/25"]),
        ('basis = "en1992-4"', 'basis = "etag"', ["k_cr", "would ignore"]),
        ("format = 1", "format = 2", ["format is 2"]),
        ('kind = "bonded"', "kind = bonded", ["not valid TOML", "line"]),
    ],
)
def test_a_fault_names_the_key_and_the_size(tmp_path, old, new, words):
    text = template("bonded", "si")
    assert old in text
    with pytest.raises(anchorlib.InputError) as caught:
        load_file(written(tmp_path, text.replace(old, new)))
    assert [word for word in ("mine.toml", *words) if word not in str(caught.value)] == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"situation": "seismic"}, "N_Rk_s_seis"),
        ({"drilling": "core"}, "hammer"),
        ({"code": "tr029"}, "en1992-4"),
        ({"product": "missing.toml"}, "does not exist"),
    ],
)
def test_what_a_file_does_not_give_is_refused(tmp_path, changes, words):
    with pytest.raises(anchorlib.InputError, match=words):
        check(CASE | {"product": written(tmp_path, template("bonded", "si"))} | changes)
