"""Who has checked which sheets, in this revision and in earlier ones."""

import json
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from calcdoc.project.folder import ISSUED, Project
from calcdoc.report import blocks as b
from calcdoc.report.record import fingerprints_of
from calcdoc.resources import say
from calcdoc.review.format1 import with_witness
from calcdoc.review.format1.issues import checkers_in
from calcdoc.review.log import FORMAT, Log, read_log, today
from calcdoc.review.pairing import Record


def ready_for_signoffs(project: Project) -> Project:
    """A run must be witnessed if a sign-off of format 1 is still someone's last of a sheet."""
    latest = {(one["sheet"], one["by"]): one for one in read_log(project.folder).signoff}
    is_needed = any("format" not in signoff for signoff in latest.values())
    return with_witness(project) if is_needed else project


def signed_sheets(log: Log, record: Record) -> dict[str, tuple[list[str], list[str]]]:
    """For each sheet that was ever signed: whose sign-off holds, and whose has gone stale."""
    latest = {(one["sheet"], one["by"]): one["fingerprint"] for one in log.signoff}
    signed: dict[str, tuple[list[str], list[str]]] = {}
    for (sheet, by), fingerprint in latest.items():
        if sheet in record["fingerprints"]:
            valid, stale = signed.setdefault(sheet, ([], []))
            (valid if fingerprint in fingerprints_of(record, sheet) else stale).append(by)
    return signed


def with_signoffs(report: b.Report, record: Record, log: Log) -> b.Report:
    """A sign-off goes before the revision's typed checker, and a stale one overrules it."""
    signed, cover = signed_sheets(log, record), report.cover
    earlier = record["checkers"]
    rows = (replace(one, checked=earlier.get(one.id, one.checked)) for one in cover.revisions[:-1])
    cover = replace(cover, revisions=(*rows, *cover.revisions[-1:]))
    if not log.signoff:
        return replace(report, cover=cover)
    known = {*signed, *record["left_out"]}
    gone = list(dict.fromkeys(one["sheet"] for one in log.signoff if one["sheet"] not in known))
    # A sheet that was signed and is gone may be here still, changed and under another name.
    typed = "" if gone else cover.latest.checked
    chapters = tuple(
        replace(one, checked=", ".join(signed[one.file][0]) if one.file in signed else typed)
        for one in report.chapters
    )
    stale = [file for file, (valid, _) in signed.items() if not valid]
    unchecked = [one.file for one in chapters if not one.checked and one.file not in stale]
    notices = [*_notice("stale_notice", stale), *_notice("unsigned_notice", unchecked)]
    names = dict.fromkeys(name for one in chapters for name in one.checked.split(", "))
    latest = replace(cover.latest, checked="" if notices else ", ".join(names))
    revisions = tuple(latest if one == cover.latest else one for one in cover.revisions)
    notices += _notice("gone_notice", gone)
    kept = (one for one in cover.notices if one != say("unchecked_notice"))
    cover = replace(cover, latest=latest, revisions=revisions, notices=(*kept, *notices))
    return replace(report, chapters=chapters, cover=cover)


def _notice(key: str, sheets: list[str]) -> list[str]:
    return [say(key, sheets=", ".join(sheets))] if sheets else []


def sign(log: Log, record: Record, by: str, files: list[str]) -> None:
    fingerprints = record["fingerprints"]
    log.signoff += [
        {
            "sheet": file,
            "by": by,
            "date": today(),
            "format": FORMAT,
            "fingerprint": fingerprints[file],
        }
        for file in files
    ]
    signed = signed_sheets(log, record)
    valid = [signed.get(file, ([], []))[0] for file in fingerprints]
    if all(valid) and record["revisions"] and not record["left_out"]:
        checkers = ", ".join(dict.fromkeys(name for names in valid for name in names))
        log.signoff[-1] |= {"revision": record["revisions"][-1]["id"], "checkers": checkers}


def checkers_of(report: b.Report, log: Log) -> dict[str, str]:
    """Who signed off the latest revision, if all of it is signed off."""
    latest = report.cover.latest
    return {latest.id: latest.checked} if log.signoff and latest.id and latest.checked else {}


def earlier_checkers(project: Project, log: Log) -> dict[str, str]:
    """Who had signed off each earlier revision: as it was issued, or else as the log has it."""
    ids = [revision.id for revision in project.settings.revision[:-1]]
    checkers = {
        one["revision"]: one.get("checkers", "") for one in log.signoff if "revision" in one
    }
    for name in ids if log.signoff else ():
        # A damaged issue is for `verify` to report, and must not stop a build.
        with suppress(Exception):
            issued = _issued_checkers(project.folder / ISSUED / name, name)
            checkers = {key: text for key, text in checkers.items() if key != name} | issued
    return {name: str(checkers[name]) for name in ids if checkers.get(name)}


def _issued_checkers(folder: Path, revision: str) -> dict[str, str]:
    if (folder / "report.json").is_file():
        record = json.loads((folder / "report.json").read_bytes())
        if "checkers" in record:
            return dict(record["checkers"])
    from calcdoc.pdf_files.reading import PdfFile  # slow to load, and seldom needed

    files = dict(PdfFile((folder / "report.pdf").read_bytes()).attachments())
    record = json.loads(files["report.json"])
    if "checkers" in record:
        return dict(record["checkers"])
    return checkers_in(files, record, revision)
