"""The parts that are gathered from the chapters: inputs, symbols, references, tables, figures."""

from collections.abc import Iterable, Sequence

from calcdoc.chapters.registry import Defined, Registry
from calcdoc.maths.marks import breaking
from calcdoc.maths.marks import notation as n
from calcdoc.project.settings import Lists
from calcdoc.report import blocks as b
from calcdoc.report.blocks import all_blocks
from calcdoc.resources import say

_MOST_CITATIONS = 12
_VALUE_WIDTH = 16.0


def make_lists(chapters: Sequence[b.Chapter], registry: Registry, wanted: Lists) -> list[b.Chapter]:
    defined = sorted(registry.defined, key=lambda one: one.chapter)
    blocks = [block for chapter in chapters for block in all_blocks(chapter.blocks)]
    sections = _sections(chapters)
    parts = {
        "inputs": wanted.inputs and _inputs([one for one in defined if one.value], sections),
        "symbols": wanted.symbols and _symbols(defined, sections, wanted.inputs),
        "references": wanted.references and _references(chapters),
        "tables": wanted.tables and _exhibits(one for one in blocks if isinstance(one, b.Table)),
        "figures": wanted.figures and _exhibits(one for one in blocks if isinstance(one, b.Figure)),
    }
    return [
        b.Chapter(b.Heading(1, "", (b.Span(say(f"list_{name}")),), f"list-{name}"), "", (index,))
        for name, index in parts.items()
        if index and index.entries
    ]


def _sections(chapters: Sequence[b.Chapter]) -> dict[str, str]:
    """Where each row stands. Away from its headings, "Area" or "Top fibre" says too little."""
    sections = {}
    for chapter in chapters:
        where = title = b.text_of(chapter.heading.title)
        for block in chapter.blocks:
            if isinstance(block, b.Heading):
                where = f"{title}{b.UNDER}{b.text_of(block.title)}"
            for row in b.rows_of(block):
                sections[getattr(row, "anchor", "")] = where
    return sections


def _inputs(inputs: list[Defined], sections: dict[str, str]) -> b.Index:
    """One that several chapters type alike is listed once."""
    alike: dict[object, list[Defined]] = {}
    for one in inputs:
        alike.setdefault((one.symbol, one.value, one.description, one.ref), []).append(one)
    entries = []
    for one, *others in alike.values():
        assert one.value
        lines = breaking.chain(one.symbol, [one.value], _VALUE_WIDTH)
        term = tuple(span for line in lines for span in (b.LINE_BREAK, b.Span(math=line)))[1:]
        text = (*one.description, *[b.Span(f" [{one.ref}]")] * bool(one.ref))
        entries.append(b.Entry(term, text, "", one.anchor, _places([one, *others], sections)))
    return b.Index(tuple(entries))


def _places(uses: list[Defined], sections: dict[str, str]) -> str:
    """The section of one use; of several, their equations, and the chapters of those with none."""
    if len(uses) == 1:
        return sections.get(uses[0].anchor, "")
    numbers = [f"({one.number})" for one in uses if one.number]
    chapters = list(dict.fromkeys(str(one.chapter) for one in uses if not one.number))
    parts = [say("in_chapters", count=len(chapters), numbers=", ".join(chapters))] * bool(chapters)
    more = len(numbers) - _MOST_CITATIONS
    parts += [*numbers[:_MOST_CITATIONS], *[say("more_items", count=more)] * (more > 0)]
    return " ".join(parts)


def _symbols(defined: list[Defined], sections: dict[str, str], has_schedule: bool) -> b.Index:
    """Latin before Greek, each letter's capital first. Each is listed once for each meaning."""

    def order(one: Defined) -> tuple[str, str, str]:
        text = n.plain_text(one.symbol)
        return text[:1].casefold(), text[:1], text.casefold()

    meanings: dict[object, list[Defined]] = {}
    for one in (one for one in defined if one.is_symbol and one.description):
        meaning = b.text_of(one.description).removesuffix(say("default_input")).strip()
        meanings.setdefault((one.symbol, meaning), []).append(one)
    if all(one.value for uses in meanings.values() for one in uses) and has_schedule:
        return b.Index(())  # it would only repeat the schedule of inputs
    entries = (
        b.Entry(
            (b.Span(math=uses[0].symbol),),
            min((one.description for one in uses), key=lambda spans: len(b.text_of(spans))),
            f"({uses[0].number})" * bool(uses[0].number and not uses[1:]),
            uses[0].anchor,
            _places(uses, sections),
        )
        for uses in sorted(meanings.values(), key=lambda uses: (order(uses[0]), uses[0].chapter))
    )
    return b.Index(tuple(entries))


def _references(chapters: Sequence[b.Chapter]) -> b.Index:
    cited: dict[str, dict[str, None]] = {}
    for chapter in chapters:
        anchor = chapter.heading.anchor
        for block in chapter.blocks:
            anchor = block.anchor if isinstance(block, b.Heading) else anchor
            for row in b.rows_of(block):
                own = getattr(row, "anchor", "") if getattr(row, "number", "") else anchor
                for ref in filter(None, map(str.strip, getattr(row, "ref", "").split(";"))):
                    cited.setdefault(ref, {})[own] = None
    entries = []
    for ref in sorted(cited, key=str.casefold):
        places = list(cited[ref])
        spans = [s for one in places[:_MOST_CITATIONS] for s in (b.Span(", "), b.Span(target=one))]
        more = len(places) - _MOST_CITATIONS
        spans += [b.Span(" " + say("more_items", count=more))] * (more > 0)
        entries.append(b.Entry((b.Span(ref),), tuple(spans[1:]), "", places[0]))
    return b.Index(tuple(entries))


def _exhibits(exhibits: Iterable[b.Table | b.Figure]) -> b.Index:
    """A list of one would add nothing."""
    numbered = [one for one in exhibits if one.anchor]
    numbered *= len(numbered) > 1
    return b.Index(
        tuple(b.Entry((b.Span(one.label),), one.caption, "", one.anchor) for one in numbered)
    )
