"""review.toml under several hands, and comments whose lines have changed."""

import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from building import build_files, build_folder, run
from small_job import edit

from calcdoc.cli import reviewing
from calcdoc.review import log as review_log
from calcdoc.review.marks import Finder
from calcdoc.review.threads import place_comment


def review_file(folder, name="x", by="Checker", **more):
    comments = [{"id": name, "key": "section:A", "line": "Area", "text": f"Comment {name}"}]
    content = {"format": 1, "title": "Beam", "by": by, "comments": comments} | more
    (folder / f"{name}.json").write_text(json.dumps(content), encoding="utf-8")
    return folder / f"{name}.json"


def test_signing_keeps_a_comment_that_came_in_meanwhile(job, tmp_path, monkeypatch):
    def record_of(project):
        assert run("review", "import", job, review_file(tmp_path))[0] == 0
        return usual(project)

    usual = reviewing._record_of
    monkeypatch.setattr(reviewing, "_record_of", record_of)
    assert run("review", "sign", job, "--by", "Checker")[0] == 0
    log = review_log.read_log(job)
    assert (len(log.comment), len(log.signoff)) == (1, 3)


def test_changes_at_the_same_time_all_land(job):
    def add(number):
        with review_log.changing_log(job) as log:
            log.tick.append({"key": str(number), "by": "Checker", "fingerprint": ""})

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(add, range(24)))
    assert len(review_log.read_log(job).tick) == 24
    assert not list(job.glob(".*"))


def test_a_log_that_stays_locked_is_left_alone(job, tmp_path, monkeypatch):
    monkeypatch.setattr(review_log, "_LONGEST_WAIT", 0.1)
    with review_log.changing_log(job):
        status, said = run("review", "import", job, review_file(tmp_path))
    assert status == 2 and "another command is changing it" in said


@pytest.mark.parametrize("link", [os.link] if sys.platform == "win32" else [os.link, os.symlink])
def test_a_log_that_is_a_link_stays_one(job, tmp_path, link):
    shared = tmp_path / "shared.toml"
    shared.write_text("format = 1\n", encoding="utf-8")
    link(shared, job / "review.toml")
    assert run("review", "import", job, review_file(tmp_path))[0] == 0
    assert shared.samefile(job / "review.toml")
    assert "Comment x" in shared.read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["", "  ", "\u200b", "-"])
def test_a_blank_name_is_refused(job, tmp_path, name):
    status, said = run("review", "import", job, review_file(tmp_path, by=name))
    assert status == 2 and "has no name" in said
    assert not (job / "review.toml").exists()


def test_a_lone_sheet_takes_the_review_of_its_title(job, tmp_path):
    (job / "calcdoc.toml").unlink()
    assert run("review", "import", job / "wind.py", review_file(tmp_path, title="Wind"))[0] == 0


def test_the_list_of_threads_needs_no_script(job, tmp_path):
    run("review", "import", job, review_file(tmp_path, "b"))
    edit(job, "section.py", "A = b * h  # Area", "")
    assert "1of1isopen" in (text := build_folder(job, formats="html").html_text)
    assert "Commentb" in text and "Itslinehasbeendeleted" in text


@pytest.mark.parametrize(
    ("sheet", "comment", "name", "is_guess"),
    [
        ("p_2 = 2 * 4  # Pressure", {}, None, None),
        ("p_a = 2 * 3  # Pressure\np_2 = 2 * 4  # Pressure", {}, "p_a", True),
        ("p_2 = 2 * 3  # Pressure", {"source": "p_1 = 2 * 3", "rivals": ["sheet:p_2"]}, None, None),
        ("p_a = 2 * 5  # Pressure", {"source": "p_1 = 2 * 3"}, "p_a", True),
        ("p_1 = 9 * 9  # Load", {"source": "p_1 = 2 * 3"}, "p_1", False),
        (
            "p_1 = 2 * 4  # Pressure",
            {"source": "p_1 = 2 * 3", "rivals": ["p_1 = 2 * 4"]},
            None,
            None,
        ),
    ],
)
def test_a_comment_moves_only_to_a_new_line_and_says_so(build, sheet, comment, name, is_guess):
    comment = {"key": "sheet:p_1", "line": "Pressure: p_1 = 6"} | comment
    found = Finder(build(sheet).record).comment(comment)
    assert ((found.row["name"], found.is_guess) if found else (None, None)) == (name, is_guess)


def fingerprints(built):
    rows = (*built.record["values"], *built.record["checks"], *built.record["items"])
    return {row["key"].removeprefix("sheet:"): row["fingerprint"] for row in rows}


SHEET = """t = read_table("t.csv")
L = 8 * m  # Span
# It spans {{ L }}.
#
# It is dry.
k = min(L / m, 2)  # Factor
M = k * t["P"]
table(M, caption="Moments")
check(M <= 90 * kN, "Bending")"""


@pytest.mark.parametrize(
    ("file", "old", "new", "lapsed"),
    [
        ("calcdoc.toml", '"SI"', '"US"\nsignificant_figures = 3', set()),
        ("sheet.py", "Factor", "Ratio", set()),
        ("sheet.py", "L = 8", "L = 9", {"L", "k", "text:It spans"}),
        ("sheet.py", "90", "91", {"check:Bending"}),
        ("t.csv", "4", "5", {"t.csv", "M", "table:Moments", "check:Bending"}),
    ],
)
def test_a_tick_rests_on_its_statement_and_its_values(tmp_path, file, old, new, lapsed):
    before = fingerprints(build_files(tmp_path, SHEET, files={"t.csv": "Case,P [kN]\nA,4\nB,2\n"}))
    edit(tmp_path, file, old, new)
    after = fingerprints(build_folder(tmp_path))
    assert {key for key in before if before[key] != after.get(key)} == lapsed


def test_a_tick_in_a_loop_rests_on_its_passes(tmp_path):
    before = fingerprints(build_files(tmp_path, "B = 4\nwhile B < 7:\n    B = B + 1"))
    edit(tmp_path, "sheet.py", "+ 1", "+ 1.5")  # it ends at 7 all the same
    after = fingerprints(build_folder(tmp_path))
    assert [key for key in before if before[key] == after[key]] == ["B", "heading:Sheet"]


def test_a_paragraph_keeps_its_key_in_other_units(tmp_path):
    before = fingerprints(build_files(tmp_path, "B = 0.1 * ft * m / inch\n# It is {{ B }} wide."))
    edit(tmp_path, "calcdoc.toml", "SI", "US")
    assert "text:It is wide." in before and fingerprints(build_folder(tmp_path)) == before


def test_like_paragraphs_are_told_apart_by_their_sections(tmp_path):
    sheet = "".join(f"## {side} span\n# The beam is restrained.\n" for side in ("Left", "Right"))
    left = build_files(tmp_path, sheet).record["items"][2]
    edit(tmp_path, "sheet.py", "## Left", "## Cantilever\n# The beam is restrained.\n## Left")
    finder = Finder(build_folder(tmp_path).record)
    assert finder.comment({"key": left["key"], "line": left["text"]}).row["line"] == 6
    assert finder.tick(left)[0]["line"] == 6


def test_a_table_has_changed_with_its_cells_and_not_with_its_number(tmp_path):
    table = build_files(tmp_path, 'table([1, 2], caption="Loads")').record["items"][1]
    comment = {"key": table["key"], "line": "Table 1.1: Loads", "fingerprint": table["fingerprint"]}
    edit(tmp_path, "sheet.py", "table([1", 'table([7], caption="Spans")\ntable([1')
    assert place_comment(comment, Finder(build_folder(tmp_path).record))[1] == ""
    edit(tmp_path, "sheet.py", "2]", "3]")
    assert "has changed" in place_comment(comment, Finder(build_folder(tmp_path).record))[1]


def test_a_members_tick_does_not_rest_on_another_members_row(tmp_path):
    beam = "from calcdoc import check\nL = 1\ncheck(L <= 9, 'Span')"
    files = {"beam.py": beam, "t.csv": "Mark,L\nA,1\nB,5\n"}
    before = fingerprints(
        build_files(tmp_path, 'members("beam.py", read_table("t.csv"))', files=files)
    )
    edit(tmp_path, "t.csv", "A,1", "A,2")
    after = fingerprints(build_folder(tmp_path))
    assert [after[key] == before[key] for key in ("B:L", "B:member:", "A:member:")] == [
        True,
        True,
        False,
    ]
