"""Two values never share a symbol: `beam.h` and `slab.h`, `M[1]` and `M_1`, `phi` and `φ`."""

from collections.abc import Iterable, Iterator

from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import symbol
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s

Name = tuple[str, str, tuple[str, ...]]  # its sheet if another's, its name and its keys


def variables_in(steps: Iterable[s.Step]) -> Iterator[e.Variable]:
    for step in s.all_steps(one for one in steps if getattr(one, "kind", "") not in s.MEMBER_CALLS):
        roots: Iterable[e.Expression | None] = ()
        match step:
            case s.Assignment():
                roots = step.target, step.expression
            case s.Test(expression=root) | s.Check(condition=root):
                roots = (root,)
            case s.Request():
                roots = step.expressions
            case s.Code(left=named) | s.Loop(variables=named):
                roots = (e.Variable(*pair) for pair in named)
            case s.Taken():
                roots = (e.Variable(here, value) for _, here, value in step.values)
        parts = [part for root in roots if root for part in e.walk(root)]
        # In K_z(z = h), the columns only name the function.
        calls = (one for one in parts if isinstance(one, e.Call) and one.known == "interp")
        points = [
            one for call in calls for one in call.arguments[1:] if getattr(one, "origin", None)
        ]
        for part in parts:
            if (
                isinstance(part, e.Variable)
                and part.name
                and not (part.is_bound or part.member or part in points)
            ):
                yield part


def distinct_symbols(steps: Iterable[s.Step]) -> dict[Name, n.Node]:
    """Other symbols, for the names whose usual one would stand for another value too."""
    values: dict[Name, list[object]] = {}
    for one in variables_in(steps):
        if one.value is not None:
            values.setdefault((one.sheet, one.name, one.keys), []).append(one.value)
    sharing: dict[n.Node, list[Name]] = {}
    for name in values:
        sharing.setdefault(symbol(*name[1:]), []).append(name)
    distinct: dict[Name, n.Node] = {}
    for names in sharing.values():
        if not names[1:] or len({value for name in names for value in values[name]}) == 1:
            continue
        own = sorted((one for one in names if not one[0]), key=lambda one: (one[2], len(one[1])))
        for sheet, word, keys in (*own[1:], *(one for one in names if one[0])):
            if sheet:
                distinct[sheet, word, keys] = symbol(word, (*keys, sheet.removeprefix("sheet ")))
            elif keys:
                item = n.Fence("[", "]", n.Word(", ".join(keys)))
                distinct[sheet, word, keys] = n.Row((symbol(word), item), whole=True)
            else:
                distinct[sheet, word, keys] = n.Word(word)
    # A slice of a file's column must not read as a slice of the sheet's own value of that name.
    own_symbols = {symbol(word) for sheet, word, _ in values if not sheet}
    for sheet, word, keys in values:
        if sheet and any("…" in key for key in keys) and symbol(word) in own_symbols:
            distinct[sheet, word, keys] = symbol(word, (*keys, sheet.removeprefix("sheet ")))
    return distinct
