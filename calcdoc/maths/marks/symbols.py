"""A Python name as an engineer's symbol: `f_prime_c` is f′c."""

import re
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, Literal

from calcdoc.axes.lookup import key_in_words
from calcdoc.maths.marks.notation import (
    SLASH,
    Accent,
    Digits,
    Fence,
    Gap,
    Letter,
    Node,
    OfAngle,
    Row,
    Script,
    Word,
)

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
GREEK = {name: chr(0x3B1 + index) for index, name in enumerate(_NAMES.split())}
# Mu and Nu are a moment and a force: those Greek capitals would print as a plain M and N.
GREEK |= {name.capitalize(): one.upper() for name, one in GREEK.items() if name not in ("mu", "nu")}
GREEK |= {"eps": "ε", "varepsilon": "ε", "varphi": "φ", "lamb": "λ", "ell": "ℓ"}
_ACCENTS: dict[str, Literal["bar", "hat", "dot", "ddot", "tilde"]] = {
    "bar": "bar", "hat": "hat", "dot": "dot", "ddot": "ddot", "tilde": "tilde",
}  # fmt: skip
# `d_bar` is a bar's diameter and `y_bar` a centroid, so only these letters take that accent.
_BARRED = ("x", "y", "z", "lambda", "lamb", "λ", "alpha", "sigma", "tau", "epsilon", "eps", "mu")
_STAR = Word("∗")
# φMn, a design strength, and Δf, a change: phi_M_n, phiM_n, phi_Mn, Delta_f_p, Delta_sigma_cr.
_PREFIXED = re.compile(
    rf"(phi|φ|Delta|Δ)(?:_(?=[MVPNTR]n|[A-Z]_)|(?=[A-Z])|(?<=[aΔ])_(?=\w+_))"
    rf"({'|'.join(GREEK)}|[^\W\d_])(n?(?:_\w+)?)"
)
_OF_ANGLE = re.compile(rf"(sin|cos|tan|cot)_((?:{'|'.join(GREEK)}|[^\W\d_])(?:\d+|_\w*)?)")
# cot_theta_max may be the greatest cot θ, which is not the cot of the greatest θ.
_OF_EITHER = frozenset(("max", "min", "lim", "limit", "upper", "lower", "sq", "squared"))


def is_letter(text: str) -> bool:
    """Whether mathematics has an italic form of it."""
    return bool(re.fullmatch("[A-Za-zα-ωℓ]", text))


def _base(text: str) -> Node:
    text = GREEK.get(text, text)
    return Letter(text) if is_letter(text) else Word(text)


@cache
def symbol(name: str, keys: tuple[str, ...] = ()) -> Node:
    """The first part of the name is the letter. The others, and any keys, form one subscript."""
    if ranges := [key for key in keys if "…" in key]:
        whole = symbol(name, tuple(key for key in keys if key not in ranges))
        return Row((whole, Fence("[", "]", Word(",".join(ranges).replace(",", ", ")))), whole=True)
    keys = tuple(map(key_in_words, keys))
    head, *parts = [part for part in name.split("_") if part] or [name]
    if name.startswith("_"):
        return Script(Word(name), Word(",".join(keys))) if keys else Word(name)
    numbered = re.fullmatch(r"(\D+)(\d+)", head)
    if numbered and len(GREEK.get(numbered[1], numbered[1])) == 1 and not parts:
        head, parts = numbered[1], [numbered[2]]
    base = _base(head)
    if prefixed := _PREFIXED.fullmatch(name):
        base = Row((_base(prefixed[1]), _base(prefixed[2])), whole=True)
        parts = [part for part in prefixed[3].split("_") if part]
    if parts and parts[0] in _ACCENTS and (parts[0] != "bar" or head in _BARRED):
        base = Accent(base, _ACCENTS[parts.pop(0)])
    primes, star = parts.count("prime"), _STAR if "star" in parts else None
    # In a subscript, pi, mu, nu and xi are initials: f_pi is the initial prestress.
    lower = [GREEK.get(p, p) if len(p) > 2 else p for p in parts if p not in ("prime", "star")] + [
        GREEK[key] if len(key) > 2 and key in GREEK else key.replace("_", ",") for key in keys
    ]
    if not lower and not primes and not star:
        return base
    script = Script(base, Word(",".join(lower)) if lower else None, star, primes)
    if (found := _OF_ANGLE.fullmatch(name)) and _OF_EITHER.isdisjoint(parts):
        marks = Word(found[1]), Gap(0.17), symbol(found[2], keys)
        return OfAngle(marks, whole=True, as_subscript=script)
    return script


def power_of_angle(name: OfAngle, exponent: Node) -> Node:
    """cot² θ, or else in brackets: to the power of −1 it would read as the inverse function."""
    function, *angle = name.items
    if isinstance(exponent, Digits) and exponent.text.isdigit():
        marks: tuple[Node, ...] = (Script(function, sup=exponent), *angle)
    else:
        marks = (Script(Fence("(", ")", name), sup=exponent),)
    script = name.as_subscript
    is_taken = script.sup or script.primes
    raised = Script(script, sup=exponent) if is_taken else replace(script, sup=exponent)
    return replace(name, items=marks, as_subscript=raised)


_SHORT_WORDS = "no nr id qty age dia max min top bot row ref tag len day key use gap dim bar"
_SHORT_WORDS += " end mix low lap leg set sum avg run arm pos num val cap toe tip web bay lot job"


def name_of_column(title: str) -> str:
    """A catalogue's Zx, bf and rts have a subscript, though they lack the underscore."""
    is_word = title.lower() in _SHORT_WORDS.split() or title in GREEK
    found = re.fullmatch(r"([A-Za-z])([a-z]{1,2}|(?<=[WZS])[ep]l[xyz]|(?<=k)de[st])", title)
    return f"{found[1]}_{found[2]}" if found and not is_word else title


def as_first_released(name: str) -> str:
    """A name whose symbol reads as that of `name` did in release 0.1, whose sign-offs hold it."""
    head, *parts = name.split("_")
    is_new_bar = parts[:1] == ["bar"] and head not in ("x", "y", "z")
    marked = [
        f"{part}\u200b"
        if part == "star" or (not index and (part in ("ddot", "tilde") or is_new_bar))
        else part
        for index, part in enumerate(parts)
    ]
    return "_".join([{"Mu": "Μ", "Nu": "Ν"}.get(head, head), *marked])


def with_angles_as_released(node: Any) -> Any:
    """The same marks with cot θ as cot_θ, as the names of crosschecks have it in sign-offs."""
    if isinstance(node, OfAngle):
        return node.as_subscript
    if isinstance(node, tuple):
        if node[1:2] == (SLASH,):  # a subscript needed no brackets beside a stroke
            node = tuple(part.body if _is_bracketed_angle(part) else part for part in node)
        return tuple(map(with_angles_as_released, node))
    if not is_dataclass(node) or isinstance(node, type):
        return node
    parts = {part.name: with_angles_as_released(getattr(node, part.name)) for part in fields(node)}
    return replace(node, **parts)


def _is_bracketed_angle(node: Node) -> bool:
    return isinstance(node, Fence) and node.open == "(" and isinstance(node.body, OfAngle)
