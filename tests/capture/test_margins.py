"""Where a check has no utilisation, its margin decides: in a build, and under plain Python."""

import subprocess
import sys

import pytest
from building import squeezed

FIRE = """
from calcdoc import check, series
from calcdoc.units import degC, delta_degC
T = 20 * degC
check({}, "Fire")
"""
CHOICE = """
from calcdoc import choose
from calcdoc.units import degC
best = choose("fire.py", "C", "T", [700 * degC, 560 * degC, 650 * degC])
print("adopted", best.T)
"""


@pytest.mark.parametrize(
    ("condition", "nearest"),
    [
        ("T <= 550 * degC", 560),
        ("T >= 720 * degC", 700),
        ("600 * degC <= T <= 640 * degC", 650),
        ("T <= 500 * degC or T >= 705 * degC", 700),
        ("T + [0, 30] * delta_degC <= 550 * degC", 560),
        ("T == 645 * degC", 650),
    ],
)
def test_the_nearest_candidate_is_adopted(build, condition, nearest):
    built = build(CHOICE, files={"fire.py": FIRE.format(condition)})
    assert built.status == 1
    assert built.values["T"]["si"] == pytest.approx(nearest + 273.15)
    plain = subprocess.run(
        [sys.executable, "-X", "utf8", "sheet.py"],
        cwd=built.out.parent,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    assert f"adopted {nearest} " in plain.stdout


def test_a_members_row_in_the_summary_has_its_least_margin(build):
    sheet = "from calcdoc import member\n"
    sheet += "".join(f'member("fire.py", "B{number}", rise={number})\n' for number in range(1, 7))
    fire = """
from calcdoc import check
from calcdoc.units import degC
rise = 1
for start in (100, 500, 300):
    T = (start + rise) * degC
    check(T <= 550 * degC, "Fire")
"""
    built = build(sheet, files={"fire.py": fire}, formats="html,json")
    row = built.html_text.partition(squeezed("B3: Fire"))[2].partition(squeezed("B4: Fire"))[0]
    assert squeezed("503 °C") in row


def test_a_table_of_members_gives_what_each_compared(build):
    sheet = """
from calcdoc import members
from calcdoc.units import degC
members("fire.py", {"A": {"T": 300 * degC}, "B": {"T": 550.02 * degC}})
"""
    fire = FIRE.format("T <= 550 * degC") + 'for n in (2, 3):\n    check(n <= 4, "Bolts")'
    built = build(sheet, files={"fire.py": fire}, formats="html,json")
    assert squeezed("Fire Bolts No. 1 Bolts No. 2 Verdict") in built.html_text.replace("\u200b", "")
    assert squeezed("A 300 °C ≤ 550 °C 0.50 0.75 PASS") in built.html_text
    assert squeezed("B 550.02 °C > 550 °C 0.50 0.75 FAIL") in built.html_text
