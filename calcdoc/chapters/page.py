"""A chapter's blocks so far, and what still waits to join them."""

from dataclasses import dataclass, field
from typing import Any

from calcdoc.maths.naming.definitions import Definition
from calcdoc.report import blocks as b
from calcdoc.transcript import steps as s


@dataclass(frozen=True, slots=True)
class Provenance:
    """The step that made a block. `fills` are the values in its prose, each as it is printed."""

    step: s.Step
    member: str
    fills: tuple[str, ...] = ()


@dataclass(slots=True)
class Page:
    """A chapter has one, which its loops, formulas and members all write to."""

    blocks: list[b.Block] = field(default_factory=list)
    # The series that no table has shown, each with its description.
    untabled: list[tuple[Definition, b.Spans]] = field(default_factory=list)
    following: list[b.Block] = field(default_factory=list)  # tables to go after the row in hand
    cited: b.Spans = ()  # the last citation of a table's row
    output: tuple[Any, b.Block] | None = None  # what a notebook showed last, and its block
    own_units: set[str] = field(default_factory=set)  # those that have been stated
    # By each block's id. The block is kept too, so that the id stays its own.
    _made_by: dict[int, tuple[b.Block, Provenance | None]] = field(default_factory=dict)

    def attribute(self, start: int, provenance: Provenance | None) -> None:
        """The blocks from `start` on are this step's, unless a step inside it made them."""
        for block in self.blocks[start:]:
            self._made_by.setdefault(id(block), (block, provenance))

    def provenance(self, block: b.Block) -> Provenance | None:
        return self._made_by[id(block)][1] if id(block) in self._made_by else None
