"""Sets runs of like rows compactly: inputs in a band, and imports in the order of the chapters."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.report import blocks as b

# An input with more words than this would make its neighbour in the band look empty.
_SHORT_DESCRIPTION = 75


def arranged(blocks: list[b.Block]) -> tuple[b.Block, ...]:
    return tuple(_imports_in_order(_banded(blocks)))


def _imports_in_order(blocks: Iterable[b.Block]) -> Iterator[b.Block]:
    for is_import, group in groupby(blocks, lambda block: isinstance(block, b.Taken)):
        if not is_import:
            yield from group
            continue
        run = sorted(
            (one for one in group if isinstance(one, b.Taken)), key=lambda one: one.chapter
        )
        spans: list[b.Span] = []
        by_source: dict[tuple[b.Spans, str], list[b.Span]] = {}
        for taken in run:
            if taken.values:
                by_source.setdefault((taken.description, taken.ref), []).extend(taken.values)
        for (description, ref), listed in by_source.items():
            values = [span for value in listed for span in (b.Span(", "), value)][1:]
            spans += [*description, b.Span(": "), *values, b.Span(f" [{ref}]. " if ref else ". ")]
        # `import section` takes no value by name, so one sentence serves for all such lines.
        if whole := [one.description for one in run if not one.values]:
            others = (span for own in whole[1:] for span in (b.Span(", "), *own[1:]))
            spans += [*whole[0], *others, b.Span(".")]
        yield b.Taken(tuple(spans), (), "; ".join(one.ref for one in run if one.ref), 0)


def _banded(blocks: list[b.Block]) -> Iterator[b.Block]:
    """Runs of short inputs go two to a line. Any other input takes a row."""

    def is_short(block: b.Block) -> bool:
        if not isinstance(block, b.Inputs):
            return False
        (entry,) = block.entries
        return (
            breaking.width(entry.symbol) <= page.INPUT_SYMBOL
            and breaking.width(entry.value) <= page.INPUT_VALUE
            and not n.is_tall(entry.value)
            and len(b.text_of(entry.description) + entry.ref) <= _SHORT_DESCRIPTION
        )

    for short, group in groupby(blocks, is_short):
        run = list(group)
        if short and len(run) > 1:
            yield b.Inputs(tuple(one.entries[0] for one in run if isinstance(one, b.Inputs)))
        else:
            yield from (
                _as_row(one.entries[0]) if isinstance(one, b.Inputs) else one for one in run
            )


def _as_row(entry: b.Input) -> b.Calculation:
    lines = breaking.chain(entry.symbol, [entry.value], page.room(entry.ref, 0))
    return b.Calculation(
        entry.description, tuple(lines), entry.ref, "", entry.anchor, style="input"
    )
