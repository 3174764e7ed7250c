"""What `member`, `members` and `choose` return."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from types import ModuleType
from typing import Any

from calcdoc.axes.axis import Cases, position_of
from calcdoc.diagnostics import CalcError, suggest
from calcdoc.sheet.runs import Run
from calcdoc.units.quantity import Unit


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


class Group:
    """Each attribute is a series, named by mark. Each item is one member."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self._members = {run.mark: Results(run) for run in runs}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        from calcdoc.axes.labelled import named
        from calcdoc.axes.series import gather, of_cases

        values = [getattr(one, name) for one in self]
        if all(isinstance(one, bool | str) for one in values):
            return values
        cases = getattr(values[0], "cases", None)
        if cases and cases.crosses and not cases.stations:
            return of_cases({case: gather([one[case] for one in values]) for case in cases.names})
        whole = gather(values)
        if whole is None:
            hint = f'take it from one member, as in group["{next(iter(self._members))}"].{name}'
            raise CalcError(f"{name} is not one value for each member", hint)
        whole.value = named(whole.value, Cases(tuple(self._members), "Member"))
        return whole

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
