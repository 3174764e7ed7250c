"""Search, the filters, the panel, and the page on paper and on a phone."""

import pytest
from building import ROOT, build_folder, run, squeezed
from pypdf import PdfReader
from small_job import edit

pytestmark = pytest.mark.slow
PAPER = 688  # pixels: A4, less its margins


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    built = {}

    def report(name):
        out = tmp_path_factory.mktemp(name)
        if name not in built:
            built[name] = build_folder(ROOT / "projects" / name, formats="html", out=out).out
        return built[name] / "report.html"

    return report


def test_failures_and_changes_only(open_tab, job):
    assert run("issue", job)[0] == 0
    edit(job, "wind.py", "q = 2", "q = 5")
    tab = open_tab(build_folder(job, "--changes", formats="html").out / "report.html")
    tab.click("#failures")
    assert tab.ids(".chapter .traced:not(h2)") == ["check-3-1"]
    tab.click("#failures")
    tab.click("#changes")
    assert tab.ids(".chapter .traced:not(h2)") == ["input-3-1", "check-3-1"]


def test_what_is_found_keeps_its_members_name(open_tab, example):
    tab = open_tab(example("load-take-down"))
    tab.fill("#search", "design moment")
    assert tab.texts(".chapter :is(h3, h4)") == ["3.2 B1: Steel beam", "3.3 B2: Steel beam"]
    tab.fill("#search", "b2 design moment")
    assert tab.ids(".chapter .row") == [tab.row("frame:B2:M_d")[1:]]
    tab.inspect("frame:B2:M_d")
    assert tab.text("#about").startswith("B2: Design moment: ")


def test_the_panel_starts_at_its_top_and_leaves_its_row_in_sight(open_tab, example):
    tab = open_tab(example("load-take-down"))
    tab.inspect("frame:F1:check:Bearing")
    for place in ("last-child", "first-child"):
        tab.click(f"#driven_by li:{place} button")
        assert tab.run("() => $('panel').scrollTop") == 0
        row, panel = tab.box(".selected"), tab.box("#panel")
        assert row["top"] >= tab.box("#tools")["bottom"]
        assert row["bottom"] <= panel["top"] or row["right"] <= panel["left"]
        tab.click("#back")


def test_a_members_input_shows_what_gave_it(open_tab, example):
    tab = open_tab(example("load-take-down"))
    tab.inspect("frame:B1:w")
    assert tab.text("#place") == "frame.py:29"
    assert "w=2 * max(joists.R) / s_j" in tab.text("#source")
    tab.inspect("frame:J4:q")
    assert (tab.text("#place"), tab.text("#source")) == ("joists.csv, row J4", "q = 6.5 kPa")
    tab.inspect("frame:J4:b")
    assert tab.text("#source") == "b = 50 * mm # Width"


def test_a_series_is_given_at_the_station_on_the_page(open_tab, build):
    sheet = """x = series([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]) * m
M = 2 * kN * x  # Moment
check(M <= 19 * kN * m, "Far end")
check(M >= (x - 4 * m) * (9 * m - x) * 2 * kN / m - 1 * kN * m, "Near end")
k = 3  # hc: -i
check(k * max(M) <= 60 * kN * m, "Hidden")"""
    tab = open_tab(build(sheet, formats="html").out / "report.html")
    tab.inspect("sheet:M")
    assert tab.text("#about") == "Moment: M = 18 kN·m at x = 9 m"
    tab.inspect("sheet:check:Near end")
    assert "at x = 6 m" in tab.text("#about")  # 11 against 12 kN·m
    assert tab.texts("#uses li") == ["Moment: M = 12 kN·m at x = 6 m", "x = 6 m"]
    tab.inspect("sheet:check:Hidden")
    assert tab.text("#unseen").endswith("no row, at sheet.py:7.")


def test_a_check_in_a_loop_depends_on_the_values_of_its_own_pass(open_tab, build):
    sheet = 'for d in (12, 20):\n    F = 2 * d  # Force\n    check(F <= 90, "Bolt")'
    tab = open_tab(build(sheet, formats="html").out / "report.html")
    tab.inspect("sheet:check:Bolt@d = 12")
    assert tab.texts("#uses li") == ["Force: F = 24 in this pass"]


@pytest.mark.parametrize("name", ["girder-ts3233", "floor-joist", "steel-beam-us"])
def test_on_paper_and_on_a_phone_nothing_is_cut_off(browser, example, name):
    beyond = """selector => [...document.querySelectorAll(selector)]
        .filter(one => one.getBoundingClientRect().right > innerWidth + 1)
        .map(one => one.closest("[id]")?.id)"""
    with browser.new_page(viewport={"width": 360, "height": 700}) as page:
        page.goto(example(name).as_uri())
        assert page.evaluate(beyond, "figure img") == []
        page.set_viewport_size({"width": PAPER, "height": 700})
        page.emulate_media(media="print")
        assert page.evaluate(beyond, "table, math, img") == []


def test_a_browser_prints_the_whole_report(browser, job, tmp_path):
    with browser.new_page() as page:
        page.goto((build_folder(job, formats="html").out / "report.html").as_uri())
        page.fill("#search", "uplift")
        page.pdf(path=tmp_path / "printed.pdf", format="A4")
    text = squeezed(
        "".join(one.extract_text() for one in PdfReader(tmp_path / "printed.pdf").pages)
    )
    assert "COMPARISON" in text and "Sectionmodulus" in text and "Savereview" not in text
