"""What is said beside a result: which value governs, which key was read, and what it runs over."""

from collections.abc import Iterator

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.rows.governing_terms import governing_term
from calcdoc.maths.layout.calls import EXTREMES, is_envelope, reduces
from calcdoc.maths.layout.clauses import in_words
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.names import Names
from calcdoc.maths.naming.stations import ALL_CASES, at_station, quoted
from calcdoc.maths.working.lines import cases_taken, series_leaves
from calcdoc.maths.working.relations import evidence
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import (
    Amount,
    Value,
    cases_of,
    length_of,
    member,
    members_of,
    place_in,
)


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
        yield n.Word(say("part_of_result", number=expression.part + 1))


def _extreme(expression: e.Expression) -> e.Call | None:
    """The max or min that it is, or that it is a multiple of."""
    core = e.unconverted(expression)
    if isinstance(core, e.Product):
        found = [call for _, factor in core.factors if (call := _extreme(factor))]
        return found[0] if len(found) == 1 else None
    return core if isinstance(core, e.Call) and core.known in EXTREMES else None


def _winners(call: e.Call, candidates: list[Value | None], station: int | None) -> list[int]:
    best = member(call.value, station) if call.value is not None else None
    own = [member(one, station) if one is not None else None for one in candidates]
    if not isinstance(best, Amount) or not all(isinstance(one, Amount) for one in own):
        return []
    close = 1e-9 * abs(best.si)
    return [
        i for i, one in enumerate(own) if isinstance(one, Amount) and abs(one.si - best.si) <= close
    ]


def _candidates(call: e.Call) -> tuple[list[Value | None], tuple[str, ...]]:
    if not reduces(call):
        return list(call.values), call.labels
    cases = cases_of(call.values[0])
    names = cases.names if cases else getattr(call.arguments[0], "keys", None) or ()
    is_listed = isinstance(call.arguments[0], e.Listing)
    return list(members_of(call.values[0]) or ()), names if cases or is_listed else ()


def governing_cases(expression: e.Expression, names: Names) -> tuple[str, ...]:
    """For a greatest or least value, or an envelope: the name of the case that gives each."""
    core = e.unconverted(expression)
    if isinstance(core, e.Variable):
        return names.of(core).governing
    if isinstance(core, e.Prefixed) or getattr(core, "known", "") == "abs":
        return governing_cases(e.children(core)[0], names)
    if not isinstance(core, e.Call) or core.known not in EXTREMES or core.value is None:
        return ()
    candidates, labels = _candidates(core)
    count, cases = length_of(core.value), cases_of(core.values[0])
    if not labels:
        inner = governing_cases(core.arguments[0], names) if reduces(core) else ()
        return tuple(inner[i] for i in _winners(core, candidates, None)[:1] if inner[1:])
    each = cases.stations or 1 if cases else 1
    found = []
    for station in range(count) if count else (None,):
        is_strided = station is not None and is_envelope(core)
        winners = _winners(core, candidates[station::each] if is_strided else candidates, station)
        is_level = count and len(winners) == len(labels) > 1
        found += [
            ALL_CASES if is_level else labels[i if is_strided else i // each] for i in winners[:1]
        ]
    return tuple(found) if len(found) == (count or 1) else ()


def what_governs(expression: e.Expression, names: Names, station: int | None) -> n.Node | None:
    call = _extreme(expression)
    if not call or (station is None and length_of(call.value)):
        return None
    cases = governing_cases(call, names)
    case = cases[place_in(call.value, station) if cases[1:] and station else 0] if cases else ""
    if case == ALL_CASES:
        return None
    candidates, _ = _candidates(call)
    winners = _winners(call, candidates, None if is_envelope(call) else station)
    argument = call.arguments[0]
    listed = argument.members if reduces(call) and isinstance(argument, e.Listing) else ()
    listed = listed if reduces(call) else call.arguments
    has_stations = not listed and not length_of(call.value) and winners
    place = _place(call, names, winners[0]) if has_stations else None
    if case:
        return n.joined([quoted(case), n.Word(say("governs")), *filter(None, [place])], n.SPACE)
    if not winners or len(winners) == len(candidates) or not listed:
        return place if len(winners) < len(candidates) else None
    node = Layout(names).node(listed[winners[0]])
    return governing_term(expression, call, listed, winners[0], node)


def _place(call: e.Call, names: Names, index: int) -> n.Node | None:
    """The station of a series' greatest value, if its stations have names."""
    whole, argument = call.values[0], call.arguments[0]
    cases = cases_of(whole)
    if cases and not cases.stations:
        return None
    axis = names.axis_of(list(series_leaves(argument)), whole)
    if axis is None or (axis.value == whole and not isinstance(argument, e.Each)):
        return None
    return at_station(axis, index % cases.stations if cases else index)
