"""The row that states a value: an input, a result, or a reading of a table."""

from dataclasses import replace
from typing import Any

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.registry import Defined
from calcdoc.chapters.rows.code import (
    in_line,
)
from calcdoc.chapters.rows.matrices import with_tables
from calcdoc.chapters.telling_rows import note_rows
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition, define
from calcdoc.maths.naming.literals import is_in_parts, typed_values
from calcdoc.maths.naming.stations import at_station, in_margin
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.report.widths import spans_width
from calcdoc.resources import house, say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Items, Matrix, length_of, member
from calcdoc.units.labels import definition_of, zero_of
from calcdoc.units.strips import is_per_run


def add_result(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    worked: Worked,
    station: int | None,
    remarks: tuple[n.Node, ...],
    code: str = "",
    source: b.Spans = (),
) -> Definition:
    registry, made = builder.registry, worked.definition
    number, anchor = ("", "") if owner.formula else registry.number(builder.chapter, "equation")
    made = replace(made, anchor=anchor)
    steps = [step for step in worked.steps if step != made.symbol or not name]
    if made.is_vector or isinstance(made.value, Matrix):
        steps[:-1] = [with_tables(owner, step, made.symbol, "formulas") for step in steps[:-1]]
    if worked.is_summary:
        pass
    elif station is None and (length_of(made.value) or isinstance(made.value, Matrix)):
        steps[-1] = in_line(owner, made, at)
    elif station is not None and not owner.formula:
        owner.await_table(made, at)
    steps[-1] = _with_second_unit(steps[-1], made, station)
    lead, rest = (made.symbol, steps) if name else (steps[0], steps[1:])
    room = page.room(at.ref, builder.depth + at.depth)
    lines = breaking.chain(lead, rest, room, page.room_below(at.ref, builder.depth + at.depth))
    for remark in remarks:
        lines = _with_remark(lines, remark, room)
    note_rows(builder, made.axes, [station])
    place = at_station(made, station, builder.names)
    has_room = breaking.width(lines[-1]) + 0.85 * spans_width(source) + 1.5 <= room
    builder.add_row(
        at,
        lines,
        number=number,
        anchor=anchor,
        code=code,
        station=place and in_margin(place),
        source=source,
        is_brief=has_room,
    )
    registry.proofs[worked.proof] += 1
    if number:
        registry.name(name, builder.chapter, "equation", number, anchor)
    if name:
        builder.list_symbol(at, made.symbol, number, anchor)
        own = replace(at, place=builder.place(at))
        fields: dict[str, Any] = {
            "number": number or None,
            "substituted": worked.substituted,
        }
        formula = (
            code
            or worked.formula
            or (n.plain_text(worked.steps[0]) if worked.steps[1:] else at.source)
        )
        enter_value(owner, own, name, made, station, formula=formula, **fields)
    return made


def _with_remark(lines: list[n.Node], remark: n.Node, room: float) -> list[n.Node]:
    """Beside the result if there is room. What governs may stand beside the formula instead."""
    asides: list[n.Node] = [n.Styled("aside", line) for line in breaking.fit(remark, room)]
    places = [len(lines) - 1]
    is_formula_alone = len(lines) > 1 and getattr(lines[1], "items", ())[1:2] == (n.EQUALS,)
    if is_formula_alone and n.Word(say("governs")) in getattr(remark, "items", ()):
        places.append(0)
    for place in places if len(asides) == 1 else ():
        beside = n.row(lines[place], n.WIDE, asides[0])
        if breaking.width(beside) <= room:
            return [*lines[:place], beside, *lines[place + 1 :]]
    return lines + asides


def _with_second_unit(result: n.Node, made: Definition, station: int | None) -> n.Node:
    value, system = member(made.shown, station), house().second_units
    if not system or not isinstance(value, Amount) or not any(value.dims):
        return result
    # It stays a reading, or so much per run.
    kept = made.unit if is_per_run(made.unit) else None
    kept = (("degF" if system == "US" else "degC", 1),) if zero_of(made.unit) else kept
    other = define("", Amount(value.si, value.dims, kept), system, is_second=True)
    if all(system in definition_of(name).systems for name, _ in made.unit):
        return result
    return n.row(result, n.SPACE, n.Styled("aside", n.brackets(other.printed())))


def add_input(
    builder: ChapterBuilder, at: s.Context, name: str, made: Definition, typed: e.Expression
) -> Definition:
    parts = (Layout(builder.names).node(typed),) if is_in_parts(typed) else ()
    if builder.depth + at.depth or builder.formula:
        # A value that a branch or a loop chose is a result.
        worked = Worked((*parts, made.printed()), made, None, "none")
        return add_result(builder, builder, at, name, worked, None, ())
    registry = builder.registry
    anchor = registry.number(builder.chapter, "input")[1]
    registry.name(name, builder.chapter, "input", str(builder.chapter), anchor)
    registry.inputs.append((builder.module_run, name.partition(".")[0], at.place))
    made = replace(made, anchor=anchor, input_at=at.place)
    enter_value(builder, at, name, made, input=True)
    value, description = in_line(builder, made, at), builder.spans(at.description, at)
    value = n.joined([*parts, _with_second_unit(value, made, None)], n.EQUALS)
    if registry.is_listed and made.value != Items(()):
        registry.defined.append(
            Defined(builder.chapter, made.symbol, description, anchor, "", value, at.ref)
        )
    entry = b.Input(description, made.symbol, value, at.ref, anchor)
    builder.blocks.append(b.Inputs((entry,)))
    return made


def as_typed(made: Definition, expression: e.Expression) -> Definition:
    """An input keeps its digits and its unit wherever it is printed."""
    if isinstance(expression, e.Sum) and is_in_parts(expression):
        return replace(made, unit=getattr(expression.terms[0][1], "unit", made.unit))
    if isinstance(expression, e.Variable) and expression.origin and isinstance(made.value, Amount):
        digits = expression.origin.digits
        return replace(made, unit=made.value.unit or (), typed=digits) if digits else made
    if isinstance(expression, e.Picked):
        return as_typed(made, expression.options.members[expression.index])
    typed = typed_values(expression)
    if typed and made.entry_units and len(typed) == len(made.entry_units):
        own = tuple(number.unit for number in typed)
        return replace(made, entry_units=own, typed=tuple(number.text for number in typed))
    units = {number.unit for number in typed or () if number.unit or float(number.text)}
    if not typed or len(units) > 1 or isinstance(made.value, Items) or made.entry_units:
        return made
    texts = tuple(number.text for number in typed)
    return replace(made, unit=units.pop() if units else (), typed=texts)
