"""Mathematics as it is printed. A mark's `python` is how a calculator would read it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal

from calcdoc.resources import house


@dataclass(frozen=True, slots=True)
class Linkable:
    """A symbol or a value may have the anchor of its definition as its `target`."""

    target: str = field(default="", compare=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class Letter(Linkable):
    """One italic letter. Only the variable of an integral can be read back."""

    text: str
    python: str | None = None


@dataclass(frozen=True, slots=True)
class Word(Linkable):
    """Upright text: a unit, a function's name, a subscript."""

    text: str
    python: str | None = None


@dataclass(frozen=True, slots=True)
class Digits(Linkable):
    text: str


@dataclass(frozen=True, slots=True)
class Sign:
    """An operator. Its role sets the space around it, and how readily a line breaks there."""

    text: str
    python: str
    role: Literal["relation", "sum", "product", "prefix", "comma", "tight"]


@dataclass(frozen=True, slots=True)
class Gap:
    """A space, in ems. Between factors it multiplies."""

    width: float
    python: str = " "


@dataclass(frozen=True, slots=True)
class Row(Linkable):
    """A `whole` row, such as a number with its unit, is never broken."""

    items: tuple[Node, ...]
    whole: bool = False


@dataclass(frozen=True, slots=True)
class OfAngle(Row):
    """A name such as cot θ, which has no brackets. `as_subscript` is how sign-offs spell it."""

    as_subscript: Script = field(kw_only=True)


@dataclass(frozen=True, slots=True)
class Fraction:
    above: Node
    below: Node


@dataclass(frozen=True, slots=True)
class Root:
    body: Node
    index: Node | None = None


@dataclass(frozen=True, slots=True)
class Script(Linkable):
    base: Node
    sub: Node | None = None
    sup: Node | None = None
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Fence(Linkable):
    open: str
    close: str
    body: Node


@dataclass(frozen=True, slots=True)
class Stack:
    """Rows one above the other, aligned on the left. Cases have their conditions as `notes`."""

    rows: tuple[Node, ...]
    notes: tuple[Node, ...] = ()


@dataclass(frozen=True, slots=True)
class Grid:
    """The entries of a matrix, in rows and columns."""

    rows: tuple[tuple[Node, ...], ...]


@dataclass(frozen=True, slots=True)
class Big:
    """A large operator with its limits, before its `body`."""

    sign: Literal["∑", "∫", "max", "min"]
    below: Node
    above: Node | None
    body: Node


@dataclass(frozen=True, slots=True)
class Accent(Linkable):
    base: Node
    mark: Literal["bar", "hat", "dot", "ddot", "tilde", "vec"]


@dataclass(frozen=True, slots=True)
class Styled:
    """A phantom only takes up room; an aside is a quiet remark, such as the station."""

    style: Literal["phantom", "aside"]
    body: Node


Node = (
    Letter | Word | Digits | Sign | Gap | Row | Fraction | Root | Script | Fence | Stack | Accent
    | Styled | Grid | Big | OfAngle
)  # fmt: skip

EQUALS = Sign("=", "==", "relation")
PLUS = Sign("+", "+", "sum")
MINUS = Sign("−", "-", "sum")
NEGATIVE = Sign("−", "-", "prefix")
TIMES = Sign("×", "*", "product")
SLASH = Sign("/", "/", "tight")
COMMA = Sign(",", ",", "comma")
_SEMICOLON = Sign(";", ",", "comma")
BESIDE = Gap(0.17, "*")
BEFORE_UNIT = Gap(0.24, "*")
SPACE = Gap(0.33)
WIDE = Gap(1)
COLON = Sign(":", "", "tight")
RELATIONS = {
    python: Sign(text, f" {python} ", "relation")
    for python, text in {
        "<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠", "in": "∈", "not in": "∉",
    }.items()
}  # fmt: skip


def row(*nodes: Node) -> Node:
    """Nodes side by side. Rows inside it are merged, unless they are whole."""
    items: list[Node] = []
    for node in nodes:
        if node is COMMA and house().decimal == ",":
            node = _SEMICOLON
        items += node.items if isinstance(node, Row) and not node.whole else (node,)
    return items[0] if len(items) == 1 else Row(tuple(items))


def joined(nodes: list[Node], *between: Node) -> Node:
    return row(*[part for node in nodes for part in (*between, node)][len(between) :])


def linked(node: Node, anchor: str) -> Node:
    return replace(node, target=anchor) if anchor and isinstance(node, Linkable) else node


def brackets(body: Node) -> Fence:
    return Fence("(", ")", body)


def matrix(rows: Iterable[Iterable[Node]]) -> Fence:
    return Fence("[", "]", Grid(tuple(map(tuple, rows))))


def first_mark(node: Node) -> Node:
    """The mark that a reader meets first."""
    while isinstance(node, Script) or (isinstance(node, Row) and node.items):
        node = node.base if isinstance(node, Script) else node.items[0]
    return node


_FLAT = frozenset({Letter, Word, Digits, Sign, Gap})


def is_tall(node: Node | None) -> bool:
    if type(node) in _FLAT:
        return False
    match node:
        case Row():
            return any(map(is_tall, node.items))
        case Root() | Fence():
            return is_tall(node.body)
        case Script():
            return is_tall(node.base)
    return isinstance(node, Fraction | Stack | Grid | Big)


def plain_text(node: Node | None) -> str:
    """A one-line spelling, for bookmarks and the terminal."""
    # Patterns that unpack are slow, so the commonest marks have none.
    match node:
        case Word() | Digits() | Letter():
            return node.text
        case Gap():
            return " " if node.width > 0.1 else ""
        case Row():
            return "".join(map(plain_text, node.items))
        case Sign():
            return _SPACED.get(node.role, " %s ") % node.text
        case Script():
            lower = f"_{plain_text(node.sub)}" if node.sub else ""
            upper = _raised(plain_text(node.sup)) if node.sup else ""
            return plain_text(node.base) + "′" * node.primes + lower + upper
        case Fraction():
            return f"{_grouped(node.above)}/{_grouped(node.below)}"
        case Stack(rows, notes):
            lines = zip(rows, notes or [None] * len(rows), strict=True)
            return "; ".join(
                f"{plain_text(line)} {plain_text(note)}".strip() for line, note in lines
            )
        case Grid(rows):
            return "; ".join(", ".join(map(plain_text, cells)) for cells in rows)
        case Big(sign, below, above, body):
            limits = plain_text(below) + f" … {plain_text(above)}" * bool(above)
            return f"{sign}({limits}) {plain_text(body)}"
        case Root(body):
            return f"√{_grouped(body)}"
        case Fence(left, right, body):
            return left + plain_text(body) + right
        case Accent(base) | Styled("aside", base):
            return plain_text(base)
    return ""


_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SPACED = {"prefix": "%s", "tight": "%s", "comma": "%s "}


def _raised(text: str) -> str:
    small = text.translate(_RAISED)
    return f"^({text})" if small.strip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻∗") else small


def _grouped(node: Node) -> str:
    return f"({plain_text(node)})" if isinstance(node, Row | Fraction) else plain_text(node)
