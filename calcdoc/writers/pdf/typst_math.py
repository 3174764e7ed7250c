"""Notation as the source of a Typst equation. All text is quoted, so none of it is markup."""

from collections.abc import Callable
from itertools import pairwise

from calcdoc.maths.marks import notation as n

Links = Callable[[str], bool]  # whether a symbol is to link to this anchor
_NO_GAP = n.Gap(0, "*")
_ACCENTS = {"bar": "macron", "ddot": "dot.double", "vec": "arrow"}
_CLASSES = {"relation": "relation", "sum": "binary", "product": "binary", "comma": "punctuation"}
_ENTRIES = "delim:#none,align:#right,row-gap:#0.4em,column-gap:#0.9em"
_NATIVE = {("=", "relation"), ("+", "sum"), ("−", "sum"), ("×", "product")}
# The font pushes a subscript with an ascender clear of these letters, which leaves a gap in V_d.
_OVERHANGS = dict.fromkeys("VWY", 0.22) | dict.fromkeys("FNTUfr", 0.14) | dict.fromkeys("γσ", 0.1)


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def _symbol(text: str) -> str:
    return f"\\u{{{ord(text):x}}}"


def _is_blank(node: n.Node) -> bool:
    return isinstance(node, n.Gap) or (isinstance(node, n.Styled) and node.style == "phantom")


def _would_merge(first: str, second: str) -> bool:
    return (
        first[-1].isalnum()
        and second[0].isalnum()
        and not (first[-1].isdigit() and second[0].isalpha())
    )


def _tucked(base: n.Node, sub: n.Node, links: Links) -> str:
    overhang = _OVERHANGS.get(base.text) if isinstance(base, n.Letter) else None
    is_tall = isinstance(sub, n.Word) and not set(sub.text).isdisjoint("bdfhkl")
    return (f"#h({-overhang}em)" if overhang and is_tall else "") + source(sub, links)


def _full_size(node: n.Node, links: Links) -> str:
    """A fraction inside a fraction holds numbers that must be read too."""
    return f"display({source(node, links)} )" if n.is_tall(node) else source(node, links)


def source(node: n.Node, links: Links) -> str:
    target = getattr(node, "target", "")
    if target and isinstance(n.first_mark(node), n.Letter | n.Word | n.Accent) and links(target):
        return f'to(#"{target}",{_source(node, links)} )'
    return _source(node, links)


def _source(node: n.Node, links: Links) -> str:
    match node:
        case n.Letter() | n.Digits():
            text = node.text
            return _quoted(text) if "," in text or "." in (text[0], text[-1]) else text
        case n.Word():
            # As an ordinary symbol, a word brings no spaces of its own.
            return f'class("normal",upright({_quoted(node.text)}))'
        case n.Sign():
            if (node.text, node.role) in _NATIVE:
                return node.text
            return f'class("{_CLASSES.get(node.role, "normal")}",{_symbol(node.text)})'
        case n.Gap():
            return f"#h({node.width:.3g}em)" if node.width else '""'
        case n.Row(items):
            # Typst would print a space beside a word, so there is one only where it must be.
            parts = [
                source(item, links) for item in items if type(item) is not n.Gap or item != _NO_GAP
            ]
            start = next((i for i, one in enumerate(items) if not _is_blank(one)), 0)
            if getattr(items[start], "role", "") in ("sum", "product") if items else False:
                parts.insert(start + 1, "#h(0.22em)")  # a broken line starts with its operator
            spaced = (a + " " * _would_merge(a, b) for a, b in pairwise([*parts, ","]))
            return "".join(spaced) or '""'
        case n.Fraction(above, below):
            return f"frac({_full_size(above, links)},{_full_size(below, links)} )"
        case n.Root(body, index):
            return (
                f"root({source(index, links)},{source(body, links)} )"
                if index
                else f"sqrt({source(body, links)} )"
            )
        case n.Script(base, sub, sup, primes):
            upper = source(sup, links) if sup else ""
            parts = [source(base, links), f"br:{_tucked(base, sub, links)}" if sub else ""]
            if primes:
                parts.append(f"tr:primes(#{primes}) {upper}")
            elif upper:
                parts.append(f"tr:{upper}")
            return f"attach({' ,'.join(filter(None, parts))} )"
        case n.Fence(left, right, body):
            marks = [_symbol(mark) if mark else "" for mark in (left, right)]
            return f"lr({marks[0]} {source(body, links)} {marks[1]})"
        case n.Stack(rows, notes):
            lines = zip(rows, notes, strict=True) if notes else zip(rows, strict=True)
            cells = (
                ",".join(f"display({source(cell, links)} )" for cell in line) for line in lines
            )
            return f"rows({' ;'.join(cells)} ;)"
        case n.Grid(rows):
            cells = (",".join(f"display({source(cell, links)} )" for cell in line) for line in rows)
            return f"mat({_ENTRIES},{' ;'.join(cells)} ;)"
        case n.Big(sign, below, above, body):
            operator = {"∑": "limits(sum)", "∫": "integral"}.get(sign, f"limits({sign})")
            upper = f",t:{source(above, links)} " if above else ""
            return f"attach({operator},b:{source(below, links)} {upper}) {source(body, links)}"
        case n.Accent(base, mark):
            return f"{_ACCENTS.get(mark, mark)}({source(base, links)} )"
        case n.Styled(style, body):
            return f"{style}({source(body, links)} )"
