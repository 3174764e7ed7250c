"""Digits and units, as they are printed."""

import math
from dataclasses import replace
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

from calcdoc.maths.marks.notation import (
    BEFORE_UNIT,
    NEGATIVE,
    SLASH,
    Digits,
    Gap,
    Node,
    Row,
    Script,
    Sign,
    Word,
    brackets,
    joined,
    row,
)
from calcdoc.resources import house, with_decimal_mark
from calcdoc.transcript.values import Amount, Column
from calcdoc.units import labels
from calcdoc.units.labels import Label
from calcdoc.units.result_kinds import as_set
from calcdoc.units.systems import choose

# As a count of figures, this leaves each value with its own.
AS_DEFINED = 1
# Fewer figures than asked for would miss the value by more than this share.
_COARSEST = 1.2e-3
ALL_FIGURES = 17
# In a series, a value this small beside the largest is float noise.
_NOISE = 1e-13
_PLAIN_MAGNITUDES = range(-4, 6)
_PLAIN_IN_COLUMNS = range(-3, 6)  # the values below the largest would have still more zeros
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)
_DOT = Sign("·", "*", "tight")
_TIMES_TEN = Sign("×", "*", "tight")


def _decimal(number: float, figures: int) -> Decimal:
    # 139.125 that floats hold as 139.12499999 rounds as it does on a calculator.
    return Decimal(repr(number) if figures >= 15 else f"{number:.14g}")


@lru_cache(maxsize=4096)
def spell(number: float, figures: int, padded: bool = False) -> str:
    """Text such as 29725, 0.8, 96.00 or 4.685e9. Zeros at the end mean that it was rounded."""
    if number == 0 or not math.isfinite(number):
        return "0" if number == 0 else str(number)
    exact = _decimal(number, figures)
    rounded = Context(prec=figures, rounding=ROUND_HALF_UP).plus(exact)
    magnitude = rounded.adjusted()
    exponent = 0 if magnitude in _PLAIN_MAGNITUDES else 3 * (magnitude // 3)
    places = max(figures - 1 - magnitude + exponent, 0)
    scaled = exact.scaleb(-exponent)
    kept = scaled.quantize(Decimal(1).scaleb(-places), context=_HALF_UP)
    text = f"{kept.normalize() if kept == scaled and not padded else kept:f}"
    return f"{text}e{exponent}" if exponent else text


def spell_column(numbers: list[float], whole: bool = False) -> tuple[list[str], int]:
    """Texts with one count of decimals, and the power of ten that they are all to be read with."""
    figures = house().figures
    largest = max((abs(number) for number in numbers if math.isfinite(number)), default=0)
    magnitude = _decimal(largest, figures).adjusted() if largest else 0
    exponent = 0 if magnitude in _PLAIN_IN_COLUMNS else 3 * (magnitude // 3)
    scaled = [_decimal(number, figures).scaleb(-exponent) for number in numbers]
    sizable = [one for one in scaled if one and one.is_finite()]
    usual = max(figures - 1 - magnitude + exponent, 0)
    exact = max((-int(one.normalize().as_tuple().exponent) for one in sizable), default=0)
    # Stations and inputs stay `whole`, and the smallest keeps two figures if that is in reach.
    small = max((1 - one.adjusted() for one in sizable), default=0)
    places = max(exact, 0) if exact <= usual + 2 * whole else min(max(usual, small), usual + 1)
    texts = []
    for one in scaled:
        kept = (
            one.quantize(Decimal(1).scaleb(-places), context=_HALF_UP) if one.is_finite() else one
        )
        if not one:
            texts.append(f"{0:.{places}f}")
        else:
            texts.append(f"{kept:f}" if kept and one.is_finite() else spell(float(one), 2))
    if (whole and places > usual) or places > 3:
        texts = [_without_idle_zeros(text, one) for text, one in zip(texts, scaled, strict=True)]
    return texts, exponent


def _without_idle_zeros(text: str, exact: Decimal) -> str:
    """26 among values such as 0.5715 is not 26.0000. Spaces keep the decimal points in line."""
    if "." not in text or "e" in text or Decimal(text) != exact:
        return text
    short = text.rstrip("0")
    idle = "\u2007" * (len(text) - len(short))
    return short.removesuffix(".") + "\u2008" * short.endswith(".") + idle


def without_noise(column: Column) -> Column:
    floor = _NOISE * max((abs(si) for si in column.si if math.isfinite(si)), default=0)
    cleaned = tuple(0.0 if abs(si) < floor else si for si in column.si)
    return replace(column, si=cleaned)


def size_of_value(value: Amount | Column) -> float:
    return abs(value.si) if isinstance(value, Amount) else max(map(abs, value.si), default=0)


def unit_for(value: Amount | Column, system: str, is_second: bool = False) -> Label:
    if value.stated and value.unit is not None:
        return value.unit
    usual = choose(size_of_value(value), value.dims, system, value.unit)
    chosen = house().result_units
    return as_set(usual, chosen) if chosen and not is_second else usual


def digits(text: str) -> Node:
    """A number from its Python spelling."""
    return _digits(text, house().decimal)


# The decimal mark is part of each key, as a preview's may change between builds.
@lru_cache(maxsize=4096)
def _digits(text: str, _mark: str) -> Node:
    mantissa, _, exponent = text.lstrip("-").partition("e")
    if mantissa in ("inf", "nan"):
        body: Node = Word("∞" if mantissa == "inf" else "NaN", "1e999")
    else:
        body = Digits(
            with_decimal_mark(("0" * mantissa.startswith(".") + mantissa).removesuffix("."))
        )
    parts = [NEGATIVE, body] if text.startswith("-") else [body]
    if exponent:
        parts += [Gap(0.1, ""), _TIMES_TEN, Gap(0.1, ""), power_of_ten(int(exponent))]
    return Row(tuple(parts), whole=True) if len(parts) > 1 else body


def power_of_ten(exponent: int) -> Node:
    return Script(Digits("10"), sup=digits(str(exponent)))


def unit(label: Label) -> Node:
    return _unit(label, house().decimal)


@cache
def _unit(label: Label, _mark: str) -> Node:
    def side(parts: Label) -> Node:
        words = [
            (Word(labels.symbol_of(name, label), labels.python_of(name)), power)
            for name, power in parts
        ]
        return joined([w if p == 1 else Script(w, sup=digits(f"{p:.12g}")) for w, p in words], _DOT)

    above, below = labels.split(label)
    under = [SLASH, brackets(side(below)) if len(below) > 1 else side(below)] if below else []
    node = row(side(above), *under)
    return Row(node.items, whole=True) if isinstance(node, Row) else node


def before_unit(label: Label) -> Gap:
    return Gap(0, "*") if label == labels.DEGREES else BEFORE_UNIT


def measure(text: str, label: Label) -> Node:
    """A number with its unit."""
    if not label:
        return digits(text)
    return Row((digits(text), before_unit(label), unit(label)), whole=True)


def number_in(value: Amount, label: Label, figures: int, padded: bool = False) -> str:
    """With more figures than asked for, if it would otherwise fail the self-check."""
    number = labels.in_unit(value.si, label)
    text = spell(number, figures, padded)
    if figures < 4 and abs(float(text) - number) > _COARSEST * abs(number):
        return number_in(value, label, figures + 1, padded)
    return text


def figures_for(code: str, number: float) -> int:
    """The significant figures that a format such as .2f, .3e or .5g gives this number."""
    count = int(code[1:-1])
    if code[-1] == "f" and number and math.isfinite(number):
        count += Decimal(number).adjusted()
    return min(max(count + (code[-1] != "g"), 1), 15)
