"""Whether the rows of two files, or two sets of stations, are paired label with label."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from calcdoc.axes.axis import Axis, Labels
from calcdoc.axes.lookup import loosely
from calcdoc.units.dimensions import LENGTH
from calcdoc.units.labels import as_text, in_unit

# An export rounds its stations: two that differ by this share of the longest are the same.
_ROUNDING = 2e-3


def first_mismatch(first: Axis, second: Axis) -> str:
    """Names a pair whose labels differ, if the two have any label in common.

    Labels with nothing in common, as those of beams and of columns, are paired on purpose.
    """
    if first.also or second.also:
        return ""
    for ours, theirs in _like_columns(first, second):
        position = _first_difference(ours, first.places, theirs, second.places)
        if position is not None:
            one, other = _said(ours, first.places[position]), _said(theirs, second.places[position])
            return f"{one} of one series is paired with {other} of the other"
    return ""


def _like_columns(first: Axis, second: Axis) -> Iterator[tuple[Labels, Labels]]:
    """Those with one heading, and the marks of each. A list of a sheet must be its stations."""
    rows = first.rows, second.rows
    if not any(each.kind == "file" or each.is_rising_length for each in rows):
        return
    for ours in first.rows.labels:
        for theirs in second.rows.labels:
            has_same_name = loosely(ours.name) == loosely(theirs.name)
            are_first = ours is first.rows.labels[0] and theirs is second.rows.labels[0]
            are_marks = ours.texts and theirs.texts and (has_same_name or are_first)
            if are_marks or (has_same_name and ours.dims == theirs.dims == LENGTH):
                yield ours, theirs


def _first_difference(
    ours: Labels, our_rows: Sequence[int], theirs: Labels, their_rows: Sequence[int]
) -> int | None:
    left: Sequence[object]
    right: Sequence[object]
    if ours.texts:
        left = [loosely(ours.texts[row]) for row in our_rows]
        right = [loosely(theirs.texts[row]) for row in their_rows]
    else:
        stations = [ours.numbers[row] for row in our_rows]
        left, right = stations, _levelled(stations, [theirs.numbers[row] for row in their_rows])
    # A label that all the rows of one side have is what they were picked by.
    if len(set(left)) < 2 or len(set(right)) < 2 or set(left).isdisjoint(right):
        return None
    pairs = enumerate(zip(left, right, strict=True))
    return next((position for position, (one, other) in pairs if one != other), None)


def _levelled(first: list[float], second: list[float]) -> list[float]:
    """The second stations, each with the value of one of the first if only rounding parts them."""
    gap = _ROUNDING * max(map(abs, first + second), default=0)
    rising = sorted(first)

    def nearest(station: float) -> float:
        place = min(bisect_left(rising, station - gap), len(rising) - 1)
        return rising[place] if abs(rising[place] - station) <= gap else station

    pairs = zip(first, second, strict=True)
    return [one if abs(one - other) <= gap else nearest(other) for one, other in pairs]


def _said(labels: Labels, row: int) -> str:
    if labels.texts:
        return f'"{labels.texts[row]}"'
    unit = labels.unit or (("m", 1),)
    return f"{labels.name} = {in_unit(labels.numbers[row], unit):.6g} {as_text(unit)}"
