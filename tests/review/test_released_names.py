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


def test_a_case_whose_key_is_a_tuple_keeps_it_in_the_record_alone(build):
    sheet = 'P = series({("a", "b"): 1 * kN})\ncrosscheck(P, [1.00] * kN)'
    built = build(sheet, formats="html,json")
    (row,) = built.record["crosschecks"]
    assert row["name"] == row["earlier_names"][1] == "P(Case = “('a', 'b')”)"
    assert "P(Case=“a,b”)" in built.html_text


def test_a_comprehension_that_was_code_ran_along_the_series_that_it_read(build):
    sheet = """
V = [1, 2] * kN
S = series([sum(V[i:]) for i in range(2)])
crosscheck(S, [3.00, 2.00] * kN)
"""
    assert "S(V = 1 kN)" in build(sheet).record["crosschecks"][0]["earlier_names"]


def test_a_tabled_series_went_by_its_own_stations_or_by_the_tables(build):
    sheet = """
x = [0, 1] * m
W = (2 * kN / m * x)[::-1]
table(x, W)
crosscheck(W, [2.00, 0.00] * kN)
"""
    names = build(sheet).record["crosschecks"][0]["earlier_names"]
    assert {"W(x = 1 m)", "W(x = 0 m)"} <= set(names)


def test_a_comprehension_ran_along_its_own_counter(build):
    sheet = """
x = [0, 1] * m
V = 10 * kN / m * x
Z = series([2 * V[i] for i in range(2)])
W = 2 * Z
crosscheck(W, [0, 40.0] * kN)
"""
    row = build(sheet).record["crosschecks"][1]
    assert row["name"] == "W(x = 1 m)"
    assert "W(i = 1)" in row["earlier_names"]
