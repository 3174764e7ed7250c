"""Whole rounds of review, in the browser, as checkers and a designer would go through them."""

import json
import shutil

import pytest
from building import ROOT, build_files, build_folder, run
from small_job import edit

pytestmark = pytest.mark.slow


def sent_to(folder, report):
    """A checker has a copy of the page, and nothing else."""
    folder.mkdir(parents=True)
    return shutil.copyfile(report, folder / "report.html")


def comment(tab, key, text):
    tab.inspect(key)
    tab.fill("#comment", text)
    tab.click("#close")


def tick(tab, key):
    tab.inspect(key)
    tab.click("#tick")
    tab.click("#close")


def answer(tab, number, text, closes=False):
    tab.click(f"#thread-{number} summary")
    tab.fill(f"#thread-{number} textarea", text)
    if closes:
        tab.click(f"#thread-{number} input")


def take_in(job, tab, path):
    status, said = run("review", "import", job, tab.save(path))
    assert status == 0, said
    return said


def issue(job, revision, *options):
    with (job / "calcdoc.toml").open("a", encoding="utf-8") as settings:
        settings.write(f'\n[[revision]]\nid = "{revision}"\ndate = 2026-12-23\n')
    status, said = run("issue", job, "--changes", *options)
    assert status == 0, said
    return job / "issued" / revision / "report.html"


def is_barred(tab, key):
    script = "s => (row => !!(row.closest('.changed') ?? row.querySelector('.changed')))"
    return tab.run(f"{script}(document.querySelector(s))", tab.row(key))


def test_two_rounds_with_two_checkers(open_tab, tmp_path):
    job = shutil.copytree(
        ROOT / "projects/load-take-down", tmp_path / "job", ignore=shutil.ignore_patterns("build")
    )
    assert run("issue", job)[0] == 0
    names = ("First checker", "Second checker")

    def checkers_get(report):
        tabs = [open_tab(sent_to(tmp_path / name / report.parent.name, report)) for name in names]
        for tab, name in zip(tabs, names, strict=True):
            tab.fill("#reviewer", name)
        return tabs

    first, second = checkers_get(job / "issued/A/report.html")
    comment(first, "frame:J4:sigma", "Is the notch allowed for?")
    comment(first, "frame:J3:member:", "The corridor load looks low.")
    comment(first, "frame:figure:Plan of one bay", "Show the north point.")
    tick(first, "frame:L_x")
    tick(first, "frame:B1:M_d")
    comment(second, "frame:C1:N_y", "Is this line needed?")
    comment(second, "frame:F1:check:Bearing", "Gross or net?")
    comment(second, "criteria:text:This calculation follows the load of", "Add the wind.")
    tick(second, "frame:table:Utilisation of each member. Those in bold are worked in full.")
    tick(second, "basis:ipe.csv")
    assert "3 new comments and 2 ticks" in take_in(job, first, tmp_path / "1.json")
    assert "3 new comments and 2 ticks" in take_in(job, second, tmp_path / "2.json")

    for number in range(1, 7):
        reply = ("--by", "Design engineer", "--text", f"Answer {number}.")
        assert run("review", "reply", job, number, *reply)[0] == 0
    edit(job, "joists.csv", "J3,225,5.0", "J3,225,7.5")
    edit(job, "joist.py", "f_m = 14", "f_m = 18")
    edit(job, "column.py", "N_y = A * f_y  # Squash load\n", "")
    edit(job, "column.py", "N_y * N_cr / (N_y + N_cr)", "1 / (1 / N_cr + 1 / (A * f_y))")
    edit(job, "pad.py", '"Bearing"', '"Gross bearing"')
    edit(job, "criteria.md", "vibration, wind and", "vibration and")

    first, second = checkers_get(issue(job, "B", "--anyway"))
    for tab in (first, second):
        assert tab.text("#open-count") == "6 of 6 are open."
        threads = tab.texts("#review .thread")
        assert [f"Answer {n}." in text for n, text in enumerate(threads, 1)] == [True] * 6
        assert "no longer worked for J4" in threads[0]
        assert "σ = 8.424 MPa" in threads[0]  # 6 × 1.5 × 2.6 × 3² / (8 × 50 × 250²)
        assert "deleted" in threads[3] and "Squash load" in threads[3]
        assert "most like it" in threads[4] and "Gross bearing" in threads[4]
        assert "north point" in tab.text(f"{tab.row('frame:figure:Plan of one bay')} .thread")
        assert "Gross or net?" in tab.text(f"{tab.row('frame:F1:check:Gross bearing')} .thread")
        assert len(tab.texts(".at-row")) == 5
        for key in ("frame:J3:f_m", "frame:J3:q", "frame:joists.csv", "frame:C1:N_r"):
            assert is_barred(tab, key), key
        assert is_barred(tab, "criteria:text:This calculation follows the load of")
        assert not is_barred(tab, "frame:L_x") and not is_barred(tab, "frame:J3:f_v")
        assert tab.ids(".ticked") == [tab.row(key)[1:] for key in ("basis:ipe.csv", "frame:L_x")]
    first.inspect("frame:B1:M_d")
    assert "First checker" in first.text("#ticked-by") and "changed" in first.text("#ticked-by")
    assert not first.is_checked("#tick")
    first.click("#tick")
    first.click("#close")
    tick(first, "frame:L_x")  # takes it back
    for number in (1, 2, 3):
        answer(first, number, "Agreed.", closes=True)
    answer(second, 4, "", closes=True)
    answer(second, 5, "Then say so in the criteria.")
    second.click("#thread-6 .edit")
    second.fill("#comment", "Add the wind, or say who checks it.")
    second.click("#close")
    comment(second, "frame:J3:f_m", "Where does 18 MPa come from?")
    assert "Ticks taken back: 1." in take_in(job, first, tmp_path / "3.json")
    assert "Edited comments: 1." in take_in(job, second, tmp_path / "4.json")
    log = (job / "review.toml").read_bytes()
    for number in (4, 1, 2, 3):
        assert run("review", "import", job, tmp_path / f"{number}.json")[0] == 0
    assert (job / "review.toml").read_bytes() == log

    edit(job, "joist.py", "f_m = 18", "f_m = 16")
    assert "3 of the review's comments are still open" in run_issue_that_fails(job)
    for number in (5, 6, 7):
        assert run("review", "close", job, number, "--by", "Second checker")[0] == 0
    for tab in checkers_get(issue(job, "C")):
        assert tab.text("#open-count") == "None of 7 is open."
        threads = tab.texts("#review .thread")
        assert "closed by First checker" in threads[0] and "Agreed." in threads[0]
        assert "say so in the criteria" in threads[4]
        assert "or say who checks it" in threads[5] and "Add the wind." in threads[5]
        assert "f_m = 16 MPa" in threads[6] and "f_m = 18 MPa" in threads[6]
        assert tab.ids(".ticked") == [tab.row(key)[1:] for key in ("basis:ipe.csv", "frame:B1:M_d")]
        assert is_barred(tab, "frame:J3:f_m") and not is_barred(tab, "frame:J3:q")


def run_issue_that_fails(job):
    before = (job / "calcdoc.toml").read_text(encoding="utf-8")
    edit(job, "calcdoc.toml", 'id = "B"', 'id = "Trial"')
    said = run("issue", job)[1]
    (job / "calcdoc.toml").write_text(before, encoding="utf-8")
    return said


@pytest.fixture
def report(job):
    return build_folder(job, formats="html").out / "report.html"


def test_a_second_tab_keeps_the_first_ones_notes(open_tab, report, tmp_path):
    first, second = open_tab(report), open_tab(report)
    comment(first, "section:A", "From the first tab")
    tick(first, "section:S")
    comment(second, "wind:q", "From the second tab")
    second.fill("#reviewer", "Checker")
    first.wait_for("$('reviewer').value === 'Checker' && all('.commented').length === 2")
    saved = json.loads(first.save(tmp_path / "review.json").read_bytes())
    assert [one["text"] for one in saved["comments"]] == [
        "From the first tab",
        "From the second tab",
    ]
    assert [one["key"] for one in saved["ticks"]] == ["section:S"]


def test_an_edit_and_an_untick_survive_a_second_import(open_tab, report, job, tmp_path):
    tab = open_tab(report)
    tab.fill("#reviewer", "Checker")
    comment(tab, "section:A", "Gross?")
    comment(tab, "section:b", "Never mind")
    tick(tab, "section:S")
    take_in(job, tab, tmp_path / "first.json")
    comment(tab, "section:A", "Gross or net?")
    comment(tab, "section:b", "")
    tick(tab, "section:S")
    take_in(job, tab, tmp_path / "second.json")
    run("review", "import", job, tmp_path / "first.json")
    said = run("review", "list", job)[1]
    assert ": Gross or net?" in said and "1 of 2 comments are open" in said
    assert "ticked" not in said


def test_a_blank_name_is_refused(open_tab, report):
    tab = open_tab(report)
    tab.fill("#reviewer", "   ")
    tab.run("() => { URL.createObjectURL = () => { document.title = 'saved'; }; }")
    tab.click("#save")
    assert "Give your name" in tab.run("() => $('reviewer').validationMessage")
    assert tab.run("() => document.title") == "Beam"


def test_a_comment_never_moves_to_a_line_that_was_there(open_tab, tmp_path):
    job = shutil.copytree(ROOT / "projects/retaining-wall", tmp_path / "job")
    tab = open_tab(build_folder(job, formats="html").out / "report.html")
    tab.fill("#reviewer", "Checker")
    key = tab.run("() => Object.values(rows).find(row => row.key.endsWith(':p_1')).key")
    comment(tab, key, "Which pressure?")
    take_in(job, tab, tmp_path / "review.json")
    for sheet in job.glob("*.py"):
        lines = sheet.read_text(encoding="utf-8").split("\n")
        formula = next((line for line in lines if line.startswith("p_1 = ")), "")
        text = "\n".join(line for line in lines if line != formula or not line)
        inlined = f"({formula.partition(' = ')[2].partition('#')[0]})"
        sheet.write_text(text.replace("p_1", inlined) if formula else text, encoding="utf-8")
    assert "1. [open] its line has been deleted" in run("review", "list", job)[1]


def test_notes_that_an_earlier_page_kept_are_taken_over(open_tab, report, tmp_path):
    earlier = {"by": "Checker", "ticks": {}, "comments": {}}
    earlier["comments"]["section:A"] = {"id": "x", "line": "Area", "text": "Unsent"}
    open_tab(report).run("text => localStorage.setItem(store(), text)", json.dumps(earlier))
    saved = json.loads(open_tab(report).save(tmp_path / "review.json").read_bytes())
    assert (saved["by"], saved["comments"][0]["text"]) == ("Checker", "Unsent")


@pytest.mark.parametrize(
    ("divisor", "note"), [(12, "has been deleted"), (11, "cannot be told for certain")]
)
def test_a_comment_does_not_pass_to_a_twin_of_its_check(open_tab, tmp_path, divisor, note):
    first, second = (f'M = 1800 / {k}\ncheck(M <= 200, "Bending")\n' for k in (10, 12))
    tab = open_tab(build_files(tmp_path, first + second, formats="html").out / "report.html")
    tab.fill("#reviewer", "Checker")
    comment(tab, "sheet:check:Bending", "Why a tenth?")
    take_in(tmp_path, tab, tmp_path / "review.json")
    edit(tmp_path, "sheet.py", first + second, second.replace("12", str(divisor)))
    assert note in run("review", "list", tmp_path)[1]
