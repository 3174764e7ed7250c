"""What each release stored still opens, and what it signed off still holds.

The files in `tests/stored/` were written by those releases. They are never made again.
"""

import base64
import json
import shutil
import zipfile

import pytest
import tomli_w
from building import ROOT, build_files, build_folder, run, write_files
from small_job import edit

pytestmark = pytest.mark.slow

STORED = ROOT / "tests" / "stored"
FORMATS = {"0.1": 1, "0.2": 1, "0.3": 2}


def stored(name):
    return json.loads((STORED / "signed" / f"{name}.json").read_text(encoding="utf-8"))


PROJECTS = stored("projects")
FINGERPRINTS = {release: stored(release) for release in FORMATS}


def signed_off(folder, name, releases):
    """The project, with a sign-off of each sheet in the name of each release."""
    for file, content in PROJECTS[name].items():
        is_text = isinstance(content, str)
        write_files(folder, {file: content if is_text else base64.b64decode(content["base64"])})
    signoffs = [
        {"sheet": sheet, "by": release, "date": "2026-03-02", "fingerprint": fingerprint}
        | ({"format": FORMATS[release]} if FORMATS[release] > 1 else {})
        for release in releases
        for sheet, fingerprint in FINGERPRINTS[release][name].items()
    ]
    log = {"format": max(FORMATS[release] for release in releases), "signoff": signoffs}
    write_files(folder, {"review.toml": tomli_w.dumps(log)})
    return folder


@pytest.mark.parametrize("name", PROJECTS)
def test_a_signoff_of_any_release_holds(name, tmp_path):
    releases = [release for release in FORMATS if name in FINGERPRINTS[release]]
    said = run("review", "list", signed_off(tmp_path, name, releases))[1].splitlines()
    checkers = "; ".join(f"checked by {release}" for release in releases)
    for sheet in FINGERPRINTS[releases[0]][name]:
        assert f"{sheet}: {checkers}" in said


@pytest.mark.parametrize("case", stored("edits"), ids=lambda case: case["project"])
def test_it_goes_stale_where_its_own_release_said_so(case, tmp_path):
    signed_off(tmp_path, case["project"], [case["release"]])
    edit(tmp_path, case["file"], case["old"], case["new"])
    said = run("review", "list", tmp_path)[1].splitlines()
    stale = [line.partition(":")[0] for line in said if "changed since" in line]
    assert sorted(stale) == sorted(case["stale"])


@pytest.mark.parametrize("release", ["0.2", "0.3"])
def test_an_issue_and_its_review_open(release, tmp_path):
    files, job = STORED / f"release-{release}", tmp_path / "job"
    assert run("verify", files / "report.pdf")[0] == 0
    assert run("restore", files / "report.pdf", job)[0] == 0
    for old in ("report.json", "report.pdf"):
        assert run("diff", files / old, job) == (0, "Nothing has changed.\n")
    shutil.copy(files / "review.toml", job)
    assert "0 new comments" in run("review", "import", job, files / "review.json")[1]
    said = run("review", "list", job, "--all")[1]
    for text in ("1. [closed] section.py:6", "Gross or net?", "Gross.", "2 of 13 lines are ticked"):
        assert text in said
    assert said.count("checked by Checker") == 4
    assert "Grossornet?" in build_folder(job, formats="html").html_text

    edit(job, "joists.csv", "J1,3", "J1,3.5")
    assert "3 m → 3.5 m" in run("diff", files / "report.pdf", job)[1]
    assert run("review", "list", job)[1].count("checked by Checker") == 3


@pytest.mark.parametrize("folder", ["format-1", "release-0.2"])
def test_a_whole_copy_of_earlier_templates_builds(folder, tmp_path):
    with zipfile.ZipFile(STORED / folder / "templates.zip") as templates:
        templates.extractall(tmp_path / "look")
    sheet = "L = 2 * m  # Span\ncheck(L <= 3 * m, 'Short enough')"
    built = build_files(tmp_path, sheet, settings='templates = "look"', formats="pdf,html,tex")
    assert "Shortenough" in built.pdf_text and "Shortenough" in built.html_text
