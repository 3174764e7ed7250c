"""Text with its values, mathematics and cross-references filled in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from calcdoc.chapters.registry import Registry
from calcdoc.diagnostics import CalcError, Place, warning
from calcdoc.maths.marks.latex_parsing import from_latex
from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.names import Names
from calcdoc.report.blocks import Span, Spans
from calcdoc.transcript import expressions as e
from calcdoc.transcript.steps import FILL, Text
from calcdoc.transcript.values import BareUnit, is_data
from calcdoc.units import labels

REFERENCE = r"\[@([^\[\]\n]+)\]"
_FILLED = re.compile(f"{FILL}(\\d+){FILL}")
# As in Pandoc, a price is not mathematics: no space inside the marks, and no digit after them.
_MARKED = re.compile(rf"(?<![\\\w])\$(?!\s)([^$\n]+)(?<![\s\\])\$(?!\d)|{REFERENCE}")


@dataclass(frozen=True, slots=True)
class Inliner:
    """Fills one text. Values are put in after its markup is read, so they stay text."""

    text: Text
    place: Place
    chapter: int
    names: Names
    registry: Registry
    first_line: int = 0

    def spans(self) -> Spans:
        """A description, heading or caption: plain text but for `$math$` and `[@name]`."""
        spans: list[Span] = []
        start = 0
        for found in _MARKED.finditer(self.text.template):
            spans += self.filled(Span(found.string[start : found.start()]))
            spans += self.math(found[1]) if found[1] else [self.reference(found[2])]
            start = found.end()
        return (*spans, *self.filled(Span(self.text.template[start:])))

    def reference(self, name: str) -> Span:
        above = self.text.template.partition(f"[@{name}]")[0].count("\n")
        place = replace(self.place, line=(self.first_line or self.place.line) + above)
        return self.registry.refer(self.as_text(name), self.chapter, place)

    def math(self, source: str) -> Spans:
        def as_latex(found: re.Match[str]) -> str:
            return "\\text{" + re.sub(r"[{}\\]", " ", self.as_text(found[0])) + "}"

        try:
            return (Span(math=from_latex(_FILLED.sub(as_latex, source))),)
        except CalcError as error:
            hint = "it is printed as typed; write \\$ for a dollar sign"
            self.registry.diagnostics.append(warning(self.place, error.message, hint))
            return (Span(f"${self.as_text(source)}$"),)

    def as_text(self, template: str) -> str:
        return _FILLED.sub(lambda found: self._text(int(found[1])), template)

    def filled(self, span: Span) -> Iterator[Span]:
        if text := self.as_text(span.text.replace("\\$", "$")):
            yield replace(span, text=text)

    def _text(self, index: int) -> str:
        if index >= len(self.text.fills):
            return ""
        source, value = self.text.fills[index]
        if isinstance(value, str):
            return value
        if isinstance(value, BareUnit):
            return labels.as_text(value.label)
        if not is_data(value):
            self.registry.diagnostics.append(
                CalcError(f"{{{{ {source} }}}} has no value that can be printed").at(self.place)
            )
            return ""
        return in_words(self.names.of(e.Variable(source, value)))


def in_words(definition: Definition, index: int | None = None) -> str:
    """A value as running text, which does not break between a number and its unit."""
    text = plain_text(definition.printed(index))
    return re.sub(r"(?<![,;]) ", "\u00a0", text) if not isinstance(definition.value, str) else text
