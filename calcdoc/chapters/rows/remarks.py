"""What is said beside a result: which value governs, which key was read, and what it runs over."""

from collections.abc import Iterator

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.governing_terms import governing_term
from calcdoc.maths.layout.clauses import in_words
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import EXTREMES, is_envelope, reduces
from calcdoc.maths.naming.governs import candidates_of, governing_of, winners_of
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import (
    BETWEEN_LABELS,
    governed_at,
    is_of_names,
    quoted,
    said,
    stated,
)
from calcdoc.maths.working.lines import cases_taken
from calcdoc.maths.working.relations import evidence
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    length_of,
    place_in,
)

_GIVE_PLACES = ("argmax", "argmin", "argsort")


def remarks_on(
    builder: ChapterBuilder, expression: e.Expression, station: int | None
) -> tuple[n.Node, ...]:
    names = builder.names
    facts = [
        fact
        for test, outcome in cases_taken(expression, station)
        for fact in evidence(test, outcome, names, station, forgiving=False).facts
    ]
    keys = [*dict.fromkeys(_keys(expression, names))]
    found = [
        n.row(n.Word(say(word)), n.SPACE, n.joined(parts, n.COMMA, n.SPACE))
        for word, parts in (("since", facts), ("for", keys))
        if parts
    ]
    governs = what_governs(expression, names, station)
    return (*_ranges(expression, names), *found, *_parts(expression), *filter(None, [governs]))


def _keys(expression: e.Expression, names: Names) -> Iterator[n.Node]:
    """`exposure = “C”`, for each value that was read by a key."""
    for part in e.walk(expression):
        keys = [part.key] if isinstance(part, e.Picked) else []
        if isinstance(part, e.Variable) and not part.origin:
            keys = [key for key, _ in part.indices if is_named_key(key)]
        for key in keys:
            own = Layout(names).node(key)
            if isinstance(part, e.Picked) and not isinstance(key, e.Given | e.Number):
                name = (part.options.keys or ())[part.index]
                is_text = isinstance(getattr(key, "value", None), str)
                yield n.row(own, n.EQUALS, quoted(name) if is_text else n.Word(name))
            else:
                yield names.of(key).stated() if isinstance(key, e.Variable) else own


def is_named_key(index: e.Expression) -> bool:
    return isinstance(index, e.Variable) and isinstance(index.value, str) and not index.keys


def _ranges(expression: e.Expression, names: Names) -> Iterator[n.Node]:
    if isinstance(expression, e.Each):
        yield from _ranges(expression.term, names)
        yield in_words(Layout(names), expression.clauses)
    elif isinstance(expression, e.Variable):
        for mask in expression.masks:
            yield n.row(n.Word(say("where")), n.SPACE, Layout(names).node(mask))
    elif isinstance(expression, e.Call) and expression.known in ("sum", "max", "min"):
        others = (one for one in expression.arguments if not isinstance(one, e.Each))
        yield from (node for one in others for node in _ranges(one, names))
    else:
        yield from (node for one in e.children(expression) for node in _ranges(one, names))


def _parts(expression: e.Expression) -> Iterator[n.Node]:
    if isinstance(expression, e.Call) and expression.part is not None and not expression.known:
        if expression.part or not expression.first:  # else the rows below tell of the others
            yield n.Word(say("part_of_result", number=expression.part + 1))
    elif isinstance(expression, e.Call) and expression.name.endswith(_GIVE_PLACES):
        yield n.Word(say("from_zero"))


def _extreme(expression: e.Expression) -> e.Call | None:
    """The max or min that it is, or that it is a multiple or the size of."""
    core = e.unconverted(expression)
    if isinstance(core, e.Prefixed) or getattr(core, "known", "") == "abs":
        return _extreme(e.children(core)[0])
    if isinstance(core, e.Product):
        found = [call for _, factor in core.factors if (call := _extreme(factor))]
        return found[0] if len(found) == 1 else None
    return core if isinstance(core, e.Call) and core.known in EXTREMES else None


def what_governs(expression: e.Expression, names: Names, station: int | None) -> n.Node | None:
    call = _extreme(expression)
    if not call or (station is None and length_of(call.value)):
        return None
    index = place_in(call.value, station) if station and length_of(call.value) else None
    is_of_terms = not reduces(call) and not call.labels
    place = [] if is_of_terms else governed_at(governing_of(call, names), index)
    cases = [stated(*pair, names) for pair in place if is_of_names(pair[0])]
    others = said([pair for pair in place if not is_of_names(pair[0])], names)
    if cases:
        named = n.joined(cases, *BETWEEN_LABELS)
        return n.joined([named, n.Word(say("governs")), *filter(None, [others])], n.SPACE)
    if is_envelope(call) and place:
        where = [stated(*pair, names) for pair in place]
        return n.row(n.joined(where, n.COMMA), n.SPACE, n.Word(say("governs")))
    if is_envelope(call) or (reduces(call) and not isinstance(call.arguments[0], e.Listing)):
        return others
    candidates = candidates_of(call)
    winners = winners_of(call, candidates, station)
    listed = e.children(call.arguments[0]) if reduces(call) else call.arguments
    if not winners or len(winners) == len(candidates) or len(listed) != len(candidates):
        return None
    node = Layout(names).node(listed[winners[0]])
    return governing_term(expression, call, listed, winners[0], node)
