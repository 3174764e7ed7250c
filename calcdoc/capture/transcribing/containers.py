"""Dictionaries, comprehensions and the calls that take them, and the headers of loops."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from calcdoc.capture.recording.events import Passes
from calcdoc.capture.source.syntax import bound_names, dotted, stored_names
from calcdoc.capture.transcribing.parsing import NotMathematicsError
from calcdoc.maths.naming.ties import labels_in
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount, Items, Value, gathered, is_data, length_of, members_of

if TYPE_CHECKING:
    from calcdoc.capture.transcribing.expression_builder import ExpressionBuilder

_TAKE_A_GENERATOR = ("sum", "max", "min", "list", "tuple", "series")


def _keyed(value: Value | None) -> tuple[tuple[str, ...], tuple[Value, ...]]:
    if not isinstance(value, Items) or not value.keys or not all(map(is_data, value.members)):
        raise NotMathematicsError
    return value.keys, value.members


def dictionary(builder: ExpressionBuilder, node: ast.Dict) -> e.Listing:
    keys = (getattr(key, "value", None) for key in node.keys)
    value = builder.value(node)
    names = _keyed(value)[0] if value or not builder.is_general else tuple(map(str, keys))
    if None in node.keys or len(names) != len(node.keys) or "?" in names:
        raise NotMathematicsError
    return e.Listing(tuple(map(builder.of, node.values)), names)


def picked(builder: ExpressionBuilder, node: ast.Dict, key: ast.expr) -> e.Picked:
    # A formula among the options is worked above the line, as it runs whichever is picked.
    options = dictionary(builder.within(builder.event, (), False), node)
    value = builder.value(key)
    text = value if isinstance(value, str) else str(value)
    same = (n for n, name in enumerate(options.keys or ()) if name == text or _is_key(name, value))
    index = next(same, None)
    if index is None:
        raise NotMathematicsError
    return e.Picked(builder.of(key), options, index)


def picked_from_list(
    builder: ExpressionBuilder, node: ast.List | ast.Tuple, key: ast.expr
) -> e.Picked:
    options, place = tuple(map(builder.of, node.elts)), builder.value(key)
    if not isinstance(place, Amount) or not 0 <= place.si < len(options):
        raise NotMathematicsError
    names = tuple(map(str, range(len(options))))
    return e.Picked(builder.of(key), e.Listing(options, names), int(place.si))


def _is_key(name: str, value: Value | None) -> bool:
    try:
        return Amount(float(name)) == value
    except ValueError:
        return False


def values_of(builder: ExpressionBuilder, owner: ast.expr) -> e.Listing:
    whole = builder.of(owner)
    if isinstance(whole, e.Listing):
        return whole
    if not isinstance(whole, e.Variable):
        raise NotMathematicsError
    keys, values = _keyed(whole.value)
    members = (
        e.Variable(whole.name, value, (*whole.keys, key), whole.sheet, is_bound=whole.is_bound)
        for key, value in zip(keys, values, strict=True)
    )
    return e.Listing(tuple(members), keys, whole)


def comprehension(
    builder: ExpressionBuilder, node: ast.GeneratorExp | ast.ListComp | ast.DictComp
) -> e.Each | e.Listing:
    passes = builder.event.beside.get(id(node))
    if not isinstance(passes, Passes) and not builder.is_general:
        raise NotMathematicsError
    passes = passes if isinstance(passes, Passes) and not builder.is_general else Passes()
    names, term = bound_names(node), node.value if isinstance(node, ast.DictComp) else node.elt
    events = [
        replace(builder.event, seen=builder.event.seen | seen, beside=beside)
        for _, seen, beside in passes.first
    ]
    general = builder.within(events[0] if events else builder.event, names, True)
    found: list[e.Clause] = []
    for index, one in enumerate(node.generators):
        found += clauses(general if index else builder, one.target, one.iter)
        found += (e.Provided(general.of(test)) for test in one.ifs)
    terms = tuple(builder.within(event, names, False).of(term) for event in events)
    results = [event.seen.get(id(term)) for event in events]
    if not all(map(is_data, results)):
        raise NotMathematicsError
    if isinstance(node, ast.DictComp):
        keys = _keyed(builder.value(node))[0]
        if len(keys) != passes.count or len(terms) != passes.count:
            raise NotMathematicsError
        return e.Listing(terms, keys, None, tuple(found))
    variables = tuple(
        tuple(e.Variable(*pair, is_bound=True) for pair in zip(names, values, strict=True))
        for values, _, _ in passes.first
    )
    written = general.of(term)
    roots = (
        written,
        *terms[:1],
        *filter(_cites, terms[1:]),
        *(part for one in found for part in _expressions(one)),
    )
    value = builder.value(node)
    if not is_data(value):
        value = gathered(results) if len(terms) == passes.count else None
    return e.Each(written, tuple(found), terms, variables, passes.count, _reads(roots), value)


def _cites(term: e.Expression) -> bool:
    return any(getattr(one, "origin", None) or getattr(one, "member", "") for one in e.walk(term))


def _reads(roots: tuple[e.Expression, ...]) -> tuple[e.Expression, ...]:
    parts = (part for root in roots for part in e.walk(root))
    names = (one for one in parts if isinstance(one, e.Variable) and not one.is_bound)
    return tuple(dict.fromkeys(names))


def _expressions(clause: e.Clause) -> Iterator[e.Expression]:
    for name in ("first", "stop", "step", "source", "test"):
        if part := getattr(clause, name, None):
            yield part


def clauses(builder: ExpressionBuilder, target: ast.expr, source: ast.expr) -> list[e.Clause]:
    """What `for target in source` runs over."""
    names = tuple(e.Variable(name, None, is_bound=True) for name in stored_names(target))
    parts = target.elts if isinstance(target, ast.Tuple | ast.List) else []
    if not isinstance(source, ast.Call):
        return [e.Among(names, builder.of(source))]
    arguments, known = source.args, builder.known(source)
    options = {word.arg: word.value for word in source.keywords}
    if known == "range" and len(names) == 1:
        bounds = [e.Number("0")] * (len(arguments) == 1) + [*map(builder.of, arguments)]
        return [e.Counted(names[0], bounds[0], bounds[1], bounds[2] if bounds[2:] else None)]
    if known == "enumerate" and len(parts) == 2 and isinstance(parts[0], ast.Name):
        start = options.get("start") or next(iter(arguments[1:]), None)
        first = builder.of(start) if start else e.Number("0")
        return [*clauses(builder, parts[1], arguments[0]), e.Numbered(names[0], first)]
    if known == "zip" and len(parts) == len(arguments):
        pairs = zip(parts, arguments, strict=True)
        first_of, *others = (clause for pair in pairs for clause in clauses(builder, *pair))
        if not all(isinstance(one, e.Among) for one in (first_of, *others)):
            return [e.Among(names, builder.of(source))]
        return [
            first_of,
            *(replace(one, is_paired=True) for one in others if isinstance(one, e.Among)),
        ]
    if isinstance(source.func, ast.Attribute) and source.func.attr in ("items", "keys", "values"):
        return [e.Among(names, builder.of(source.func.value))]
    return [e.Among(names, builder.of(source))]


def call(builder: ExpressionBuilder, node: ast.Call) -> e.Expression | None:
    """A call that takes a generator, a function or a key, or that spreads a dictionary."""
    known, value = builder.known(node), builder.value(node)
    found: e.Expression | None = None
    match known, node.args, node.keywords:
        case "integral", [function, low, high], []:
            found = _integral(builder, function, (builder.of(low), builder.of(high)), value)
        case _, [ast.GeneratorExp() as items], [] if known in _TAKE_A_GENERATOR:
            found = each = comprehension(builder, items)
            if known in ("sum", "max", "min"):
                found = e.Call(known, known, (each,), value, (), (getattr(each, "value", None),))
            elif isinstance(each, e.Each):
                found = replace(each, value=value)
        case "list" | "tuple", [ast.Call(ast.Attribute(_, "values"), []) as items], []:
            found = builder.of(items)
        case "max" | "min", [ast.Starred(items)], []:
            found = _spread(builder, node, items)
        case "max" | "min", [_, *_], [ast.keyword("key", key)]:
            found = _by_key(builder, node, key)
    return found


def _integral(
    builder: ExpressionBuilder,
    function: ast.expr,
    limits: tuple[e.Expression, e.Expression],
    value: Value | None,
) -> e.Integral:
    if isinstance(function, ast.Lambda) and len(function.args.args) == 1:
        name = function.args.args[0].arg
        term = builder.within(builder.event, [name], True).of(function.body)
        return e.Integral(term, e.Variable(name, None, is_bound=True), *limits, value)
    if not dotted(function):
        raise NotMathematicsError
    x = e.Variable("x", None, is_bound=True)
    term = e.Call(dotted(function).rpartition(".")[2], "", (x,), values=(None,))
    return e.Integral(term, x, *limits, value)


def _spread(builder: ExpressionBuilder, node: ast.Call, items: ast.expr) -> e.Call:
    known, listed = builder.known(node), builder.of(items)
    values = members_of(builder.value(items))
    if not isinstance(listed, e.Listing) or values is None:
        return builder.applied(known, [items], builder.value(node))
    labels = listed.keys or ()
    return e.Call(known, known, listed.members, builder.value(node), (), values, labels=labels)


def _by_key(builder: ExpressionBuilder, node: ast.Call, key: ast.expr) -> e.Expression:
    """`key=abs`, or the ways of asking for the name of a dictionary's greatest value."""
    known, first, value = builder.known(node), node.args[0], builder.value(node)
    body, name = (key.body, key.args.args[0].arg) if isinstance(key, ast.Lambda) else (key, "")
    is_by_size = dotted(key) == "abs" or dotted(getattr(body, "func", body)) == "abs"
    body = body.args[0] if is_by_size and isinstance(body, ast.Call) else body
    known = f"abs{known}" if is_by_size else known
    if dotted(key) == "abs" or (is_by_size and dotted(body) == name):
        return builder.applied(known, node.args, value)
    is_pairs = isinstance(first, ast.Call) and dotted(first.func).endswith(".items")
    owner = getattr(getattr(first, "func", None), "value", first)
    text, own = ast.unparse(body).removeprefix("operator."), ast.unparse(owner)
    ways = (
        (f"{name}[1]", "itemgetter(1)")
        if is_pairs
        else (f"{own}[{name}]", f"{own}.get", f"{own}.__getitem__")
    )
    if (
        text not in ways
        or node.args[1:]
        or dotted(getattr(first, "func", first)).endswith(".values")
    ):
        raise NotMathematicsError
    listed = values_of(builder, owner)
    results = Items(_keyed(builder.value(owner))[1])
    case, best = (members_of(value) or (None, None)) if is_pairs else (value, None)
    extreme = e.Call(known, known, (listed,), best, (), (results,))
    which = e.Call("case", "case", (extreme,), case, (), (best,))
    return e.Listing((which, extreme)) if is_pairs else which


def parts_of(builder: ExpressionBuilder, node: ast.expr) -> tuple[e.Expression, ...]:
    """An expression for each of the several values that it gives."""
    whole, value = builder.of(node), builder.value(node)
    values = value.members if isinstance(value, Items) else members_of(value) or ()
    if isinstance(whole, e.Listing):
        return whole.members
    if isinstance(node, ast.Call) and builder.known(node) == "eig" and len(values) == 2:
        pairs = zip(("eigvals", "eigvecs"), values, strict=True)
        return tuple(builder.applied(known, node.args, own) for known, own in pairs)
    if not all(map(is_data, values)):
        raise NotMathematicsError
    if isinstance(whole, e.Variable) and not whole.origin:
        return tuple(
            replace(
                whole, value=own, keys=(*whole.keys, str(n)), position=None if whole.keys else n
            )
            for n, own in enumerate(values)
        )
    if isinstance(whole, e.Call) and whole.known.partition(" ")[0] in ("", "said"):
        return tuple(replace(whole, value=own, part=n) for n, own in enumerate(values))
    raise NotMathematicsError


def with_siblings(part: e.Expression, value: Value, named: list[tuple[str, Value]]) -> e.Expression:
    """A series that a call returns with others of its length is told which of them names them.

    That is the first, but the library's searches give their heights after their widths.
    """
    siblings = [pair for pair in named if length_of(pair[1]) == length_of(value)]
    if (
        not isinstance(part, e.Call)
        or part.part is None
        or not length_of(value)
        or not siblings[1:]
    ):
        return part
    if part.known:
        each = ((pair, labels_in(*pair)) for pair in siblings)
        siblings = [pair for pair, labels in each if labels and labels.is_rising_length] or siblings
    return replace(part, first=siblings[0], value=value)
