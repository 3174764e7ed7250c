"""Where a sheet says that a typed list, or a plain array, runs along other stations."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from calcdoc.axes.agreement import rank
from calcdoc.axes.axis import Axes, Axis, Labels, stations_among, stations_of
from calcdoc.transcript.values import Column, Value, axes_of, carried_axes, length_of, members_of


def labels_in(name: str, value: Value) -> Labels | None:
    if isinstance(value, Column):
        return Labels(name, (), value.si, value.dims, value.unit, value.stated)
    members = members_of(value) or ()
    texts = tuple(member for member in members if isinstance(member, str))
    return Labels(name, texts) if texts and len(texts) == len(members) else None


def is_labelled_by(axis: Axis, value: Value | None, either_sign: bool = False) -> bool:
    """Whether its values are the labels themselves, which then cannot name them."""
    if len(axis.rows.labels) != 1 or axis.also or length_of(value) != axis.count:
        return False
    (labels,) = axis.rows.labels
    if not isinstance(value, Column):
        return bool(labels.texts) and members_of(value) == tuple(
            labels.texts[r] for r in axis.places
        )
    if not labels.numbers or labels.dims != value.dims:
        return False
    pairs = zip(value.si, (labels.numbers[row] for row in axis.places), strict=True)
    return all(si == label or (either_sign and si == -label) for si, label in pairs)


@lru_cache(maxsize=256)
def own_axis(labels: Labels) -> Axis:
    return stations_of(labels)


def first_axes(name: str, value: Value) -> Axes:
    """Those that it carries. A list with a name and none is its own axis."""
    labels = labels_in(name, value) if name and not carried_axes(value) else None
    return (own_axis(labels),) if labels else axes_of(value)


def _is_one_end(end: Axis, both: Axis) -> bool:
    """As `z[1:]` is of `c[1:] - c[:-1]`, which a table may then list by that end alone."""
    return bool(both.also) and tuple(end.places) in (tuple(both.places), *both.also)


def _is_mirror(axis: Axis, stations: Axis) -> bool:
    """As `M[::-1]` is, which a table with x then gives as the values along x."""
    is_reversed = tuple(axis.places) == tuple(stations.places)[::-1]
    return is_reversed and axis.taken == "slice" and stations.is_in_order and not axis.also


@dataclass(slots=True)
class Ties:
    """By the key of some rows, or by the name and values of one series, the axis to use.

    Earlier releases `supposed` other stations for some: those of a function's argument, of a
    table's first column, or of a comprehension's counter.
    """

    of_rows: dict[str, Axis] = field(default_factory=dict)
    of_series: dict[tuple[str, Value], Axis] = field(default_factory=dict)
    supposed: dict[str, Axis] = field(default_factory=dict)
    supposed_of_series: dict[tuple[str, Value], Axis] = field(default_factory=dict)

    def resolved(self, axes: Axes, name: str = "", value: Value = "") -> Axes:
        axis = stations_among(axes)
        if not axis or not (self.of_rows or self.of_series):
            return axes
        axis = self.of_series.get((name, value), axis) if self.of_series else axis
        for _ in self.of_rows:  # a tie may lead to another
            other = self.of_rows.get(axis.rows.key)
            if other is None:
                break
            also = tuple(tuple(other.places[row] for row in rows) for rows in axis.also)
            axis = other if axis.is_whole else other.part(axis.places)
            axis = replace(axis, also=(*axis.also, *also))
        return (*axes[:-1], axis)

    def tie(self, axis: Axis, other: Axis) -> None:
        """Row by row, the first is the second. The first tie of any rows stays."""
        (other,) = self.resolved((other,))
        is_free = axis.is_whole and axis.rows.key and axis.rows.key not in self.of_rows
        if is_free and other.rows != axis.rows and other.rows.key:
            self.of_rows[axis.rows.key] = other

    def note_beside(self, first: Axis, name: str, value: Value) -> None:
        """A table or a plot sets this series beside its first."""
        axis = stations_among(first_axes(name, value))
        if not axis or axis.count != first.count or first.crosses or axis == first:
            return
        is_same_rows = axis.rows == first.rows and len(axis.rows.labels) == 1
        if is_same_rows and _is_one_end(first, axis):
            self.of_series.setdefault((name, value), first)
        elif is_same_rows and _is_mirror(axis, first):
            self.of_series.setdefault((name, value), first)
            self.supposed_of_series.setdefault((name, value), axis)
        elif axis.rows.name == first.rows.name and axis.rows.key:
            # It has labels of this name already, and those are the true ones.
            self.supposed_of_series.setdefault((name, value), first)
        elif not axis.is_whole:
            if rank(axis) < rank(first):
                self.of_series.setdefault((name, value), first)
        elif axis.rows.kind == "stations":
            is_of_names = bool(first.rows.labels and first.rows.labels[0].texts)
            is_own = axis.rows.name == name and is_of_names
            if not axis.rows.is_rising_length or is_own or rank(first) > rank(axis):
                self.tie(axis, first)
