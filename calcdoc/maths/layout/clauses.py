"""What a loop, a sum or a comprehension runs over: in words, or as the limits of a sign."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from calcdoc.axes.lookup import key_in_words
from calcdoc.maths.layout.precedence import SUM
from calcdoc.maths.marks import notation as n
from calcdoc.resources import say
from calcdoc.transcript import expressions as e

if TYPE_CHECKING:
    from calcdoc.maths.layout.expressions import Layout


def _word(key: str) -> n.Node:
    return n.row(n.SPACE, n.Word(say(key)), n.SPACE)


def _last(stop: e.Expression) -> e.Expression:
    """Python stops one short."""
    if isinstance(stop, e.Number) and stop.text.lstrip("-").isdigit():
        return e.Number(str(int(stop.text) - 1))
    terms = stop.terms if isinstance(stop, e.Sum) else ((1, stop),)
    sign, end = terms[-1]
    if not (terms[1:] and isinstance(end, e.Number) and end.text.isdigit()):
        return e.Sum((*terms, (-1, e.Number("1"))))
    shift = sign * int(end.text) - 1
    terms = terms[:-1] + ((1 if shift > 0 else -1, e.Number(str(abs(shift)))),) * bool(shift)
    return e.Sum(terms) if terms[1:] else terms[0][1]


def _stepped(layout: "Layout", clause: e.Counted, step: e.Expression) -> n.Node:
    name, first, stop = (layout.node(one, SUM) for one in (clause.name, clause.first, clause.stop))
    is_falling = n.first_mark(layout.node(step)) == n.NEGATIVE
    reached, short = (n.RELATIONS[one] for one in ((">=", ">") if is_falling else ("<=", "<")))
    return n.row(first, reached, name, short, stop, _word("in_steps_of"), layout.node(step))


def _names(layout: "Layout", clause: e.Among) -> n.Node:
    return layout.listed(clause.names)


def _source(layout: "Layout", source: e.Expression) -> n.Node:
    """A dictionary that is typed in the header has its keys."""
    if not isinstance(source, e.Listing) or not source.keys or source.whole:
        return layout.node(source, SUM)
    pairs = zip(map(key_in_words, source.keys), source.members, strict=True)
    items = [n.row(n.Word(key), n.COLON, n.SPACE, layout.node(value)) for key, value in pairs]
    return n.Fence("[", "]", n.joined(items, n.COMMA))


def in_words(layout: "Layout", clauses: Sequence[e.Clause], opening: str = "for") -> n.Node:
    parts: list[n.Node] = [n.Word(say(opening)), n.SPACE]
    for index, clause in enumerate(clauses):
        is_another = index and isinstance(clause, e.Counted | e.Among)
        is_paired = getattr(clause, "is_paired", False)
        joining: list[n.Node] = (
            [_word("and" if is_paired else "and_for")] if is_another else [n.COMMA]
        )
        parts += joining * bool(index)
        match clause:
            case e.Counted(name, first, stop, None):
                ends = layout.node(first, SUM), _word("to"), layout.node(_last(stop), SUM)
                parts += [layout.node(name), n.EQUALS, *ends]
            case e.Counted(step=step) if step:
                parts.append(_stepped(layout, clause, step))
            case e.Among(_, source):
                each: list[n.Node] = [n.Word(say("each")), n.SPACE] * (not is_paired)
                parts += [*each, _names(layout, clause), _word("in"), _source(layout, source)]
            case e.Numbered(name, first):
                counted = layout.node(name), _word("counting_from"), layout.node(first)
                parts += [n.Word(say("with")), n.SPACE, *counted]
            case e.Provided(test):
                parts += [n.Word(say("where")), n.SPACE, layout.node(test)]
    return n.row(*parts)


def limits(layout: "Layout", clauses: Sequence[e.Clause]) -> list[tuple[n.Node, n.Node | None]]:
    """What stands below and above each sign. Each range has a sign of its own."""
    found: list[tuple[n.Node, n.Node | None]] = []
    for index, clause in enumerate(clauses):
        above = None
        match clause:
            case e.Counted(name, first, stop, step):
                below = n.row(layout.node(name), n.EQUALS, layout.node(first, SUM))
                below = _stepped(layout, clause, step) if step else below
                above = None if step else layout.node(_last(stop), SUM)
            case e.Among(_, source):
                below = n.row(_names(layout, clause), n.RELATIONS["in"], layout.node(source, SUM))
            case e.Numbered(name, first):
                below = n.row(layout.node(name), _word("counting_from"), layout.node(first))
            case e.Provided(test):
                below = layout.node(test)
        if index and getattr(clause, "is_paired", not isinstance(clause, e.Counted)):
            before, top = found.pop()
            below, above = n.row(before, n.COMMA, n.SPACE, below), top or above
        found.append((below, above))
    return found
