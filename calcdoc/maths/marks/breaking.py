"""Breaks mathematics into lines: at =, then at + or −, then between factors."""

import textwrap
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.notation import Node

# Widths are in ems of the mathematics font, estimated a little high.
_SCRIPT = 0.74
_SPACING = {"relation": 1.3, "sum": 1.17, "product": 1.1, "prefix": 0.73, "comma": 0.44}
_CHARACTERS = dict.fromkeys(".,:;!|'ijl ", 0.28) | dict.fromkeys("frtI()[]/·°", 0.37)
_CHARACTERS |= dict.fromkeys("mwMW%∑∞", 0.87) | {"×": 0.65}
_INDENT = n.Gap(1.5)
_TALLEST = 5  # in lines of text
_BREAK_ORDER = ("relation", "comma", "sum", "product")


@lru_cache(maxsize=8192)
def text_width(text: str) -> float:
    return sum(_CHARACTERS.get(c, 1 if c > "\u2e7f" else 0.7 if c.isupper() else 0.5) for c in text)


def width(node: Node | None) -> float:
    return _WIDTHS[type(node)](node)


def _width_of_script(node: n.Script) -> float:
    beside = max(width(node.sub), width(node.sup) + 0.4 * node.primes)
    return width(node.base) + _SCRIPT * beside + 0.05


def _width_of_stack(node: n.Stack) -> float:
    return max(map(width, node.rows)) + max((width(note) + 1 for note in node.notes), default=0)


def _width_of_grid(node: n.Grid) -> float:
    return sum(max(map(width, column)) + 1 for column in zip(*node.rows, strict=True)) - 0.7


def _width_of_big(node: n.Big) -> float:
    limits = _SCRIPT * max(width(node.below), width(node.above))
    return (1 + limits if node.sign == "∫" else max(1.7, limits)) + 0.3 + width(node.body)


# A table and not a match, which tries each case in turn: each mark is measured several times.
_WIDTHS: dict[type, Callable[[Any], float]] = {
    type(None): lambda _: 0,
    n.Digits: lambda node: text_width(node.text),
    n.Word: lambda node: text_width(node.text),
    n.Letter: lambda node: text_width(node.text) + 0.1,
    n.Sign: lambda node: _SPACING.get(node.role) or text_width(node.text),
    n.Gap: lambda node: node.width,
    n.Row: lambda node: sum([_WIDTHS[type(item)](item) for item in node.items]),
    n.OfAngle: lambda node: sum(map(width, node.items)),
    n.Fraction: lambda node: max(width(node.above), width(node.below)) + 0.25,
    n.Root: lambda node: width(node.body) + 1.1,
    n.Fence: lambda node: width(node.body) + 0.95,
    n.Accent: lambda node: width(node.base),
    n.Styled: lambda node: width(node.body),
    n.Script: _width_of_script,
    n.Stack: _width_of_stack,
    n.Grid: _width_of_grid,
    n.Big: _width_of_big,
}


def chain(lead: Node, steps: list[Node], room: float, room_below: float = 0) -> list[Node]:
    """`lead = step = step`, on one line if it fits and else with its equals signs aligned."""
    pieces = [n.row(n.EQUALS, step) for step in steps]
    # After cases, an equals sign on the same line would seem part of a condition.
    has_cases = bool(steps) and _ends_open(steps[0]) and len(steps) > 1
    if width(lead) + sum(map(width, pieces)) <= room and not has_cases:
        return [n.row(lead, *pieces)]
    aligned = width(lead) <= room / 4
    indent: Node = n.Styled("phantom", lead) if aligned else _INDENT
    lines = fit(lead, room)
    for index, piece in enumerate(pieces):
        # The substitution starts a line of its own; the result may follow it.
        may_follow = index != 1 or not (has_cases or (len(steps) > 2 and aligned))
        limit = max(room, room_below) if len(lines) > 1 else room
        if (may_follow and width(lines[-1]) + width(piece) <= limit) or (aligned and not index):
            start = lines.pop()
        else:
            start, limit = indent, max(room, room_below)
        first, *rest = fit(steps[index], limit - width(start) - width(n.EQUALS))
        lines.append(n.row(start, n.EQUALS, first))
        lines += [n.row(indent, n.Gap(width(n.EQUALS)), line) for line in rest]
    return lines


def _ends_open(node: Node) -> bool:
    last = node.items[-1] if isinstance(node, n.Row) else node
    return isinstance(last, n.Fence) and not last.close


def packed(nodes: list[Node], room: float, *between: Node) -> list[Node]:
    """Short statements side by side, on as few lines as hold them."""
    lines: list[Node] = []
    for node in nodes:
        joined = n.row(lines[-1], *between, node) if lines else None
        if joined and width(joined) <= room:
            lines[-1] = joined
        elif isinstance(node, n.Row) and node.items[1:2] == (n.EQUALS,):
            lines += chain(node.items[0], [n.row(*node.items[2:])], room)
        else:
            first, *rest = fit(node, room - _INDENT.width)
            lines += [first, *(n.row(_INDENT, line) for line in rest)]
    return lines


def fit(node: Node, room: float) -> list[Node]:
    """The node in lines no wider than `room`, as far as it has places to break."""
    if width(node) <= room or isinstance(getattr(node, "body", None), n.Grid):
        return [node]
    if not isinstance(node, n.Row):
        narrow = _narrowed(node, room)
        # A list runs on as text does; tall brackets would make it look like a matrix.
        stays_stacked = _height(narrow) <= _TALLEST and getattr(node, "open", "") != "["
        stays_stacked &= not isinstance(node, n.Word) and not _is_list(node)
        return [narrow] if stays_stacked else _running(node, room) or [narrow]
    for role in () if node.whole else _BREAK_ORDER:
        if len(parts := _split(node.items, role)) > 1:
            return _filled(parts, room)
    widest = max(range(len(node.items)), key=lambda index: width(node.items[index]))
    inner = node.items[widest]
    before, after = node.items[:widest], node.items[widest + 1 :]
    if node.whole and isinstance(inner, n.Digits | n.Row):
        return [node]
    first, *rest = fit(inner, max(room - width(node) + width(inner), room / 3))
    lines = [n.row(*before, first), *rest]
    return [*lines[:-1], n.row(lines[-1], *after)]


def _is_list(node: Node) -> bool:
    items = getattr(getattr(node, "body", None), "items", ())
    return isinstance(node, n.Fence) and any(getattr(one, "role", "") == "comma" for one in items)


def _height(node: Node) -> int:
    match node:
        case n.Row(items):
            return max(map(_height, items), default=1)
        case n.Stack(rows):
            return sum(map(_height, rows))
        case n.Grid(rows):
            return len(rows)
        case n.Big():
            return max(_height(node.body), 2)
        case n.Fraction(above, below):
            return _height(above) + _height(below)
        case n.Root(body) | n.Fence(_, _, body) | n.Script(body) | n.Styled(_, body):
            return _height(body)
    return 1


def _running(node: Node, room: float) -> list[Node]:
    """What is too tall to stack runs on over lines, between plain brackets."""

    def between(opening: str, body: Node, closing: str) -> list[Node]:
        first, *rest = fit(body, room - 2)
        lines = [n.row(n.Word(opening), first), *(n.row(n.Gap(0.6), line) for line in rest)]
        return [*lines[:-1], n.row(lines[-1], n.Word(closing))]

    match node:
        case n.Fence(left, right, body) if left in "([|⌊⌈" and right:
            return between(left, body, right)
        case n.Root(body, None):
            return between("√(", body, ")")
        case n.Fraction(above, below):
            return between("(", above, ")") + between("÷ (", below, ")")
        case n.Script(n.Fence("(", _, body), None, sup):
            *lines, last = between("(", body, ")")
            assert isinstance(last, n.Row)
            return [*lines, n.row(*last.items[:-1], n.Script(last.items[-1], sup=sup))]
        case n.Word(text):
            return [n.Word(line) for line in textwrap.wrap(text, _letters_in(text, room))]
    return []


def _letters_in(text: str, room: float) -> int:
    return max(int(0.95 * room * len(text) / text_width(text)), 1)


def _split(items: tuple[Node, ...], role: str) -> list[Node]:
    """An operator starts the next line; a comma ends its own."""
    parts: list[list[Node]] = [[]]
    for item in items:
        is_break = isinstance(item, n.Sign) and item.role == role
        is_break |= role == "product" and item == n.BESIDE
        is_break |= role == "relation" and item in (n.SPACE, n.WIDE)
        if is_break and role != "comma" and parts[-1]:
            parts.append([])
        parts[-1].append(item)
        if is_break and role == "comma":
            parts.append([])
    return [n.row(*part) for part in parts if part]


def _filled(parts: list[Node], room: float) -> list[Node]:
    lines: list[Node] = []
    used = 0.0
    for part in parts:
        if lines and used + width(part) <= room:
            lines[-1] = n.row(lines[-1], part)
            used += width(part)
            continue
        if lines and isinstance(part, n.Row) and part.items[0] == n.BESIDE:
            part = n.row(n.TIMES, *part.items[1:])
        first, *broken = fit(part, room if width(part) <= room else room - n.WIDE.width)
        lines += [first, *(n.row(n.WIDE, line) for line in broken)]
        # After a term that had to be broken, the next one starts afresh.
        used = room if broken else width(first)
    return lines


def _narrowed(node: Node, room: float) -> Node:
    def stacked(body: Node, margin: float) -> Node:
        lines = fit(body, max(room - margin, 4))
        return lines[0] if len(lines) == 1 else n.Stack(tuple(lines))

    match node:
        case n.Fraction(above, below):
            # Without brackets, the last line of a numerator would read as all of it.
            parts = (
                stacked(part, 0.3 if width(part) + 0.3 <= room else 1.6) for part in (above, below)
            )
            return n.Fraction(*(n.brackets(p) if isinstance(p, n.Stack) else p for p in parts))
        case n.Root(body) | n.Fence(_, _, body) | n.Styled(_, body):
            return replace(node, body=stacked(body, 1.6))
        case n.Big(body=body):
            return replace(node, body=stacked(body, width(node) - width(body)))
        case n.Script(base):
            return replace(node, base=stacked(base, width(node) - width(base)))
        case n.Stack(rows, notes):
            beside = min(width(node) - max(map(width, rows)), room / 2)
            narrow = tuple(stacked(note, room - beside) for note in notes)
            return n.Stack(tuple(stacked(line, beside) for line in rows), narrow)
    return node
