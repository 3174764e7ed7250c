"""Random calculations, read back from the page. Each build holds many lines, to stay quick."""

import math

import pytest
from building import build_files
from by_hand import assert_lines_add_up, calculate
from formulas import IN_PARTS, in_python, lines_of_formulas, sheet_of
from hypothesis import example, given, settings
from hypothesis import strategies as st
from mathml_reader import with_parts_put_back, worked_lines

from calcdoc.maths.layout import precedence

pytestmark = pytest.mark.slow


@pytest.mark.filterwarnings("ignore:Generating overly large repr")
@settings(max_examples=8)
@given(lines_of_formulas)
@example(IN_PARTS)
def test_mathml_read_back_agrees_with_python(tmp_path_factory, lines):
    built = build_files(tmp_path_factory.mktemp("case"), sheet_of(lines), formats="html,json")
    assert "shown as code" not in built.said
    assert_lines_add_up(built.record)
    rows = list(with_parts_put_back(worked_lines(built.html)))[-len(lines) :]
    for line, (_, formula, *steps) in zip(lines, rows, strict=True):
        assert in_python(formula) == pytest.approx(in_python(line), 2e-3), (line, formula)
        for step in steps:
            assert calculate(step) == pytest.approx(in_python(line), 3e-3), (line, step)


BEAM = """
I_g = b * h**3 / 12
E = 4700 * sqrt(f / MPa) * MPa
delta = 5 * w * L**4 / (384 * E * I_g)
sigma = w * L**2 / 8 * h / (2 * I_g)
n = ceil(L / h)
check(delta <= L / 360, "Deflection")
check(-sigma >= -0.45 * f, "Stress")
"""
UNITS = {
    "SI": ["m", "mm", "mm", "kN / m", "MPa"],
    "US": ["ft", "inch", "inch", "klf", "psi"],
    "MKS": ["m", "cm", "cm", "tf / m", "kgf / cm**2"],
}


@settings(max_examples=5)
@given(st.tuples(*(st.floats(size / 2, size * 2) for size in (12, 0.3, 0.6, 2e4, 4e7))))
def test_unit_systems_agree(tmp_path_factory, sizes):
    L, b, h, w, f = sizes
    delta = 5 * w * L**4 / (384 * 4700e6 * math.sqrt(f / 1e6) * b * h**3 / 12)
    ratios = [delta / (L / 360), 0.75 * w * L**2 / (b * h**2) / (0.45 * f)]
    counts = set()
    for system, units in UNITS.items():
        typed = zip("Lbhwf", sizes, units, strict=True)
        inputs = "".join(f"{n} = {size / calculate(u)!r} * {u}\n" for n, size, u in typed)
        folder = tmp_path_factory.mktemp("case")
        built = build_files(folder, inputs + BEAM, settings=f'units = "{system}"')
        assert_lines_add_up(built.record)
        assert built.values["delta"]["si"] == pytest.approx(delta, 1e-8)
        checks = built.record["checks"]
        assert [check["utilisation"] for check in checks] == pytest.approx(ratios, 1e-8)
        assert [check["passed"] for check in checks] == [ratio <= 1 for ratio in ratios]
        counts.add(built.values["n"]["si"])
    assert len(counts) == 1


@pytest.mark.parametrize(
    "line", ["a * (b + c)", "a - (b - c)", "(a * m) ** 2", "(a / b) ** 2", "(2e6) ** a", "-(a + b)"]
)
def test_self_check_catches_a_lost_bracket(build, monkeypatch, line):
    monkeypatch.setattr(precedence, "needs_brackets", lambda own, least: False)
    sheet = f"a = 2\nb = 3\nc = 5\ny = {line}\ncheck(y * 0 <= {line.replace('-(', '(')}, 'Side')"
    built = build(sheet, formats="html,json")
    assert built.values["y"]["substituted"] is None
    assert "sheet.py:6: warning: the values of this line, as printed, do not give" in built.said
    assert f"<pre>y = {line}</pre>" in built.html
