"""How a station or a case is named on the page."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from calcdoc.axes.axis import CASE, Axes, Axis, Governing, Labels, Position, Rows, coordinates
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.breaking import width
from calcdoc.maths.marks.numbers import spell
from calcdoc.maths.marks.symbols import name_of_column
from calcdoc.maths.marks.symbols import symbol as symbol_of
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.resources import house, say
from calcdoc.transcript.values import Column, Items, Value
from calcdoc.units.labels import in_unit

BETWEEN_LABELS: tuple[n.Node, ...] = n.COMMA, n.Gap(0.1)
_MARGIN = 14.0  # the width of the descriptions' column, in ems of a place's smaller type
_NOISE = 1e-8  # stations that differ by this share of their whole length are the same
_MOST_FIGURES = 9
# A position on each of some axes.
Place = Sequence[Position]


def quoted(name: str) -> n.Node:
    return n.Word(f"“{name}”")


def place_at(axes: Axes, index: int | None) -> Place:
    return [] if index is None else list(zip(axes, coordinates(axes, index), strict=True))


def governed_at(governing: Iterable[Governing], index: int | None) -> Place:
    found = ((each.axis, each.positions[index if index else 0]) for each in governing)
    return [(axis, position) for axis, position in found if position >= 0]


def is_named_by_labels(axis: Axis) -> bool:
    """Stations along a length are, even where two coincide. Bolts that share an x are not."""
    return axis.rows.are_distinct or axis.rows.is_rising_length


def is_of_names(axis: Axis) -> bool:
    return len(axis.rows.labels) == 1 and axis.rows.labels[0].are_cases


def heading_of(name: str) -> str:
    """Of a column of cases."""
    usual = {CASE: "case_heading", "member": "member_column"}
    return say(usual[name]) if name in usual else name[:1].upper() + name[1:]


def label_columns(axis: Axis, names: Names) -> list[Definition]:
    """Its labels, each as a series along it."""
    positions = range(axis.count)
    if not axis.also:
        return [_labels(axis, labels, axis.places, names) for labels in axis.rows.labels]
    columns = []
    for index, labels in enumerate(axis.rows.labels):
        texts = Items(tuple(_shared_label(axis, index, position, names) for position in positions))
        columns.append(Definition(_labels(axis, labels, [0], names).symbol, texts, texts))
    return columns


def _labels(axis: Axis, labels: Labels, rows: Sequence[int], names: Names) -> Definition:
    value: Value
    if labels.texts:
        value = Items(tuple(labels.texts[row] for row in rows))
        if labels.are_cases:
            return Definition(n.Word(heading_of(labels.name)), value, value)
    else:
        value = Column(labels.numbers, labels.dims, labels.unit, labels.stated)
    name = name_of_column(labels.name) if axis.rows.kind == "file" else labels.name
    if labels.texts:
        return Definition(names.fresh(labels.name, "").symbol, value, value)
    whole = names.labels_of(axis.rows) or names.fresh_labels(axis.rows.key, name, value)
    assert isinstance(whole.shown, Column)
    value = replace(whole.shown, si=tuple(whole.shown.si[row] for row in rows), lineage=None)
    typed = tuple(whole.typed[row] for row in rows) if whole.typed else ()
    home = names.home_if_hidden(axis.rows) if names.item_labels == "all" else ""
    named = symbol_of(name, (home,)) if home else whole.symbol
    return Definition(named, value, value, whole.unit, typed)


def _rows_at(axis: Axis, position: int) -> list[int]:
    return list(dict.fromkeys(places[position] for places in (axis.places, *axis.also)))


def _in_words(texts: Sequence[str]) -> str:
    return f"{', '.join(texts[:-1])} {say('and')} {texts[-1]}" if texts[1:] else texts[0]


def _shared_label(axis: Axis, column: int, position: int, names: Names) -> str:
    rows = _rows_at(axis, position)
    labels = _labels(axis, axis.rows.labels[column], rows, names)
    texts = (n.plain_text(labels.printed(index)).strip("“”") for index in range(len(rows)))
    return _in_words(list(dict.fromkeys(texts)))


def number_at(axis: Axis, position: int) -> str:
    """As the tables count: from 1, among all the rows."""
    return _in_words([str(row + 1) for row in _rows_at(axis, position)])


def needs_number(axis: Axis, position: int) -> bool:
    """Whether another station has its label."""
    if axis.rows.are_distinct or not axis.rows.is_rising_length:
        return not axis.rows.are_distinct
    return any(_neighbours(axis.rows, row)[0] for row in _rows_at(axis, position))


def _neighbours(rows: Rows, row: int) -> tuple[list[float], list[float]]:
    """Of the stations on either side of this one: those that coincide with it, and the others."""
    stations = rows.labels[0].numbers
    own, noise = stations[row], _NOISE * (stations[-1] - stations[0])
    beside = [stations[other] for other in (row - 1, row + 1) if 0 <= other < len(stations)]
    coinciding = [si for si in beside if abs(si - own) <= noise]
    return coinciding, [si for si in beside if si not in coinciding]


def _label_of(column: Definition, index: int, rows: Rows, row: int) -> n.Node:
    """With as many figures as tell a station from its neighbours: 24.856 m beside 24.857 m."""
    if not rows.is_rising_length:
        return column.printed(index)
    own, (_, beside) = rows.labels[0].numbers[row], _neighbours(rows, row)

    def spelt(si: float) -> float:
        return float(spell(in_unit(si, column.unit), figures))

    figures = house().figures
    while figures < _MOST_FIGURES and spelt(own) in map(spelt, beside):
        figures += 1
    return column.printed(index, figures)


def labels_at(axis: Axis, position: int, names: Names) -> list[tuple[n.Node | None, n.Node]]:
    """Each label with its symbol. A case has none."""
    rows = _rows_at(axis, position)
    found: list[tuple[n.Node | None, n.Node]] = []
    for labels in axis.rows.labels:
        column = _labels(axis, labels, rows, names)
        each = (_label_of(column, index, axis.rows, row) for index, row in enumerate(rows))
        values = list(dict.fromkeys(each))
        value = n.joined(values, n.SPACE, n.Word(say("and")), n.SPACE)
        found.append((None if labels.are_cases or not labels.name else column.symbol, value))
    return found


def stated(axis: Axis, position: int, names: Names, by_number: bool = False) -> n.Node:
    """`x = 7.5 m`, `“Dead”`, `No. 11`, or a station with its number."""
    number = n.Word(f"{say('number')} {number_at(axis, position)}")
    if by_number or not is_named_by_labels(axis):
        return number
    parts = [
        n.row(symbol, n.EQUALS, value) if symbol else value
        for symbol, value in labels_at(axis, position, names)
    ]
    if needs_number(axis, position):
        parts.append(number)
    return n.joined(parts, *BETWEEN_LABELS)


def in_a_cell(place: Place, names: Names) -> str:
    """As a table gives it, where a name that stands alone needs no quotes."""
    texts = (n.plain_text(stated(*pair, names)) for pair in place)
    return ", ".join(re.sub("^“([^“”]*)”$", r"\1", text) for text in texts)


def said(place: Place, names: Names, by_number: bool = False) -> n.Node | None:
    """`for “6.10b”, “Odd”, at x = 6.5 ft`. A value that is its own label goes `by_number`."""
    cases: list[n.Node] = []
    stations: list[n.Node] = []
    numbered: list[n.Node] = []
    for axis, position in sorted(place, key=lambda pair: not pair[0].crosses):
        if not is_named_by_labels(axis) or (by_number and not axis.crosses):
            numbered.append(n.Word(say("at_station", number=number_at(axis, position))))
            continue
        labels = labels_at(axis, position, names)
        for (symbol, value), column in zip(labels, axis.rows.labels, strict=True):
            if column.are_cases:
                cases.append(value)
            else:
                stations.append(n.row(symbol, n.EQUALS, value) if symbol else value)
        if needs_number(axis, position):
            number = n.Word(f"({say('number')} {number_at(axis, position)})")
            stations[-1] = n.row(stations[-1], n.SPACE, number)
    parts = [
        n.row(n.Word(say(word)), n.SPACE, n.joined(nodes, *BETWEEN_LABELS))
        for word, nodes in (("for", cases), ("at", stations))
        if nodes
    ]
    parts += numbered
    between = BETWEEN_LABELS if cases[1:] else (n.SPACE,)
    return n.joined(parts, *between) if parts else None


def in_margin(place: n.Node) -> n.Node:
    """A place on several axes may need more lines. It breaks between labels, and before `at`."""
    if width(place) <= _MARGIN or not isinstance(place, n.Row):
        return place
    pieces: list[list[n.Node]] = [[]]
    for item in place.items:
        if pieces[-1] and item == n.Word(say("at")):
            pieces.append([])
        pieces[-1].append(item)
        if item == BETWEEN_LABELS[-1]:
            pieces.append([])
    lines = [pieces[0]]
    for piece in filter(None, pieces[1:]):
        if width(n.row(*lines[-1], *piece)) <= _MARGIN:
            lines[-1] += piece
        else:
            lines.append(piece)
    return n.Stack(tuple(n.row(*line) for line in lines)) if lines[1:] else place


def all_said(axis: Axis, names: Names) -> list[str]:
    """Each of its places, as text. The words before a label are worked out once."""
    positions = range(axis.count)
    if len(axis.rows.labels) != 1 or axis.also or not axis.rows.are_distinct:
        return [n.plain_text(said([(axis, position)], names)) for position in positions]
    (column,) = label_columns(axis, names)
    if isinstance(column.value, Items):
        labels = [f"“{text}”" for text in column.value.members]
    else:
        each = (_label_of(column, at, axis.rows, row) for at, row in enumerate(axis.places))
        labels = [*map(n.plain_text, each)]
    opening = n.plain_text(said([(axis, 0)], names)).removesuffix(labels[0])
    return [opening + label for label in labels]


def labels_by_axis(place: Place, names: Names, by_number: bool) -> dict[str, str]:
    """For the record. A station that its label does not tell apart has its number too."""
    found = {}
    for axis, position in place:
        is_numbered = by_number and not axis.crosses
        if is_named_by_labels(axis) and not is_numbered:
            pairs = zip(axis.rows.labels, labels_at(axis, position, names), strict=True)
            for labels, (_, value) in pairs:
                found[labels.name or "station"] = re.sub("[“”]", "", n.plain_text(value))
        if is_numbered or needs_number(axis, position):
            found["No."] = number_at(axis, position)
    return found


def at_station(series: Definition, index: int | None, names: Names) -> n.Node | None:
    return said(place_at(series.axes, index), names, series.is_own_axis)
