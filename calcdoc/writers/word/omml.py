"""Notation as Word's own equations."""

from calcdoc.maths.marks import breaking
from calcdoc.maths.marks import notation as n
from calcdoc.writers.word.markup import QUIET, element, escaped

_ACCENTS = {"bar": "\u0305", "hat": "\u0302", "dot": "\u0307", "ddot": "\u0308"}
_ACCENTS |= {"tilde": "\u0303", "vec": "\u20d7"}
_FONT = element("rFonts", ascii="Cambria Math", hAnsi="Cambria Math")
_OPERATORS = frozenset("=<>≤≥≠≈+−×·±∈∉,;/")
# LibreOffice wants something on each side of an operator.
_NOTHING = n.Word("\u2009")


def inline(node: n.Node) -> str:
    return element("m:oMath", _whole(node, ""))


def displayed(node: n.Node, align: str = "left") -> str:
    properties = element("m:oMathParaPr", element("m:jc", val=align))
    return element("m:oMathPara", properties, inline(node))


def unindented(line: n.Node) -> tuple[float, n.Node]:
    """The blank that a line starts with, in ems, and the rest. A paragraph's indent is editable."""
    items = line.items if isinstance(line, n.Row) else (line,)
    start = next((index for index, one in enumerate(items) if not _is_blank(one)), 0)
    return sum(map(breaking.width, items[:start])), n.row(*items[start:]) if start else line


def _is_blank(node: n.Node) -> bool:
    return isinstance(node, n.Gap) or (isinstance(node, n.Styled) and node.style == "phantom")


def _run(text: str, colour: str, is_text: bool = False) -> str:
    kind = element("m:rPr", element("m:nor")) * is_text
    properties = element("rPr", _FONT, element("color", val=colour) * bool(colour))
    return element("m:r", kind, properties, f'<m:t xml:space="preserve">{escaped(text)}</m:t>')


def _space(width: float) -> str:
    """Of two kinds only, as other programs stumble on the rest."""
    return "" if width < 0.05 else "\u2009" if width < 0.3 else " " * round(width / 0.25)


def _is_operator(node: n.Node) -> bool:
    return isinstance(node, n.Sign) and node.text in _OPERATORS


def _flat(node: n.Node) -> list[n.Node]:
    if isinstance(node, n.Sign) and node.role == "comma":
        return [node, n.SPACE]  # Word would close up "2, 250" as one number
    return (
        [one for item in node.items for one in _flat(item)] if isinstance(node, n.Row) else [node]
    )


def _whole(node: n.Node | None, colour: str) -> str:
    items = _flat(node) if node else []
    solid: list[n.Node] = []
    for item in (n.Word(_space(one.width)) if isinstance(one, n.Gap) else one for one in items):
        if isinstance(item, n.Word) and solid and isinstance(solid[-1], n.Word):
            solid[-1] = n.Word(solid[-1].text + item.text)
        elif item != n.Word(""):
            solid.append(item)
    parts = []
    for before, one in zip([None, *solid], solid, strict=False):
        lacks_left = before is None or _is_operator(before)
        if _is_operator(one) and getattr(one, "role", "") != "prefix" and lacks_left:
            parts.append(_part(_NOTHING, colour))
        parts.append(_part(one, colour))
    if not solid or _is_operator(solid[-1]):
        parts.append(_part(_NOTHING, colour))
    return "".join(parts)


def _part(node: n.Node, colour: str) -> str:
    def holding(tag: str, inner: n.Node | None) -> str:
        return element(f"m:{tag}", _whole(inner, colour) if inner else "")

    def built(tag: str, *parts: str, **options: object) -> str:
        own = (element(f"m:{name}", val=value) for name, value in options.items())
        return element(f"m:{tag}", element(f"m:{tag}Pr", *own) * bool(options), *parts)

    match node:
        case n.Letter(text) | n.Digits(text):
            return _run(text, colour, "," in text)  # Word would put a space after a decimal comma
        case n.Word(text) | n.Sign(text):
            return _run(text, colour, not _is_operator(node))
        case n.Gap(width):
            return _run(_space(width), colour, True)
        case n.Row():
            return _whole(node, colour)
        case n.Fraction(above, below):
            return built("f", holding("num", above), holding("den", below))
        case n.Root(body, index):
            return built("rad", holding("deg", index), holding("e", body), degHide=int(not index))
        case n.Script(base, sub, sup, primes):
            marks = [*[n.Word("′" * primes)] * bool(primes), *filter(None, [sup])]
            tag = "sSubSup" if sub and marks else "sSub" if sub else "sSup"
            scripts = holding("sub", sub) * bool(sub) + holding("sup", n.row(*marks)) * bool(marks)
            return built(tag, holding("e", base), scripts) if scripts else _part(base, colour)
        case n.Fence(left, right, body):
            return built("d", holding("e", body), begChr=left, endChr=right)
        case n.Stack(rows, notes):
            lines = zip(rows, notes, strict=True) if notes else zip(rows, strict=True)
            return _matrix([*lines], "left", colour)
        case n.Grid(cells):
            return _matrix([*cells], "right", colour)
        case n.Big("max" | "min" as name, below, _, body):
            word = built("limLow", holding("e", n.Word(name)), holding("lim", below))
            return built("func", element("m:fName", word), holding("e", body))
        case n.Big(sign, below, above, body):
            limits = holding("sub", below), holding("sup", above), holding("e", body)
            place = "subSup" if sign == "∫" else "undOvr"
            return built("nary", *limits, chr=sign, limLoc=place, supHide=int(not above))
        case n.Accent(base, mark):
            return built("acc", holding("e", base), chr=_ACCENTS[mark])
        case n.Styled("phantom", body):
            return _run(_space(breaking.width(body)) or _NOTHING.text, colour, True)
        case n.Styled(_, body):
            return _whole(body, QUIET)


def _matrix(rows: list[tuple[n.Node, ...]], align: str, colour: str) -> str:
    column = element("m:count", val=len(rows[0])) + element("m:mcJc", val=align)
    columns = element("m:mcs", element("m:mc", element("m:mcPr", column)))
    lines = (element("m:mr", *(element("m:e", _whole(one, colour)) for one in row)) for row in rows)
    return element("m:m", element("m:mPr", columns), *lines)
