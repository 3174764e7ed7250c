"""A folded table is in the HTML alone, and paper names it."""

import re

import pytest
from building import build_files, run, squeezed
from docx import Document
from routes import ROUTES, build_by

from calcdoc.report import blocks as b
from calcdoc.report.paper import for_paper
from calcdoc.report.record import mark_of

pytestmark = pytest.mark.slow

CAPTION = "Where each axle stands for the greatest moment, measured from the left support"
REVISION = '[[revision]]\nid = "A"\ndate = 2026-03-02'


def truck(axles=2, load=100):
    return f"""from calcdoc.mechanics import moving_moment
L = 20 * m  # Span
x = series([0, 3.7, 10]) * m  # Stations
W = series([{load}] * {axles}) * kN  # Axles
u = series({[4 * axle for axle in range(axles)]}) * m  # Offsets
M = moving_moment(W, u, L, x)  # Truck
table(W, u, caption="Loads")
table(x, M, caption="Moments")
"""


@pytest.mark.parametrize("route", ROUTES)
def test_paper_only_names_it(tmp_path, route):
    build_files(tmp_path, truck())
    text = build_by(route, tmp_path).pdf_text
    assert squeezed(f"In the HTML report: {CAPTION}.") in text
    assert text.count(squeezed(CAPTION)) == 1  # so it is not in the list of tables
    assert "Axle2" not in text and "Table1.1Loads" in text


def test_the_pieces_of_a_wide_one_are_named_once(build):
    built = build(truck(axles=20), formats="html,docx")
    (fold,) = re.findall(r'<details class="fold">.*?</details>', built.html, re.DOTALL)
    assert fold.count("<table>") > 1 and "Axle 20" in fold and fold.count(CAPTION) == 1
    texts = [paragraph.text for paragraph in Document(built.out / "report.docx").paragraphs]
    assert [text for text in texts if CAPTION in text] == [f"In the HTML report: {CAPTION}."]


def test_one_remark_stands_for_a_run_and_keeps_its_bar():
    def folded(caption):
        column = b.Column((), (), "right", (b.Cell((b.Span("1"),)),))
        return b.Table("", "", (b.Span(caption),), (column,), is_folded=True)

    blocks = (folded("Shears"), folded("Moments"), b.Rule(), folded("Slopes."))
    chapter = b.Chapter(b.Heading(1, "1", (), "chapter-1"), "a.py", blocks)
    changed = frozenset({mark_of(blocks[1])})
    report = b.Report(
        None, "A4", "", True, None, (), (chapter,), (), (), {}, (), (), changed=changed
    )
    printed = for_paper(report)
    first, _, second = printed.chapters[0].blocks
    assert b.text_of(first.spans) == "In the HTML report: Shears; Moments."
    assert b.text_of(second.spans) == "In the HTML report: Slopes."
    assert printed.changed == {mark_of(first)}


def test_search_and_links_open_it(open_tab, build):
    tab = open_tab(build(truck(), formats="html").out / "report.html")
    assert tab.texts(".fold summary") == [CAPTION] and not tab.texts(".fold table")
    tab.fill("#search", "7.7")  # the second axle, 4 m beyond the station at 3.7 m
    assert tab.texts(".fold table")
    tab.fill("#search", "")
    assert not tab.texts(".fold table")

    tab.click(".fold summary")
    tab.click(".fold .inspect")
    tab.fill("#comment", "Which way does it head?")
    tab.click("#close")
    tab.click(".fold summary")
    mark = "() => getComputedStyle(document.querySelector('.fold summary'), '::after').content"
    assert "!" in tab.run(mark)
    tab.click("#drafts a")
    assert tab.texts(".fold table")


def test_a_closed_one_shows_its_change_bar(open_tab, tmp_path):
    build_files(tmp_path, truck(), settings=REVISION)
    assert run("issue", tmp_path)[0] == 0
    settings = f"{REVISION}\n{REVISION.replace('A', 'B')}"
    built = build_files(tmp_path, truck(load=110), "--changes", settings=settings, formats="html")
    tab = open_tab(built.out / "report.html")
    assert (
        tab.run("() => getComputedStyle(document.querySelector('.fold')).borderLeftWidth") == "3px"
    )
    tab.click("#changes")
    assert tab.texts(".fold .changed table")
