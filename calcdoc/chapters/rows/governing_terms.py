"""The words for the term of a max or a min that gives its value."""

from collections.abc import Sequence

from calcdoc.maths.marks import breaking
from calcdoc.maths.marks import notation as n
from calcdoc.resources import say
from calcdoc.transcript import expressions as e

_WIDEST_NAMED = 9.0
_ORDINALS = ("first_term", "second_term", "third_term", "fourth_term")


def governing_term(
    line: e.Expression, call: e.Call, terms: Sequence[e.Expression], place: int, drawn: n.Node
) -> n.Node | None:
    """`drawn` is the term at `place`. Nothing is said where the result itself shows it."""
    is_limit = [isinstance(term, e.Number) for term in terms]
    is_whole = e.unconverted(line) is call
    words = [drawn]
    if is_limit[place] and not all(is_limit):
        words = [n.Word(say("the_limit")), drawn]
    elif n.is_tall(drawn) or breaking.width(drawn) > _WIDEST_NAMED:
        if is_whole and is_limit.count(False) == 1:
            return None  # min(x / y, 1) = 0.875 is plainly not the limit
        is_named = place < len(_ORDINALS)
        term = say(_ORDINALS[place]) if is_named else say("nth_value", number=place + 1)
        # In a product, the first term might be taken for its first factor.
        function = call.known.removeprefix("abs")
        words = [n.Word(term if is_whole else say("term_of", term=term, function=function))]
    return n.joined([*words, n.Word(say("governs"))], n.SPACE)
