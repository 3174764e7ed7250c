"""The `$math$` of prose, from LaTeX into the report's own notation."""

import html
import re
import unicodedata
from functools import cache
from typing import Literal
from xml.etree.ElementTree import Element

from calcdoc.diagnostics import CalcError
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import is_letter

_OPENING = "([{⌊⌈⟨"
_RELATIONS = "=<>≤≥≠≈≡∼≃≅∝∈∉→←⇒⇔≪≫⩽⩾:"
_ACCENTS: dict[str, Literal["bar", "hat", "dot", "ddot", "tilde", "vec"]] = {
    "¯": "bar", "―": "bar", "‾": "bar",
    "^": "hat", "˙": "dot", "¨": "ddot", "~": "tilde", "→": "vec",
}  # fmt: skip
_PRIMES = {"′": 1, "″": 2, "‴": 3}


@cache
def from_latex(source: str) -> n.Node:
    from latex2mathml.converter import convert_to_element

    try:
        if len(re.findall(r"(?<!\\)\{", source)) != len(re.findall(r"(?<!\\)\}", source)):
            raise CalcError("its braces do not match")
        # In LaTeX a bare % would silently drop the rest of the line.
        escaped = re.sub(r"(?<!\\)%", r"\\%", source)
        return _node(convert_to_element(re.sub(r"\{align(ed)?\}", "{align*}", escaped)))
    except CalcError as error:
        raise CalcError(f"cannot read the mathematics ${source}$: {error.message}") from None
    except Exception:  # the converter's errors share no base class
        raise CalcError(f"cannot read the mathematics ${source}$") from None


def _text(element: Element) -> str:
    return html.unescape("".join(element.itertext()))


def _node(element: Element) -> n.Node:
    tag, parts = element.tag, list(element)
    if tag in ("mi", "mn", "mo", "mtext"):
        return _mark(element)
    if tag == "mspace":
        size = re.fullmatch(r"([\d.]+)em", element.get("width", ""))
        return n.Gap(float(size[1]) if size else 0.2)
    if tag == "mfrac":
        return n.Fraction(*map(_node, parts))
    if tag == "msqrt":
        return n.Root(_row(parts))
    if tag == "mroot":
        return n.Root(*map(_node, parts))
    if tag == "mover" and _text(parts[1]) in _ACCENTS:
        return n.Accent(_node(parts[0]), _ACCENTS[_text(parts[1])])
    if tag in ("msub", "munder"):
        return _script(parts[0], parts[1], None)
    if tag in ("msup", "mover"):
        return _script(parts[0], None, parts[1])
    if tag in ("msubsup", "munderover"):
        return _script(*parts)
    if tag == "mtable":
        lines = [[_node(cell) for cell in line] for line in parts]
        if "right" in element.get("columnalign", "") or parts[0][0].get("columnalign") == "right":
            return n.Stack(tuple(n.row(*cells) for cells in lines))
        if all(len(cells) == 2 for cells in lines):
            return n.Stack(*map(tuple, zip(*lines, strict=True)))
        return n.Stack(tuple(n.joined(cells, n.WIDE) for cells in lines))
    if tag == "mphantom":
        return n.Styled("phantom", _row(parts))
    if tag == "menclose" and element.get("notation") != "box":
        raise CalcError("a stroke through a term cannot be drawn")
    return _row(parts)


def _script(base: Element, sub: Element | None, sup: Element | None) -> n.Node:
    primes = _PRIMES.get(_text(sup), 0) if sup is not None else 0
    lower = None if sub is None else _node(sub)
    # Subscripts are upright, as in the symbols of the calculation rows.
    if sub is not None and all(part.tag in ("mi", "mn", "mo", "mrow") for part in sub.iter()):
        lower = n.Word(n.plain_text(lower).replace(" ", ""))
    inner = _node(base)
    upper = None if sup is None or primes else _node(sup)
    if isinstance(inner, n.Script) and inner.primes and not inner.sub and not upper:
        return n.Script(inner.base, lower, inner.sup, inner.primes)
    return n.Script(inner, lower, upper, primes)


def _mark(element: Element) -> n.Node:
    text = _text(element).replace("\u00a0", " ")
    if element.tag == "mi" and text == "&":
        raise CalcError("& stands outside aligned, cases or a matrix")
    if text.startswith("\\") and len(text) > 1:
        raise CalcError(f"{text} is not a known command")
    text = {"ϕ": "φ", "ϵ": "ε", "-": "−"}.get(text, text)
    if element.tag == "mtext" or element.get("mathvariant") == "normal":
        return n.Word(text)
    if element.tag == "mn":
        return n.Digits(text) if re.fullmatch(r"[\d.]+", text) else n.Word(text)
    if is_letter(text):
        return n.Letter(text)
    if len(text) > 1 and text.isalpha():
        return n.Word(text, text)
    if len(text) != 1 or unicodedata.category(text)[0] in "LNZC":
        return n.Word(text)
    if text in _RELATIONS:
        return n.Sign(text, text, "relation")
    if text in "+−±∓×·⋅÷∗":
        return n.Sign(text, text, "sum" if text in "+−±∓" else "product")
    return n.Sign(text, text, "comma" if text in ",;" else "tight")


def _row(parts: list[Element]) -> n.Node:
    nodes = [_node(part) for part in parts]
    for index in reversed(range(1, len(parts) - 1)):  # a bmatrix has bare brackets round it
        left, right = (_text(one) for one in (parts[index - 1], parts[index + 1]))
        if parts[index].tag == "mtable" and left + right in ("[]", "()", "{}", "||", "‖‖"):
            cells = tuple(tuple(map(_node, line)) for line in parts[index])
            body = n.Grid(cells) if len(set(map(len, cells))) == 1 else nodes[index]
            if len(parts) == 3:
                return n.Fence(left, right, body)
            nodes[index - 1 : index + 2] = [n.Fence(left, right, body)]
    items: list[n.Node] = []
    for index, node in enumerate(nodes):
        before = items[-1] if items else None
        opens = isinstance(before, n.Sign) and (before.role != "tight" or before.text in _OPENING)
        if isinstance(node, n.Sign) and node.role == "sum" and (before is None or opens):
            node = n.Sign(node.text, node.python, "prefix")
        is_function = isinstance(node, n.Word) and node.python is not None
        following = n.first_mark(nodes[index + 1]) if index + 1 < len(nodes) else None
        items += [n.BESIDE] if is_function and before and not isinstance(before, n.Sign) else []
        items.append(node)
        items += (
            [n.BESIDE] if is_function and following and not isinstance(following, n.Sign) else []
        )
    if len(parts) > 1 and parts[0].get("fence") == "true":
        closed = parts[-1].get("fence") == "true"
        right = _text(parts[-1]).strip(".") if closed else ""
        return n.Fence(_text(parts[0]).strip("."), right, n.row(*items[1 : -1 if closed else None]))
    return n.row(*items) if items else n.Word("")
