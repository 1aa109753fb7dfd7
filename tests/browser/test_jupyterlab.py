"""The workbook in real JupyterLab under Chromium."""

import os

import pytest
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

import anchorlib
from tests.browser.lab import FLAGS, Notebook, chromium, serving
from tests.notebooks.running import fields_of

ROD = "tr029/re500sd-rod.ipynb"

# Whether a chart in the page has its current point at an edge distance.
POINT_AT = """([chart, c]) => document.querySelector(`.al-${chart} .js-plotly-plot`)?.data
    ?.some(trace => trace.name === "This case" && trace.x[0] === c)"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    if not chromium():
        end = pytest.fail if os.environ.get("ANCHORLIB_REQUIRE_BROWSER") else pytest.skip
        end("No Chromium or Chrome is on the PATH.")
    folder = tmp_path_factory.mktemp("lab")
    with serving(folder) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium(), args=FLAGS)

        def run(name, width):
            notebook = Notebook(browser.new_page(viewport={"width": width, "height": 900}), address(name))
            notebook.run_all()
            return notebook

        yield run, folder / "notebooks"
        browser.close()


def test_controls_change_the_chart_and_a_refusal_clears_it(lab):
    notebook = lab[0](ROD, 1400)
    page, plot = notebook.page, notebook.page.locator(".al-tension .js-plotly-plot")
    lines = plot.locator(".scatterlayer path.js-line")
    expect(plot).to_be_in_viewport()
    expect(notebook.verdict).to_contain_text(f"{anchorlib.check(**fields_of(ROD)).N_Rd:.2f} kN")
    plot.evaluate("plot => plot.dataset.first = 'yes'")

    # Dragged to its left end, the slider gives c_min = 60 mm.
    page.locator(".al-field-c_left .noUi-handle").hover()
    page.mouse.down()
    page.mouse.move(300, page.locator(".al-field-c_left .noUi-handle").bounding_box()["y"], steps=8)
    page.mouse.up()
    page.wait_for_function(POINT_AT, arg=["tension", 60])
    at_c_min = anchorlib.check(**fields_of(ROD) | {"c_left": 60})
    assert notebook.drawn("tension", "This case")[1] == pytest.approx([at_c_min.N_Rd], abs=1e-4)
    expect(page.locator(".al-field-c_left input")).to_have_value("60")
    expect(page.locator(".jp-RenderedText", has_text="Forces in kN")).to_contain_text("c_left = 60 mm")

    before = lines.first.get_attribute("d")
    notebook.type("h_ef", "80")
    expect(lines.first).not_to_have_attribute("d", before)
    expect(plot).to_have_attribute("data-first", "yes")

    notebook.type("c_left", "59")
    expect(notebook.verdict).to_contain_text("c_left = 59 mm is below the minimum c_min = 60 mm")
    expect(page.locator(".al-workbook .scatterlayer, .al-workbook table")).to_have_count(0)
    expect(page.locator(".jp-RenderedText", has_text="Forces in kN")).to_have_count(0)

    notebook.type("c_left", "123.4")
    page.wait_for_function(POINT_AT, arg=["shear", 123.4])
    notebook.unfold("Calculation, step by step")
    page.get_by_label("Show", exact=True).select_option(label="All steps")
    expect(page.locator(".al-step")).to_have_count(
        len(anchorlib.check(**fields_of(ROD) | {"c_left": 123.4, "h_ef": 80}).steps)
    )
    expect(page.locator(".al-step").last.locator("mjx-container").first).to_be_visible()
    expect(page.locator(".al-step mjx-merror")).to_have_count(0)


def test_inches_text_and_files_in_a_narrow_window(lab):
    notebook = lab[0]("aci318-05/re500sd-rod.ipynb", 1100)
    page, folder = notebook.page, lab[1] / "aci318-05"
    expect(notebook.verdict).to_contain_text("4,563 lb")  # ESR-2322, Figure 4, unrounded
    notebook.type("c_left", "3-1/4")
    page.wait_for_function(POINT_AT, arg=["tension", 3.25])
    expect(page.locator(".al-field-c_left input")).to_be_in_viewport(ratio=1)
    expect(page.locator(".al-tension")).to_be_in_viewport(ratio=0.99)
    assert page.locator(".al-workbook").evaluate("box => box.getBoundingClientRect().right") < 1100 - 40

    label = r"<b>A</b> $x^2$ \(y\)"
    notebook.unfold("Label and units")
    notebook.type("id", label)
    expect(notebook.verdict).to_contain_text(label)

    (folder / "case.toml").write_text("# mine", encoding="utf-8")
    page.get_by_role("button", name="Save the case").click()
    expect(page.locator(".al-saver").last).to_contain_text("exists already")
    assert (folder / "case.toml").read_text(encoding="utf-8") == "# mine"
    page.get_by_role("button", name="Replace it").click()
    expect(page.locator(".al-saver").last).to_contain_text("Saved")
    assert anchorlib.read_case(folder / "case.toml").items() >= {"c_left": 3.25, "id": label}.items()

    page.get_by_role("button", name="Write the appendix").click()
    expect(page.locator(".al-saver").first).to_contain_text("Saved")
    assert label in PdfReader(folder / "appendix.pdf").pages[0].extract_text()
