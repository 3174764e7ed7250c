"""Matrices as a reader takes them from the page: side by side, they multiply as matrices."""

from __future__ import annotations

import operator
from importlib import import_module
from typing import Any

from calcdoc.units.quantity import numeric

TRANSPOSED = object()


def _matrices() -> Any:
    return import_module("calcdoc.arrays.matrices")  # which loads NumPy


def _result(thing: Any) -> Any:
    cells = _matrices().cells_of(thing)
    return cells.item() if cells.size == 1 else PrintedMatrix(cells)


class PrintedMatrix:
    def __init__(self, cells: Any) -> None:
        self.cells = cells

    @staticmethod
    def of(*rows: Any) -> PrintedMatrix:
        return PrintedMatrix(_matrices().cells_of(rows))

    def entries(self) -> list[Any]:
        return [*map(numeric, self.cells.flat)]

    def apply(self, name: str) -> Any:
        return _result(import_module("calcdoc.arrays.algebra").FUNCTIONS[name](self.cells))

    def _each(self, operation: Any, other: Any) -> Any:
        return _result(_matrices().each(operation, self.cells, getattr(other, "cells", other)))

    def __add__(self, other: Any) -> Any:
        return self._each(_matrices().add, other)

    def __sub__(self, other: Any) -> Any:
        return self._each(_matrices().subtract, other)

    def __neg__(self) -> Any:
        return self * -1

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, PrintedMatrix):
            return _result(_matrices().product(self.cells, other.cells))
        return self._each(operator.mul, other)

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        return self._each(operator.truediv, other)

    def __pow__(self, power: Any) -> Any:
        if power is TRANSPOSED:
            return PrintedMatrix(self.cells.T)
        if power != -1:
            return NotImplemented
        return _result(import_module("calcdoc.arrays.algebra").inverted(self.cells))
