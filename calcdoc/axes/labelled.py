"""Arrays that carry their axes through arithmetic."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calcdoc.axes.agreement import crossed, match_of
from calcdoc.axes.axis import ALL_EQUAL, NO_ONE_CASE, Axes, Axis, Lineage, counted, size_of
from calcdoc.diagnostics import CalcError, doubt

# For each axis that an envelope was taken over, the position that governs each value.
Governs = dict[Axis, Any]


class Labelled(np.ndarray[Any, np.dtype[Any]]):
    """Only what works value by value keeps `axes`: any other array that comes of it has none.

    `worked_at` is the one index at which the function that made it has shown its working.
    """

    axes: Axes = ()
    governs: Governs | None = None
    lineage: Lineage | None = None
    worked_at: int | None = None

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if "out" in options:
            options["out"] = tuple(map(bare, options["out"]))
        if method != "__call__" or ufunc.signature:
            return getattr(ufunc, method)(*map(bare, inputs), **options)
        arrays, axes = aligned(inputs)
        result = ufunc(*arrays, **options)
        if not isinstance(result, np.ndarray):
            return result
        return labelled(result, axes, common_governs(inputs, axes))

    def copy(self, *arguments: Any, **options: Any) -> Any:
        return labelled(np.asarray(self).copy(*arguments, **options), self.axes, self.governs)

    def sort(self, *arguments: Any, **options: Any) -> None:
        self.axes, self.governs, self.lineage = (), None, None
        super().sort(*arguments, **options)


class Truths(Labelled):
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


def bare(thing: Any) -> Any:
    return np.asarray(thing) if isinstance(thing, Labelled) else thing


def labelled(array: Any, axes: Axes = (), governs: Governs | None = None) -> Any:
    """A view of it with these axes. Stations that are only counted need none."""
    if axes and array.shape != (size_of(axes),):
        axes, governs = (), None
    if len(axes) == 1 and not axes[0].rows.key:
        axes = ()
    elif len(axes) == 1 and axes[0].rows.kind == "members" and axes[0].crosses:
        axes = (replace(axes[0], crosses=False),)  # as one value of each member has it
    is_truths = array.dtype == bool
    if not (axes or governs or is_truths):
        return bare(array)
    view = array.view(Truths if is_truths else Labelled)
    view.axes, view.governs = axes, governs or None
    return view


def like(array: Any, model: Any) -> Any:
    """With the axes of an array that it was worked from, value by value."""
    return labelled(array, getattr(model, "axes", ()), getattr(model, "governs", None))


def axes_of(array: Any) -> Axes:
    """Empty for a single value."""
    if isinstance(array, float | int) or not np.ndim(array):
        return ()
    return (array.axes if isinstance(array, Labelled) else ()) or (counted(len(array)),)


def aligned(things: Sequence[Any]) -> tuple[list[Any], Axes]:
    """Bare arrays that go together value by value, and the axes of those values."""
    given = [thing.axes for thing in things if isinstance(thing, Labelled) and thing.axes]
    if not any(axes[0].crosses for axes in given):
        is_plain = all(axes is given[0] for axes in given)
        return [*map(bare, things)], (given[0] if given else ()) if is_plain else crossed(given)
    every = [*map(axes_of, things)]
    axes = crossed(every)
    return [spread(bare(thing), own, axes) for thing, own in zip(things, every, strict=True)], axes


def spread(array: Any, own: Axes, axes: Axes) -> Any:
    """Its values, repeated along each of the axes that it lacks."""
    places = [match_of(axis, axes) or 0 for axis in own]
    if not own or places == list(range(len(axes))):
        return array
    grid = np.reshape(array, [axis.count for axis in own]).transpose(np.argsort(places))
    shape = [axis.count if place in places else 1 for place, axis in enumerate(axes)]
    return np.broadcast_to(grid.reshape(shape), [axis.count for axis in axes]).flatten()


def governs_of(thing: Any, axes: Axes) -> Governs:
    """What governs it, at each place of a result with these axes."""
    if not isinstance(thing, Labelled) or not thing.governs:
        return {}
    own = axes_of(thing)
    return {
        axis: spread(positions, own, axes or own)
        for axis, positions in thing.governs.items()
        if not axis.crosses or match_of(axis, axes) is None
    }


def common_governs(things: Sequence[Any], axes: Axes) -> Governs:
    """A result comes from one case only where its operands do not come from two."""
    common: Governs = {}
    for thing in things:
        for axis, theirs in governs_of(thing, axes).items():
            ours: Any = common.get(axis, theirs)
            common[axis] = ours
            if ours is not theirs:
                is_ours = (ours == theirs) | (theirs == ALL_EQUAL)
                other = np.where(ours == ALL_EQUAL, theirs, NO_ONE_CASE)
                common[axis] = np.where(is_ours, ours, other)
    return common


def chosen_governs(is_first: Any, first: Any, second: Any, axes: Axes) -> Governs:
    """Of a result that is one operand or the other at each place."""
    ours, theirs = governs_of(first, axes), governs_of(second, axes)
    return {
        axis: np.where(is_first, ours.get(axis, NO_ONE_CASE), theirs.get(axis, NO_ONE_CASE))
        for axis in ours | theirs
    }
