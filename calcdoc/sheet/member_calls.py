"""One sheet, run for each of many named members."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from typing import Any

from calcdoc.axes.axis import Axes
from calcdoc.diagnostics import CalcError, doubt, suggest
from calcdoc.sheet import listener, marks
from calcdoc.sheet.columns import Fetch, carried_axes
from calcdoc.sheet.data import DataTable, columns_of
from calcdoc.sheet.margins import pick_by_margin
from calcdoc.sheet.results import Group, Results
from calcdoc.sheet.runs import MemberSheet, Run, run_again, run_each
from calcdoc.sheet.usage import ledger
from calcdoc.units.origins import Use


def _open(sheet: Any, names: Iterable[str]) -> MemberSheet:
    if not isinstance(sheet, str | PathLike):
        raise CalcError("the first argument names the sheet, in quotes", 'as in "beam.py"')
    found = listener.current.member_sheet(str(sheet))
    if found is None:
        from calcdoc.sheet.plain_runs import PlainSheet

        found = PlainSheet(str(sheet))
    for name in names:
        if name not in found.inputs:
            hint = suggest(name, found.inputs) or f"it has {', '.join(found.inputs) or 'none'}"
            rule = "an input is an unindented line with one name, and only numbers, text and units"
            raise CalcError(f"{found.file} has no input {name}", f"{hint}; {rule}")
    return found


def _mark(mark: Any) -> str:
    if isinstance(mark, bool) or not isinstance(mark, str | int) or not str(mark).strip():
        raise CalcError("the second argument is the member's mark", 'as in "B1"')
    return " ".join(str(mark).split())


def member(sheet: str | PathLike[str], mark: str, /, **inputs: Any) -> Results:
    """Run a sheet with these inputs in place of its own. Its values are the result's attributes."""
    found = _open(sheet, inputs)
    run = found.run(_mark(mark), inputs, "in full")
    listener.current.placed([run], kind="member", sheet=found, given=tuple(inputs))
    return Results(run)


def members(
    sheet: str | PathLike[str], table: Any, /, show: Sequence[str] = (), **inputs: Any
) -> Group:
    """Run a sheet for each row of a table. The governing one, and those in `show`, are worked."""
    found = _open(sheet, inputs)
    rows = _rows(found, table)
    if not rows:
        raise CalcError("there are no members: the table is empty")
    for name, value in inputs.items():
        is_by_mark = _is_by_mark(carried_axes(value), set(rows))
        for mark, row in rows.items():
            if name in row:
                raise CalcError(f"{name} is given twice: in the table, and here")
            row[name] = value[mark] if is_by_mark else value
    shown = marks.marks_to_show(
        [show] if isinstance(show, str) else show, list(rows), "the table", None
    )
    ranking = run_each(found, rows, shown)
    names = tuple(dict.fromkeys(name for row in rows.values() for name in row))
    file = columns_of(table)[0].file if isinstance(table, DataTable) else ""
    tabled = [name for name in names if file and name not in inputs]
    listener.current.placed(
        ranking.runs,
        kind="members",
        sheet=found,
        given=names,
        governing=ranking.governing,
        as_released=ranking.as_released,
        table=file,
        tabled=tabled,
    )
    return Group(ranking.runs)


def _is_by_mark(axes: Axes, marks: set[str]) -> bool:
    """Cases that are crossed with stations go whole to each member, though numbered alike."""
    named = [axis for axis in axes if not marks.isdisjoint(axis.names)]
    if len(axes) == 1 or any(axis.rows.name == "member" for axis in named):
        return bool(named)
    are_words = not all(map(str.isdecimal, marks))
    return are_words and any(not axis.crosses and marks <= set(axis.names) for axis in named)


def _rows(sheet: MemberSheet, table: Any) -> dict[str, dict[str, Any]]:
    if isinstance(table, DataTable):
        found, kept = columns_of(table)
        marks.require_marks((found.marks[row] for row in kept), None)
        names = marks.input_columns(found, sheet.inputs, sheet.file, None)
        if unheeded := marks.unheeded_first_column(found, sheet.inputs, sheet.file):
            doubt(*unheeded)
        is_selection = len(kept) < len(found.marks)
        ledger.picked.update(Use(found.key, name, kept, is_selection) for name in names)
        return marks.rows_of(found, names, kept)
    if not isinstance(table, Mapping) or not all(
        isinstance(one, Mapping) for one in table.values()
    ):
        hint = 'pass read_table("joists.csv"), or {"J1": {"L": 3 * m}, ...}'
        raise CalcError("the second argument of members() must be a table", hint)
    _open(sheet.file, (name for row in table.values() for name in row))
    marks.require_marks(map(_mark, table), None)
    return {_mark(mark): dict(row) for mark, row in table.items()}


def choose(
    sheet: str | PathLike[str], mark: str, name: str, candidates: Any, /, **inputs: Any
) -> Results:
    """Try each candidate as the input `name`, and adopt the first that passes every check."""
    listener.require_text(name=name)
    found, mark = _open(sheet, [name, *inputs]), _mark(mark)
    if name in inputs:
        raise CalcError(f"{name} is given twice: as the candidates, and by name")
    if isinstance(candidates, str | Mapping) or not isinstance(candidates, Iterable):
        raise CalcError("the candidates must be a list, a series or a column")
    tried: list[tuple[Any, Run]] = []
    for candidate in candidates:
        try:
            run = found.run(mark, inputs | {name: candidate}, "on trial")
        except Exception as error:
            error.add_note(f"with {name} = {candidate}")
            raise
        if not run.counted:
            hint = "a candidate is adopted only if it passes a check"
            raise CalcError(f"{found.file} makes no check with {name} = {candidate}", hint)
        tried.append((candidate, run))
        if not run.severity[0]:
            break
    if not tried:
        raise CalcError("there are no candidates to choose from")
    place = _nearest([run for _, run in tried])
    candidate, trial = tried[place]
    if isinstance(column := getattr(candidates, "origin", None), Fetch):
        column.close()
        column.rows.cite(place, column.name)
    if tried[1:]:  # a check that runs only once would otherwise go with the first candidate
        run_again(found, tried[0][1], inputs | {name: tried[0][0]}, "on trial")
    run = run_again(found, trial, inputs | {name: candidate})
    given = (*inputs, name)
    listener.current.placed(
        [run], kind="choose", sheet=found, given=given, tried=tried, adopted=place
    )
    return Results(run)


def _nearest(trials: Sequence[Run]) -> int:
    """The place of the one that passes, or else of the one that comes nearest to it."""
    least = min(map(_shortfall, trials))
    places = [place for place, run in enumerate(trials) if _shortfall(run) == least]
    return pick_by_margin(places, lambda place: trials[place].margins, max)


def _shortfall(run: Run) -> tuple[bool, int, float]:
    """A failure that has no utilisation is the furthest from passing."""
    failed = [one for one in run.counted if not one.passed]
    ratios = [one.ratio for one in failed if one.ratio is not None]
    return bool(failed), len(failed) - len(ratios), max(ratios, default=0)
