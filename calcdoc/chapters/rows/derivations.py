"""Rows for the working of a @formula: its lead, its arguments, its lines and its result."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from calcdoc.axes.agreement import rank
from calcdoc.chapters.builder import ChapterBuilder, undescribed
from calcdoc.chapters.rows.parameters import bind
from calcdoc.chapters.rows.readings import add_reading
from calcdoc.chapters.rows.results import add_result
from calcdoc.chapters.rows.stations import argument_axes
from calcdoc.maths.layout.calls import written
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Value, length_of

# Writes any steps. It is passed in because a formula's body may hold loops, and loops hold rows.
AddSteps = Callable[[ChapterBuilder, Iterable[s.Step]], None]


class Calculate(Protocol):
    """Works one line, which may call a formula in turn."""

    def __call__(
        self,
        builder: ChapterBuilder,
        owner: ChapterBuilder,
        at: s.Context,
        name: str,
        made: Definition,
        expression: e.Expression,
        remarks: tuple[n.Node, ...] = (),
    ) -> Definition: ...


class Derivations:
    def __init__(self, add_steps: AddSteps, calculation: Calculate) -> None:
        self.add_steps = add_steps
        self.calculation = calculation
        self._opened: tuple[s.Derivation, ChapterBuilder] | None = None

    def add_alone(self, builder: ChapterBuilder, step: s.Derivation) -> None:
        """A call that the sheet made from code, so that its arguments have only values."""
        arguments = tuple(e.Variable(name, None) for name, _ in step.parameters)
        call = e.Call(step.name, "", arguments, derivation=step)
        symbol = written(Layout(builder.names.within()), call)[0]
        made = replace(builder.names.fresh("", step.value), symbol=symbol)
        owner = replace(builder, formula=step.name)
        self.add(builder, owner, undescribed(step.at), "result", made, step, None)

    def add(
        self,
        builder: ChapterBuilder,
        owner: ChapterBuilder,
        at: s.Context,
        name: str,
        made: Definition,
        derivation: s.Derivation,
        call: e.Call | None,
    ) -> Definition:
        refs = dict.fromkeys(filter(None, (at.ref, derivation.at.ref)))
        described = at.description if at.description.template else s.Text(derivation.summary)
        at = replace(at, ref="; ".join(refs), description=described)
        if derivation.reading:
            return add_reading(builder, owner, at, name, made, derivation, call)
        if call and call.part is not None:
            return self._one_of_several(builder, owner, at, name, made, call)
        inner, stated, compound = _enter(builder, at, derivation, call)
        # Its lines will tell whether it keeps to the stations of its arguments.
        along = argument_axes(call, builder.names) if call else []
        alike = [axis for axis in along if (axis.count,) == tuple(a.count for a in made.axes)]
        supposed = replace(made, axes=(max(alike, key=rank),)) if alike else made
        station = builder.station(supposed, call) if call else None
        if station is not None:
            inner = replace(inner, worked_at=(station, length_of(made.value) or 0))
        returned, body = _returned(derivation), list(derivation.steps[:-1])
        if returned and all(isinstance(one, s.Prose) for one in body):
            self.add_steps(inner, body)
            body = []
        # Lookups name their own rows, so they need no lead to say which were asked for.
        only_looks_up = bool(body) and all(map(_is_lookup, body)) and all(map(_is_text, stated))
        if returned and not compound and not _has_prelude(returned) and (only_looks_up or not body):
            self.add_steps(inner.indented(at.depth), body)
            own = _with_comment_of(at, returned.at)
            listed = n.row(n.Word(say("with")), n.SPACE, n.joined(stated, n.COMMA, n.SPACE))
            remarks = (listed,) if stated and not body else ()
            return self.calculation(inner, owner, own, name, made, returned.expression, remarks)
        derivation = replace(derivation, steps=(*body, returned)) if returned else derivation
        inner = self._add_body(builder, inner, at, derivation, stated, compound)
        plain = replace(undescribed(at), depth=0)
        if returned:
            own = replace(
                returned.at,
                description=returned.at.description
                if returned.at.description.template
                else described,
            )
            made = self.calculation(inner, owner, own, name, made, returned.expression)
            last = builder.blocks[-1]
            if own.description is described and isinstance(last, b.Calculation):
                builder.blocks[-1] = replace(last, description=())  # its lead has said it
            return made
        station = station if made.axes and made.axes[-1] in along else None
        worked = Worked((made.printed(station),), made, None, "none")
        return add_result(inner, owner, plain, name, worked, station, ())

    def _one_of_several(
        self,
        builder: ChapterBuilder,
        owner: ChapterBuilder,
        at: s.Context,
        name: str,
        made: Definition,
        call: e.Call,
    ) -> Definition:
        """The formula's working comes before its first result, and each result has a row."""
        assert call.derivation and call.part is not None
        derivation = call.derivation
        returned = _returned(derivation)
        if not self._opened or self._opened[0] is not derivation:
            inner, stated, compound = _enter(builder, at, derivation, call)
            self._opened = (
                derivation,
                self._add_body(builder, inner, at, derivation, stated, compound),
            )
        inner = self._opened[1]
        own = replace(returned.at if returned else undescribed(at), depth=0)
        own = undescribed(own) if call.part else own
        listing = returned.expression if returned else None
        if isinstance(listing, e.Listing) and call.part < len(listing.members):
            return self.calculation(inner, owner, own, name, made, listing.members[call.part])
        return add_result(
            inner, owner, own, name, Worked((made.printed(),), made, None, "none"), None, ()
        )

    def _add_body(
        self,
        builder: ChapterBuilder,
        inner: ChapterBuilder,
        at: s.Context,
        derivation: s.Derivation,
        stated: list[n.Node],
        compound: list[tuple[str, e.Expression, Value]],
    ) -> ChapterBuilder:
        """Its lead, its arguments and its lines before the last. Gives the builder for that one."""
        room = page.room(at.ref, builder.depth + at.depth)
        pieces = [n.row(n.Word(say("with")), n.SPACE, one) for one in stated[:1]] + [*stated[1:]]
        lines = breaking.packed(pieces, room, n.COMMA, n.SPACE)
        if not at.description.template:
            at = replace(at, description=s.Text(derivation.name.replace("_", " ")))
        builder.add_row(at, [n.Styled("aside", line) for line in lines], style="lead")
        inner = inner.indented(at.depth + 1)
        plain = replace(undescribed(at), depth=0)
        for parameter, argument, value in compound:
            # An argument is worked with the caller's names, but belongs to the formula.
            caller = replace(inner, names=builder.names)
            own_value = inner.names.fresh(parameter, value)
            found = self.calculation(caller, inner, plain, parameter, own_value, argument)
            inner.names.own[parameter, ()] = found
        self.add_steps(inner, derivation.steps[: -1 if _returned(derivation) else None])
        return inner


def _returned(derivation: s.Derivation) -> s.Assignment | None:
    last = derivation.steps[-1] if derivation.steps else None
    return last if isinstance(last, s.Assignment) and not last.target else None


def _enter(
    builder: ChapterBuilder, at: s.Context, derivation: s.Derivation, call: e.Call | None
) -> tuple[ChapterBuilder, list[n.Node], list[tuple[str, e.Expression, Value]]]:
    names, called_at = builder.names.within(), builder.place(at)
    inner = replace(builder, names=names, formula=derivation.name, called_at=called_at)
    if returned := _returned(derivation):
        builder.registry.printed.add(returned.at.statement)
    return inner, *bind(builder, inner, derivation, call)


def _with_comment_of(call: s.Context, returned: s.Context) -> s.Context:
    """A formula of one line has one row, for the comments of both its call and its return."""
    first, second = call.description, returned.description
    if second.template and not Path(returned.place.file).is_absolute():
        shifted = re.sub(
            f"{s.FILL}(\\d+){s.FILL}",
            lambda found: f"{s.FILL}{int(found[1]) + len(first.fills)}{s.FILL}",
            second.template,
        )
        texts = dict.fromkeys(filter(None, (first.template, shifted)))
        first = s.Text("; ".join(texts), first.fills + second.fills)
    refs = dict.fromkeys(filter(None, (call.ref, returned.ref)))
    return replace(call, source=returned.source, description=first, ref="; ".join(refs))


def _is_lookup(step: s.Step) -> bool:
    call = e.unconverted(step.expression) if isinstance(step, s.Assignment) else None
    return bool(isinstance(call, e.Call) and call.derivation and call.derivation.reading)


def _is_text(stated: n.Node) -> bool:
    return n.plain_text(stated).endswith("”")


def _has_prelude(step: s.Assignment) -> bool:
    parts = e.walk(step.expression)
    return any(isinstance(part, e.Choice) or getattr(part, "derivation", None) for part in parts)
