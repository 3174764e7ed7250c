"""On paper, narrow tables and long lists are set in columns."""

import re
from contextlib import closing

import pypdfium2
import pytest
from building import build_files, run
from docx import Document
from routes import ROUTES, build_by

pytestmark = pytest.mark.slow

SHEET = 't = read_table("forces.csv")  # Forces\ncheck(t["M"] <= 90 * kN * m, "Bending")'
REVISION = '[[revision]]\nid = "A"\ndate = 2026-03-02'


def forces(count, columns=1):
    """Row 20 fails."""
    others = "".join(f",V{column} [kN]" for column in range(1, columns))
    rows = (
        f"E{row}x,{99 if row == 20 else 50}" + ",123.45" * (columns - 1) for row in range(count)
    )
    return {"forces.csv": "\n".join([f"Member,M [kN*m]{others}", *rows])}


def places(built, pattern):
    """The page, the left edge and the depth at which each numbered word is last printed."""
    found = {}
    with closing(pypdfium2.PdfDocument(built.out / "report.pdf")) as pdf:
        for number, page in enumerate(pdf):
            text = page.get_textpage()
            letters = (text.get_text_range(place, 1) or " " for place in range(text.count_chars()))
            for match in re.finditer(pattern, "".join(letters)):
                left, bottom, _, _ = text.get_charbox(match.start())
                found[int(match[1])] = number, round(left), -round(bottom)
    return [found[key] for key in sorted(found)]


def tabled_places(built):
    return places(built, r"E(\d+)x\s+\d")


@pytest.mark.parametrize("route", ROUTES)
def test_a_narrow_table_reads_down_and_then_across(tmp_path, route):
    build_files(tmp_path, SHEET, files=forces(30))
    built = build_by(route, tmp_path)
    rows = tabled_places(built)
    assert len(rows) == 30 and rows == sorted(rows)
    assert [len({left for _, left, _ in rows[start : start + 10]}) for start in (0, 10, 20)] == [
        1
    ] * 3
    assert rows[0][2] == rows[10][2] == rows[20][2]
    assert built.pdf_text.count("MemberM") + built.pdf_text.count("Member𝑀") >= 3
    assert not built.past_margins()


@pytest.mark.parametrize("route", ROUTES)
def test_a_page_holds_rows_that_follow_those_of_the_page_before(tmp_path, route):
    build_files(tmp_path, SHEET, files=forces(199))
    pages = [page for page, _, _ in tabled_places(build_by(route, tmp_path))]
    assert len(pages) == 199 and pages == sorted(pages)
    assert 2 <= len(set(pages)) <= 3


@pytest.mark.parametrize(
    ("count", "columns", "abreast"), [(10, 1, 1), (12, 1, 2), (30, 4, 2), (30, 9, 1)]
)
def test_length_and_width_decide_the_columns(build, count, columns, abreast):
    built = build(SHEET, files=forces(count, columns), formats="pdf,html")
    assert len({left for _, left, _ in tabled_places(built)}) == abreast
    assert 'class="band"' not in built.html and not built.past_margins()


def test_marks_stay_with_their_rows(tmp_path):
    files = forces(29)
    build_files(tmp_path, SHEET.replace("90", "100"), files=files, settings=REVISION)
    assert run("issue", tmp_path)[0] == 0
    files["forces.csv"] = files["forces.csv"].replace("E13x,50", "E13x,51")
    settings = f"{REVISION}\n{REVISION.replace('A', 'B')}"
    built = build_files(
        tmp_path, SHEET, "--changes", files=files, settings=settings, formats="tex,docx"
    )
    tex = (built.out / "report.tex").read_text(encoding="utf-8")
    assert re.findall(r"\\calcchangedrow\{\}(\w+)", tex) == ["E13x"]
    assert re.findall(r"(\w+) & \\calcfailing", tex) == ["E20x"]

    tables = Document(built.out / "report.docx").tables
    table = next(table for table in tables if table.cell(0, 0).text.strip() == "Member")
    assert [cell.text for cell in table.rows[1].cells] == [
        *("E0x", "50", ""), *("E10x", "50", ""), *("E20x", "99")
    ]  # fmt: skip
    assert [cell.text for cell in table.rows[10].cells][3:] == ["E19x", "50", "", "", ""]
    cells = [cell for row in table.rows for cell in row.cells]
    assert [cell.text for cell in cells if cell._tc.xpath(".//w:tcBorders/w:left")] == ["E13x"]
    assert [cell.text for cell in cells if cell._tc.xpath(".//w:shd[@w:fill='FBEAEA']")] == ["99"]


@pytest.mark.parametrize("route", ROUTES)
def test_long_lists_run_in_two_columns(tmp_path, route):
    lines = "".join(f"a_{number} = 2 * a  # Part{number}x\n" for number in range(100, 190))
    build_files(tmp_path, f"## Sizes\na = 1 * m  # Unit\n{lines}")
    built = build_by(route, tmp_path)
    entries = places(built, r"Part(\d+)x")
    assert len(entries) == 90 and entries == sorted(entries)
    assert len({left for _, left, _ in entries}) == 2
    assert "Part189xSizes(1.90)" in built.pdf_text or route == "weasyprint"
    assert not built.past_margins()


def test_a_list_names_the_chapter_of_a_section_that_two_have(build):
    def sheet(title, section):
        lines = "".join(f"a_{number} = 2 * a  # {title} part\n" for number in range(40))
        return f'"""{title}"""\n## Data\na = 1  # {title} unit\n## {section}\n{lines}'

    files = {"a.py": sheet("Beam", "Bending"), "b.py": sheet("Post", "Buckling")}
    text = build(files=files, formats="pdf").pdf_text
    assert "PostunitPost›Data" in text and "PostpartBuckling" in text


@pytest.mark.parametrize("route", ROUTES)
def test_first_chapter_follows_the_contents_after_a_long_summary(tmp_path, route):
    checks = "".join(f'check(a <= {limit} * m, "Limit")\n' for limit in range(2, 52))
    build_files(tmp_path, f"# Alpha\na = 1 * m\n{checks}")
    (page,) = (page for page in build_by(route, tmp_path).pages if "Alpha" in page)
    assert "Contents" in page


def test_a_long_check_on_one_line_keeps_clear_of_its_utilisation(tmp_path):
    sheet = "sigma_ct_max = 2.123 * MPa\nf_ctm_eff = 3.214 * MPa\n"
    build_files(tmp_path, sheet + 'check(sigma_ct_max <= f_ctm_eff, "Top")')
    built = build_by("weasyprint", tmp_path)
    ((_, limit, _),), ((_, ratio, _),) = (
        places(built, r"3\.21(4)"),
        places(built, r"Utilisation\s+(0)"),
    )
    assert ratio - limit > 46  # "3.214 MPa" is 42 pt wide


def test_a_name_is_level_with_the_stroke_of_its_fraction(tmp_path):
    sheet = 'y = {"E1x": 702 * mm / 703, "Other": 1 * mm}'
    built = build_files(tmp_path, sheet, formats="pdf,json")
    name, above, below = (
        places(built, rf"{start}(\d)")[0][2] for start in ("E", "70(?=2)", "70(?=3)")
    )
    assert abs(name - (above + below) / 2) <= 2
