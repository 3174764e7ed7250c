import pytest

from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.marks.numbers import spell, spell_column
from calcdoc.maths.marks.symbols import symbol
from calcdoc.maths.working.utilisation import spell_ratio


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (29725.4, "29725"), (123456.7, "123457"), (4.6851e9, "4.685e9"), (21796857, "21.80e6"),
        (96.0, "96"), (76.599, "76.60"), (0.00035, "0.00035"), (1.68e-9, "1.68e-9"),
        (9.99996, "10.00"), (999999.7, "1.000e6"), (-0.0, "0"), (1.0625, "1.063"),
        (0.1 + 0.2, "0.3"), (-1e-300, "-1e-300"),
    ],
)  # fmt: skip
def test_four_figures(number, text):
    assert spell(number, 4) == text


def test_column_shares_decimals_but_loses_no_small_value():
    assert spell_column([1.0432e-4, -1.021e-5]) == (["104.3", "-10.2"], -6)
    assert spell_column([0, 151.04, 40 / 3]) == (["0.0", "151.0", "13.3"], 0)
    assert spell_column([0, 325.171, 0.634]) == (["0.00", "325.17", "0.63"], 0)
    assert spell_column([151.04, 1 / 3000]) == (["151.04", "0.00033"], 0)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("delta_L", "δ_L"), ("f_prime_c", "f′_c"), ("sigma_top_transfer", "σ_top,transfer"),
        ("lambda_", "λ"), ("φ", "φ"), ("psi", "ψ"), ("f_pi", "f_pi"), ("k_theta", "k_θ"),
        ("x1", "x_1"), ("phi_M_n", "φM_n"), ("phiV_n", "φV_n"), ("phi_Mn", "φM_n"),
        ("phi_V", "φ_V"), ("Delta_L", "Δ_L"), ("Delta_sigma_cr", "Δσ_cr"), ("phi_f_b", "φ_f,b"),
        ("Delta_f_p", "Δf_p"), ("d_bar", "d_bar"), ("RE", "RE"),
    ],
)  # fmt: skip
def test_symbols(name, text):
    assert plain_text(symbol(name)) == text


@pytest.mark.parametrize(
    ("ratio", "passed", "text"),
    [(0.4653, True, "0.47"), (1.00148, False, "1.001"), (1.0, False, "≥1"), (0.003, True, "0.003")],
)
def test_ratio(ratio, passed, text):
    assert spell_ratio(ratio, passed) == text
