"""A level or a chainage keeps its decimals: 102.355 m − 0.3 m is not 102.1 m."""

from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.resources import house
from calcdoc.transcript import expressions as e
from calcdoc.transcript.values import Amount
from calcdoc.units.dimensions import LENGTH


def level_format(result: Definition, expression: e.Expression, names: Names) -> str:
    """The decimals of a sum of lengths, if a term was typed to more figures than usual."""
    value = result.value
    if not isinstance(expression, e.Sum) or not isinstance(value, Amount) or value.dims != LENGTH:
        return ""
    if result.unit not in ((("m", 1),), (("ft", 1),)):
        return ""
    for _, term in expression.terms:
        if isinstance(term, e.Variable):
            own = names.of(term)
            text, unit = own.number(None, 1) if isinstance(own.value, Amount) else "", own.unit
        else:
            text, unit = getattr(term, "text", ""), getattr(term, "unit", ())
        whole, _, decimals = text.lstrip("-0").partition(".")
        if (
            unit == result.unit
            and decimals.isdigit()
            and whole
            and len(whole + decimals) > house().figures
        ):
            return f".{len(decimals)}f"
    return ""
