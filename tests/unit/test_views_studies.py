"""The charts and tables of the studies."""

import json

import openpyxl
import pandas as pd
import plotly.graph_objects as go
import pytest

import anchorlib
from anchorlib import InputError
from anchorlib.views import charts
from anchorlib.views import workbook as view
from anchorlib.views.columns import fastenings
from anchorlib.views.workbook.loadtable import rounded_down

ROD = {"product": "re500sd-rod", "size": "M12", "steel": "8.8", "h_ef": 110, "concrete": "C20/25", "cracked": True}
ROD |= {"h": 200}
# One M12 rod far from edges: N_Rd = π · 12 · 110 · 7.5 / 1.8 = 17.28 kN.
N_RD = 3.141592654 * 12 * 110 * 7.5 / 1.8 / 1000
HEADER = "id,product,size,steel,h_ef,concrete,cracked,h,c_left,N\n"


def row(label, c, N):
    return f"{label},re500sd-rod,M12,8.8,110,C20/25,yes,200,{c},{N}\n"


def traces(chart):
    """By name, from a chart that plotly and JSON both accept."""
    go.Figure(json.loads(json.dumps(chart, allow_nan=False)))
    return {each["name"]: each for each in reversed(chart["data"])}


def test_refused_cases_are_never_numbers():
    table = anchorlib.sweep({"c_left": [59, None], "h_ef": [110, 200]}, **ROD, N=18)
    layers = traces(charts.sweep_map(table, "c_left", "h_ef"))
    assert layers["N_Rd"]["x"] == ["59", "none"]
    assert layers["N_Rd"]["z"] == [[None, pytest.approx(N_RD, abs=1e-3)], [None, None]]
    assert layers["Refused"]["z"] == [[1, None], [1, 1]]
    assert "c_min = 60 mm" in layers["Refused"]["text"][0][0].replace("<br>", " ")

    modes = traces(charts.mode_map(table, "c_left", "h_ef"))
    assert modes["Combined pull-out and cone"]["z"] == [[None, 1], [None, None]]
    assert (modes["Fails"]["x"], modes["Fails"]["y"]) == (["none"], ["110"])
    (curve,) = traces(charts.sweep_curves(table, "c_left", "h_ef")).values()
    assert curve["y"] == [None, pytest.approx(N_RD, abs=1e-3)]


def test_a_sweep_of_nothing_but_refusals_is_drawn():
    table = anchorlib.sweep({"c_left": [10, 20], "size": ["M12", "M13"]}, **ROD)
    assert set(traces(charts.sweep_map(table, "c_left", "size"))) == {"Refused"}
    assert traces(charts.sweep_curves(table, "c_left", "size")) == {}
    assert "4 cases: 0 ok, 0 fails, 4 refused" in view.sweep_summary(table)


@pytest.mark.parametrize(
    ("over", "quantity", "message"),
    [
        ({"N": [1, 2]}, "N_Rd", "Several rows"),
        ({}, "NRd", "must be one of"),
        ({"units": ["si", "us"]}, "N_Rd", "units"),
    ],
)
def test_a_map_refuses_what_it_cannot_show(over, quantity, message):
    with pytest.raises(InputError, match=message):
        charts.sweep_map(anchorlib.sweep({"c_left": [80], "h_ef": [110]} | over, **ROD), "c_left", "h_ef", quantity)


@pytest.mark.parametrize(
    ("value", "units", "text"), [(17.2999, "si", "17.2"), (0.7 + 0.1, "si", "0.8"), (4562.99, "us", "4,562")]
)
def test_loads_are_rounded_down(value, units, text):
    assert rounded_down(value, units) == text


def load_results(**layouts):
    cases = [view.with_minima(ROD | layout | {"id": name}) for name, layout in layouts.items()]
    return anchorlib.check_schedule(pd.DataFrame(cases))


def test_load_table_gives_each_anchor_and_marks_refusals():
    results = load_results(pair={"n_x": 2, "s_x": 900}, near={"c_left": 59}, least={"c_left": "c_min"})
    cells = view.load_table(results).to_numpy().tolist()
    tension = [line[2] for line in cells if line[1] == "N_Rd per anchor [kN]"]
    assert tension[:2] == ["17.2", "refused"]
    assert ["least", "c_left [mm]", "60"] in cells
    assert "Refused (near, M12): c_left = 59 mm" in view.load_table_notes(results)
    # 17.28 / 1.4 = 12.34
    assert ["", "N_rec per anchor [kN]", "12.3"] in view.load_table(results, recommended=True).to_numpy().tolist()


def test_load_table_states_whatever_differs_between_layouts():
    cells = view.load_table(load_results(weak={}, strong={"concrete": "C40/50"})).to_numpy().tolist()
    assert ["strong", "concrete", "C40/50"] in cells


@pytest.mark.parametrize("layout", [{"code": "aci318-05"}, {"situation": "seismic"}])
def test_recommended_loads_are_european_and_static(layout):
    with pytest.raises(InputError, match="Recommended loads exist only"):
        view.load_table(load_results(one=layout), recommended=True)


@pytest.mark.parametrize("fields", [{"c_lef": "c_min"}, {"c_left": "s_min"}, {"c_left": "c_min", "size": "M13"}])
def test_a_minimum_is_never_guessed(fields):
    with pytest.raises(InputError, match="c_lef"):
        view.with_minima(ROD | fields)


@pytest.fixture
def schedule(tmp_path):
    rows = row("A", "", 5) + row("A", 59, 5) + row("B", 59, 5) + row("B", "", 20) + row("", "", 5) + row("", "", 6)
    (tmp_path / "mine.csv").write_text(HEADER + rows, encoding="utf-8")
    return view.Schedule({"schedule": tmp_path / "mine.csv"})


def test_a_fastening_with_a_refused_row_never_passes(schedule):
    worst = fastenings(schedule.table)
    assert dict(zip(worst["name"], worst["status"], strict=True)) == {
        "A": "refused",
        "B": "fails",
        "Row 6": "ok",
        "Row 7": "ok",
    }
    chart = charts.schedule_chart(schedule.table)
    assert traces(chart)["Passes"]["y"] == [2, 3]
    assert traces(chart)["Fails"]["x"] == pytest.approx([100 * 20 / N_RD], abs=1e-3)
    assert [(each["text"], each["y"]) for each in chart["layout"]["annotations"]] == [("<b>Refused</b>", 0)]


def test_a_long_schedule_keeps_its_failures_in_view(schedule):
    rows = "".join(row(f"F{k}", "", 5) for k in range(250)) + row("near", 59, 5) + row("last", "", 20)
    schedule.take("long.csv", (HEADER + rows).encode())
    assert charts.schedule_chart(schedule.table)["layout"]["yaxis"]["ticktext"][:2] == ["last", "near"]
    assert set(schedule.overview()["Fastening"][:2]) == {"last", "near"}


def test_a_refused_upload_leaves_no_results(schedule, tmp_path):
    upload = schedule.upload
    assert upload.chart.figure
    schedule.take("new.csv", (HEADER.replace("c_left", "c_lef") + row("A", 80, 5)).encode())
    upload.update()
    assert "new.csv" in upload.verdict.value and "c_lef" in upload.verdict.value
    assert (upload.chart.figure, upload.overview.value) == ({}, "")
    with pytest.raises(InputError, match="c_lef"):
        schedule.save_results(tmp_path / "out.xlsx")
    assert not (tmp_path / "out.xlsx").exists()


def test_an_upload_that_is_too_large_leaves_no_results(schedule):
    upload = schedule.upload
    upload.button._receive(None, {"name": "huge.csv", "size": upload.button.limit + 1}, [])
    assert "huge.csv is larger than the limit of 500 MB" in upload.verdict.value
    assert (upload.chart.figure, upload.overview.value) == ({}, "")
    with pytest.raises(InputError, match="larger than the limit"):
        schedule.summary()


def test_an_uploaded_workbook_with_two_sheets_asks_for_one(schedule, tmp_path):
    book = openpyxl.Workbook()
    for sheet, N in ((book.active, 5), (book.create_sheet("Level 2"), 20)):
        for line in (HEADER, row("A", 400, N)):
            sheet.append(line.strip().split(","))
    book.save(tmp_path / "levels.xlsx")
    schedule.take("levels.xlsx", (tmp_path / "levels.xlsx").read_bytes())
    assert "Level 2" in schedule.upload.verdict.value
    schedule.upload.sheet.value = "Level 2"
    assert schedule.table["utilisation"].tolist() == pytest.approx([20 / N_RD])


def test_results_never_replace_the_schedule(schedule):
    before = schedule.path.read_bytes()
    with pytest.raises(InputError, match="is the input file"):
        schedule.save_results(schedule.path, overwrite=True)
    assert schedule.path.read_bytes() == before


def both(old, new, **fields):
    return {code: anchorlib.check(**ROD | fields, code=code) for code in (old, new)}


def lines(frame, key):
    return {line[key]: [each.replace("\xa0", " ") for each in line] for line in frame.to_numpy().tolist()}


def test_sustained_load_is_found_as_the_cause():
    # ψ_sus = 0.6 + 1 − 1 lowers the bond of one anchor far from edges by 40 %.
    results = both("tr029", "en1992-4", N=10, N_sustained=10)
    assert lines(view.side_by_side(results), 0)["Combined pull-out and cone"][1:4] == [
        "17.28 kN",
        "10.37 kN",
        "-40.0 %",
    ]
    steps = lines(view.differences(results), 2)
    assert steps["ψ_sus"][3:5] == ["–", "0.6"]
    assert "N_Rd,s" not in steps
    assert traces(charts.envelope_chart(results, "tension"))["tr029: N<sub>Rd</sub>"]["y"][-1] == pytest.approx(
        N_RD, abs=1e-3
    )


def test_renamed_steps_are_matched_and_a_new_mode_is_shown():
    results = both("aci318-05", "aci318-19", N=10, N_sustained=5, c_left=100)
    steps = lines(view.differences(results), 2)
    assert "c_cr,Na / c_Na" in steps
    assert not any("N_ba" in symbol for symbol in steps)
    label = results["aci318-19"].label("tension_sustained")
    assert lines(view.side_by_side(results), 0)[label][1] == "not checked"
    bars = traces(charts.comparison_chart(results))
    assert len(bars["aci318-19"]["x"]) == len(bars["aci318-05"]["x"]) + 1


def test_allowable_loads_are_not_set_against_strengths():
    results = {"old": anchorlib.check(**ROD, code="aci318-05", load_basis="asd", N=5)}
    results["new"] = anchorlib.check(**ROD, code="aci318-19", N=7)
    assert set(view.side_by_side(results)["Change"]) == {"–", ""}
