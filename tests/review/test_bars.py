"""What gets a change bar, against which revision, and in which formats."""

import re
import zipfile

import pdfplumber
import pytest
from building import Built, build_files, build_folder, run, squeezed
from routes import ROUTES, build_by
from small_job import edit

pytestmark = pytest.mark.slow

REVISION = '[[revision]]\nid = "{}"\ndate = 2026-03-02\n'


def revise(job, name):
    with (job / "calcdoc.toml").open("a", encoding="utf-8") as settings:
        settings.write("\n" + REVISION.format(name))


def barred_in_word(path):
    with zipfile.ZipFile(path) as package:
        body = package.read("word/document.xml").decode()
    paragraphs = re.findall(r"<w:p>.*?</w:p>", body)
    texts = (re.sub("<[^>]+>", "", one) for one in paragraphs if re.search("<w:pBdr><w:left", one))
    return list(texts), re.sub("<[^>]+>", "", body)


@pytest.fixture
def reworded(job):
    edit(job, "stress.py", "# The load", "## Loading\n# The load")
    assert run("issue", job)[0] == 0
    edit(job, "stress.py", "## Loading", "## Actions")
    edit(job, "wind.py", '"""Wind"""', '"""Gusts"""')
    edit(job, "section.py", "b = 300", "b = 310")
    revise(job, "B")
    return job


@pytest.mark.parametrize("route", ROUTES)
def test_headings_and_imported_values_get_bars(reworded, route):
    beside, below = [], 12 if route == "tex" else 0  # its bars stand at the start of a row
    with pdfplumber.open(build_by(route, reworded, "--changes").out / "report.pdf") as pdf:
        for page in pdf.pages:
            for bar in (one for one in page.rects + page.lines + page.curves if one["x0"] < 52):
                strip = page.crop(
                    (52, bar["top"], page.width, min(bar["bottom"] + below, page.height))
                )
                beside.append(squeezed(strip.extract_text()))
    for text in ("Actions", "Gusts", "FromChapter1"):
        assert any(text in line for line in beside), text
    assert not any("Pressure" in line or "Span" in line for line in beside)


def test_the_word_copy_of_an_issue_has_its_cover_and_its_bars(reworded):
    assert run("issue", reworded, "--changes", "--format", "docx")[0] == 0
    later = build_folder(reworded, "--changes", formats="docx").out
    for folder in (reworded / "issued" / "B", later):
        barred, text = barred_in_word(folder / "report.docx")
        assert "since revision A" in text
        assert [line[:12] for line in barred] == ["From Chapter", "Actions", "Gusts"]


def test_with_nothing_to_mark_the_cover_speaks_of_no_bars(job):
    assert run("issue", job)[0] == 0
    built = build_folder(job, "--changes", formats="html")
    assert "Barsinthemargin" not in built.html_text
    assert "No row has changed since revision A" in built.said


def test_a_removed_check_is_named_where_nothing_is_left_to_mark(job):
    assert run("issue", job)[0] == 0
    edit(job, "wind.py", 'check(q <= 4, "Uplift")', "")
    said = build_folder(job, "--changes").said
    assert "Checks removed since revision A: Uplift." in said and "Bars in" not in said


def test_a_table_whose_rows_change_places_has_a_bar(job):
    assert run("issue", job)[0] == 0
    edit(job, "loads.csv", "Dead,40\nLive,20", "Live,20\nDead,40")
    html = build_folder(job, "--changes", formats="html").html
    assert re.search(r'<div class="changed">\s*<figure[^>]* id="table-2-1"', html)


def test_the_table_of_crosschecks_has_no_bar_for_another_line(tmp_path):
    build_files(tmp_path, "a = 1\n## Loads\nb = 2\ncrosscheck(b, 2)", settings=REVISION.format("A"))
    assert run("issue", tmp_path)[0] == 0
    edit(tmp_path, "sheet.py", "a = 1", "a = 3")
    assert build_folder(tmp_path, "--changes", formats="html").html.count('class="changed"') == 1


def test_a_line_inside_a_formula_gets_a_bar(tmp_path):
    sheet = "@formula\ndef f(a):\n    b = 2 * a\n    c = 3\n    return min(b, c)\nx = f(5)"
    build_files(tmp_path, sheet, settings=REVISION.format("A"))
    assert run("issue", tmp_path)[0] == 0
    edit(tmp_path, "sheet.py", "2 * a", "4 * a")
    html = build_folder(tmp_path, "--changes", formats="html").html
    assert html.count('<div class="changed">') == 2  # b, and the line that uses it


@pytest.fixture
def long_table(tmp_path):
    rows = "".join(f"R{n},{1000 + n}\n" for n in range(1, 301))
    sheet = 't = read_table("t.csv")\ncheck(t["P"] <= 2000 * kN, "Load")'
    files = {"t.csv": f"Row,P [kN]\n{rows}"}
    build_files(tmp_path, sheet, files=files, settings=REVISION.format("A"))
    assert run("issue", tmp_path)[0] == 0
    revise(tmp_path, "B")
    return tmp_path


def test_a_shortened_table_keeps_its_changed_rows(long_table):
    edit(long_table, "t.csv", "R150,1150", "R150,1150.5")
    assert run("issue", long_table, "--changes")[0] == 0
    issued = Built(0, "", long_table / "issued" / "B")
    assert "R1501150.5" in issued.pdf_text and "R151" not in issued.pdf_text
    assert re.findall(r'class="changed-row"><td[^>]*>(\w+)', issued.html) == ["R150"]
    status, said = run("verify", issued.out / "report.pdf", "--rerun")
    assert status == 0, said


@pytest.mark.parametrize("route", ROUTES[1:])
def test_every_engine_prints_a_changed_row(long_table, route):
    edit(long_table, "t.csv", "R150,1150", "R150,1151")
    assert "R1501151" in build_by(route, long_table, "--changes").pdf_text


def test_the_caption_counts_the_changed_rows_that_paper_lacks(long_table):
    edit(long_table, "t.csv", ",1", ",")
    text = build_folder(long_table, "--changes", formats="pdf").pdf_text
    assert "(201of300rows)(99morerowshavechanged)" in text
