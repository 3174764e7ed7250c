"""Gathers the chapters' entries into the record, with the fingerprints of sheets and rows."""

import ast
from collections.abc import Mapping
from dataclasses import asdict
from functools import lru_cache
from typing import Any

from calcdoc.assembly.flow.origins import NOTHING, Origin
from calcdoc.assembly.outline import Outline, helpers_of
from calcdoc.capture.source.syntax import parsed, walk
from calcdoc.capture.source.text import Source, on_one_line
from calcdoc.chapters.registry import CONTENT, STATEMENT, Registry
from calcdoc.project.settings import Settings
from calcdoc.project.sources import is_code
from calcdoc.report import blocks as b
from calcdoc.report.blocks import Report
from calcdoc.report.record import COVER_FIELDS, FORMAT, TICK_DIGITS, digest_of_passage, squeezed
from calcdoc.transcript.digests import digest_of
from calcdoc.units.labels import as_text
from calcdoc.version import __version__

_PRINTING = (
    "second_units", "significant_figures", "decimal", "paper", "colour", "font", "layout",
    "chapter_breaks", "table_rows", "seal_on",
)  # fmt: skip
_CALCULATIONS = (ast.Assign, ast.AnnAssign, ast.AugAssign, ast.Return, ast.Try, ast.Match)


def _fingerprints(
    outline: Outline, sources: Mapping[str, str], registry: Registry
) -> dict[str, str]:
    """What a sign-off holds of each chapter. No row enters it, so a new way to print cannot."""
    substances: dict[str, set[str]] = {}
    for sheet in (*outline.ran, *outline.member_sheets):
        substances.setdefault(sheet.file, set()).add(sheet.substance)
    helpers, fingerprints = helpers_of(outline), {}
    for number, sheet in enumerate(outline.chapters, 1):
        own = sheet.substance if is_code(sheet.file) else sources[sheet.file].rstrip("\n")
        used = sorted(digest for file in helpers[sheet.file] for digest in substances[file])
        fingerprints[sheet.file] = digest_of(own, used, registry.shown.get(number, []))
    return fingerprints


def _settings(settings: Settings) -> dict[str, str]:
    """Those that change how the calculation is printed. Each is a text, as `diff` gives it."""
    texts = {name: getattr(settings, name) for name in _PRINTING}
    texts["result_units"] = "; ".join(
        f"{kind}: {as_text(unit)}" for kind, unit in settings.result_units
    )
    texts |= {f"show ({one.sheet})": ", ".join(one.show) for one in settings.schedule}
    return {name: "" if text is None else str(text) for name, text in texts.items()}


def _row(entry: dict[str, Any], origin: Origin) -> dict[str, Any]:
    """With what it rests on, and what a tick holds: its statement, what that read, its result."""
    row = dict(entry)
    del row[STATEMENT]
    statement = row["source"][:1] if "source" in row else squeezed(row["formula"])
    # The line of a given input has only its default, and its table has other members' too.
    is_value_alone = "given" in row and row["input"]
    basis = () if is_value_alone else ([] if "given" in row else statement, sorted(origin.contents))
    fingerprint = digest_of(row.pop(CONTENT), basis)
    row["uses"] = [anchor for anchor in origin.rows if anchor != row["anchor"]]
    row["fingerprint"] = fingerprint[:TICK_DIGITS]
    return row | {"unseen": list(origin.unseen)} if origin.unseen else row


@lru_cache(maxsize=256)
def _statements(text: str) -> list[str]:
    """Each simple statement, whether it ran or not."""
    source = Source("", text)
    nodes = (node for node in walk(parsed(text)) if isinstance(node, _CALCULATIONS))
    return sorted(squeezed(on_one_line(source.of(node))) for node in nodes)


def make_record(
    report: Report,
    registry: Registry,
    sources: Mapping[str, str],
    outline: Outline,
    origins: Mapping[str, Origin],
    settings: Settings,
) -> dict[str, Any]:
    """`sources` holds the text of each sheet and helper, and `origins` what each row rests on."""

    def section(name: str) -> list[dict[str, Any]]:
        chapters = registry.entries.get(name, {})
        return [entry for chapter in sorted(chapters) for entry in chapters[chapter]]

    def rows(name: str) -> list[dict[str, Any]]:
        return [_row(entry, origins.get(entry["anchor"], NOTHING)) for entry in section(name)]

    files = [chapter.file for chapter in report.chapters]
    ran = dict.fromkeys(one.file for one in (*outline.ran, *outline.member_sheets))
    marks = {digest_of_passage(block) for chapter in report.chapters for block in chapter.blocks}
    outside = outline.outside
    return {
        "format": FORMAT,
        "calcdoc": __version__,
        **{key: getattr(report.cover, key) for key in COVER_FIELDS},
        "status": report.cover.status,
        "units": registry.system,
        "settings": _settings(settings),
        "revisions": [asdict(revision) for revision in report.cover.revisions],
        "verdict": report.verdict.state,
        "sheets": files,
        "member_sheets": sorted({outside.get(one.file, one.file) for one in outline.member_sheets}),
        "titles": {one.file: b.text_of(one.heading.title) for one in report.chapters},
        "fingerprints": _fingerprints(outline, sources, registry),
        "code": {outside.get(file, file): sources[file] for file in sorted(ran)},
        "passages": section("passages"),
        "statements": [text for file in ran for text in _statements(sources[file])],
        "marks": sorted(marks - {""}),
        "values": rows("values"),
        "axes": dict(sorted(registry.axes.items())),
        "checks": rows("checks"),
        "items": rows("items"),
        "crosschecks": section("crosschecks"),
        "data": list({entry["file"]: entry for entry in section("data")}.values()),
        "lines": {kind: registry.proofs[kind] for kind in ("evaluated", "unevaluated", "hidden")},
        "warnings": [
            {"file": one.place.file, **one.place.as_stored(), "message": one.message}
            for one in report.warnings
        ],
    }
