"""How a call wrote the inputs that it gives a member, and where they come from."""

from dataclasses import replace
from decimal import Decimal

from calcdoc.chapters.builder import ChapterBuilder, WorkedMember
from calcdoc.chapters.rows.lookups import anchors_in
from calcdoc.maths.naming.along import has_series
from calcdoc.maths.naming.definitions import Definition
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Value, length_of

_MOST_TYPED = 8  # a number with more figures than this was computed


def as_written(member: WorkedMember, name: str, value: Value) -> e.Expression | None:
    """A member's input as the call wrote it: in that member's dictionary, or for all members."""
    for mark, key, expression in member.schedule.written_by_mark:
        if (mark, key) == (member.run.mark, name):
            return expression
    written = dict(member.schedule.written).get(name)
    # Each member has its own value of a series that is named by mark.
    is_one_of_many = written and not length_of(value) and has_series(written)
    return None if is_one_of_many else written


def without_its_line(
    builder: ChapterBuilder, member: WorkedMember, name: str, made: Definition
) -> Definition:
    """A given value that the call does not spell out. A computed one prints as a result."""
    if not isinstance(made.value, Amount) or not made.typed or not member.caller:
        return made
    entry = e.Variable(member.schedule.dictionary, made.value, (member.run.mark, name))
    if origin := member.caller.names.find(entry):
        return replace(made, unit=origin.unit, typed=origin.typed)
    figures = len(Decimal(made.typed[0]).normalize().as_tuple().digits)
    is_typed = figures <= _MOST_TYPED and (made.value.stated or not any(made.value.dims))
    return made if is_typed else builder.names.fresh(name, made.value)


def given_from(caller: ChapterBuilder, expression: e.Expression) -> b.Spans:
    """The rows that it reads. All the inputs of one chapter are cited in the same words."""
    anchors: dict[str, str] = {}
    for anchor in anchors_in(caller.names, expression):
        anchors.setdefault(
            anchor.rpartition("-")[0] if anchor.startswith("input") else anchor, anchor
        )
    places = [span for anchor in anchors.values() for span in (b.Span(", "), b.Span(target=anchor))]
    return (b.Span(say("given_from") + " "), *places[1:]) if places else ()
