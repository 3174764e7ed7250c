"""Text and notation as LaTeX that pdflatex accepts."""

import re
import unicodedata

from pylatex import escape_latex

from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import GREEK
from calcdoc.project.fonts import stand_in

_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_SYMBOLS = {letter: f"\\{name}" for name, letter in reversed(GREEK.items())} | {
    "ε": r"\varepsilon", "φ": r"\varphi", "−": "-", "×": r"\times", "·": r"\cdot", "⋅": r"\cdot",
    "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "≈": r"\approx", "±": r"\pm", "∞": r"\infty",
    "∈": r"\in", "∉": r"\notin", "∑": r"\sum", "∫": r"\int", "√": r"\surd", "÷": r"\div",
    "→": r"\to", "′": "{}'", "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil",
    "∗": r"\ast",
    "∂": r"\partial", "⇒": r"\Rightarrow", "≡": r"\equiv", "∝": r"\propto", "∼": r"\sim",
} | {letter: rf"\mathrm{{{latin}}}" for letter, latin in _LIKE_LATIN.items()}  # fmt: skip
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−", strict=True))
_CLASSES = {"relation": "rel", "sum": "bin", "product": "bin", "comma": "punct"}
_FENCES = {"": ".", "{": r"\{", "}": r"\}", "‖": r"\|", "⟨": r"\langle", "⟩": r"\rangle"}
_LONGEST_WORD = 14


def text(plain: str) -> str:
    """Every character stays text. One that the TeX installation lacks is printed as its code."""
    words = re.split(r"(\s+)", unicodedata.normalize("NFC", plain))
    return "".join(
        (r"\allowbreak{}" if len(word) > _LONGEST_WORD else "").join(map(_character, word))
        for word in words
    )


def _character(character: str) -> str:
    if character in _RAISED:
        return rf"\textsuperscript{{{_character(_RAISED[character])}}}"
    if character in _SYMBOLS:
        return rf"\ensuremath{{{{{_SYMBOLS[character]}}}}}"
    if character in "\u2007\u2008":
        return rf"\hphantom{{{'0' if character == chr(0x2007) else '.'}}}"
    if character in "\n\t":
        return " "
    if character in "`'<>,\"":
        return f"{character}{{}}"  # two of these would make a ligature
    if " " <= character <= "~" or character == "\u00a0":
        return str(escape_latex(character))
    if unicodedata.category(character)[0] == "C":
        return stand_in(character)
    macro = "calccyrillic" if "\u0400" <= character <= "\u045f" else "calcchar"
    return rf"\{macro}{{{character}}}{{{ord(character):04X}}}"


def math(node: n.Node) -> str:
    match node:
        case n.Letter(letter):
            return f"{_SYMBOLS.get(letter, letter)} "
        case n.Digits(digits):
            return digits.replace(",", "{,}")
        case n.Word(word):
            return rf"\textup{{\textrm{{{text(word)}}}}}"
        case n.Sign(sign, _, role):
            mark = _SYMBOLS.get(sign) or (sign if sign in "=+<>()[]/|:;,!*" else math(n.Word(sign)))
            return rf"\math{_CLASSES.get(role, 'ord')}{{{mark}}}"
        case n.Gap(width):
            return rf"\hspace{{{width:.3f}em}}"
        case n.Row(items):
            return "".join(map(math, items))
        case n.Fraction(above, below):
            style = r"\displaystyle " if n.is_tall(above) or n.is_tall(below) else ""
            return rf"\frac{{{style}{math(above)}}}{{{style}{math(below)}}}"
        case n.Root(body, index):
            return rf"\sqrt{f'[{{{math(index)}}}]' if index else ''}{{{math(body)}}}"
        case n.Script(base, sub, sup, primes):
            upper = r"\prime " * primes + (math(sup) if sup else "")
            lower = f"_{{{math(sub)}}}" if sub else ""
            return f"{{{math(base)}}}{lower}" + (f"^{{{upper}}}" if upper else "")
        case n.Fence(left, right, body):
            opening, closing = (_FENCES.get(m) or _SYMBOLS.get(m, m) for m in (left, right))
            return rf"{{\left{opening} {math(body)}\right{closing} }}"
        case n.Stack(rows, notes):
            lines = zip(rows, notes, strict=True) if notes else zip(rows, strict=True)
            cells = ("&".join(rf"\displaystyle{{}}{math(cell)}" for cell in line) for line in lines)
            return r"\begin{array}{@{}ll@{}}" + r"\\[4pt]".join(cells) + r"\end{array}"
        case n.Grid(rows):
            cells = ("&".join(rf"\displaystyle{{}}{math(cell)}" for cell in line) for line in rows)
            gap = "8pt" if any(n.is_tall(cell) for line in rows for cell in line) else "1pt"
            columns = "r" * len(rows[0])
            return (
                rf"\begin{{array}}{{@{{}}{columns}@{{}}}}"
                + rf"\\[{gap}]".join(cells)
                + r"\end{array}"
            )
        case n.Big(sign, below, above, body):
            operator = _SYMBOLS.get(sign, f"\\{sign}")
            upper = f"^{{{math(above)}}}" if above else ""
            return f"{operator}_{{{math(below)}}}{upper} {math(body)}"
        case n.Accent(base, mark):
            return rf"\{mark}{{{math(base)}}}"
        case n.Styled(style, body):
            return rf"\{'hphantom' if style == 'phantom' else 'calcaside'}{{{math(body)}}}"
