"""Numbers a chapter's headings. A member's own stand below the heading that it is given."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.report import blocks as b
from calcdoc.resources import say

_DEEPEST_STYLE = 3


@dataclass(slots=True)
class Sections:
    """`titles` are those of the open sections, of which the first `base` are not the sheet's own.

    After a member, the rest of its caller `is_interrupted`, and needs a heading.
    With `has_peers`, several ### under no ## are equals. A script keeps the numbers that it had.
    """

    counts: list[int] = field(default_factory=list)
    titles: list[b.Spans] = field(default_factory=list)
    base: int = 0
    own_depth: int = 0
    has_section: bool = False
    has_peers: bool = False
    is_interrupted: bool = False

    def heading(self, builder: ChapterBuilder, level: int, title: b.Spans) -> b.Heading:
        """At the level that a sheet wrote: 2 for ##, and more for ###."""
        self.own_depth = 2 if level > 2 and self.has_section else 1
        self.has_section |= level <= 2 or not self.has_peers
        heading = self._numbered(builder, self.base + self.own_depth, title)
        builder.registry.name(
            b.text_of(title), builder.chapter, "section", heading.number, heading.anchor
        )
        return heading

    def _numbered(self, builder: ChapterBuilder, depth: int, title: b.Spans) -> b.Heading:
        self.counts[depth:] = []
        self.counts += [0] * (depth - len(self.counts))
        self.counts[-1] += 1
        self.titles[depth - 1 :] = [title]
        self.is_interrupted = False
        builder.page.cited = ()
        parts = [str(part) for part in (builder.chapter, *self.counts)]
        level = min(len(parts), _DEEPEST_STYLE)
        return b.Heading(level, ".".join(parts), title, "-".join(["section", *parts]))

    @contextmanager
    def below(self, builder: ChapterBuilder, title: b.Spans) -> Iterator[b.Heading]:
        """A section inside the one that is open, for a member."""
        outer, had_section = (self.base, self.own_depth), self.has_section
        heading = self._numbered(builder, sum(outer) + 1, title)
        builder.blocks.append(heading)
        self.base, self.own_depth = sum(outer) + 1, 0
        self.has_section = False
        yield heading
        (self.base, self.own_depth), self.has_section = outer, had_section
        self.is_interrupted = True

    def resumed(self, builder: ChapterBuilder, chapter: b.Spans) -> b.Heading:
        depth = self.base + self.own_depth
        title = self.titles[depth - 1] if depth else chapter
        before, _, after = say("continued", label="\0").partition("\0")
        spans = (b.Span(before), *title, b.Span(after))
        return self._numbered(builder, depth + 1, tuple(one for one in spans if one != b.Span()))
