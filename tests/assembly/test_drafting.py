"""A chapter that is drafted while later sheets run is not written again."""

import shutil
from collections import Counter

import pytest
from building import ROOT, build_folder

from calcdoc.assembly import drafting


@pytest.mark.slow
def test_the_girder_is_drafted_once_and_takes_forty_pages(tmp_path, monkeypatch):
    written, write = Counter(), drafting._write

    def counted(sheet, *arguments):
        written[sheet.file] += 1
        return write(sheet, *arguments)

    monkeypatch.setattr(drafting, "_write", counted)
    ignored = shutil.ignore_patterns("build")
    folder = shutil.copytree(ROOT / "projects/girder-ts3233", tmp_path / "job", ignore=ignored)
    built = build_folder(folder, formats="pdf")
    assert list(written.values()) == [1] * 11
    assert len(built.pages) <= 40


def test_a_later_failure_marks_an_earlier_table(build):
    loads = "from calcdoc.units import kN, m\nx = [0, 1, 2] * m\nV = 10 * kN / m * x\n"
    sheet = "from loads import V\ncheck(V <= 15 * kN)"
    built = build(sheet, files={"loads.py": loads}, formats="json")
    assert any("Marked values fail" in line for line in built.record["printed"]["loads.py"])
