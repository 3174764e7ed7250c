"""Notation as MathML."""

import re
from html import escape

from calcdoc.maths.marks import notation as n

_ACCENTS = {"bar": "¯", "hat": "^", "dot": "˙", "ddot": "¨", "tilde": "~", "vec": "→"}
_SIGNS = {
    "prefix": ' form="prefix" lspace="0" rspace="0"',
    "tight": ' lspace="0" rspace="0" stretchy="false"',
    "comma": ' separator="true"',
}
_WORDY = (n.Word, n.Gap, n.Sign)


def mathml(node: n.Node, display: bool = True) -> str:
    style = ' displaystyle="true"' if display else ""
    return f"<math{style}>{_element(node)}</math>"


def steps(line: n.Node) -> list[n.Node]:
    """A line cut before each equals sign and remark, where a narrow screen may wrap it."""
    if not isinstance(line, n.Row) or line.whole:
        return [line]
    parts: list[list[n.Node]] = [[]]
    for item in line.items:
        if item in (n.EQUALS, n.WIDE) and len(parts[-1]) > (len(parts) == 1):
            parts.append([])
        parts[-1].append(item)
    return [n.row(*part) for part in parts]


def _element(node: n.Node) -> str:
    markup = _markup(node)
    if target := getattr(node, "target", ""):
        return markup.replace(">", f' data-to="{target}">', 1)
    return markup


def _markup(node: n.Node) -> str:
    match node:
        case n.Letter(text):
            return f"<mi>{text}</mi>"
        case n.Digits(text):
            return f"<mn>{text}</mn>"
        case n.Word(text, python):
            if python and python.isidentifier() and text != "mod":
                return f'<mi mathvariant="normal">{escape(text)}</mi>'
            return f"<mtext>{escape(text).replace(' ', '&nbsp;')}</mtext>"
        case n.Sign(text, _, role):
            attributes = _SIGNS.get(role, ' form="infix"')
            return f"<mo{attributes}>{escape(text)}</mo>"
        case n.Gap(width, "*"):
            return f'<mo lspace="0" rspace="{width:g}em">&#x2062;</mo>'
        case n.Gap(width):
            return f'<mspace width="{width:.3g}em"></mspace>'
        case n.Row(items):
            # A browser takes a sign that has only words beside it for a lone one, with no spaces.
            is_wordy = n.EQUALS in items and all(isinstance(one, _WORDY) for one in items)
            return f"<mrow>{''.join(map(_element, items))}{'<mn></mn>' * is_wordy}</mrow>"
        case n.Fraction(above, below):
            parts = (
                f'<mrow class="full">{_element(p)}</mrow>' if n.is_tall(p) else _element(p)
                for p in (above, below)
            )
            return f"<mfrac>{''.join(parts)}</mfrac>"
        case n.Root(body, index):
            if index:
                return f"<mroot>{_element(body)}{_element(index)}</mroot>"
            return f"<msqrt>{_element(body)}</msqrt>"
        case n.Script():
            return _script(node)
        case n.Fence(left, right, body):
            stretch = f'stretchy="{str(n.is_tall(body)).lower()}" lspace="0" rspace="0"'
            opening, closing = (
                f'<mo form="{form}" {stretch}>{escape(mark)}</mo>' if mark else ""
                for mark, form in ((left, "prefix"), (right, "postfix"))
            )
            kind = "matrix" if isinstance(body, n.Grid) else escape(left)
            tall = f' class="tall" data-fence="{kind}"' if n.is_tall(body) else ""
            return f"<mrow{tall}>{opening}{_element(body)}{closing}</mrow>"
        case n.Stack(rows, notes):
            lines = zip(rows, notes, strict=True) if notes else zip(rows, strict=True)
            cells = ("".join(f"<mtd>{_element(cell)}</mtd>" for cell in line) for line in lines)
            return f'<mtable displaystyle="true"><mtr>{"</mtr><mtr>".join(cells)}</mtr></mtable>'
        case n.Grid(rows):
            cells = ("".join(f"<mtd>{_element(cell)}</mtd>" for cell in line) for line in rows)
            entries = "</mtr><mtr>".join(cells)
            return f'<mtable class="entries" displaystyle="true"><mtr>{entries}</mtr></mtable>'
        case n.Big():
            return _big(node)
        case n.Accent(base, mark):
            is_high = re.search("[A-Zbdfhkltβδζθλξφψ]", n.plain_text(base))
            kind = ' class="high"' * bool(is_high)  # for WeasyPrint, which knows no heights
            return f'<mover accent="true"{kind}>{_element(base)}<mo>{_ACCENTS[mark]}</mo></mover>'
        case n.Styled("phantom", body):
            return f"<mphantom>{_element(body)}</mphantom>"
        case n.Styled(_, body):
            return f'<mrow class="aside">{_element(body)}</mrow>'


def _script(node: n.Script) -> str:
    primes = f'<mo lspace="0" rspace="0">{"′" * node.primes}</mo>' if node.primes else ""
    upper = primes + (_element(node.sup) if node.sup else "")
    parts = [_element(node.base), _element(node.sub) if node.sub else "", upper]
    tag = "msubsup" if node.sub and upper else "msub" if node.sub else "msup"
    return f"<{tag}>{''.join(f'<mrow>{part}</mrow>' for part in parts if part)}</{tag}>"


def _big(node: n.Big) -> str:
    tag = "msubsup" if node.sign == "∫" else "munderover" if node.above else "munder"
    size = ' class="big"' * (len(node.sign) == 1)
    operator = f'<mo{size} movablelimits="false" lspace="0" rspace="0.15em">{node.sign}</mo>'
    limits = "".join(f"<mrow>{_element(one)}</mrow>" for one in (node.below, node.above) if one)
    return (
        f'<mrow displaystyle="true"><{tag}>{operator}{limits}</{tag}>{_element(node.body)}</mrow>'
    )
