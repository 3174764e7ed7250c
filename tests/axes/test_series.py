"""Series under plain Python, where no build names their stations."""

import numpy as np
import pytest

from calcdoc import maximum, minimum, series
from calcdoc.diagnostics import CalcError
from calcdoc.units import kN, m

GAMMA = series({"a": 1, "b": 2}, axis="combination")
W = series({"p": 10, "q": 30, "r": 20}, axis="pattern")
X = [1, 2] * m
GRID = np.einsum("i,j,k->ijk", [1, 2], [10, 30, 20], [1, 2])


def numbers(values):
    return [float(value) for value in values / m]


def test_the_order_of_factors_does_not_change_a_labelled_value():
    assert numbers(GAMMA * W * X) == GRID.ravel().tolist()
    assert numbers(X * W * GAMMA - GAMMA * W * X) == [0] * 12


@pytest.mark.parametrize(
    ("over", "axes"),
    [
        (None, (0, 1)),
        ("pattern", 1),
        ("combination", 0),
        ("x", 2),
        (X, 2),
        (["x", "Pattern"], (1, 2)),
    ],
)
def test_an_envelope_agrees_with_numpy(over, axes):
    assert numbers(maximum(GAMMA * W * X, over=over)) == GRID.max(axis=axes).ravel().tolist()
    assert numbers(minimum(GAMMA * W * X, over=over)) == GRID.min(axis=axes).ravel().tolist()


def test_names_and_masks_find_their_own_axis():
    whole = GAMMA * W * X
    assert numbers(whole["q"]) == GRID[:, 1].ravel().tolist()
    assert numbers(whole[1 * m < X]) == GRID[:, :, 1].ravel().tolist()
    assert numbers(whole.loc[["r", "p"]]) == GRID[:, [2, 0]].ravel().tolist()
    assert whole.iloc[1, 2, 0] == whole["b", "r", 0] == 40 * m


def test_a_name_on_two_axes_is_refused():
    both = series({"A": 1, "B": 2}, axis="first") * series({"A": 3 * kN}, axis="second")
    with pytest.raises(CalcError, match="both a first and a second"):
        both["A"]
    assert list(both["A", :]) == [3 * kN]


@pytest.mark.parametrize(
    ("index", "message"),
    [(0, "for each case at each station"), ("z", "there is no case"), ((0, 0, 0, 0), "at most 3")],
)
def test_a_faulty_index_says_why(index, message):
    with pytest.raises(CalcError, match=message):
        (GAMMA * W * X)[index]
