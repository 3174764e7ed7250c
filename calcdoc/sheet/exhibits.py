"""Tables, and the station at which series are worked."""

from collections.abc import Sequence
from typing import Any

from calcdoc.axes.lookup import position_of, positions_of
from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener, requests
from calcdoc.sheet.columns import carried_axes, require_same_rows, warn_of_shuffled_cases
from calcdoc.units.quantity import lift


def table(*columns: Any, caption: str = "", labels: Sequence[str] = (), name: str = "") -> None:
    """A numbered table with one column for each series or list."""
    listener.require_text(caption=caption, name=name)
    if not columns:
        raise CalcError("table() needs at least one column")
    require_same_length(columns, "table")
    warn_of_shuffled_cases(column for column in columns if len(carried_axes(column)) == 1)
    listener.current.asked(
        requests.Table(caption, name, padded_labels(labels, len(columns))), *columns
    )


def show_at(stations: Any, value: Any) -> None:
    """From here on, work each formula over these stations where they have this value.

    With the name of a case, work series of cases for that one.
    """
    require_same_length((stations,), "show_at")
    axes = carried_axes(stations)
    value = str(value) if isinstance(value, tuple) else value
    if isinstance(value, str) and (named := [axis for axis in axes if axis.names]):
        axis = next((axis for axis in named if positions_of(value, axis.names)), named[0])
        case = position_of(value, axis.names, "there is no case")
        listener.current.asked(requests.Station(case, axes.index(axis)), stations)
        return
    index = next((i for i, station in enumerate(stations) if station == value), None)
    if index is None:
        raise CalcError(f"{value} is not one of the stations", f"they are {stations}")
    listener.current.asked(requests.Station(index, -1), stations)


def require_same_length(columns: Sequence[Any], function: str) -> None:
    for position, column in enumerate(columns, 1):
        if isinstance(column, str | dict | set) or not hasattr(column, "__len__"):
            hint = 'name a caption, as in caption="..."' if isinstance(column, str) else ""
            raise CalcError(f"argument {position} of {function}() is not a series or a list", hint)
        if hasattr(column, "ndim"):
            lift(column)  # refuses an array of two dimensions
        if row_count(column) != row_count(columns[0]) or not len(column):
            raise CalcError(
                f"argument {position} of {function}() has {row_count(column)} values"
                + (f", but the first has {row_count(columns[0])}" if position > 1 else ""),
                "" if len(column) else "if a selection may be empty, put this line in an if",
            )
    require_same_rows(columns)


def row_count(column: Any) -> int:
    axes = carried_axes(column)
    return axes[-1].count if axes else len(column)


def padded_labels(labels: Sequence[str], count: int) -> tuple[str, ...]:
    if isinstance(labels, str) or len(labels) > count:
        raise CalcError(f"labels must be a list of at most {count} texts")
    for label in labels:
        listener.require_text(label=label)
    return (*labels, *[""] * (count - len(labels)))
