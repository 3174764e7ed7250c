"""NumPy's linear algebra, for matrices with units."""

from collections.abc import Callable
from functools import reduce
from operator import mul
from typing import Any, NamedTuple

import numpy as np

from calcdoc.arrays.matrices import (
    Matrix,
    add,
    cells_of,
    from_cells,
    numbers_of,
    product,
    size_text,
    sized_as,
)
from calcdoc.axes.series import as_series
from calcdoc.diagnostics import CalcError, doubt
from calcdoc.units.floats import NOISE
from calcdoc.units.quantity import alike, numeric
from calcdoc.units.slips import UnitError

# Floats hold sixteen figures, and a solution loses as many as its condition number has.
_SINGULAR, _ILL_CONDITIONED = 1e14, 1e10
_REMEDY = "for a structure, look for a missing support or a mechanism"


class Eigen(NamedTuple):
    eigenvalues: Any
    eigenvectors: Any


def _square(thing: Any) -> Any:
    cells = cells_of(thing)
    if cells.ndim != 2 or cells.shape[0] != cells.shape[1]:
        raise CalcError(f"this needs a square matrix, but got {size_text(cells)}")
    return cells


def _condition(numbers: Any) -> float:
    """With its rows and columns scaled alike, so that the choice of units does not count."""
    for axis in (0, 1) * 8:
        sizes = np.sqrt(np.abs(numbers).max(axis=axis, keepdims=True))
        if not sizes.all() or not np.isfinite(sizes).all():
            return np.inf
        numbers = numbers / sizes
    return float(np.linalg.cond(numbers))


def require_regular(numbers: Any) -> None:
    condition = _condition(numbers)
    if condition > _SINGULAR:
        raise CalcError("the matrix is singular, so its equations have no one solution", _REMEDY)
    if condition > _ILL_CONDITIONED:
        doubt(
            f"the matrix is ill-conditioned (its condition number is {condition:.0e}), "
            "so a tiny change in it can change the solution greatly",
            f"{_REMEDY}, or for stiffnesses that differ vastly",
        )


def _factors(cells: Any) -> tuple[list[Any], list[Any], list[int], list[int]]:
    """Units such that entry (i, j) has rows[i] / columns[j], and the block that each is in."""
    count = len(cells)
    rows: list[Any] = [None] * count
    columns: list[Any] = [None] * count
    row_blocks, column_blocks = [-1] * count, [-1] * count
    filled = numbers_of(cells) != 0
    for start in range(count):
        waiting = [start] * (rows[start] is None)
        if waiting:
            rows[start], row_blocks[start] = 1.0, start
        for i in waiting:
            for j in (j for j in np.flatnonzero(filled[i]) if columns[j] is None):
                columns[j], column_blocks[j] = sized_as(rows[i] / cells[i, j], 1), start
                for k in (k for k in np.flatnonzero(filled[:, j]) if rows[k] is None):
                    rows[k], row_blocks[k] = sized_as(cells[k, j] * columns[j], 1), start
                    waiting.append(int(k))
    for i, j in np.argwhere(filled):
        found, wanted = numeric(cells[i, j]), numeric(rows[i] / columns[j])
        if found.dimensions != wanted.dimensions:
            raise UnitError(
                f"the entry in row {i + 1}, column {j + 1} is {found.kind}, "
                f"but the other entries call for {wanted.kind}",
                "look for a missing power of a length, in it or in its neighbours",
            )
    return rows, columns, row_blocks, column_blocks


def inverse(thing: Any) -> Any:
    cells = _square(thing)
    require_regular(numbers_of(cells))
    return inverted(cells)


def inverted(cells: Any) -> Any:
    rows, columns, row_blocks, column_blocks = _factors(cells)
    numbers = np.linalg.inv(numbers_of(cells))
    found = np.zeros(cells.shape).astype(object)
    for j, i in np.ndindex(cells.shape):
        if column_blocks[j] == row_blocks[i]:
            found[j, i] = sized_as(columns[j] / rows[i], numbers[j, i])
    return from_cells(found)


def solve(thing: Any, loads: Any) -> Any:
    flexibility, right = inverse(thing), cells_of(loads)
    try:
        kinds = cells_of(product(flexibility, Matrix(right)))
    except UnitError as error:
        hint = "each entry of the right side needs the unit of its own row"
        raise UnitError(f"the right side does not fit the matrix: {error.message}", hint) from None
    numbers = np.linalg.solve(numbers_of(cells_of(thing)), numbers_of(right))
    if _condition(numbers_of(cells_of(thing))) < _ILL_CONDITIONED:
        numbers[numbers_of(kinds) == 0] = 0  # there the terms cancel
    return from_cells(np.frompyfunc(sized_as, 2, 1)(kinds, numbers), True)


def determinant(thing: Any) -> Any:
    cells = _square(thing)
    rows, columns, _, _ = _factors(cells)
    numbers = numbers_of(cells)
    model = reduce(mul, (row / (column or 1) for row, column in zip(rows, columns, strict=True)))
    return sized_as(model, np.linalg.det(numbers) * (_condition(numbers) < _SINGULAR))


def _eigen(thing: Any, is_symmetric: bool) -> Eigen:
    cells = _square(thing)
    numbers = numbers_of(cells)
    rows, _, _, _ = _factors(cells)
    diagonal = [numeric(one) for one in cells.diagonal() if one]
    diagonal = diagonal or [numeric(one) for one in cells.flat if one] or [numeric(0)]
    model = reduce(lambda a, b: alike(a, b, "find eigenvalues with a diagonal of"), diagonal)
    if is_symmetric:
        require_symmetric(numbers)
    values, vectors = (np.linalg.eigh if is_symmetric else np.linalg.eig)(numbers)
    largest = np.abs(values).max()
    if np.abs(values.imag).max() > 1e-9 * largest:
        raise CalcError("this matrix has complex eigenvalues, which a report cannot show")
    values = values.real * (np.abs(values) > NOISE * largest)
    kinds = np.array(rows, dtype=object)[:, None]
    return Eigen(
        as_series([sized_as(model, one) for one in values]),
        from_cells(np.frompyfunc(sized_as, 2, 1)(kinds, vectors.real)),
    )


def require_symmetric(numbers: Any) -> None:
    if not np.allclose(numbers, numbers.T, rtol=1e-9, atol=1e-12 * np.abs(numbers).max()):
        hint = "use eig or eigvals"
        raise CalcError("this matrix is not symmetric, and NumPy would read only half of it", hint)


def check_plain(function: str, matrix: Any) -> None:
    """What is checked of a matrix with units, for one without."""
    numbers = np.asarray(matrix)
    if numbers.ndim == 2 and len(numbers) == len(numbers.T) and numbers.dtype.kind in "fi":
        (require_symmetric if "eig" in function else require_regular)(numbers.astype(float))


def _diagonal(thing: Any) -> Any:
    cells = cells_of(thing)
    if cells.ndim == 2:
        return from_cells(cells.diagonal().copy(), True)
    square = np.zeros((len(cells), len(cells))).astype(object)
    square[np.diag_indices(len(cells))] = cells
    return from_cells(square)


def _flat(thing: Any) -> Any:
    return as_series(list(cells_of(thing).flat))


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "solve": solve,
    "inv": inverse,
    "det": determinant,
    "eig": lambda thing: _eigen(thing, False),
    "eigh": lambda thing: _eigen(thing, True),
    "eigvals": lambda thing: _eigen(thing, False).eigenvalues,
    "eigvalsh": lambda thing: _eigen(thing, True).eigenvalues,
    "norm": lambda thing: np.sum(_flat(thing) ** 2) ** 0.5,
    "matmul": product,
    "dot": product,
    "transpose": lambda thing: from_cells(cells_of(thing).T, True),
    "diag": _diagonal,
    "trace": lambda thing: reduce(add, _square(thing).diagonal()),
    "outer": lambda a, b: product(Matrix(cells_of(a)[:, None]), Matrix(cells_of(b)[None, :])),
}
