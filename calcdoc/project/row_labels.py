"""The axis of a data file: its rows, named by the columns that tell them apart."""

import re
from dataclasses import replace
from typing import Any

from calcdoc.axes.axis import Axis, Labels, over, rows_with
from calcdoc.axes.series import Series, labels_of
from calcdoc.project.headers import names_rows
from calcdoc.units.dimensions import LENGTH, NONE

_MOST_KEY_COLUMNS = 4


def axis_of_file(
    key: str, columns: dict[str, Any], marks: tuple[str, ...], has_marks: bool
) -> Axis:
    """`marks` are the cells of the first column as typed, which is of names if it `has_marks`."""
    (name, first), *others = columns.items()
    is_mark = not isinstance(first, Series) or (has_marks and is_spelt_as_marks(name, marks))
    labels = [Labels(name, marks) if is_mark else labels_of(first, name)]
    rows = alone = rows_with(key, labels)
    for name, column in others[: _MOST_KEY_COLUMNS - 1]:
        if rows.are_distinct or alone.is_rising_length or not _may_be_key(name, column):
            break
        labels.append(_as_labels(name, column))
        rows = rows_with(key, labels)
    names = marks if has_marks and all(marks) and len(set(marks)) == len(marks) else ()
    rows = rows if rows.are_distinct else alone
    rest = others[len(rows.labels) - 1 : _MOST_KEY_COLUMNS - 1]
    keys = (_as_labels(name, column) for name, column in rest if _may_be_key(name, column))
    other_keys = tuple(own for own in keys if len(set(own.texts or own.numbers)) == rows.count)
    marks = marks if has_marks else ()
    return over(replace(rows, kind="file", names=names, marks=marks, other_keys=other_keys))


def _as_labels(name: str, column: Any) -> Labels:
    return Labels(name, tuple(column)) if isinstance(column, list) else labels_of(column, name)


def is_spelt_as_marks(heading: str, cells: tuple[str, ...]) -> bool:
    """Numbers that are printed as they were typed, such as 001."""
    return names_rows(heading) or any(map(is_padded, cells))


def _may_be_key(name: str, column: Any) -> bool:
    """Words, a mark or a station, and not a force."""
    if not isinstance(column, Series):
        return isinstance(column, list)
    return column.dimensions == LENGTH or (column.dimensions == NONE and names_rows(name))


def is_padded(text: str) -> bool:
    return bool(re.fullmatch(r"0\d+", text))
