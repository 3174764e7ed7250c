"""How the axes of two series meet: different ones cross, and the same one must agree."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcdoc.axes.axis import CASE, Axes, Axis, Labels, labels_at_rows, over, rows_with
from calcdoc.axes.lookup import listed
from calcdoc.axes.other_rows import first_mismatch, label_in_words
from calcdoc.diagnostics import CalcError, doubt

_SAME_ORDER = "put both in the same order; after a sort, take every column from the sorted table"
_SAME_WAY = "sort or pick both in the same way"
_SAME_ROWS = "give both the same rows in the same order, or find one at the other's with interp"
_SAME_CASES = (
    "give both the same cases, or pick one by its name; to cross them, name an axis of its own "
    'for each, as in series({...}, axis="pattern")'
)
_TO_CROSS = 'to work each of them at each station, give them an axis: series(w, axis="case")'
_FOR_STEPS = "for the step from each case to the next, write np.diff(P)"
_ON_PURPOSE = "; to pair them by position, take a slice of each, as in M[:]"


def is_same_axis(first: Axis, second: Axis) -> bool:
    if first.crosses == second.crosses and (
        not first.crosses or first.rows.name.casefold() == second.rows.name.casefold()
    ):
        return True
    if not first.names or not second.names:
        return False
    # Cases whose axis has no name are known by their labels, and may be a file's rows.
    if any(axis.rows.name == CASE and axis.crosses for axis in (first, second)):
        if {first.rows.kind, second.rows.kind} != {"cases"}:
            return not set(first.names).isdisjoint(second.names)
        return set(first.names) == set(second.names)
    return first.crosses != second.crosses and set(first.names) == set(second.names)


def match_of(axis: Axis, axes: Axes) -> int | None:
    """Which of these it is."""
    same = [place for place, other in enumerate(axes) if is_same_axis(axis, other)]
    return min(same, key=lambda place: axes[place].rows != axis.rows, default=None)


def crossed(operands: Iterable[Axes]) -> Axes:
    """The axes of what is worked from series with these axes."""
    axes: list[Axis] = []
    for operand in operands:
        earlier = tuple(axes)
        for axis in operand:
            _warn_if_crossed_with_itself(axis, earlier)
            place = match_of(axis, earlier)
            if place is None:
                axes.append(axis)
            else:
                require_agreement(axes[place], axis)
                axes[place] = joined(axes[place], axis)
    return tuple(sorted(axes, key=lambda axis: not axis.crosses))


def _warn_if_crossed_with_itself(axis: Axis, others: Axes) -> None:
    """A list has its axis only in a build, so it cannot be taken for the one that crosses."""
    rows = axis.rows
    for other in others if rows.kind == "stations" and rows.name else ():
        if other.crosses != axis.crosses and other.rows.name == rows.name:
            doubt(
                f"{rows.name} is an axis that crosses in one series, but not in the other",
                f'work both from one series({rows.name}, axis="{rows.name}")',
            )


class Disagreement(NamedTuple):
    message: str
    hint: str
    is_error: bool = False


def require_agreement(first: Axis, second: Axis) -> None:
    if found := disagreement(first, second):
        if found.is_error:
            raise CalcError(found.message, found.hint)
        doubt(found.message, found.hint)


def disagreement(first: Axis, second: Axis) -> Disagreement | None:
    """The one rule: a row that both have must stand at the same position in both.

    A slice shifts rows on purpose, and two sorts meet by rank. A mask or a list of places may be
    meant or not, so it only warns. So do rows of different sources, which only their labels
    liken. Cases must be all the same ones besides.
    """
    if first == second:
        return None
    is_strict = first.crosses or second.crosses
    if first.count != second.count and not (is_strict and first.names and second.names):
        message = f"cannot combine series of {first.count} and {second.count} values"
        return Disagreement(message, _TO_CROSS if first.names or second.names else "", True)
    is_shared = bool(first.rows.key) and first.rows == second.rows
    is_resorted = is_shared and first.order != second.order
    is_wrong = is_strict or is_resorted or not (first.taken or second.taken)
    are_sorts = all(a.taken == "pick" and a.count == a.rows.count for a in (first, second))
    is_in_doubt = "pick" in (first.taken, second.taken) and not are_sorts
    if (is_wrong or is_in_doubt) and (message := _misplaced(first, second, is_shared)):
        if is_strict or is_resorted:
            are_steps = is_shared and first.taken == second.taken == "slice" and not is_resorted
            return Disagreement(message, _FOR_STEPS if are_steps else _SAME_ORDER, True)
        hint = _SAME_ORDER if is_wrong or first.rows.kind == "file" else _SAME_WAY
        return Disagreement(message, hint + _ON_PURPOSE, is_wrong)
    if is_strict and _labels(first) != _labels(second):
        both = f"{listed(_labels(first))} and {listed(_labels(second))}"
        return Disagreement(f"these series have different cases: {both}", _SAME_CASES, True)
    if not is_strict and (stations := _stations_beside_cases(first, second)):
        message = f"these cases are paired one by one with the stations of {stations}"
        return Disagreement(message, _TO_CROSS + _ON_PURPOSE)
    if _are_shuffled(first, second, is_shared):
        message = "the rows of these series have the same marks, in different orders"
        return Disagreement(message, "sort both in the same way")
    is_shifted = is_shared and "slice" in (first.taken, second.taken)
    needs_like_labels = is_wrong or (is_in_doubt and not is_shifted)
    if needs_like_labels and (message := first_mismatch(first, second)):
        return Disagreement(message, _SAME_ROWS + _ON_PURPOSE)
    return None


def _stations_beside_cases(first: Axis, second: Axis) -> str:
    """Cases no longer cross once they are listed, sorted or summed in turn."""
    for cases, stations in ((first, second.rows), (second, first.rows)):
        is_listed = cases.rows.kind == "cases" and cases.taken != "slice"
        if is_listed and stations.kind == "stations" and stations.is_rising_length:
            return stations.name
    return ""


def _labels(axis: Axis) -> Sequence[str]:
    numbers = axis.rows.labels[0].numbers if axis.rows.labels else range(axis.rows.count)
    return axis.names or [f"{numbers[place]:.9g}" for place in axis.places]


def _misplaced(first: Axis, second: Axis, is_shared: bool) -> str:
    if first.also or second.also:
        return ""
    ours, theirs = (axis.places if is_shared else axis.names for axis in (first, second))
    positions = {row: position for position, row in enumerate(theirs)}
    for position, row in enumerate(ours):
        if positions.get(row, position) != position:
            return (
                f"{_row_at(first, position)} is number {position + 1} of one series, "
                f"but number {positions[row] + 1} of the other"
            )
    return ""


def _row_at(axis: Axis, position: int) -> str:
    if axis.names:
        return f'"{axis.names[position]}"'
    rows, row = axis.rows, axis.places[position]
    if rows.is_rising_length and rows.are_distinct:
        return label_in_words(rows.labels[0], row)
    return f"{'row' if rows.kind == 'file' else 'station'} {row + 1}"


def _are_shuffled(first: Axis, second: Axis, is_shared: bool) -> bool:
    """Other rows of a file, such as another load case's, that have the same marks."""
    if first.rows.names or not (first.rows.marks and second.rows.marks):
        return False
    if is_shared and not set(first.places).isdisjoint(second.places):
        return False
    ours, theirs = ([axis.rows.marks[place] for place in axis.places] for axis in (first, second))
    return ours != theirs and sorted(ours) == sorted(theirs)


def joined(first: Axis, second: Axis) -> Axis:
    """The axis of values that are worked from both, position by position."""
    if first == second:
        return first
    if first.crosses or second.crosses:
        return max(first, second, key=lambda axis: (axis.crosses, axis.rows.name != CASE))
    if first.rows == second.rows and first.rows.key:
        every = (tuple(places) for axis in (first, second) for places in (axis.places, *axis.also))
        each = list(dict.fromkeys(every))
        # Neighbouring stations are the same stretch, whichever is written first.
        are_slices = all(axis.is_in_order and axis.taken != "pick" for axis in (first, second))
        places, *also = sorted(each) if are_slices else each
        are_picks = first.taken == second.taken == "pick"
        return replace(
            first, places=places, also=tuple(also), taken="pick" if are_picks else "slice"
        )
    if first.names and second.names and first.names != second.names:
        return _named_by_both(first, second)
    return max(first, second, key=rank)


def _named_by_both(first: Axis, second: Axis) -> Axis:
    """As a beam and its column are. A sheet asks for such a pair by the first one's name."""
    texts: dict[str, tuple[str, ...]] = {}
    for axis in (first, second):
        for labels in axis.rows.labels:
            own = labels_at_rows(labels, axis.places).texts or axis.printed_names
            earlier = texts.get(labels.name, own)
            pairs = zip(earlier, own, strict=True)
            texts[labels.name] = tuple(a if b in a.split(" / ") else f"{a} / {b}" for a, b in pairs)
    are_cases = first.rows.labels[0].are_cases and len(texts) == 1
    rows = rows_with(repr(texts), [Labels(*pair, are_cases=are_cases) for pair in texts.items()])
    rows = replace(rows, kind=first.rows.kind, names=first.names)
    return replace(over(rows), taken=first.taken or second.taken)


def rank(axis: Axis) -> tuple[int, float]:
    """How well it names a place. Of two rising lengths, the longer is the stations."""
    rows = axis.rows
    if rows.names:
        return 5, 0
    if rows.kind == "file":
        return 4 if rows.are_distinct or rows.is_rising_length else 2, 0
    if rows.is_rising_length:
        return 3, rows.labels[0].numbers[-1] - rows.labels[0].numbers[0]
    return int(bool(rows.key)), 0
