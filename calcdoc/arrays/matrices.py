"""Matrices and vectors whose entries each have a unit of their own.

A zero goes with any unit, as it does on paper.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from calcdoc.axes.labelled import labelled
from calcdoc.axes.series import Series, as_series
from calcdoc.diagnostics import CalcError
from calcdoc.units import dimensions as d
from calcdoc.units.floats import NOISE
from calcdoc.units.quantity import Quantity, alike, compare, make, numeric
from calcdoc.units.slips import UnitError

Operator = Callable[[Any, Any], Any]


def _method(operation: Operator, is_reflected: bool = False) -> Callable[..., Any]:
    if is_reflected:
        return lambda self, other: each(operation, other, self)
    return lambda self, other: each(operation, self, other)


def _relation(sign: str) -> Callable[..., Any]:
    return lambda self, other: related(self, sign, other)


def related(left: Any, sign: str, right: Any) -> Any:
    return labelled(_paired(lambda a, b: compare(a, sign, b), left, right).astype(bool))


def add(left: Any, right: Any) -> Any:
    return left + right if left and right else left or right or _typed(left, right)


def subtract(left: Any, right: Any) -> Any:
    return add(left, -right)


def _typed(*zeros: Any) -> Any:
    return next((one for one in zeros if isinstance(one, Quantity)), 0.0)


class Matrix:
    """`cells` is an array of single values, with one dimension or two."""

    __hash__ = None  # type: ignore[assignment]

    def __init__(self, cells: Any) -> None:
        self.cells = cells

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(self.cells.shape)

    @property
    def ndim(self) -> int:
        return len(self.shape)

    @property
    def size(self) -> int:
        return int(self.cells.size)

    @property
    def T(self) -> Matrix:  # noqa: N802
        return Matrix(self.cells.T)

    def transpose(self) -> Matrix:
        return self.T

    def copy(self) -> Matrix:
        return Matrix(self.cells.copy())

    def _reduced(self, name: str, axis: int | None) -> Any:
        entries = as_series(list(self.cells.flat))
        numbers = getattr(np, name)(numbers_of(self.cells), axis=axis)
        return make(numbers, entries.dimensions, entries.unit)

    def max(self, axis: int | None = None) -> Any:
        return self._reduced("max", axis)

    def min(self, axis: int | None = None) -> Any:
        return self._reduced("min", axis)

    def sum(self, axis: int | None = None) -> Any:
        return self._reduced("sum", axis)

    def mean(self, axis: int | None = None) -> Any:
        return self._reduced("mean", axis)

    def dot(self, other: Any) -> Any:
        return product(self, other)

    def to(self, unit: Any) -> Any:
        return each(lambda cell, _: numeric(cell).to(unit) if cell else 0.0, self, 0)

    def __len__(self) -> int:
        return len(self.cells)

    def __iter__(self) -> Iterator[Any]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, index: Any) -> Any:
        part = self.cells[index]
        return Matrix(part) if isinstance(part, np.ndarray) else part

    def __setitem__(self, index: Any, value: Any) -> None:
        cells = cells_of(value)
        self.cells[index] = cells if cells.ndim else cells.item()

    __add__, __radd__ = _method(add), _method(add, True)
    __sub__, __rsub__ = _method(subtract), _method(subtract, True)
    __mul__, __rmul__ = _method(operator.mul), _method(operator.mul, True)
    __truediv__, __rtruediv__ = _method(operator.truediv), _method(operator.truediv, True)
    __pow__ = _method(operator.pow)
    __lt__, __le__, __gt__, __ge__ = map(_relation, ("<", "<=", ">", ">="))
    __eq__, __ne__ = _relation("=="), _relation("!=")

    def __neg__(self) -> Any:
        return self * -1

    def __abs__(self) -> Any:
        return each(lambda cell, _: abs(cell), self, 0)

    def __matmul__(self, other: Any) -> Any:
        return product(self, other)

    def __rmatmul__(self, other: Any) -> Any:
        return product(other, self)

    def __bool__(self) -> bool:
        raise CalcError("a matrix is neither true nor false", "compare one of its entries")

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        if has_units(self.cells):
            raise UnitError(
                "this would drop the units from a matrix",
                "start an empty one with a unit, as in np.zeros((4, 4)) * kN / m; "
                "use numpy.linalg for its algebra; or divide it by its unit",
            )
        return numbers_of(self.cells)

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        from calcdoc.arrays.numpy_functions import apply_ufunc

        return apply_ufunc(ufunc, method, inputs, options)

    def __array_function__(self, function: Any, types: Any, args: Any, options: Any) -> Any:
        from calcdoc.arrays.numpy_functions import apply_function

        return apply_function(function, args, options)

    def __repr__(self) -> str:
        return repr(self.cells.tolist())


def is_matrix(thing: Any) -> bool:
    """Whether it has rows, or is an array of several kinds, so that it can be no series."""
    if isinstance(thing, list | tuple):
        return bool(thing) and all(isinstance(row, list | tuple | np.ndarray) for row in thing)
    if isinstance(thing, np.ndarray) and thing.ndim == 1 and thing.dtype == object:
        return all(isinstance(one, Quantity | float | int) for one in thing) and _is_mixed(thing)
    return isinstance(thing, Matrix) or (isinstance(thing, np.ndarray) and thing.ndim > 1)


def _is_mixed(cells: Any) -> bool:
    return len({numeric(one).dimensions for one in cells.flat if one}) > 1


def has_units(cells: Any) -> bool:
    return any(isinstance(one, Quantity) for one in cells.flat)


def cells_of(thing: Any) -> Any:
    if isinstance(thing, Matrix):
        return thing.cells
    if isinstance(thing, Series) and any(axis.crosses for axis in thing.axes):
        raise CalcError("a matrix cannot hold load cases", 'pick one by name, as in F["Dead"]')
    if isinstance(thing, np.ndarray) and thing.dtype != object:
        cells = np.asarray(thing, dtype=float).astype(object)
    elif isinstance(thing, list | tuple | Series) or getattr(thing, "ndim", False):
        rows = [*map(cells_of, thing)]
        if len({row.shape for row in rows}) != 1:
            raise CalcError("the rows of this matrix differ in length")
        cells = np.stack(rows)
    else:
        cells = np.empty((), dtype=object)
        cells[()] = thing if isinstance(thing, Quantity) else numeric(thing).value
    if cells.ndim > 2:
        raise CalcError("a matrix has rows and columns, but this has more dimensions")
    return cells


def numbers_of(cells: Any) -> Any:
    """In SI base units."""
    flat = [one.value if isinstance(one, Quantity) else one for one in cells.flat]
    return np.array(flat, dtype=float).reshape(cells.shape)


def from_cells(cells: Any, is_mixed: bool = False) -> Any:
    """A value, a series or a matrix. A vector that `is_mixed` keeps the kind of each zero."""
    if not cells.ndim:
        return cells.item()
    kinds = {numeric(one).dimensions for one in cells.flat if one or is_mixed}
    if cells.ndim == 1 and len(kinds) <= 1:
        return as_series([one if one or not kinds else 0 for one in cells])
    return Matrix(cells) if has_units(cells) else numbers_of(cells)


def size_text(cells: Any) -> str:
    return " × ".join(map(str, cells.shape)) if cells.ndim > 1 else f"{cells.size} values"


def _paired(operation: Operator, left: Any, right: Any) -> Any:
    first, second = cells_of(left), cells_of(right)
    if first.ndim and second.ndim and first.shape != second.shape:
        raise CalcError(
            f"cannot pair the entries of {size_text(first)} with those of {size_text(second)}",
            "for the product of matrices, write @",
        )
    return np.frompyfunc(operation, 2, 1)(first, second)


def each(operation: Operator, left: Any, right: Any) -> Any:
    """Entry by entry, or each entry with one value."""
    return from_cells(_paired(operation, left, right))


def sized_as(model: Any, number: Any) -> Any:
    kind = numeric(model)
    return make(float(number), kind.dimensions, kind.unit)


def product(left: Any, right: Any) -> Any:
    first, second = cells_of(left), cells_of(right)
    if not first.ndim or not second.ndim or first.shape[-1] != second.shape[0]:
        raise CalcError(
            f"cannot multiply {size_text(first)} by {size_text(second)}",
            "the first needs as many columns as the second has rows",
        )
    rows, columns = np.atleast_2d(first), second.reshape(len(second), -1)
    row_numbers, column_numbers = numbers_of(rows), numbers_of(columns)
    row_codes, column_codes = _codes(rows), _codes(columns)
    cells = np.empty((len(rows), columns.shape[1]), dtype=object)
    for i, j in np.ndindex(cells.shape):
        terms = row_numbers[i] * column_numbers[:, j]
        cells[i, j] = _total(rows[i], columns[:, j], terms, row_codes[i] + column_codes[:, j])
    shape = first.shape[:-1] + second.shape[1:]
    return from_cells(cells.reshape(shape), _is_mixed(first) or _is_mixed(second))


def _codes(cells: Any) -> Any:
    """A number for the dimensions of each, such that those of a product add up."""
    weights = np.sqrt([2, 3, 5, 7, 11, 13, 17])
    powers = [getattr(one, "dimensions", d.NONE) for one in cells.flat]
    return (np.array(powers, dtype=float) @ weights).reshape(cells.shape)


def _total(row: Any, column: Any, terms: Any, codes: Any) -> Any:
    if not terms.any():
        pairs = zip(row, column, strict=True)
        typed = (a * b for a, b in pairs if all(x or isinstance(x, Quantity) for x in (a, b)))
        return next(typed, 0.0)
    largest = int(np.abs(terms).argmax())
    model = row[largest] * column[largest]
    for other in np.flatnonzero((terms != 0) & (np.abs(codes - codes[largest]) > 1e-9))[:1]:
        alike(numeric(model), numeric(row[other] * column[other]), "add")
    total = terms.sum()
    return sized_as(model, total * (abs(total) > 10 * NOISE * abs(terms[largest])))
