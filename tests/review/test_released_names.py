"""Sign-offs of format 1 hold each crosscheck's name, so a new way to draw must not change it."""

SHEET = """
from calcdoc import crosscheck
L = 6 * m
cot_theta = 2.5
crosscheck(cot_theta, 2.5)
crosscheck(cot_theta**2 * L, 37.5 * m)
crosscheck(1 / cot_theta, 0.4)
"""


def test_a_function_of_an_angle_keeps_its_subscript(build):
    names = [row["name"] for row in build(SHEET).record["crosschecks"]]
    assert names == ["cot_θ", "cot_θ² × L", "1/cot_θ"]
