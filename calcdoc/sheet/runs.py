"""One run of a sheet for a member, and what its checks came to."""

from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace
from typing import Any, Protocol

from calcdoc.diagnostics import CalcError
from calcdoc.sheet.margins import Margin, pick_by_margin


@dataclass(frozen=True, slots=True)
class Outcome:
    title: str
    passed: bool
    ratio: float | None
    advisory: bool
    margin: Margin | None = None


@dataclass(frozen=True, slots=True)
class Run:
    """`recorded` is whatever a build keeps of it."""

    mark: str
    values: Mapping[str, Any]
    outcomes: tuple[Outcome, ...]
    recorded: Any = None

    @property
    def counted(self) -> list[Outcome]:
        return [one for one in self.outcomes if not one.advisory]

    @property
    def severity(self) -> tuple[bool, float]:
        return max(((not one.passed, one.ratio or 0) for one in self.counted), default=(False, 0))

    @property
    def margins(self) -> list[Margin | None]:
        """Those of its failures, if it has any."""
        failed = [outcome for outcome in self.counted if not outcome.passed]
        return [outcome.margin for outcome in failed or self.counted]


@dataclass(frozen=True, slots=True)
class Ranking:
    """Every member's run, and the place of the one that governs.

    Releases 0.1 and 0.2 went by no margin, and their sign-offs hold the member that they worked.
    `as_released` is their ranking, where it differs and such a sign-off is to be tested.
    """

    runs: list[Run]
    governing: int
    as_released: "Ranking | None" = None


class MemberSheet(Protocol):
    file: str
    is_witnessed: bool

    @property
    def inputs(self) -> Collection[str]: ...

    def run(self, mark: str, given: Mapping[str, Any], how: str) -> Run:
        """`how` is "in full", "for its checks", or "on trial", which leaves no trace."""


def run_each(
    sheet: MemberSheet, rows: Mapping[str, Mapping[str, Any]], shown: Sequence[str]
) -> Ranking:
    """Every member runs for its checks alone. The governing one, and those shown, run again."""
    runs = {mark: sheet.run(mark, given, "for its checks") for mark, given in rows.items()}
    worst = max(run.severity for run in runs.values())
    rivals = [run for run in runs.values() if run.severity == worst]

    def ranked(governing: Run) -> Ranking:
        worked = dict.fromkeys([governing.mark, *shown])
        again = {mark: run_again(sheet, runs[mark], rows[mark]) for mark in worked}
        return Ranking(list((runs | again).values()), list(runs).index(governing.mark))

    governing = pick_by_margin(rivals, lambda run: run.margins, min)
    if sheet.is_witnessed and governing is not rivals[0]:
        return replace(ranked(governing), as_released=ranked(rivals[0]))
    return ranked(governing)


def run_again(
    sheet: MemberSheet, first: Run, given: Mapping[str, Any], how: str = "in full"
) -> Run:
    again = sheet.run(first.mark, given, how)
    if again.outcomes != first.outcomes:
        raise CalcError(
            f"the member {first.mark} gives other results when it runs again",
            "a member's sheet must depend on its inputs alone",
        )
    return again


def own_copies(given: Mapping[str, Any]) -> dict[str, Any]:
    """So that a member which changes a list or a dictionary changes no other member's."""
    return {
        name: deepcopy(one) if type(one) in (dict, list) else one for name, one in given.items()
    }
