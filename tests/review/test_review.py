import json

import pytest
from building import build_folder, run
from small_job import edit

pytestmark = pytest.mark.slow

COMMENTS = [
    {
        "id": "x1",
        "key": "section:A",
        "line": "Area: A = 180000 mm²",
        "text": 'Gross?\n"Net" is \\ less.',
    },
    {"id": "x2", "key": "wind:check:Uplift", "line": "Uplift: q ≤ 4: 2 ≤ 4", "text": "Source?"},
]


@pytest.fixture
def commented(job, tmp_path):
    review = {"format": 1, "title": "Beam", "by": "Checker", "comments": COMMENTS, "ticks": []}
    (tmp_path / "review.json").write_text(json.dumps(review))
    for count in (2, 0):
        assert f"{count} new comments" in run("review", "import", job, tmp_path / "review.json")[1]
    return job


def test_reply_and_close(commented):
    assert (
        run("review", "reply", commented, 1, "--by", "Design engineer", "--text", "Gross.")[0] == 0
    )
    assert "2 of the review's comments are still open" in run("issue", commented)[1]
    assert run("review", "close", commented, 1, "--by", "Checker")[0] == 0
    assert "Gross" not in run("review", "list", commented)[1]
    said = run("review", "list", commented, "--all")[1]
    for text in (
        "1. [closed] section.py:6",
        COMMENTS[0]["text"],
        ": Gross.",
        "1 of 2 comments are open",
    ):
        assert text in said
    assert "no comment 7" in run("review", "close", commented, 7, "--by", "Checker")[1]


def test_the_html_shows_replies(commented, browser):
    run("review", "reply", commented, 1, "--by", "Design engineer", "--text", "<i>Gross</i>.")
    built = build_folder(commented, formats="html,pdf")
    with browser.new_page() as page:
        page.goto((built.out / "report.html").as_uri())
        assert "<i>Gross</i>." in page.inner_text("#equation-1-2 .thread")
    assert "Gross" not in built.pdf_text


@pytest.mark.parametrize(
    ("file", "old", "new", "place"),
    [
        ("section.py", "b = 300", "\n\nb = 350", "1. [open] section.py:8"),
        ("section.py", "A = b", "A_c = b", "1. [open] section.py:6"),
        ("section.py", "A = b", "A = b**2  # Square\nA = b", "1. [open] section.py:7"),
        ("wind.py", "Uplift", "Uplift force", "2. [open] wind.py:4"),
        ("section.py", "A = b * h  # Area", "",
         "1. [open] its line has been deleted, or is no longer worked; it was written on: Area"),
    ],
)  # fmt: skip
def test_comment_follows_its_line(commented, file, old, new, place):
    edit(commented, file, old, new)
    assert place in run("review", "list", commented)[1]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("{", "not a calcdoc review file"),
        ('{"format": 3}', "upgrade calcdoc"),
        ('{"format": 1, "by": "C", "title": "Slab"}', "a review of “Slab”, not of “Beam”"),
        ('{"format": 1, "by": "C", "title": "Beam", "comments": [{"id": 1}]}', "comment 1 lacks"),
    ],
)
def test_bad_review_file(job, content, message):
    (job / "in.json").write_text(content)
    assert message in run("review", "import", job, job / "in.json")[1]
    assert not (job / "review.toml").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "stale"),
    [
        ("wind.py", "Pressure", "Gust", {"wind.py"}),
        ("section.py", "b = 300", "b = 350", {"section.py", "stress.py"}),
        ("section.py", "A = b * h", "A = 0.9 * b * h", {"section.py"}),
        ("loads.csv", "20", "21", {"stress.py"}),
        ("_rules.py", "1.5", "3 / 2", {"stress.py"}),
        ("calcdoc.toml", '"SI"', '"US"', set()),
    ],
)
def test_a_change_makes_just_its_signoffs_stale(job, file, old, new, stale):
    assert run("review", "sign", job, "--by", "Checker")[0] == 0
    edit(job, file, old, new)
    said = run("review", "list", job)[1].splitlines()
    assert {line.partition(":")[0] for line in said if "changed since" in line} == stale


def test_title_block_follows_the_signoffs(job):
    edit(job, "calcdoc.toml", 'id = "A"', 'id = "A"\nchecked = "Checker"')
    edit(job, "calcdoc.toml", "units =", "chapter_breaks = true\nunits =")
    run("review", "sign", job, "--by", "Checker")
    assert all("CHECKEDChecker" in page for page in build_folder(job, formats="pdf").pages[1:])
    edit(job, "wind.py", "q = 2", "q = 3")
    pages = build_folder(job, formats="pdf").pages
    assert "Changedsincetheywerechecked:wind.py" in pages[0]
    assert "Checker" not in pages[0]
    assert "Changed since they were checked: wind.py" in run("check", job)[1]
    assert ["CHECKEDChecker" in page for page in pages[1:5]] == [False, True, True, False]
    edit(job, "calcdoc.toml", "chapter_breaks = true", "chapter_breaks = false")
    assert "CHECKEDNotchecked" in build_folder(job, formats="pdf").pages[2]
    (job / "wind.py").rename(job / "z.py")
    assert "Notchecked:z.py" in build_folder(job, formats="pdf").pages[0]
