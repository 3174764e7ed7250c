"""Rows that say what a project's own units are, and that a sheet works on a strip."""

from collections.abc import Iterator
from dataclasses import replace

from calcdoc.chapters.builder import ChapterBuilder, undescribed
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks import numbers
from calcdoc.maths.naming.lookalikes import variables_in
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, BareUnit
from calcdoc.units.labels import Label, definition_of

_FIGURES = 7


def add_strip(builder: ChapterBuilder, step: s.Request) -> None:
    text = say("per_foot" if builder.registry.system == "US" else "per_metre")
    comment = builder.spans(step.at.description, step.at)
    cited = [b.Span(f" [{step.at.ref}]")] * bool(step.at.ref)
    spans = (b.Span(text + " " * bool(comment)), *comment, *cited)
    builder.blocks.append(b.Paragraph(spans, remark=True))


def state_own_units(builder: ChapterBuilder, step: s.Step) -> None:
    """Once in a chapter, where each is made or first used. A checker cannot look it up."""
    is_made = isinstance(step, s.Request) and isinstance(step.asked, r.OwnUnit)
    for name in (name for label in _labels(step) for name, _ in label):
        definition = definition_of(name)
        if definition.is_declared and name not in builder.page.own_units and not step.at.hidden:
            builder.page.own_units.add(name)
            size = builder.names.fresh("", Amount(definition.size, definition.dims))
            line = n.row(numbers.measure("1", ((name, 1),)), n.EQUALS, size.printed(None, _FIGURES))
            at = step.at if is_made else undescribed(step.at)
            described = at.description if at.description.template else s.Text(say("unit"))
            builder.add_row(replace(at, description=described), [line], style="input")


def _labels(step: s.Step) -> Iterator[Label]:
    values = [*getattr(step, "values", ())] if isinstance(step, s.Request) else []
    if not isinstance(step, s.Loop | s.Schedule):
        values += (one.value for one in variables_in([step]) if one.value is not None)
    for value in values:
        yield value.label if isinstance(value, BareUnit) else getattr(value, "unit", None) or ()
    root = getattr(step, "expression", None) or getattr(step, "condition", None)
    for part in e.walk(root) if root else ():
        yield getattr(part, "unit", None) or getattr(part, "label", ())
