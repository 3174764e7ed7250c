"""A calculation as it is printed: its steps, and how far they were proved."""

from dataclasses import dataclass
from typing import Literal

from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.proof.readback import UnreadableError, as_python


@dataclass(frozen=True, slots=True)
class Worked:
    """`steps` follow the symbol, each after an equals sign. A step that repeats is left out."""

    steps: tuple[n.Node, ...]
    definition: Definition
    substituted: str | None
    proof: Literal["evaluated", "unevaluated", "none"]
    formula: str = ""  # for the record, if its first step is not the whole of it
    is_summary: bool = False  # then its last step stands for a value too long to print


def reads_the_same(first: n.Node, second: n.Node) -> bool:
    if first == second:
        return True
    try:
        return as_python(first) == as_python(second)
    except UnreadableError:
        return False


def distinct(steps: list[n.Node]) -> tuple[n.Node, ...]:
    """Of two steps that read the same, the later one stays."""
    pairs = zip(steps, [*steps[1:], None], strict=True)
    return tuple(step for step, after in pairs if after is None or not reads_the_same(step, after))
