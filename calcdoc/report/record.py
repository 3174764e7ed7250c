"""report.json: the calculation as data. docs/record.md describes its format."""

import hashlib
import json
import math
import re
from typing import Any

from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.proof.readback import UnreadableError, as_python
from calcdoc.report import blocks as b
from calcdoc.transcript.values import Amount, Column, Items, Matrix, Value, case_names
from calcdoc.units.labels import BASE_UNITS

FORMAT = 2
TICK_DIGITS = 16
# The folder that the record gives to modules from outside the project.
OUTSIDE = "…"
# Where an archive puts those that lie too far from the project to keep their place.
FAR_MODULES = "_modules"
COVER_FIELDS = ("title", "project", "number", "client", "location", "contract")


def in_si(value: Value) -> Any:
    """JSON has no infinity, so that is null, as is anything that is not a number."""
    match value:
        case Amount(si):
            return si if math.isfinite(si) else None
        case Column(numbers):
            return [si if math.isfinite(si) else None for si in numbers]
        case Matrix(rows):
            return [[*map(in_si, row)] for row in rows]
        case Items(members):
            return [in_si(member) for member in members]
    return value if isinstance(value, bool) else None


def value_fields(definition: Definition, station: int | None) -> dict[str, Any]:
    value = definition.value
    try:
        result = as_python(definition.printed(station))
    except UnreadableError:
        result = "None"
    names = case_names(value) or getattr(value, "keys", None)
    powers = value.dims if isinstance(value, Amount | Column) else ()
    return {
        "si": in_si(value),
        "dimensions": {name: p for name, p in zip(BASE_UNITS, powers, strict=False) if p},
        "result": result,
        "station": station,
    } | ({"cases": list(names)} if names else {})


def digest(*parts: Any) -> str:
    """Numbers count to ten figures, so that another machine's floats give the same digest."""
    exact = json.dumps(parts)
    rounded = json.dumps(json.loads(exact, parse_float=lambda text: f"{float(text) + 0:.9e}"))
    return hashlib.sha256(rounded.encode()).hexdigest()


def mark_of(block: b.Block | b.Input) -> str:
    """What a change bar is attached to: its anchor, or else the very block."""
    return getattr(block, "anchor", "") or f"block at {id(block)}"


def digest_of_passage(block: b.Block | b.Input) -> str:
    """Tells one passage, table, figure or test from another, in any record. Blank for the rest."""
    match block:
        case b.Paragraph(spans):
            return f"text-{digest(b.text_of(spans))[:12]}"
        case b.Bullets(items):
            return f"text-{digest([digest_of_passage(one) for item in items for one in item])[:12]}"
        case b.Table(columns=columns):
            return f"text-{digest([b.text_of(c.spans) for one in columns for c in one.cells])[:12]}"
        case b.Figure(image=image):
            return f"text-{_digest_of_image(image)[:12]}"
        case b.Calculation(anchor="", is_test=True):
            return f"test-{digest(block.code, [*map(plain_text, block.lines)])[:12]}"
    return ""


def _digest_of_image(image: bytes | b.Plot | b.Drawing | b.Panels) -> str:
    match image:
        case b.Drawing(strokes, notes):
            shape = [[round(x, 2) for point in stroke.points for x in point] for stroke in strokes]
            return digest(shape, [b.text_of(note.text) for note in notes])
        case b.Plot(x=x, curves=curves):
            own_x = [(index, curve.x) for index, curve in enumerate(curves) if curve.x]
            return digest(x, [curve.values for curve in curves], *own_x)
        case b.Panels(panels):
            return digest([(_digest_of_image(panel.image), round(panel.width)) for panel in panels])
    return hashlib.sha256(image).hexdigest()


def squeezed(source: str) -> str:
    """A statement without the spaces that mean nothing."""
    return re.sub(r"(?<!\w) | (?!\w)", "", " ".join(source.split()))


def module_of(file: str) -> str:
    """The `sheet` that the rows of this file have."""
    return file.rpartition(".")[0].replace("/", ".")


def anchored_rows(record: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """All that can take a comment or a tick, by anchor. Of values that share a row, the first."""
    rows: dict[str, dict[str, Any]] = {}
    for row in (*record["values"], *record["checks"], *record["items"]):
        if row["anchor"]:
            rows.setdefault(row["anchor"], row)
    return rows


def stated_by(row: dict[str, Any]) -> str:
    """What a row says, on one line."""
    return str(row.get("stated", row["text"]))


def fingerprints_of(record: dict[str, Any], file: str) -> set[str]:
    """A sheet's fingerprint, with any that an earlier release would have given it."""
    own = [record["fingerprints"][file]] if file in record["fingerprints"] else []
    return {*own, *record.get("earlier_fingerprints", {}).get(file, ())}
