"""The place that a single value was taken from, and the places that a comprehension passes."""

from collections.abc import Iterable
from dataclasses import replace

from calcdoc.axes.axis import Axis, Position, axis_through, in_list
from calcdoc.maths.naming.names import Names
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Value


def is_label_at(place: Position, value: Value | None) -> bool:
    """Whether this value is what names the place, as the value of x is at a station."""
    axis, position = place
    row = axis.places[position]
    if isinstance(value, Amount):
        numeric = (labels for labels in axis.rows.labels if labels.numbers)
        return any((value.si, value.dims) == (own.numbers[row], own.dims) for own in numeric)
    return any(labels.texts[row] == value for labels in axis.rows.labels if labels.texts)


def place_by_index(item: e.Expression, names: Names) -> Position | None:
    """That of `V[3]`. An item of a typed list has none worth naming."""
    if not isinstance(item, e.Variable) or item.position is None:
        return None
    whole = names.owner(item)
    if not whole or whole.is_vector:
        return None
    whole = names.of(replace(item, value=whole.value, keys=(), position=None))
    if len(whole.axes) != 1 or not whole.axes[0].rows.key or whole.is_own_axis:
        return None
    return whole.axes[0], item.position % whole.axes[0].count


def places_of_pass(values: Iterable[Value | None], names: Names) -> set[Position]:
    """Those of a loop's values, where they come from series and are not themselves the labels."""
    items = (value for value in values if isinstance(value, Amount))
    return {
        (names.ties.resolved((item.place[0],))[0], item.place[1])
        for item in items
        if item.place and not is_label_at(item.place, item)
    }


def axis_of_passes(each: e.Each, names: Names) -> Axis | None:
    """If each pass reads series at one place of its own, besides any that all of them read."""
    if len(each.terms) != each.count or not each.count:
        return None
    read = []
    for term, bound in zip(each.terms, each.passes, strict=True):
        indexed = filter(None, (place_by_index(part, names) for part in e.walk(term)))
        read.append({*indexed, *places_of_pass((name.value for name in bound), names)})
    in_all = set.intersection(*read) if each.count > 1 else set()
    own = [places - in_all for places in read]
    if any(len(places) != 1 for places in own):
        return None
    passed = [places.pop() for places in own]
    axis, source = axis_through(passed), in_list(passed[0][0])
    if axis is None:
        return None
    # Unless it takes all in their order, the sheet has chosen them on purpose.
    return source if axis == source else replace(axis, taken="slice")
