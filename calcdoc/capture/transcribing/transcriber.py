"""Turns the recorder's events into the steps that the document is made from."""

import ast
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording.events import (
    Asked,
    CallRun,
    Event,
    LoopRun,
    context_of,
    data_in,
)
from calcdoc.capture.recording.scopes import statements_reached
from calcdoc.capture.source.comments import PAGE_BREAK
from calcdoc.capture.source.drawing_loops import only_draws
from calcdoc.capture.source.setup import is_setup
from calcdoc.capture.source.text import Source
from calcdoc.capture.transcribing import containers, fillings, items, presenting, special_lines
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.parsing import NotMathematicsError, tree_of
from calcdoc.capture.transcribing.said import said
from calcdoc.capture.transcribing.star_imports import Home, StarImports
from calcdoc.diagnostics import Diagnostic
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import (
    Amount,
    BareUnit,
    Column,
    Function,
    Items,
    Module,
    Thing,
    Value,
    is_data,
    members_of,
)
from calcdoc.units.dimensions import LENGTH, NONE

_REQUESTS = (
    "check",
    "crosscheck",
    "table",
    "plot",
    "figure",
    "show_at",
    "read_table",
    "per_run",
    "print",
    *s.MEMBER_CALLS,
)
# A statement that calls one formula more often than this shows one call and a table of all.
_CALLS_IN_FULL = 2


class Transcriber:
    """`modules` maps the name of each of the project's modules to its file."""

    def __init__(self, modules: Mapping[str, str], sources: Mapping[str, Source]) -> None:
        self.modules = modules
        self._stars = StarImports(modules, sources)
        self.warnings: list[Diagnostic] = []
        self.setup: set[s.Statement] = set()
        self.drawing: set[s.Statement] = set()

    def steps(self, events: list[Event | LoopRun], in_loop: bool = False) -> tuple[s.Step, ...]:
        steps: list[s.Step] = []
        for event in events:
            if isinstance(event, LoopRun):
                loop = self._loop(event)
                if is_setup(event.opening.point.node):
                    steps += self._unprinted(event.opening)
                    steps += () if in_loop else loop.kept
                elif self._only_draws(loop, event):
                    self.setup.add(loop.at.statement)
                    steps += () if in_loop else loop.kept
                else:
                    steps += self._with_dictionaries(loop, event)
            else:
                asked = [] if in_loop else list(said(event, (), self.modules))
                # A line may use the results of a member that it runs itself.
                steps += (one for one in asked if isinstance(one, s.Schedule))
                steps += self._shown(event)
                steps += (one for one in asked if not isinstance(one, s.Schedule))
                if event.point.note.breaks_page:
                    steps.append(s.PageBreak(context_of(event)))
        return tuple(steps)

    def _with_dictionaries(self, loop: s.Loop, run: LoopRun) -> list[s.Step]:
        """Each dictionary that it fills comes after it, or in its place if it does no more."""
        filled = fillings.dictionaries_of(loop, run, self.modules)
        if inner := fillings.loops_that_only_fill(loop, filled):
            self.setup.update(each.at.statement for each in inner)
            return [*filled]
        return [fillings.without_fillings(loop, filled), *filled]

    def _shown(self, event: Event) -> list[s.Step]:
        point = event.point
        if point.kind in ("cell", "matched"):
            return []
        at = context_of(event)
        if is_setup(point.node) or event.is_displayed or presenting.only_shows(event):
            calls = self._calls(event.calls, at) if hasattr(point.node, "shows") else []
            return [*self._unprinted(event), *calls]
        if not event.foreign:
            return self._event(event)
        stored = presenting.stored(event, at, ExpressionBuilder(event, self.modules))
        return [*self._unprinted(event), *self._calls(event.calls, at), *stored]

    def _unprinted(self, event: Event) -> list[s.Step]:
        at = context_of(event)
        self.setup.add(at.statement)
        if event.point.source.is_from_jupyter:
            return []
        return [s.Setup(replace(at, description=s.Text(), ref=""))]

    def _only_draws(self, loop: s.Loop, run: LoopRun) -> bool:
        """Whether all that the loop does is to draw sketches, and perhaps to show them."""
        asked = (getattr(step, "asked", None) for step in loop.kept)
        if not all(isinstance(request, r.Sketch | r.Panels) for request in asked):
            return False
        if any(map(_is_design, s.all_steps([loop]))):
            return False
        values = run.touched | run.left
        sketches = {name for name, value in values.items() if value == Thing("Sketch")}
        file = loop.at.statement[0]
        drawn = {(line, column) for where, line, column in self.drawing if where == file}
        return bool(sketches or drawn) and only_draws(
            run.opening.point.source.text, loop.at.statement[1:], sketches, drawn
        )

    def _event(self, event: Event) -> list[s.Step]:
        point, at = event.point, context_of(event)
        if point.kind == "prose":
            if point.level == PAGE_BREAK:
                return [s.PageBreak(at)]
            if point.level:
                return [s.Heading(at, point.level, at.description)]
            return [s.Prose(at, at.description)] if at.description.template.strip() else []
        if point.kind == "else":
            return [s.Test(at, "else", None, True)]
        if point.kind == "import":
            return self._import(event, at)
        if point.kind == "for":
            return self._calls(event.calls, at)
        drawn: list[CallRun] = []

        def derive(key: int) -> s.Derivation | None:
            runs = [run for run in event.calls if isinstance(run, CallRun) and run.key == key]
            drawn.extend(runs[-1:])
            return self._derivation(runs[-1], at) if runs else None

        builder = ExpressionBuilder(event, self.modules, derive)
        own: list[s.Step] | None = None
        if point.kind in ("if", "elif", "while"):
            test = builder.maybe(tree_of(point))
            own = [s.Test(at, point.kind, test, event.outcome)]
            drawn = drawn if test else []
        elif point.kind == "calculation":
            try:
                own = self._calculation(event, at, builder)
            except NotMathematicsError:
                drawn.clear()
        if own is None:
            own = [special_lines.drawn(event, step, self.modules) for step in self._code(event, at)]
        solved = any(isinstance(step, s.Request) for step in own)
        others = [
            run
            for run in event.calls[: -1 if solved else None]
            if not any(run is other for other in drawn)
        ]
        return [*self._calls(others, at), *own]

    def _code(self, event: Event, at: s.Context) -> list[s.Step]:
        point = event.point
        is_definition = isinstance(point.node, ast.FunctionDef | ast.Assign)
        if is_definition and set(event.left.values()) == {Function("formula")}:
            self.setup |= {at.statement} if isinstance(point.node, ast.Assign) else set()
            return []  # each call will show its working
        left = dict(event.left)
        result = event.seen.get(id(point.expression))
        if isinstance(point.node, ast.Expr | ast.Return) and result is not None:
            left[""] = result
        return [
            s.Code(
                at,
                data_in(left),
                data_in(event.touched),
                getattr(point.node, "name", ""),
            )
        ]

    def _calculation(self, event: Event, at: s.Context, builder: ExpressionBuilder) -> list[s.Step]:
        point, tree = event.point, tree_of(event.point)
        node, origin = point.node, tree.origin
        targets = getattr(node, "targets", None) or [getattr(node, "target", None)]
        if event.kept_part is not None and len(getattr(targets[0], "elts", ())) == 2:
            targets = [targets[0].elts[event.kept_part]]
        if isinstance(origin, ast.Call):
            known = builder.known(origin)
            if known in _REQUESTS:
                stored = () if known in s.MEMBER_CALLS else data_in(event.left)
                # What a formula asks for is printed with the line that called it.
                if known in ("print", "show_at") or not event.said:
                    self.setup.add(at.statement)
                is_described = known == "check" and event.said
                own = (
                    replace(at, source="", description=s.Text(), ref="")
                    if is_described
                    else replace(at, source="")
                )
                return [s.Code(own, stored)] if stored else []
            if known == "solve" and isinstance(targets[0], ast.Name) and event.calls:
                return [special_lines.solution(event, at, targets[0].id, self.modules)]
        augmented = isinstance(node, ast.AugAssign)
        value = event.left.get(node.target.id) if augmented else builder.value(origin)
        if isinstance(targets[0], ast.Name) and isinstance(value, Amount | Column):
            value = event.left.get(targets[0].id, value)  # its name may have settled its kind
        if isinstance(value, BareUnit):
            self.setup.add(at.statement)
            # Another name for a unit has no row, as the report spells the unit out.
            is_made = isinstance(origin, ast.Call)
            return [s.Request(at, r.OwnUnit(), (value,), (None,))] if is_made else []
        if value == Thing("Sketch"):
            self.setup.add(at.statement)  # its figure shows it
            self.drawing.add(at.statement)
            return []
        if value is None or not is_data(value):
            raise NotMathematicsError
        expression = builder.build(tree)
        if isinstance(targets[0], ast.Tuple | ast.List) and not isinstance(expression, e.Listing):
            expression = e.Listing(containers.parts_of(builder, origin))
        return [
            step
            for target in targets
            for step in self._assignments(target, expression, value, event, at, builder)
        ]

    def _assignments(
        self,
        target: ast.expr | None,
        expression: e.Expression,
        value: Value,
        event: Event,
        at: s.Context,
        builder: ExpressionBuilder,
    ) -> Iterator[s.Step]:
        if isinstance(target, ast.Tuple | ast.List):
            parts = expression.members if isinstance(expression, e.Listing) else ()
            names = {one.id for one in target.elts if isinstance(one, ast.Name)}
            read = {part.name for part in e.walk(expression) if isinstance(part, e.Variable)}
            # `a, b = b, a` is not two lines, one after the other.
            if len(parts) != len(target.elts) or len(names) != len(parts) or names & read:
                raise NotMathematicsError
            values = value.members if isinstance(value, Items) else members_of(value) or ()
            given = zip(target.elts, values, strict=True)
            left = [(_id(name), event.left.get(_id(name), own)) for name, own in given]
            for name, part, (_, own) in zip(target.elts, parts, left, strict=True):
                part = containers.with_siblings(part, own, left)
                yield from self._assignments(name, part, own, event, at, builder)
                at = replace(at, description=s.Text(), ref="")
        elif isinstance(target, ast.Name):
            yield s.Assignment(at, e.Variable(target.id, value), expression, value)
        else:
            variable = items.variable(builder, target, value) if target else None
            if not isinstance(variable, e.Variable | None):
                raise NotMathematicsError
            yield s.Assignment(at, variable and replace(variable, position=None), expression, value)

    def _import(self, event: Event, at: s.Context) -> list[s.Step]:
        node = event.point.node
        module = getattr(node, "module", None) or ""
        steps: list[s.Step] = [
            s.Taken(at, value.name, ())
            for value in event.left.values()
            if isinstance(value, Module) and value.name in self.modules
        ]
        if module in self.modules and node.names[0].name == "*":
            steps += self._starred(event, at)
        elif module in self.modules:
            there = {alias.asname or alias.name: alias.name for alias in node.names}
            values = tuple((there.get(here, here), here, v) for here, v in data_in(event.left))
            steps += [s.Taken(at, module, values)] if values else []
        return steps

    def _starred(self, event: Event, at: s.Context) -> Iterator[s.Taken]:
        """One for each file that made a value which the sheet uses, or overwrites."""
        source, node = event.point.source, event.point.node
        used = _by_home(event, self._stars.used(source, node))
        overwritten = _by_home(event, self._stars.overwritten(source, node))
        if not used and (at.description.template or at.ref):
            used[node.module] = ()  # so that its comment is printed
        for home in sorted(used | overwritten, key=lambda h: (h not in used, h != node.module)):
            yield s.Taken(at, home, used.get(home, ()), True, overwritten.get(home, ()))
            at = replace(at, description=s.Text(), ref="")

    def _derivation(self, run: CallRun, at: s.Context) -> s.Derivation:
        inner = replace(at, ref=run.ref)
        steps = self.steps(run.events)
        return s.Derivation(
            inner, run.name, run.summary, run.parameters, steps, run.value, run.reading
        )

    def _calls(self, runs: list[CallRun | Asked], at: s.Context) -> list[s.Step]:
        """The working of calls that the statement's own mathematics does not show."""
        at = replace(at, description=s.Text(), ref="", source="")
        order = list(dict.fromkeys(map(_called, runs)))
        steps: list[s.Step] = []
        for _, group in groupby(sorted(runs, key=lambda r: order.index(_called(r))), _called):
            same = list(group)
            shown = [self._call(run, at) for run in same[-_CALLS_IN_FULL:]]
            if len(same) <= _CALLS_IN_FULL:
                steps += shown
                continue
            rows = [(number, _row(run)) for number, run in enumerate(same, 1)]
            tabled = (*rows[:-1][: limits.PASSES_TABLED - 1], rows[-1])
            count = len(same)
            calls = [(n, run) for n, run in enumerate(same, 1) if isinstance(run, CallRun)]
            others = _with_other_lines(
                getattr(same[-1], "events", []), [(n, run, run.events) for n, run in calls]
            )
            passes = tuple(s.Pass(n, (), (self._call(run, at),)) for n, run, _ in others)
            steps.append(
                s.Loop(at, count, count, (), (shown[-1],), tabled, (), None, (), others=passes)
            )
        return steps

    def _call(self, run: CallRun | Asked, at: s.Context) -> s.Step:
        if isinstance(run, CallRun):
            return self._derivation(run, at)
        return s.Request(at, run.request, run.values, (None,) * len(run.values))

    def _loop(self, loop: LoopRun) -> s.Loop:
        ending = [*self._event(loop.ending)][-1] if loop.ending else None
        variables = loop.opening.point.variables
        return s.Loop(
            context_of(loop.opening),
            loop.count,
            loop.shown,
            data_in(dict(loop.shown_variables)),
            self.steps(loop.shown_events, in_loop=True),
            tuple((number, data_in(dict(row))) for number, row in loop.rows),
            tuple(
                step for event, during in loop.kept for step in said(event, during, self.modules)
            ),
            ending if isinstance(ending, s.Test) else None,
            data_in({name: value for name, value in loop.left.items() if name not in variables}),
            data_in(loop.touched),
            tuple(
                s.Pass(number, data_in(dict(named)), self.steps(events, in_loop=True))
                for number, named, events in _with_other_lines(loop.shown_events, loop.firsts)
            ),
            self._header(loop.opening),
        )

    def _header(self, opening: Event) -> tuple[e.Clause, ...] | None:
        node = opening.point.node
        if not isinstance(node, ast.For):
            return ()  # the test of a while has rows of its own
        general = ExpressionBuilder(opening, self.modules).within(opening, (), True)
        with suppress(NotMathematicsError):
            return tuple(containers.clauses(general, node.target, node.iter))
        return None


def _is_design(step: s.Step) -> bool:
    """Whether it cites a source, or works out more than a place to draw at."""
    value = step.value if isinstance(step, s.Assignment) else None
    has_other_kind = isinstance(value, Amount | Column) and value.dims not in (LENGTH, NONE)
    return bool(step.at.ref) or has_other_kind or isinstance(step, s.Heading)


def _by_home(event: Event, homes: Mapping[str, Home]) -> dict[str, s.Imported]:
    grouped: dict[str, s.Imported] = {}
    for name, value in data_in(event.starred):
        if home := homes.get(name):
            grouped[home.module] = (*grouped.get(home.module, ()), (home.name, name, value))
    return grouped


def _with_other_lines(shown: list[Event | LoopRun], runs: list[Any]) -> Iterator[Any]:
    """The passes or calls, each ending with its events, that run a line which is not yet shown."""
    reached = statements_reached(shown)
    for run in runs:
        if others := statements_reached(run[-1]) - reached:
            reached |= others
            yield run


def _id(target: ast.expr) -> str:
    return target.id if isinstance(target, ast.Name) else ""


def _called(run: CallRun | Asked) -> str:
    return run.name if isinstance(run, CallRun) else "solve"


def _row(run: CallRun | Asked) -> s.Named:
    if isinstance(run, Asked):
        return (("root", run.values[0]),)
    return data_in(dict([*run.parameters, ("result", run.value)]))
