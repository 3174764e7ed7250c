"""How tightly a piece of mathematics holds together, which decides its brackets."""

from calcdoc.maths.marks import notation as n

# From loose to tight.
LOGIC, RELATION, SUM, PRODUCT, POWER, ATOM = range(6)
LaidOut = tuple[n.Node, int]


class UndrawableError(Exception):
    """The expression is not mathematics after all, such as two lists joined with +."""


def needs_brackets(own: int, least: int) -> bool:
    return own < least


def placed(laid_out: LaidOut, least: int, leading: bool) -> n.Node:
    """`least` is the hold that a position needs. Only a `leading` minus sign goes bare."""
    node, hold = laid_out
    signed = not leading and n.first_mark(node) == n.NEGATIVE
    return n.brackets(node) if needs_brackets(hold, least) or signed else node


def amount(node: n.Node) -> LaidOut:
    """A number with a sign, a power of ten or a unit holds only as a product does."""
    if isinstance(node, n.Row):
        return node, PRODUCT
    return node, POWER if isinstance(node, n.Script) else ATOM
