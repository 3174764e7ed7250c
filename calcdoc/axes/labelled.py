"""Arrays whose values have names: load cases, or the rows of a data file.

Arithmetic on them keeps the names. Cases that meet stations are crossed with them, into one long
array that holds every station of the first case, then every station of the second, and so on.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calcdoc.axes.axis import Cases, shared_rows
from calcdoc.diagnostics import CalcError, doubt


class Named(np.ndarray[Any, np.dtype[Any]]):
    """Only what works value by value keeps `cases`: a sorted array has lost them."""

    cases: Cases | None = None

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            options["out"] = tuple(map(_bare, options["out"]))
        if method != "__call__" or ufunc.signature:
            return getattr(ufunc, method)(*map(_bare, inputs), **options)
        arrays, cases = aligned(inputs)
        result = ufunc(*arrays, **options)
        return named(result, cases) if isinstance(result, np.ndarray) else result

    def copy(self, *arguments: Any, **options: Any) -> Any:
        return named(np.asarray(self).copy(*arguments, **options), self.cases)


class Truths(Named):
    """The outcome of a comparison at each station."""

    def __bool__(self) -> bool:
        outcomes = set(np.asarray(self).ravel().tolist())
        if len(outcomes) != 1:
            raise CalcError(
                "this comparison holds at some stations and not at others",
                "decide at each station with where(test, a, b), maximum(a, b) or minimum(a, b); "
                "join comparisons as (a < b) & (c < d)",
            )
        return bool(outcomes.pop())

    def argmax(self, *arguments: Any, **options: Any) -> Any:
        if not self.any():
            doubt(
                "the comparison holds nowhere, so argmax gives the first item, which fails it too",
                "check that any(...) holds before choosing",
            )
        return np.asarray(self).argmax(*arguments, **options)


def _bare(thing: Any) -> Any:
    return np.asarray(thing) if isinstance(thing, Named) else thing


def named(array: Any, cases: Cases | None) -> Any:
    is_truths = array.dtype == bool
    if not cases and not is_truths:
        return array
    view = array.view(Truths if is_truths else Named)
    view.cases = cases
    return view


def aligned(things: Sequence[Any]) -> tuple[list[Any], Cases | None]:
    """Bare arrays that go together value by value, and the names of those values."""
    given: list[Cases] = [one.cases for one in things if getattr(one, "cases", None)]
    bare = [*map(_bare, things)]
    if not given:
        return bare, None
    cases = next((one for one in given if one.crosses), given[0])
    if not cases.crosses:
        return bare, shared_rows(given)
    is_of_cases = [cases.covers(getattr(one, "cases", None)) for one in things]
    counts = {one.stations for one in given if one.stations} | {
        len(one) for one, own in zip(bare, is_of_cases, strict=True) if np.ndim(one) and not own
    }
    if len(counts) > 1:
        raise CalcError("cannot combine series of {} and {} values".format(*sorted(counts)))
    if not counts:
        return bare, cases
    count = counts.pop()
    for index, (one, own) in enumerate(zip(things, is_of_cases, strict=True)):
        if own and not one.cases.stations:
            bare[index] = np.repeat(bare[index], count)
        elif not own and np.ndim(one):
            bare[index] = np.tile(bare[index], len(cases.names))
    stations = [
        one.along if own else one
        for thing, own in zip(things, is_of_cases, strict=True)
        if (one := getattr(thing, "cases", None))
    ]
    return bare, replace(cases, stations=count, along=shared_rows([*filter(None, stations)]))
