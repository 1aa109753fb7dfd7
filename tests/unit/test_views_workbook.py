"""The workbook's parameters, controls and files, without a browser."""

import random

import pytest
from IPython.core.interactiveshell import InteractiveShell
from support import BRICK, ROD, SCREW, SLEEVE, US_ROD, check
from traitlets.config import Config

import anchorlib
from anchorlib import InputError
from anchorlib.products.template import template
from anchorlib.views.workbook import Parameters, Workbook, dashboard
from anchorlib.views.workbook.offer import Offer
from anchorlib.views.workbook.parameters import merged
from anchorlib.views.workbook.rows import Choice, Flag, Slider
from tests.notebooks.running import PRODUCT_NOTEBOOKS, fields_of

PAIR = ROD | {"n_y": 2, "s_y": 150, "c_left": 100, "N": 10}


def board(case, *products, **changes):
    return Workbook(case | changes, products, product_file=True).dashboard


def visible(view):
    return [row for rows in view.controls.rows.values() for row in rows if row.box.layout.display != "none"]


def row(view, name):
    return next(each for each in visible(view) if each.name == name)


def enter(view, **values):
    for name, value in values.items():
        row(view, name).control.value = value


@pytest.mark.parametrize(
    ("defaults", "passed", "gone"),
    [
        (PAIR, {"f_c": 30.0}, {"concrete"}),
        (US_ROD, {"concrete": "C30/37"}, {"f_c"}),
        (PAIR, {"anchors": ((0, 0), (90, 0))}, {"n_y", "s_y"}),
        (ROD | {"anchors": [(0, 0), (90, 0)]}, {"n_x": 2, "s_x": 100}, {"anchors"}),
        (PAIR, {"n_y": 1}, {"s_y"}),
        (SCREW, {"size": "6"}, {"h_nom"}),
        (ROD, {"product": "hvu-his", "steel": "HIS-N", "cracked": False}, {"h_ef"}),
        (ROD, {"product": "re500sd-hza", "h_nom": 200}, {"h_ef", "steel"}),
        (SCREW, {"code": "masonry", "masonry": "clay"}, {"concrete", "cracked", "h_nom"}),
    ],
)
def test_default_gives_way_to_what_is_passed(defaults, passed, gone):
    fields = merged(defaults, passed)
    assert fields.items() >= passed.items()
    assert set(defaults) - set(fields) == gone
    assert not any("no effect" in warning for warning in check(fields).warnings)


def test_passed_none_removes_an_edge():
    assert "c_left" not in merged(PAIR, {"c_left": None})


@pytest.mark.parametrize(
    ("defaults", "passed", "field"),
    [
        (SCREW, {"size": "8"}, "h_nom"),  # it has three embedments, and none is guessed
        (SCREW, {"size": "6", "h_nom": 90}, "h_nom"),
        (ROD, {"f_c": 30, "concrete": "C20/25"}, "f_c"),
        (ROD, {"fire_minutes": 60}, "fire_minutes"),
        (ROD, {"size": "M30"}, "h_ef"),
    ],
)
def test_contradiction_in_what_is_passed_is_refused(defaults, passed, field):
    with pytest.raises(InputError) as refusal:
        check(merged(defaults, passed))
    assert field in refusal.value.fields


def test_passed_units_convert_the_defaults_only():
    fields = merged(PAIR, {"units": "us", "c_left": 5})
    assert (fields["c_left"], fields["h"], fields["N"]) == pytest.approx((5, 300 / 25.4, 10_000 / 4.4482216152605))


@pytest.fixture
def shell(tmp_path):
    config = Config({"HistoryManager": {"enabled": False}})
    yield InteractiveShell.instance(ipython_dir=str(tmp_path), config=config, user_ns={})
    InteractiveShell.clear_instance()


def test_parameters_are_what_the_cell_last_set(shell):
    parameters = Parameters()
    cell = "\n".join(f"{name} = {value!r}" for name, value in ROD.items())
    shell.run_cell(cell + "\n_half = 50\nc_left = 2 * _half")
    shell.run_cell("scratch = 1")
    assert parameters.read() == ROD | {"c_left": 100, "units": "si"}
    shell.run_cell(cell)
    assert "c_left" not in parameters.read()
    shell.run_cell(cell + "\nc_lef = 100")
    with pytest.raises(InputError, match="Did you mean c_left"):
        parameters.read()
    shell.run_cell(cell + "\nc_left = 1 / 0")
    with pytest.raises(InputError, match="has not run"):
        parameters.read()


@pytest.mark.parametrize(
    ("case", "name", "choices"),
    [
        (SLEEVE, "cracked", [False]),
        (SLEEVE, "situation", ["static"]),
        (ROD, "situation", ["static", "seismic"]),
        (ROD, "drilling", ["hammer", "hollow"]),
        (ROD | {"size": "M8"}, "drilling", ["hammer"]),
        (ROD, "exposure", ["dry"]),
        (ROD | {"steel": "A4"}, "exposure", ["dry", "outdoor"]),
        (ROD, "concrete", ["C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"]),
        (SCREW, "situation", ["static", "seismic", "fire"]),
        (SCREW | {"h_nom": 60}, "situation", ["static"]),
        (BRICK, "size", ["6", "8", "10"]),
        (US_ROD, "hole", ["dry", "saturated"]),
        (US_ROD | {"cracked": False}, "hole", ["dry", "saturated", "flooded", "underwater"]),
    ],
)
def test_only_what_the_product_has_is_offered(case, name, choices):
    assert Offer(case).choices(name) == choices


def test_value_out_of_range_is_refused_not_clamped():
    view = board(ROD, h_ef=241, h=400)
    assert "above the maximum" in view.verdict.value
    assert row(view, "h_ef").control.value == "241"
    assert "(not covered)" in row(board(ROD, drilling="core"), "drilling").control.label


def test_refusal_clears_every_number_until_it_is_mended():
    view = board(PAIR)
    for panel, _, _ in view.details.values():
        panel.selected_index = 0
    assert all(content.value for _, content, _ in view.details.values())
    enter(view, c_left="1o0", N="11")
    assert "c_left = &#x27;1o0&#x27;" in view.verdict.value
    assert not any([view.modes.value, *(chart.figure for chart in view.charts.values())])
    assert not any(content.value for _, content, _ in view.details.values())
    enter(view, c_left="120")
    assert view.study.result.utilisation == check(PAIR, c_left=120, N=11).utilisation


def test_fault_in_a_callback_leaves_no_old_numbers(monkeypatch):
    view = board(PAIR)
    monkeypatch.setattr(dashboard, "plan_chart", lambda result: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        view.change("N", 5)
    assert "ZeroDivisionError" in view.verdict.value
    assert not view.modes.value


@pytest.mark.parametrize("case", [PAIR | {"c_left": 60, "install_temperature": 20}, SCREW], ids=["on c_min", "screw"])
def test_units_convert_the_numbers_and_back(case):
    view = board(case)
    before = view.study.result
    enter(view, units="us")
    assert view.study.result.N_Rd == pytest.approx(before.N_Rd * 1000 / 4.4482216152605, rel=1e-9)
    assert "[in]" in row(view, "h").label.value
    enter(view, units="si")
    assert view.study.result.fields == before.fields | {"units": "si"}


def test_idle_fields_are_hidden_put_aside_and_brought_back():
    view = board(SCREW, gamma_c=1.6, n_x=2, s_x=120)
    assert {"fire_minutes", "steel", "load_basis", "h_ef", "s_y"}.isdisjoint(each.name for each in visible(view))
    enter(view, situation="fire", fire_minutes=90, anchors="(0, 0), (100, 0)")
    assert {"gamma_c", "n_x", "s_x"}.isdisjoint(view.study.result.fields)
    enter(view, situation="static", anchors="")
    assert view.study.result.fields == check(SCREW, gamma_c=1.6, n_x=2, s_x=120).fields


def test_another_size_or_product_takes_what_it_has(tmp_path):
    view = board(SCREW, "hus-cr", code="en1992-4")
    enter(view, size="8")
    assert view.study.result.fields["h_nom"] == 80
    path = tmp_path / "mine.toml"
    view.controls.rows["product"][1].control.value = str(path)
    assert "does not exist" in view.verdict.value
    path.write_text(template("mechanical", "si"), encoding="utf-8")
    enter(view, N="1")
    assert view.study.result.fields.items() >= {"size": "M10", "h_ef": 60, "N": 1}.items()


def test_axis_holds_still_while_an_edge_is_dragged():
    view = board(PAIR)
    axis = view.charts["tension"].figure["layout"]["xaxis"]["range"]
    row(view, "c_left").slider.value = 100
    assert view.draft.values["c_left"] > 200
    assert view.charts["tension"].figure["layout"]["xaxis"]["range"] == axis


def test_masonry_says_service_loads():
    view = board(BRICK, N=0.3)
    assert "SERVICE LOADS" in view.verdict.value
    assert "Service load" in view.modes.value
    assert "Design" not in view.modes.value


def test_users_text_stays_text():
    assert "&lt;b&gt;<span>$</span>x<span>$</span>" in board(ROD, id="<b>$x$").verdict.value
    assert "<script" not in board(ROD, size="<script>").verdict.value


def test_saving_asks_before_it_replaces_and_saves_no_refused_case(tmp_path):
    view, path = board(PAIR), tmp_path / "case.toml"
    saver = view.files.case
    saver.name.value = str(tmp_path / "case")
    saver.button.click()
    enter(view, N="12")
    saver.button.click()
    assert anchorlib.read_case(path)["N"] == 10
    saver.replace.click()
    assert anchorlib.check(**anchorlib.read_case(path)).fields == view.study.result.fields
    enter(view, c_left="1")
    assert saver.replace.layout.display == "none"
    saver.name.value = str(tmp_path / "refused.toml")
    saver.button.click()
    assert "below the minimum" in saver.message.value
    assert list(tmp_path.iterdir()) == [path]


def test_appendix_parameter_replaces_a_different_file_only_when_told(tmp_path):
    path = tmp_path / "out.pdf"
    for _ in range(2):
        Workbook(PAIR | {"appendix": path}).write_appendix()
    first = path.read_bytes()
    with pytest.raises(InputError, match="exists already"):
        Workbook(PAIR | {"appendix": path, "N": 5}).write_appendix()
    assert path.read_bytes() == first
    Workbook(PAIR | {"appendix": path, "N": 5, "overwrite": True}).write_appendix()
    assert path.read_bytes() != first


@pytest.mark.parametrize("name", PRODUCT_NOTEBOOKS)
def test_what_the_controls_show_is_what_is_checked(name):
    """A seeded walk over the controls. The verdict must be that of the values read back from them."""
    view, chance = board(fields_of(name)), random.Random(name)
    for _ in range(12):
        moved = chance.choice([each for each in visible(view) if isinstance(each, Choice | Flag | Slider)])
        if isinstance(moved, Slider):
            moved.slider.value = chance.randrange(101)
        elif isinstance(moved, Flag):
            moved.control.value = moved.control.value == moved.control.disabled
        else:
            moved.control.index = chance.randrange(len(moved.control.options))
        shown = {each.name: each.control.value for each in reversed(visible(view))}
        exact = {field: value for field, value in view.draft.values.items() if isinstance(value, float)}
        assert {field: float(shown[field]) for field in exact} == pytest.approx(exact, rel=1e-5)
        try:
            expected = check(shown | exact, code=name.split("/")[0]).utilisation
        except InputError:
            assert view.study is None
        else:
            assert view.study.result.utilisation == expected
