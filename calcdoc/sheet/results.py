"""What `member`, `members` and `choose` return."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from calcdoc.axes.axis import Axis, named_rows, over
from calcdoc.axes.lookup import position_of
from calcdoc.diagnostics import CalcError, suggest
from calcdoc.sheet.runs import Run
from calcdoc.units.quantity import Quantity, Unit, lift


class NoValueError(CalcError, AttributeError):
    """So that `hasattr` works."""


class Results:
    """One member's values, as attributes."""

    def __init__(self, run: Run) -> None:
        self._run = run

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        values = self._run.values
        if name in values and not isinstance(values[name], Unit):
            return values[name]
        known = [
            key
            for key, value in values.items()
            if not (key.startswith("_") or callable(value) or isinstance(value, Unit | ModuleType))
        ]
        hint = suggest(name, known) or f"it has {', '.join(known)}"
        raise NoValueError(f"the member {self._run.mark} has no value {name}", hint)

    def __str__(self) -> str:
        return self._run.mark

    __repr__ = __str__


def _axes_of(series: Any) -> object:
    """Members share a series' stations only if theirs have the same labels."""
    places = [(axis.rows.labels, axis.rows.name, tuple(axis.places)) for axis in series.axes]
    return len(series), *places


def _by_member(whole: Any, members: Axis) -> Any:
    """Where they have cases and no stations, the members take the place of stations."""
    from calcdoc.axes.labelled import bare, governs_of, labelled, spread

    axes = whole.axes
    if axes[-1].crosses:
        turned = (*axes[1:], members)
        governs = governs_of(whole.value, turned)
        whole.value = labelled(spread(bare(whole.value), axes, turned), turned, governs)
        whole.digits = ()
    return whole


class Group:
    """Each attribute is a series, named by mark. Each item is one member."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self._members = {run.mark: Results(run) for run in runs}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        from calcdoc.axes.series import Series, stacked

        values = [getattr(member, name) for member in self]
        if all(isinstance(value, bool | str) for value in values):
            return values
        axis = over(named_rows(list(self._members), "member", "members"))
        kinds = {
            _axes_of(value) if isinstance(value, Series) else type(lift(value)) for value in values
        }
        if kinds <= {Quantity, Unit}:
            return stacked(axis, values)
        if len(kinds) > 1 or not isinstance(values[0], Series):
            hint = f'take it from one member, as in group["{next(iter(self._members))}"].{name}'
            raise CalcError(f"{name} is not one value for each member", hint)
        return _by_member(stacked(axis, values), axis)

    def __getitem__(self, mark: Any) -> Results:
        marks = list(self._members)
        return self._members[marks[position_of(str(mark), marks, "there is no member")]]

    def __iter__(self) -> Iterator[Results]:
        return iter(self._members.values())

    def __len__(self) -> int:
        return len(self._members)

    def __str__(self) -> str:
        marks = list(self._members)
        return ", ".join(marks if len(marks) < 7 else [marks[0], "…", marks[-1]])
