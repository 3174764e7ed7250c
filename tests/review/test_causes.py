"""Every edit is a cause, whichever members are worked, and nothing else is."""

import re
import shutil

import pytest
from building import ROOT, build_files, build_folder, run
from small_job import edit

pytestmark = pytest.mark.slow

BEAM = """from calcdoc import check
from calcdoc.units import m
L = 5 * m  # Span
k = 2  # Factor
if L > 8 * m:
    c = 3  # Slender
else:
    c = 1  # Stocky
check(c * k * L <= 90 * m, "Length")
"""


def groups(said):
    found = {}
    for line in said.splitlines():
        if line.startswith("  "):
            found[list(found)[-1]].append(line.strip())
        else:
            found[line] = []
    return found


@pytest.fixture
def changed(tmp_path):
    """The diff of one edit of a sheet, by group."""

    def diff(sheet, file, old, new, **files):
        built = build_files(tmp_path, sheet, files={f"{name}.py": files[name] for name in files})
        edit(tmp_path, file, old, new)
        return groups(run("diff", built.out / "report.json", tmp_path)[1])

    return diff


def test_edits_are_causes_though_another_member_governs(tmp_path):
    job = shutil.copytree(ROOT / "projects/load-take-down", tmp_path / "job")
    before = build_folder(job, out=tmp_path / "before").out / "report.json"
    edit(job, "joists.csv", "J3,225,5.0", "J3,225,7.5")
    edit(job, "joist.py", "f_m = 14", "f_m = 18")
    edit(job, "joist.py", "b = 50", "b = 45")
    found = groups(run("diff", before, job)[1])
    assert found["Causes"] == [
        "Input, joist.py: b: 50 mm → 45 mm",
        "Input, joist.py: f_m: 14 MPa → 18 MPa",
        "Data file, joists.csv: q (J3): 5 kPa → 7.5 kPa",
    ]
    assert "Adopted, frame: B (F1): 2.25 m → 2.5 m" in found["Effects"]
    assert run("diff", before, job, "--out", tmp_path / "changes.html")[0] == 1
    assert "<h1>Load take-down of one column</h1>" in (tmp_path / "changes.html").read_text("utf-8")


GROUP = 'G = members("beam.py", {"A": {"L": 2 * m}, "B": {"L": 7 * m}}, k=2)'
CALLS = 'A = member("beam.py", "A", L=2 * m)\nB = member("beam.py", "B")'


@pytest.mark.parametrize(
    ("sheet", "file", "old", "new", "cause"),
    [
        (GROUP, "sheet.py", "2 * m", "3 * m", "Input, sheet: L (A): 2 m → 3 m"),
        (GROUP, "sheet.py", "k=2", "k=3", "Input, sheet: k (G): 2 → 3"),
        (GROUP, "beam.py", "c = 3", "c = 4", "Input, beam.py: c: 3 → 4"),
        (CALLS, "sheet.py", "L=2", "L=9", "Input, sheet: L (A): 2 m → 9 m"),
        (CALLS, "sheet.py", '"B")', '"B", k=1)', "Input, sheet: k (B): its default → 1"),
        (GROUP, "sheet.py", '"A": {"L": 2 * m}, ', "", "Input, sheet: L (A): 2 m → (none)"),
        ("from math import e as q, pi\ncheck(q < 3)", "sheet.py", "e as q, pi", "tau as q",
         "Code, sheet: from math import e as q → from math import tau as q"),
        (CALLS, "beam.py", "k = 2", "k = 3", "Input, beam.py: k: 2 → 3"),
        (CALLS, "beam.py", "Factor", "Ratio", "Wording, beam.py: k: Factor → Ratio"),
        ('C = choose("beam.py", "C", "L", [20, 6] * m)', "sheet.py", "6]", "4]",
         "Input, sheet: candidates (C): [20, 6] m → [20, 4] m"),
        ("n = 0\nwhile n < 3:\n    n = n + 1", "sheet.py", "< 3", "< 4",
         "Code, sheet: while n < 3: → while n < 4:"),
        ("@formula\ndef f(a):\n    k = 1 + a\n    return 2 * k\nx = f(1)\ny = f(2)", "sheet.py",
         "1 + a", "3 + a", "Formula, sheet: f.k: 1 + a → 3 + a"),
        ("x = 1.5", "calcdoc.toml", "units", 'decimal = ","\nunits', "Setting, decimal: . → ,"),
        (BEAM, "sheet.py", "L = 5", "L = 9", "Input, sheet: L: 5 m → 9 m"),
        (BEAM, "sheet.py", "c = 3", "c = 4", "Input, sheet: c: 3 → 4"),
    ],
)  # fmt: skip
def test_one_edit_is_one_cause(changed, sheet, file, old, new, cause):
    files = {"beam": BEAM} if "beam.py" in sheet else {}
    assert changed(sheet, file, old, new, **files)["Causes"] == [cause]


def test_an_input_that_is_edited_and_hidden_gives_its_new_value(changed):
    found = changed("k = 0.33\np = 2 * k", "sheet.py", "0.33", "0.35  # hc: -i")
    assert found["Causes"][0] == "Input, sheet: k: 0.33 → 0.35"


@pytest.mark.parametrize("headings", [("## Span\n", "## Support\n"), ("", "")])
def test_of_two_checks_that_are_typed_alike_the_right_one_is_removed(changed, headings):
    first, second = (
        f'{heading}M = {moment}\ncheck(M <= 200, "Bending")\n'
        for heading, moment in zip(headings, (180, 150), strict=True)
    )
    found = changed(first + second, "sheet.py", first, "")
    assert found["Verdicts and removed checks"] == [
        "Check removed, sheet: Bending: PASS 0.90 → (none)"
    ]
    assert "Effects" not in found


def test_all_that_a_flipped_branch_brings_is_an_effect(changed):
    sheet = """L = 5  # Span
if L > 8:
    # It is slender.
    c = 3  # Slender
    d = 2 * c
    check(d <= 9, "Sway")
elif L > 4:
    # It is stocky.
    c = 1  # Stocky
check(c <= L, f"Span of {L}")"""
    found = changed(sheet, "sheet.py", "L = 5", "L = 9")
    assert found["Causes"] == ["Input, sheet: L: 5 → 9"]
    assert "Working, sheet: It is stocky. → It is slender." in found["Effects"]


def test_a_unit_of_another_size_is_given_in_usual_units(changed):
    sheet = 'from calcdoc.units import unit\nbag = unit("bag", 25 * kg)\nW = 10 * bag'
    found = changed(sheet, "sheet.py", "25", "50")
    assert "Result, sheet: W: 10 bag (250 kg) → 10 bag (500 kg)" in found["Effects"]
    assert len(found["Causes"]) == 1


def test_no_line_is_a_digest(changed, tmp_path):
    sheet = 'from other import L\nfigure(sketch().rectangle((0, 0), L, L), "Plan")\n'
    sheet += 'figure(sketch().line([(0, 0), (L, 1 * m)]), "Slope")'
    other = "from calcdoc.units import m\nL = 2 * m"
    lines = changed(sheet, "other.py", "2 * m", "3 * m", other=other)["Effects"]
    assert any(line.startswith("Figure, sheet: Slope") for line in lines)
    assert not re.search(r"[0-9a-f]{12}|e\+\d", " ".join(lines))


def test_a_picture_that_is_replaced_is_named(tmp_path):
    picture = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="{}"/>'
    built = build_files(tmp_path, 'figure("p.svg", "Plan")', files={"p.svg": picture.format(1)})
    (tmp_path / "p.svg").write_text(picture.format(2), encoding="utf-8")
    found = groups(run("diff", built.out / "report.json", tmp_path)[1])
    assert found["Causes"] == ["Data file, p.svg: has changed"]


def test_formatting_a_sheet_is_no_change(changed):
    sheet = "# One two\n# three.\nx = max([1,2])  # Most\ncheck(x<=3,'Small')"
    tidy = '# One two three.\nx = max(\n    [1, 2],\n)  # Most\ncheck(x<=3, "Small")'
    assert changed(sheet, "sheet.py", sheet, tidy) == {"Nothing has changed.": []}


def test_a_long_series_is_given_where_it_has_changed(changed):
    sheet = "import numpy as np\na = 5\nF = np.where(np.arange(300) == 99, a, 1) * kN\nM = 2 * F"
    effects = changed(sheet, "sheet.py", "a = 5", "a = 6")["Effects"]
    assert "Result, sheet: M: 10 kN → 12 kN at station 100; 1 of 300 stations changed" in effects


def test_a_stale_signoff_is_put_in_words(job, tmp_path):
    run("review", "sign", job, "--by", "Checker")
    before = build_folder(job, out=tmp_path / "before").out / "report.json"
    edit(job, "wind.py", "q = 2", "q = 3")
    assert groups(run("diff", before, job)[1])["Effects"][1:] == [
        "The cover: now says “Changed since they were checked: wind.py.”",
        "Checker, wind.py: Checker → Not checked",
        "Checker, Revision A: Checker → Not checked",
    ]


def test_a_members_new_title_is_one_change(changed):
    found = changed(GROUP, "beam.py", "Beam", "Steel beam", beam=f'"""Beam"""\n{BEAM}')
    assert found["Causes"] == ["Prose, beam.py: Beam → Steel beam"]
    assert len(found["Effects"]) == 1


CROSSED = """x = [0, 2, 4] * m
w = series({"D": 10 * kN / m, "L": 14 * kN / m})
M = w * x * (4 * m - x) / 2
"""


def test_a_changed_series_is_given_by_its_labels(changed):
    effects = changed(CROSSED, "sheet.py", "14 *", "15 *")["Effects"]
    assert "Result, sheet: M: 28 kN·m → 30 kN·m for “L”, at x = 2 m; 1 of 6 changed" in effects


def test_cases_in_another_order_change_no_result(changed):
    old, new = '"D": 10 * kN / m, "L": 14 * kN / m', '"L": 14 * kN / m, "D": 10 * kN / m'
    found = changed(CROSSED, "sheet.py", old, new)
    assert not [line for line in found.get("Effects", []) if line.startswith("Result")]
    assert found["Causes"]


def test_a_station_that_has_moved_goes_by_its_number(changed):
    effects = changed(CROSSED, "sheet.py", "[0, 2, 4]", "[0, 1, 2]")["Effects"]
    assert "Result, sheet: M: 0 kN·m → 28 kN·m for “L”, at station 3; 4 of 6 changed" in effects


def test_a_changed_check_says_where_it_is_decided(changed):
    sheet = CROSSED + 'check(M <= 40 * kN * m, "Bending")'
    found = changed(sheet, "sheet.py", "10 *", "16 *")
    moved = "PASS 0.70 for “L” at x = 2 m → PASS 0.80 for “D” at x = 2 m"
    assert f"Utilisation, sheet: Bending: {moved}" in found["Effects"]
