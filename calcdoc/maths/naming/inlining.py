"""Puts a function of one line in the place of its call, so that the call can be worked."""

from dataclasses import replace

from calcdoc.maths.naming.names import Names
from calcdoc.transcript import expressions as e

_DEEPEST = 4


def inlined(expression: e.Expression, names: Names, depth: int = 0) -> e.Expression:
    def opened(part: e.Expression) -> e.Expression:
        if not isinstance(part, e.Call) or part.known or part.derivation or part.part is not None:
            return part
        parameters, body = names.functions.get(part.name, ((), None))
        positional = parameters[: len(part.arguments) - len(part.keywords)]
        given = dict(zip((*positional, *part.keywords), part.arguments, strict=False))
        if body is None or set(given) != set(parameters) or depth > _DEEPEST:
            return part

        def filled(leaf: e.Expression) -> e.Expression:
            if not isinstance(leaf, e.Variable) or leaf.keys or leaf.sheet:
                return leaf
            if leaf.is_bound:
                return given.get(leaf.name, leaf)
            now = names.get(leaf.name)
            return replace(leaf, value=now.value) if now else leaf

        return replace(part, inlined=inlined(e.mapped(body, filled), names, depth + 1))

    return e.mapped(expression, opened)
