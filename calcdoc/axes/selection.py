"""Which values of a series an index takes, and the axes that they are left with."""

from dataclasses import replace
from types import FrameType
from typing import Any, Literal, NamedTuple

import numpy as np

from calcdoc.axes.agreement import crossed, match_of, rank, require_agreement
from calcdoc.axes.axis import (
    Axes,
    Axis,
    Labels,
    Lineage,
    coordinates,
    labels_at_rows,
    over,
    rows_with,
    size_of,
)
from calcdoc.axes.labelled import Labelled, axes_of, bare, labelled, spread
from calcdoc.axes.lookup import position_of, positions_of
from calcdoc.diagnostics import CalcError, doubt

# What a whole number stands for: `loc` takes it as a name, and `iloc` as a place.
Way = Literal["either", "loc", "iloc"]
SEVERAL_AXES = (
    "this series has a value for each case at each station",
    'pick a case first, as in M["Dead"], or take the envelope with maximum(M) or minimum(M)',
)
# The lines that have taken a place which is no name, and so are known to count from 0.
_counting: set[tuple[object, int]] = set()


class Selection(NamedTuple):
    """`indices` is one index for a single value, and an array of them for a series."""

    indices: Any
    axes: Axes


def is_whole_number(index: Any) -> bool:
    return isinstance(index, int | np.integer) and not isinstance(index, bool)


def as_one_name(axes: Axes, index: Any) -> Any:
    """`M["ULS", "Odd"]` takes one case, if that tuple was its key."""
    is_key = isinstance(index, tuple) and all(isinstance(part, str | int) for part in index)
    return str(index) if is_key and any(str(index) in axis.names for axis in axes) else index


def require_fitting_index(index: Any, way: Way) -> None:
    if way == "iloc" and isinstance(index, str):
        raise CalcError("iloc takes a place, and no name", f'write loc["{index}"]')
    if way == "loc" and isinstance(index, slice) and index != slice(None):
        raise CalcError("loc takes names, and no slice", "list the names, or use iloc")


def select(axes: Axes, index: Any, way: Way = "either") -> Selection:
    index = as_one_name(axes, index)
    parts = index if isinstance(index, tuple) else (index,)
    if len(axes) == 1 and len(parts) == 1:
        positions, axis = along(axes[0], parts[0], way)
        return Selection(positions, (axis,) if axis else ())
    if len(parts) == 1 and _is_mask(parts[0]) and _covers_several(parts[0], axes):
        return _stacked(axes, parts[0])
    taken: dict[int, tuple[Any, Axis | None]] = {}
    for part in parts:
        free = [place for place in range(len(axes)) if place not in taken]
        if not free:
            raise CalcError(f"this series takes at most {len(axes)} indices, one for each axis")
        place = _axis_for(part, axes, free, way, is_alone=len(parts) == 1)
        taken[place] = along(axes[place], part, way)
    each = [taken.get(place, (np.arange(axis.count), axis)) for place, axis in enumerate(axes)]
    grid = np.arange(size_of(axes)).reshape([axis.count for axis in axes])
    indices = grid[np.ix_(*(np.atleast_1d(positions) for positions, _ in each))].flatten()
    left = tuple(axis for _, axis in each if axis)
    return Selection(indices if left else int(indices[0]), left)


def _is_mask(index: Any) -> bool:
    return isinstance(index, list | np.ndarray) and np.asarray(index).dtype == bool


def _covers_several(mask: Any, axes: Axes) -> bool:
    own = axes_of(mask)
    return len(own) > 1 or (not own[0].rows.key and len(mask) == size_of(axes) != axes[-1].count)


def _axis_for(part: Any, axes: Axes, free: list[int], way: Way, is_alone: bool) -> int:
    """A mask or a name finds its own axis. Places go to the axes in their order."""
    if _is_mask(part):
        place = match_of(axes_of(part)[0], axes)
        if place is None or place not in free:
            raise CalcError("this mask is over an axis that the series does not have")
        return place
    name = part[0] if isinstance(part, list) and part else part
    if isinstance(name, str) or (way == "loc" and is_whole_number(name)):
        having = [place for place in free if positions_of(str(name), axes[place].names)]
        if len(having) > 1 and is_alone:
            first, second = (axes[place].rows.name for place in having[:2])
            hint = f'give an index for each axis, as in M["{name}", :] or M[:, "{name}"]'
            raise CalcError(f'"{name}" is both a {first} and a {second}', hint)
        if not having:
            names = [other for place in free for other in axes[place].names]
            position_of(str(name), names, "there is no case")
        return having[0]
    if is_alone:
        hint = f"{SEVERAL_AXES[1]}; for places, give an index for each axis, as in M.iloc[:, 2]"
        raise CalcError(SEVERAL_AXES[0], hint)
    return free[0]


def along(axis: Axis, index: Any, way: Way) -> tuple[Any, Axis | None]:
    """The positions that it takes on one axis, and what is left of that axis."""
    if isinstance(index, list) and index and not _is_mask(index):
        index = [_position(axis, part, way) for part in index]
    elif not isinstance(index, slice | list | np.ndarray):
        index = _position(axis, index, way)
    if is_whole_number(index):
        if not -axis.count <= index < axis.count:
            raise IndexError(f"there is no place {index}: the {axis.count} values count from 0")
        return int(index) % axis.count, None
    require_fitting_index(index, way)
    if _is_mask(index):
        axis = _under_mask(axis, index)
    positions = np.arange(axis.count)[bare(index)]
    if np.ndim(positions) != 1:
        return positions, None
    is_reordered = not isinstance(index, slice) and len(set(positions.tolist())) == axis.count
    # A sort that is reversed is still a sort.
    is_sorted = axis.taken == "pick" and (axis.count == axis.rows.count or not axis.is_in_order)
    is_reordered |= is_sorted and isinstance(index, slice) and index == slice(None, None, -1)
    taken: Any = "pick" if _is_mask(index) or is_reordered else "slice"
    return positions, axis.part(positions.tolist(), taken)


def _position(axis: Axis, index: Any, way: Way) -> Any:
    require_fitting_index(index, way)
    if not isinstance(index, str) and way != "loc":
        return index
    if not axis.names:
        hint = 'give them names with series({"Dead": ..., "Live": ...})'
        if way == "loc":
            hint += "; for a station, write interp(2 * m, x, M) or M[x == 2 * m]"
        raise CalcError("the values of this series have no names", hint)
    what = "there is no case" if axis.rows.kind == "cases" else "there is no row"
    return position_of(name_of(index, axis.names), axis.names, what)


def name_of(label: Any, names: tuple[str, ...]) -> str:
    """The number 4 is the name 4, 4.0 or 004."""
    if isinstance(label, int | float | np.number) and str(label) not in names:
        same = (name for name in names if name.replace(".", "", 1).isdecimal())
        return next((name for name in same if float(name) == label), f"{label:g}")
    return str(label)


def _under_mask(axis: Axis, mask: Any) -> Axis:
    """A typed list takes the stations of the mask that picks from it."""
    if len(mask) != axis.count:
        raise CalcError(f"a mask of {len(mask)} values cannot pick from {axis.count}")
    theirs = axes_of(mask)[0]
    if not theirs.rows.key:
        return axis
    if axis.crosses != theirs.crosses and not (axis.names and theirs.names):
        if (theirs if axis.crosses else axis).rows.is_rising_length:
            doubt(
                f"this mask is over {_kind_of(theirs)}, but it picks among {_kind_of(axis)}",
                "to pick by position, take a slice of the mask, as in w[mask[:]]",
            )
        return axis
    is_reordered = axis.rows == theirs.rows and set(axis.places) == set(theirs.places)
    if is_reordered and (axis.taken or theirs.taken):
        # A mask says which stations are meant, so neither a reversal nor two sorts excuse it.
        require_agreement(replace(axis, taken="pick"), replace(theirs, taken="slice"))
    else:
        require_agreement(axis, theirs)
    return theirs if rank(theirs) > rank(axis) and not theirs.crosses else axis


def _kind_of(axis: Axis) -> str:
    return "cases" if axis.crosses else f"the stations of {axis.rows.name}"


def _stacked(axes: Axes, mask: Any) -> Selection:
    """What a mask leaves of several axes is one, which has the labels of them all."""
    if len(axes_of(mask)) > 1:
        if len(crossed([axes, mask.axes])) > len(axes):
            raise CalcError("this mask is over an axis that the series does not have")
        mask = spread(bare(mask), mask.axes, axes)
    positions = [coordinates(axes, index) for index in range(size_of(axes))]
    labels = []
    for place, axis in enumerate(axes):
        rows = [axis.places[position[place]] for position in positions]
        labels += [labels_at_rows(column, rows) for column in _telling_labels(axis)]
    key = repr([(axis.rows.key, tuple(axis.places)) for axis in axes])
    indices = np.flatnonzero(mask)
    return Selection(indices, (over(rows_with(key, labels)).part(indices.tolist(), "pick"),))


def _telling_labels(axis: Axis) -> tuple[Labels, ...]:
    rows = axis.rows
    numbers = Labels("No.", numbers=tuple(map(float, range(1, rows.count + 1))))
    return rows.labels if rows.are_distinct else (*rows.labels, numbers)


def taken_from(array: Any, selection: Selection) -> Any:
    """A part remembers what governs it, and which series it is a part of."""
    indices, values = selection.indices, np.asarray(array)[selection.indices]
    if not isinstance(array, Labelled) or np.ndim(values) != 1:
        return values
    governs = {axis: positions[indices] for axis, positions in (array.governs or {}).items()}
    part = labelled(values, selection.axes, governs)
    if array.lineage and isinstance(part, Labelled):
        earlier = array.lineage.indices
        in_whole = indices if earlier is None else np.asarray(earlier)[indices]
        part.lineage = Lineage(array.lineage.key, tuple(in_whole.tolist()))
    return part


def warn_if_also_a_name(names: tuple[str, ...], index: Any, frame: FrameType) -> None:
    """Of a whole number that is taken as a place, where another row has it for its name."""
    if type(index) is not int or not names or not -len(names) <= index < len(names):
        return
    name, line = name_of(index, names), (frame.f_code, frame.f_lineno)
    if name not in names:
        if index == 0:
            _counting.add(line)
    elif names[index] != name and line not in _counting:
        doubt(
            f'[{index}] counts places from 0, so it takes "{names[index]}", and not "{name}"',
            f'write .loc[{index}] for "{name}", or .iloc[{index}] for "{names[index]}"',
        )
