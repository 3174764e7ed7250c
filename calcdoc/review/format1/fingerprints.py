"""The fingerprints that releases 0.1 and 0.2 would give each sheet of a witnessed run."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, product
from pathlib import Path
from typing import Any, cast

from calcdoc.assembly.outline import Outline, helpers_of, make_outline
from calcdoc.chapters.markdown import images_in
from calcdoc.project.folder import Project
from calcdoc.project.sources import is_code, read_source
from calcdoc.report.record import digest
from calcdoc.review.format1 import notes as n
from calcdoc.review.format1.exhibits import image_note, members_of, note_of
from calcdoc.review.format1.replay import Known, Replay, Signed
from calcdoc.review.pairing import Record
from calcdoc.transcript import steps as s

_MOST_WAYS = 64
_FILL = re.compile(r"\{\{\s*([^\W\d][\w.]*)\s*\}\}")


def earlier_fingerprints(
    project: Project, runs: Mapping[str, list[s.Transcript]], record: Record
) -> dict[str, list[str]]:
    outline = make_outline(project, runs)
    helpers, by_path = helpers_of(outline), {sheet.file for sheet in outline.ran if sheet.root}
    found: dict[str, list[str]] = {sheet.file: [] for sheet in outline.chapters}
    for is_first in (False, True):
        for sheet, signed in _replayed(project.folder, outline, is_first):
            text_of = {file: read_source(project.folder, file, []) for file in helpers[sheet.file]}
            texts = [read_source(project.folder, sheet.file, [])]
            texts += (text for file, text in text_of.items() if file not in by_path)
            outside = sorted(text for file, text in text_of.items() if file in by_path)
            ended = [text.rstrip("\n") + "\n" for text in (*texts, *outside)]
            for compared in _crosschecks_in_each_way(signed, sheet, record):
                rest = [*_rows(signed), *compared]
                usual = [_entry(note.name, si=note.content) for note in signed.taken] + rest
                found[sheet.file].append(digest(ended, usual))
                # Release 0.1 saw no outside helper, and counted the line ends of texts and images.
                taken = (
                    _entry(note.name, si=note.earlier or note.content) for note in signed.taken
                )
                found[sheet.file] += (digest(texts, usual), digest(texts, [*taken, *rest]))
    return {file: list(dict.fromkeys(digests)) for file, digests in found.items()}


def _entry(name: str | None = None, **fields: Any) -> list[Any]:
    return [name, *map(fields.get, ("title", "si", "passed", "utilisation", "published"))]


def _rows(signed: Signed) -> Iterator[list[Any]]:
    for name, si in signed.values:
        yield _entry(name, si=si)
    for check in signed.checks:
        yield _entry(title=check.title, passed=check.passed, utilisation=check.utilisation)


def _crosschecks_in_each_way(
    signed: Signed, sheet: s.Transcript, record: Record
) -> Iterator[list[list[Any]]]:
    """Those releases found stations by equal values, so a line may have had any of its names."""
    module = sheet.module.removeprefix("sheet ")
    rows = [row for row in record["crosschecks"] if row["sheet"] == module]
    names: dict[int, list[list[str]]] = {}
    for row in (row for row in rows if "earlier_names" in row):
        names.setdefault(row["line"], []).append(row["earlier_names"])
    ways = {line: list(zip(*each, strict=True)) for line, each in names.items()}
    choices = [sorted({forms.index(form) for form in forms}) for forms in ways.values()]
    uniform = ([way] * len(ways) for way in range(3 if ways else 1))
    for choice in dict.fromkeys(map(tuple, (*uniform, *islice(product(*choices), _MOST_WAYS)))):
        yield list(_crosschecks(signed, rows, dict(zip(ways, choice, strict=True))))


def _crosschecks(signed: Signed, rows: list[Record], ways: dict[int, int]) -> Iterator[list[Any]]:
    """Their names were drawn, each with its station, so those still come from the record."""
    symbols = {
        (member, *place.as_stored().values()): symbol
        for (member, place), symbol in signed.crosschecks.items()
    }
    counts: Counter[object] = Counter()
    for row in rows:
        where = (row["member"] or "", *(row[name] for name in ("cell", "line") if name in row))
        if where in symbols:
            symbol, station = symbols[where], f"({row['where']})" if row["where"] else ""
            counts[where] += 1
            if symbol == "" and station:  # a series with no name had none for its stations
                station = f"({counts[where]})"
            drawn = (
                row["earlier_names"][ways[row["line"]]] if "earlier_names" in row else row["name"]
            )
            name = drawn if symbol is None else symbol + station
            yield _entry(name, si=row["si"], published=row["published"])


def _replayed(
    folder: Path, outline: Outline, is_first: bool
) -> Iterator[tuple[s.Transcript, Signed]]:
    numbers = {sheet.file: number for number, sheet in enumerate(outline.chapters, 1)}
    prose = [sheet for sheet in outline.chapters if not is_code(sheet.file)]
    known: dict[str, tuple[str, Known]] = {}
    reach: dict[str, dict[str, None]] = {}
    for sheet in (*outline.ran, *prose):
        direct = sheet.imports if is_code(sheet.file) else [one.file for one in outline.ran]
        reach[sheet.file] = {file: None for one in direct for file in (*reach.get(one, ()), one)}
        if sheet.file not in numbers:
            continue
        imported = dict(known[file] for file in reach[sheet.file] if file in known)
        own, signed = Known(list(imported.values())), Signed()
        known[sheet.file] = sheet.module, own
        replay = Replay(is_first, numbers[sheet.file], own, signed, partial(_images, folder))
        _replay_sheet(replay, sheet, imported)
        yield sheet, signed


def _replay_sheet(replay: Replay, sheet: s.Transcript, imported: Mapping[str, Known]) -> None:
    match sheet.steps[-2:]:
        case [s.Prose(at, text)] if not is_code(sheet.file):
            fills = tuple(_fills(text.template, imported))
            replay.run([n.Words(at.place, s.Text(text.template, fills), False)])
        case [s.Request() as table, s.Schedule(kind="schedule") as schedule]:
            replay.schedule(note_of(table), members_of(schedule))
        case _:
            replay.run(cast(n.Notes, sheet.witnessed or ()))


def _fills(template: str, sheets: Mapping[str, Known]) -> Iterator[tuple[str, Any]]:
    for whole in _FILL.findall(template):
        module, _, name = whole.rpartition(".")
        homes = (known for key, known in sheets.items() if module in ("", key))
        yield whole, next((home.values[name] for home in homes if name in home.values), None)


def _images(folder: Path, passage: n.Words) -> Sequence[n.Outside]:
    return [*map(image_note, images_in(passage.text.template, folder, passage.place))]
