"""A sign-off of format 1 holds a crosscheck's name, with its station as that release drew it."""

from dataclasses import replace
from typing import Literal

from calcdoc.axes.axis import Axis
from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.exhibits.numbered import shown_as
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import with_angles_as_released
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.stations import label_columns
from calcdoc.maths.naming.ties import Ties
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s


def earlier_names(builder: ChapterBuilder, step: s.Request, index: int | None) -> list[str]:
    """With no labels, with those of its axis, and with those of a function's argument."""
    written, ties = step.expressions[0], builder.names.ties
    parts = e.walk(written) if written else ()
    if index is None and all(getattr(part, "position", None) is None for part in parts):
        return []
    homes = (builder.names, *builder.names.sheets.values())
    supposed = {key: axis for home in homes for key, axis in home.ties.supposed.items()}
    tabled = {key: axis for home in homes for key, axis in home.ties.supposed_of_series.items()}
    with_supposed = Ties(supposed | ties.of_rows, ties.of_series | tabled)
    return [
        _name(builder, step, index, "none", ties),
        _name(builder, step, index, "distinct", ties),
        _name(builder, step, index, "distinct", with_supposed),
    ]


def with_keys_as_typed(series: Definition) -> Definition:
    """A case whose key is a tuple was named as Python writes it."""

    def as_typed(axis: Axis) -> Axis:
        if not axis.is_of_cases:
            return axis
        labels = replace(axis.rows.labels[0], texts=axis.rows.names)
        return replace(axis, rows=replace(axis.rows, labels=(labels,)))

    return replace(series, axes=tuple(map(as_typed, series.axes)))


def _name(
    builder: ChapterBuilder,
    step: s.Request,
    index: int | None,
    labels: Literal["none", "distinct"],
    ties: Ties,
) -> str:
    names = replace(builder.names, item_labels=labels, ties=ties)
    shown = shown_as(replace(builder, names=names), step.values[0], step.expressions[0])
    name = shown.symbol
    if index is not None:
        has_labels = labels != "none" and len(shown.axes) == 1 and not shown.is_own_axis
        columns = label_columns(with_keys_as_typed(shown).axes[0], names) if has_labels else []
        place = columns[0].stated(index) if columns else n.Digits(str(index + 1))
        name = n.row(name, n.brackets(place))
    return n.plain_text(with_angles_as_released(name)).replace("\u200b", "")
