"""In the worker: turns the events of a run into notes."""

import ast
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from calcdoc.capture.recording.events import Asked, CallRun, Event, LoopRun, context_of, data_in
from calcdoc.capture.source.comments import PAGE_BREAK
from calcdoc.capture.source.matching import as_branches
from calcdoc.capture.source.setup import is_setup
from calcdoc.capture.source.syntax import parsed, walk
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.capture.transcribing import containers, presenting
from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder
from calcdoc.capture.transcribing.items import variable
from calcdoc.capture.transcribing.parsing import NotMathematicsError, tree_of
from calcdoc.review.format1 import notes as n
from calcdoc.review.format1.exhibits import note_of
from calcdoc.review.format1.forms import form_of
from calcdoc.review.format1.grammar import EarlierBuilder, SignedBuilder, was_signed_as_drawn
from calcdoc.review.format1.requested import requested
from calcdoc.transcript import expressions as e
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

_REQUESTS = ("check", "crosscheck", "table", "plot", "figure", "show_at", "read_table", "per_run")
_MEMBER_CALLS = ("member", "members", "choose")
Runs = list[CallRun | Asked]


def witness(events: list[Event | LoopRun], unclaimed: Event, modules: Mapping[str, str]) -> n.Notes:
    return (*_Witness(modules).notes(events), *requested(unclaimed, modules))


@lru_cache(maxsize=64)
def _matches(text: str) -> list[range]:
    """The lines of each `match` that release 0.2 drew as branches."""
    nodes = (node for node in walk(parsed(text)) if isinstance(node, ast.Match))
    return [range(node.lineno, (node.end_lineno or 0) + 1) for node in nodes if as_branches(node)]


def _is_in_match(point: Tracepoint) -> bool:
    if "match" not in point.source.text or point.kind == "matched":
        return False
    return any(point.place.line in lines for lines in _matches(point.source.text))


class _Witness:
    def __init__(self, modules: Mapping[str, str]) -> None:
        self._modules = modules
        self._sketches: set[ast.AST] = set()
        self._worked: dict[int, n.Call] = {}
        self._in_match: Runs = []  # release 0.1 showed these after the whole statement

    def notes(self, events: list[Event | LoopRun], in_loop: bool = False) -> Iterator[n.Note]:
        for event in events:
            if isinstance(event, LoopRun):
                yield from self._loop(event, in_loop)
                continue
            asked = [] if in_loop else list(requested(event, self._modules))
            yield from (note for note in asked if isinstance(note, n.Members))
            shown = self._shown(event)
            if _is_in_match(event.point) and shown:
                self._in_match += event.calls
                shown = (n.Either((), (n.Unsigned(shown),)),)
            yield from shown
            yield from (note for note in asked if not isinstance(note, n.Members))
            if event.point.note.breaks_page:
                yield n.Other()

    def _loop(self, run: LoopRun, in_loop: bool) -> n.Notes:
        point = run.opening.point
        notes = tuple(self.notes(run.shown_events, in_loop=True))
        kept = tuple(note for event, _ in run.kept for note in requested(event, self._modules))
        left = data_in({name: run.left[name] for name in run.left if name not in point.variables})
        left = tuple(pair for pair in left if pair[1] != "" or not point.source.is_notebook)
        end = n.Code(left, data_in(run.touched), point.note.hidden)
        loop = n.Loop(data_in(dict(run.shown_variables)), notes, kept, end)
        if is_setup(point.node):
            return (*self._unprinted(point, (replace(loop, kept=()),)), *(() if in_loop else kept))
        if not (notes or kept or left) and point.body and self._sketches.issuperset(point.body):
            self._sketches.add(point.node)
            return ()
        return (n.Either(kept, (n.Unsigned((loop,)),)),) if _is_in_match(point) else (loop,)

    def _unprinted(self, point: Tracepoint, as_code: n.Notes) -> n.Notes:
        return () if point.source.is_from_jupyter else (n.Either(as_code, (n.Aside(as_code),)),)

    def _shown(self, event: Event) -> n.Notes:
        point = event.point
        if point.kind == "cell":
            return ()
        is_idle = is_setup(point.node) or event.is_displayed or presenting.only_shows(event)
        if not is_idle and not event.foreign:
            return self._event(event)
        unprinted = self._unprinted(
            point, () if point.source.is_from_jupyter else self._event(event)
        )
        calls = self._calls(event.calls, point)
        if is_idle:
            return (*unprinted, *calls) if hasattr(point.node, "shows") else unprinted
        builder = EarlierBuilder(event, self._modules)
        own = (*calls, *map(note_of, presenting.stored(event, context_of(event), builder)))
        return own if point.source.is_from_jupyter else (*unprinted, n.Unsigned(own))

    def _event(self, event: Event) -> n.Notes:
        point, at = event.point, context_of(event)
        match point.kind:
            case "prose" if point.level == PAGE_BREAK:
                return (n.Other(),)
            case "prose" if point.level or at.description.template.strip():
                return (n.Words(point.place, at.description, at.hidden, point.level),)
            case "prose":
                return ()
            case "matched":
                code = n.Code(data_in(event.left), (), at.hidden)
                calls, self._in_match = self._calls(self._in_match, point), []
                return (n.Either((*calls, code), (n.Aside((code,)),)),)
            case "else":
                return (n.Other(),)
            case "import":
                return self._import(event)
            case "for":
                return self._calls(event.calls, point)
            case "if" | "elif" | "while" | "calculation":
                return self._line(event)
        return (*self._calls(event.calls, point), *_as_code(event))

    def _import(self, event: Event) -> n.Notes:
        node, modules = event.point.node, self._modules
        whole = (value for value in event.left.values() if isinstance(value, Module))
        notes = [n.Taken(module.name, ()) for module in whole if module.name in modules]
        if getattr(node, "module", None) in modules and data_in(event.left):
            there = {alias.asname or alias.name: alias.name for alias in node.names}
            values = ((there.get(here, here), here, value) for here, value in data_in(event.left))
            notes.append(n.Taken(node.module, tuple(values)))
        return tuple(notes)

    def _line(self, event: Event) -> n.Notes:
        point, every_call = event.point, self._calls(event.calls, event.point)
        assert point.expression
        is_test = point.kind != "calculation"
        own = None if is_test else self._unworked(event, EarlierBuilder(event, self._modules))
        if own is not None:
            return (*every_call, *own)
        as_code = (*every_call, *((n.Other(),) if is_test else _as_code(event)))
        targets = [] if is_test else _targets(event)
        items = (part for part in targets if isinstance(part, ast.Subscript | ast.Attribute))
        nodes = [point.expression, *items]
        is_unpacked = any(isinstance(target, ast.Tuple | ast.List) for target in targets[:1])
        is_plain = not is_unpacked or isinstance(point.expression, ast.Tuple | ast.List)
        first = second = as_code
        with suppress(NotMathematicsError):
            if is_plain and was_signed_as_drawn(event, nodes, is_first=True):
                own, others = self._drawn(event, SignedBuilder)
                second = (*self._calls(others, point), *own)
                first = (*self._calls(_with_calls_in_indices(event, others), point), *own)
        if not is_plain or not was_signed_as_drawn(event, nodes):
            second = as_code
            with suppress(NotMathematicsError):
                second = (n.Aside(as_code), n.Unsigned(self._drawn(event, EarlierBuilder)[0]))
        return first if first == second else (n.Either(first, second),)

    def _drawn(self, event: Event, kind: type[ExpressionBuilder]) -> tuple[n.Notes, Runs]:
        """The line as mathematics, and the calls that this does not show."""
        drawn, calls = list[CallRun](), dict[int, n.Call]()

        def derive(key: int) -> s.Derivation | None:
            runs = [run for run in event.calls if isinstance(run, CallRun) and run.key == key]
            if not runs:
                return None
            run, at = runs[-1], context_of(event)
            derivation = s.Derivation(at, run.name, "", run.parameters, (), run.value, run.reading)
            drawn.append(run)
            calls[id(derivation)] = self._call(run)
            return derivation

        builder = kind(event, self._modules, derive)
        if event.point.kind == "calculation":
            own: n.Notes = tuple(_assigned(event, builder, calls))
        else:
            form = form_of(builder.build(tree_of(event.point)), calls)
            own = (n.Other() if event.point.note.hidden else n.Tested(form),)
        return own, [run for run in event.calls if not any(run is other for other in drawn)]

    def _unworked(self, event: Event, builder: ExpressionBuilder) -> n.Notes | None:
        """A calculation that had no working: a request, a root, a unit or a sketch."""
        node, hidden = event.point.expression, event.point.note.hidden
        assert node
        known = builder.known(node) if isinstance(node, ast.Call) else ""
        if known in _MEMBER_CALLS:
            return ()
        if known in (*_REQUESTS, "print"):
            return (n.Code(data_in(event.left), (), hidden),) if data_in(event.left) else ()
        if known == "solve" and event.left and event.calls:
            return _as_code(event)
        value = _value(event, builder)
        if value == Thing("Sketch"):
            self._sketches.add(event.point.node)
            return ()
        if isinstance(value, BareUnit):
            return (n.Other(),) if isinstance(node, ast.Call) else ()
        return None

    def _call(self, run: CallRun) -> n.Call:
        if id(run) not in self._worked:
            outer, self._in_match = self._in_match, []
            notes = () if run.reading else tuple(self.notes(run.events))
            self._in_match = outer
            self._worked[id(run)] = n.Call(run.name, run.parameters, notes, run.value)
        return self._worked[id(run)]

    def _calls(self, runs: Runs, point: Tracepoint) -> n.Notes:
        """Of more than two calls of one formula, only the last was worked."""
        groups: dict[str, list[CallRun]] = {}
        for run in runs:
            if isinstance(run, CallRun) and not point.note.hidden:
                groups.setdefault(run.name, []).append(run)
        shown = (run for same in groups.values() for run in (same[-1:] if same[2:] else same))
        return tuple(map(self._call, shown))


def _with_calls_in_indices(event: Event, others: Runs) -> Runs:
    """Release 0.1 worked those above the line."""
    assert event.point.expression
    items = (node for node in walk(event.point.expression) if isinstance(node, ast.Subscript))
    keys = {id(part) for item in items for part in walk(item.slice)}
    return [
        run
        for run in event.calls
        if getattr(run, "key", None) in keys or any(run is other for other in others)
    ]


def _as_code(event: Event) -> n.Notes:
    is_definition = isinstance(event.point.node, ast.FunctionDef | ast.Assign)
    if is_definition and set(event.left.values()) == {Function("formula")}:
        return ()
    return (n.Code(data_in(event.left), data_in(event.touched), event.point.note.hidden),)


def _targets(event: Event) -> list[ast.expr | None]:
    node = event.point.node
    targets = getattr(node, "targets", None) or [getattr(node, "target", None)]
    if event.kept_part is not None and len(getattr(targets[0], "elts", ())) == 2:
        return [targets[0].elts[event.kept_part]]
    return list(targets)


def _value(event: Event, builder: ExpressionBuilder) -> Value | None:
    node, target = event.point.node, _targets(event)[0]
    assert event.point.expression
    value = builder.value(event.point.expression)
    is_settled = isinstance(node, ast.AugAssign) or isinstance(value, Amount | Column)
    return (
        event.left.get(target.id, value) if is_settled and isinstance(target, ast.Name) else value
    )


def _assigned(
    event: Event, builder: ExpressionBuilder, calls: Mapping[int, n.Call]
) -> Iterator[n.Assigned]:
    point, value, targets = event.point, _value(event, builder), _targets(event)
    if value is None or not is_data(value) or not point.expression:
        raise NotMathematicsError
    expression = builder.build(tree_of(point))
    if isinstance(targets[0], ast.Tuple | ast.List) and not isinstance(expression, e.Listing):
        expression = e.Listing(containers.parts_of(builder, point.expression))
    for target in targets:
        lines = [(target, expression, value)]
        if isinstance(target, ast.Tuple | ast.List):
            lines = _unpacked(event, target, expression, value)
        for part, own_expression, own_value in lines:
            named = variable(builder, part, own_value) if part else e.Variable("", None)
            if not isinstance(named, e.Variable):
                named = e.Variable(getattr(part, "id", ""), None)
            name, form = ".".join((named.name, *named.keys)), form_of(own_expression, calls)
            yield n.Assigned(
                name, bool(named.keys), own_value, form, point.note.hidden, point.depth
            )


def _unpacked(
    event: Event, target: ast.Tuple | ast.List, expression: e.Expression, value: Value
) -> list[tuple[ast.expr | None, e.Expression, Value]]:
    parts = expression.members if isinstance(expression, e.Listing) else ()
    names = {name.id for name in target.elts if isinstance(name, ast.Name)}
    read = {part.name for part in e.walk(expression) if isinstance(part, e.Variable)}
    if len(parts) != len(target.elts) or len(names) != len(parts) or names & read:
        raise NotMathematicsError
    values = value.members if isinstance(value, Items) else members_of(value) or ()
    return [
        (name, part, event.left.get(getattr(name, "id", ""), own))
        for name, part, own in zip(target.elts, parts, values, strict=True)
    ]
