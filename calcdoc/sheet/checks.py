"""Checks against a limit, and against an independent figure."""

from dataclasses import dataclass
from typing import Any

from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener, requests
from calcdoc.units import dimensions as d
from calcdoc.units.labels import PERCENT
from calcdoc.units.quantity import alike, numeric


@dataclass(frozen=True, slots=True)
class Watched:
    """A comparison's outcome, with what the capture stage saw while it ran."""

    outcome: Any
    seen: Any


def check(comparison: Any, title: str = "", ref: str = "", advisory: bool = False) -> bool:
    """Check that a comparison holds, at every station if it is of series.

    An advisory check is printed, but does not decide the report's verdict.
    """
    listener.require_text(title=title, ref=ref)
    if not isinstance(advisory, bool):
        raise CalcError(f"advisory must be True or False, but is {advisory!r}")
    passed = all(truths_in(comparison.outcome if isinstance(comparison, Watched) else comparison))
    listener.current.checked(comparison, passed, title, ref, advisory)
    return passed


def truths_in(outcome: Any) -> list[bool]:
    """The outcome at each station. Anything but true or false is refused."""
    if getattr(getattr(outcome, "dtype", None), "kind", "") == "b":
        outcome = outcome.ravel().tolist()
    outcomes = outcome if isinstance(outcome, list) else [outcome]
    if not outcomes:
        raise CalcError("there is nothing to check: the series is empty")
    if not all(type(one).__name__ in ("bool", "bool_") for one in outcomes):
        raise CalcError(
            "check() needs a comparison, but got a value",
            'the comparison comes first, then the title: check(u <= 1, "Title")',
        )
    return outcomes


def crosscheck(
    value: Any,
    published: Any,
    source: str = "",
    note: str = "",
    tolerance: Any = None,
    expected: Any = None,
) -> None:
    """Compare a result with an independent figure. A difference needs a note that explains it.

    The tolerance is a quantity or a percentage: by default, half the figure's last digit.
    `expected` is the result that the note was written for; with any other, the note is void.
    """
    listener.require_text(source=source, note=note)
    ours, theirs = numeric(value), numeric(published)
    alike(ours, theirs, "compare")
    if type(ours) is not type(theirs):
        raise CalcError("cannot compare a series with a single figure")
    if tolerance is not None:
        allowed = numeric(tolerance)
        if not isinstance(allowed.value, float) or not allowed.value >= 0:
            raise CalcError("the tolerance must be one value, zero or more")
        if allowed.dimensions == d.NONE and not allowed.unit and ours.dimensions != d.NONE:
            raise CalcError("the tolerance has no unit", "write it as 0.5 * percent or 2 * mm")
        if allowed.unit != PERCENT:
            alike(ours, allowed, "compare")
    if expected is not None:
        alike(ours, numeric(expected), "compare")
        if type(numeric(expected)) is not type(ours):
            raise CalcError("expected must have a value for each one of the result")
        if not note.strip():
            raise CalcError("expected belongs to a note, but there is none", 'add note="..."')
    citation = requests.Citation(source, note, _digits(published), _digits(expected))
    listener.current.crosschecked((ours, theirs), citation, tolerance, expected)


def _digits(figure: Any) -> tuple[str, ...]:
    if type(figure) is int:
        return (str(figure),)
    return () if figure is None else numeric(figure).digits
