"""What a chapter puts in the record as it is written."""

import hashlib
import re
from typing import Any

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.chapters.registry import ONLY_IN
from calcdoc.maths.definitions import Definition
from calcdoc.maths.notation import plain_text
from calcdoc.project.images import image_format
from calcdoc.project.text import line_end_forms
from calcdoc.report import blocks as b
from calcdoc.report.record import in_si, value_fields
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Items, length_of

# A longer series is recorded in numbers alone.
_MOST_TEXTS = 200


def enter_value(
    builder: ChapterBuilder,
    at: s.Context,
    name: str,
    made: Definition,
    station: int | None = None,
    **fields: Any,
) -> None:
    count = length_of(made.value) or 0
    texts = [plain_text(made.printed(index)) for index in range(count * (count <= _MOST_TEXTS))]
    if isinstance(made.value, Items) and made.value.keys:
        texts = [plain_text(builder.names.fresh("", one).printed()) for one in made.value.members]
    entry = {
        "sheet": builder.module,
        "file": builder.place(at).file,
        **builder.place(at).as_stored(),
        "name": f"{builder.formula}.{name}" if builder.formula else name,
        "symbol": plain_text(made.symbol),
        "input": False,
        "inner": bool(builder.formula),
        "number": None,
        "anchor": made.anchor,
        "uses": list(builder.uses),
        "description": b.text_of(builder.spans(at.description, at)),
        "wording": as_typed(at.description),
        "ref": at.ref,
        "formula": "",
        "source": list(dict.fromkeys(filter(None, map(squeezed, (*builder.sources, at.source))))),
        "substituted": None,
        "text": plain_text(made.printed(0 if count > 8 else None)) + " …" * (count > 8),
        "texts": texts,
    }
    builder.enter("values", entry | value_fields(made, station) | fields)


def squeezed(source: str) -> str:
    """A statement without the spaces that mean nothing."""
    return re.sub(r"(?<!\w) | (?!\w)", "", " ".join(source.split()))


def enter_left(builder: ChapterBuilder, step: s.Left) -> None:
    for name, value in () if step.at.hidden else step.values:
        entry = {"name": f"{builder.formula}.{name}" if builder.formula else name}
        builder.enter("values", entry | {"si": in_si(value), ONLY_IN: "fingerprint"})


def enter_taken(builder: ChapterBuilder, name: str, value: Any, **more: Any) -> None:
    """Something from outside the sheet, for its fingerprint."""
    builder.enter("taken", {"sheet": builder.module, "name": name, "si": value} | more)


def enter_image(builder: ChapterBuilder, image: bytes) -> None:
    forms = line_end_forms(image) if image_format(image) == "svg" else (image,)
    usual, *others = (hashlib.sha256(form).hexdigest() for form in forms)
    enter_taken(builder, "image", usual, earlier=others)


def as_typed(text: s.Text) -> str:
    def fill(found: re.Match[str]) -> str:
        return f"{{{{ {text.fills[int(found[1])][0]} }}}}"

    return re.sub(f"{s.FILL}(\\d+){s.FILL}", fill, text.template)


def enter_passage(builder: ChapterBuilder, step: s.Step) -> None:
    """Prose, and the code that no value's entry holds, so that a diff can tell of their edits."""
    is_first = builder.registry.is_listed and not builder.is_repeat
    asked = step.asked if isinstance(step, s.Request) else None
    has_entry = isinstance(step, s.Assignment | s.Check | s.Prose | s.Heading) or (
        isinstance(asked, r.Crosscheck | r.Solution) or (isinstance(step, s.Code) and step.left)
    )
    comment = f"{as_typed(step.at.description)} {step.at.ref}".strip()
    if is_first and comment and not has_entry and not step.at.hidden:
        builder.enter("passages", {"sheet": builder.module, "kind": "comment", "text": comment})
    if isinstance(step, s.Prose | s.Heading):
        kind, parts = "prose", as_typed(step.text).split("\n\n")
        for name, value in step.text.fills:
            enter_taken(builder, name, value if isinstance(value, str) else in_si(value))
    elif (
        step.at.hidden
        or isinstance(step, s.Test | s.Loop)
        or isinstance(asked, r.Exhibit)
        or (isinstance(step, s.Code) and not step.left)
    ):
        kind, parts = "code", step.at.source.split("\n")
    else:
        return
    if is_first:
        for part in filter(None, (" ".join(part.split()) for part in parts)):
            builder.enter("passages", {"sheet": builder.module, "kind": kind, "text": part})
