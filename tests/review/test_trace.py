"""The HTML report's tools, in Chromium."""

import pytest
from building import build_folder, run
from small_job import edit

pytestmark = pytest.mark.slow


@pytest.fixture
def page(browser, job):
    edit(job, "wind.py", "q = 2", "q = 5")
    report = build_folder(job, formats="html").out / "report.html"
    opened = browser.new_page(viewport={"width": 1400, "height": 500})
    faults = []
    opened.on("pageerror", faults.append)
    opened.goto(report.as_uri())
    yield opened
    opened.close()
    assert faults == []


def lit(page, kind):
    return set(page.eval_on_selector_all(f".{kind}", "rows => rows.map(row => row.id)"))


@pytest.mark.parametrize("occurrence", [0, 1], ids=["symbol", "value"])
def test_select_jump_and_return(page, occurrence):
    page.locator('#equation-2-2 [data-to="equation-1-1"]').nth(occurrence).click()
    assert page.inner_text("#about") == "Section modulus: S = 18×10⁶ mm³"
    assert page.inner_text("#source") == "S = b * h**2 / 6  # Section modulus"
    assert lit(page, "upstream") == {"input-1-1", "input-1-2"}
    assert lit(page, "downstream") == {"equation-2-2", "check-2-1"}
    start = page.evaluate("scrollY")
    page.click("#go")
    assert 0 < page.locator("#equation-1-1").bounding_box()["y"] < 500
    page.click("#back")
    assert page.evaluate("scrollY") == start


def test_inputs_that_drive_a_check_by_keyboard(page):
    page.focus("#check-2-1 > .inspect")
    page.keyboard.press("Enter")
    drivers = page.locator("#driven_by li").all_inner_texts()
    assert sorted(drivers) == [
        "Depth: h = 600 mm",
        "Span: L = 8 m",
        "Width: b = 300 mm",
        "loads.csv: P = 2 values",
    ]
    page.keyboard.press("Escape")
    assert not page.is_visible("#panel")
    assert page.evaluate("document.activeElement.parentElement.id") == "check-2-1"


def test_search_failures_and_source(page):
    def visible():
        return [
            name
            for name in ("equation-1-1", "check-2-1", "check-3-1")
            if page.is_visible(f"#{name}")
        ]

    page.keyboard.press("/")
    page.keyboard.type("modulus")
    assert visible() == ["equation-1-1"]
    page.fill("#search", "")
    page.check("#failures")
    assert visible() == ["check-3-1"]
    page.check("#sources")
    assert 'check(q <= 4, "Uplift")' in page.inner_text("#check-3-1")


def test_review_goes_from_the_page_to_the_project(page, job, tmp_path):
    page.locator("#equation-1-2 > .inspect").click()
    page.check("#tick")
    page.fill("#comment", "Net of ducts?")
    page.fill("#reviewer", "Checker")
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "review.json")
    assert run("review", "import", job, tmp_path / "review.json")[0] == 0
    said = run("review", "list", job)[1]
    for text in ("section.py:6", "Net of ducts?", "1 of 10 lines are ticked"):
        assert text in said
    edit(job, "section.py", "b = 300", "b = 310")
    assert "0 of 10 lines are ticked; 1 more have changed" in run("review", "list", job)[1]


def test_accessibility(page):
    from axe_playwright_python.sync_playwright import Axe

    page.locator("#check-2-1 > .inspect").click()
    found = Axe().run(page).response["violations"]
    assert [(one["id"], one["nodes"][0]["html"][:120]) for one in found] == []


def test_reads_in_full_without_scripts(page, browser):
    plain = browser.new_page(java_script_enabled=False)
    plain.goto(page.url)
    assert plain.inner_text("main") == page.inner_text("main")
    assert not plain.is_visible("#tools")
    plain.close()


def test_symbols_in_the_pdf_link_to_their_definitions(job):
    edit(job, "calcdoc.toml", "units =", "chapter_breaks = true\nunits =")
    pdf = build_folder(job, formats="pdf").pdf
    texts = [page.extract_text() for page in pdf.pages]
    section, stress = (
        next(n for n, text in enumerate(texts) if title in text) for title in ("Width", "midspan")
    )
    places = (link.get_object()["/Dest"].get_object() for link in pdf.pages[stress]["/Annots"])
    pages = [
        pdf.get_page_number(place[0].get_object()) for place in places if isinstance(place, list)
    ]
    # S stands on the page twice: where it is imported, and in f = M/S.
    assert pages.count(section) >= 2
    assert stress in pages
