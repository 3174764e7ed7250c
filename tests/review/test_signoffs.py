"""A sign-off rests on what ran, and not on how it is printed."""

import openpyxl
import pytest
from building import build_files, build_folder, run
from small_job import edit

pytestmark = pytest.mark.slow

PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="1"/>'
FILES = {
    "basis.py": """from calcdoc import formula, read_table
g = 1.5
grade = "C30"
unused = 7
sizes = read_table("sizes.csv")
@formula
def twice(a):
    return 2 * a
""",
    "sizes.csv": "Size,A\nS,1\nL,2\n",
    "beam.py": "from calcdoc import check\nL = 1\nM = 2 * L\ncheck(M <= 90, 'Moment')\n",
    "beams.csv": "Mark,L\nA,1\nB,9\n",
    "gust.txt": "2\n",
    "plan.svg": PICTURE,
    "notes.md": "# Notes\n\n![Plan](plan.svg)\n\nIt is {{ g }}.\n",
}
SHEET = """import basis
from pathlib import Path
from basis import grade, twice
x = min(basis.g, 1) + twice(0)
A = basis.sizes.row("S").A
q = min(int(Path("gust.txt").read_text()), 1)
G = members("beam.py", read_table("beams.csv"))
check(x <= 3, "Small")"""


def stale(folder):
    said = run("review", "list", folder)[1].splitlines()
    return {line.partition(":")[0] for line in said if "changed since" in line}


@pytest.mark.parametrize(
    ("file", "old", "new", "sheets"),
    [
        ("basis.py", "unused = 7", "unused = 8", {"basis.py"}),
        ("basis.py", "1.5", "1.6", {"basis.py", "sheet.py", "notes.md"}),
        ("basis.py", "C30", "C40", {"basis.py", "sheet.py"}),
        ("basis.py", "2 * a", "3 * a", {"basis.py", "sheet.py"}),
        ("sizes.csv", "L,2", "L,3", {"basis.py", "sheet.py"}),
        ("beams.csv", "A,1", "A,2", {"sheet.py"}),
        ("beam.py", "90", "91", {"sheet.py"}),
        ("gust.txt", "2", "3", {"sheet.py"}),
        ("plan.svg", '"1"', '"2"', {"notes.md"}),
        ("calcdoc.toml", '"SI"', '"US"\nsignificant_figures = 3\ndecimal = ","', set()),
    ],
)
def test_it_goes_stale_with_all_that_it_rests_on(tmp_path, file, old, new, sheets):
    build_files(tmp_path, SHEET, files=FILES)
    assert run("review", "sign", tmp_path, "--by", "Checker")[0] == 0
    edit(tmp_path, file, old, new)
    assert stale(tmp_path) == sheets


TAKEN = """from calcdoc import member
ratio = 250
z = 3
def limit(L):
    return L / ratio
def is_within(d, L):
    return d < limit(L)
class Section:
    def area(self):
        return 2 * z
section = Section()
rules = {"span": limit}
B = member("beam.py", "B", L=z)
"""


@pytest.mark.parametrize(
    ("sheet", "old", "new"),
    [
        ("from basis import is_within\ncheck(is_within(1, 900), 'Sag')", "250", "500"),
        ("from basis import is_within\ncheck(is_within(1, 900), 'Sag')", "L / r", "2 * L / r"),
        ("from basis import rules\nx = min(1, rules['span'](900))", "250", "500"),
        ("from basis import section\nx = min(1, section.area())", "2 * z", "3 * z"),
        ("import basis\n# It is {{ basis.ratio }}.", "250", "500"),
        ("from basis import *\n# It is {{ z }}.", "z = 3", "z = 4"),
        ("from basis import B\n# It is {{ B.M }}.", "z = 3", "z = 4"),
    ],
)
def test_what_is_taken_counts_though_no_result_moves(tmp_path, sheet, old, new):
    build_files(tmp_path, sheet, files={"basis.py": TAKEN + "k = 1", "beam.py": FILES["beam.py"]})
    assert run("review", "sign", tmp_path, "--by", "Checker")[0] == 0
    edit(tmp_path, "basis.py", "k = 1", "k = 2")
    assert stale(tmp_path) == {"basis.py"}
    edit(tmp_path, "basis.py", old, new)
    assert stale(tmp_path) == {"basis.py", "sheet.py"}


def test_it_goes_stale_when_only_a_result_changes(tmp_path, monkeypatch):
    build_files(tmp_path, "import os\ncheck(int(os.environ.get('GUST', 2)) <= 4, 'Uplift')")
    assert run("review", "sign", tmp_path, "--by", "Checker")[0] == 0
    monkeypatch.setenv("GUST", "3")
    assert stale(tmp_path) == {"sheet.py"}


def test_saving_a_workbook_again_is_no_change(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Case", "P [kN]"])
    book.active.append(["Dead", 4])
    book.save(tmp_path / "t.xlsx")
    before = build_files(tmp_path, 'P = max(read_table("t.xlsx")["P"])').record["fingerprints"]
    book.properties.title = "Loads"
    book.save(tmp_path / "t.xlsx")
    assert build_folder(tmp_path).record["fingerprints"] == before


def test_another_way_to_draw_changes_no_fingerprint(tmp_path, monkeypatch):
    def fingerprints(record):
        rows = (row for row in record["values"] + record["checks"] if row["anchor"])
        return record["fingerprints"], {row["key"]: row["fingerprint"] for row in rows}

    sheet = "L = 2 * m\nM = sum(i * L for i in range(3))\nk = max(M / L, 1)\ncheck(k <= 4, 'Small')"
    drawn = build_files(tmp_path, sheet).record
    # A file that Python runs as it starts can reach into the worker.
    (tmp_path / "_site").mkdir()
    (tmp_path / "_site" / "sitecustomize.py").write_text(AS_CODE, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "_site"))
    as_code = build_folder(tmp_path).record
    assert [row["substituted"] for row in as_code["values"]] == [None] * 3
    assert drawn["values"][-1]["substituted"]
    assert fingerprints(as_code) == fingerprints(drawn)


AS_CODE = """from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError
def build(self, parsed):
    raise NotMathematicsError
ExpressionBuilder.build = build
"""


def test_what_format_1_needs_runs_only_for_it(job):
    assert run("review", "sign", job, "--by", "Checker")[0] == 0
    assert "earlier_fingerprints" not in build_folder(job).record
    edit(job, "review.toml", "format = 2\nfinger", "finger")
    assert "earlier_fingerprints" in build_folder(job).record
