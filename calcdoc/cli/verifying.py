"""calcdoc verify."""

from argparse import Namespace
from datetime import UTC
from typing import TYPE_CHECKING

from calcdoc.archive.inspection import Inspection, inspect
from calcdoc.archive.reading import Archive, open_archive
from calcdoc.archive.rerunning import rerun
from calcdoc.cli.comparing import show_changes
from calcdoc.cli.compiling import compile_with_progress
from calcdoc.cli.status import ALL_WELL, FAILED
from calcdoc.cli.terminal import show

if TYPE_CHECKING:
    from calcdoc.archive.signatures.checking import Signature

_PROVES = """\
This shows that the pages and attachments match the hashes stored in this same file.
It does not show who issued it: someone who edits the file can store new hashes too.
For that, compare its SHA-256 with one that you have from the issuer."""
_NOT_RUN = "Nothing was run, so it does not show that the sheets give these pages; --rerun does."
_NO_IDENTITY = """\
Identity was not checked: anyone can make a certificate in any name.
To check it, add --trust with the signer's certificate, or that of its authority."""


def verify(options: Namespace) -> int:
    archive = open_archive(options.path)
    found, manifest = inspect(archive, options.trust), archive.manifest
    show(f"{manifest['title']}, revision {manifest['revision']} of {manifest['date']}")
    show(f"SHA-256 of this file: {archive.digest}")
    are_sound = _show_signatures(archive, found, bool(options.trust))
    for fault in found.faults:
        show(f"ALTERED: {fault}", "bold red")
    for addition in found.added:
        show(f"ADDED to {addition}", "bold yellow")
    pages = len(manifest["pages"])
    counts = f"{pages} page{'s' * (pages > 1)} and {len(manifest['files'])} attachments"
    if found.added and not found.faults:
        beneath = f"{counts} match their hashes, but what was added could hide a part of them"
        show(f"MARKED: {beneath}. Look at each addition.", "bold yellow")
    elif not found.faults and not any(one.fault for one in found.signatures):
        show(f"INTACT: {counts} match their hashes.", "bold green")
    if not found.faults:
        notes = [_PROVES] * (not found.signatures) + [_NOT_RUN] * (not options.rerun)
        for note in notes:
            show(note)
    if not are_sound and options.trust:
        show("NOT TRUSTED: do not rely on who is said to have signed this file.", "bold red")
    if options.rerun and archive.attachment_faults():
        show("Its sheets were not run, as they are not those that were issued.")
    elif options.rerun and not _computes_the_same(archive):
        return FAILED
    return FAILED if found.faults or found.added or not are_sound else ALL_WELL


def _show_signatures(archive: Archive, found: Inspection, checks_identity: bool) -> bool:
    is_well = True
    for one in found.signatures:
        if one.fault:
            show(f"BROKEN: the signature of {one.signer}: {one.fault}.", "bold red")
            is_well = False
            continue
        show(_described(one, archive, found), "bold" if found.faults else "bold green")
        if checks_identity and not one.is_timestamp:
            show(*_identity(one))
            is_well &= one.trusted_at is not None
    is_signed = any(not one.is_timestamp for one in found.signatures)
    if checks_identity and not is_signed:
        show("No one has signed this file.")
        return False
    if is_signed:
        show("Revocation was not checked." if checks_identity else _NO_IDENTITY)
    return is_well


def _described(one: "Signature", archive: Archive, found: Inspection) -> str:
    clock = f"the timestamp of {one.time_server}" if one.time_server else "the signer's own clock"
    when = f" on {one.time.astimezone(UTC):%Y-%m-%d at %H:%M} UTC" if one.time else ""
    when += f", by {clock}" * bool(when and not one.is_timestamp)
    covers = "the report as issued, and no later signature"
    covers = "the report as issued, but not all that was added" if one.is_marked_since else covers
    covers = "the whole file" if one.length == len(archive.data) else covers
    places = found.shown.get(one.number, [])
    shows = f" It shows on page {', '.join(str(mark.page) for mark in places)}." * bool(places)
    shows += "".join(
        f'\n  It reads "{text}".' for text in dict.fromkeys(mark.text for mark in places) if text
    )
    word = "TIMESTAMPED" if one.is_timestamp else "SIGNED"
    return f"{word} by {one.signer}{when}.\n  The signature is sound, and covers {covers}.{shows}"


def _identity(one: "Signature") -> tuple[str, str]:
    if one.trusted_at is None:
        return "  NOT TRUSTED: none of the certificates given vouches for this signer.", "bold red"
    lapsed = " It was valid at that time, and is no longer." * (one.trusted_at == one.time)
    return f"  TRUSTED: a certificate that you gave vouches for this signer's.{lapsed}", "green"


def _computes_the_same(archive: Archive) -> bool:
    again = rerun(archive, compile_with_progress)
    if again.program != archive.manifest["program"]:
        show(f"Issued with {archive.manifest['program']}; run now with {again.program}.")
    if again.changes:
        show("DIFFERS: run again, the sheets give other results.", "bold red")
        show_changes(again.changes)
    pages = ", ".join(map(str, again.pages))
    if pages and again.is_upgraded:
        show(f"This release of calcdoc sets page {pages} differently, so that text is not proved.")
    elif pages:
        show(f"DIFFERS: the text is not the same on page {pages}.", "bold red")
    is_same = not again.changes and (again.is_upgraded or not pages)
    if is_same:
        what = "values and verdicts" if pages else "values, verdicts and text"
        show(f"SAME: run again, the sheets give the same {what}.", "bold green")
    return is_same
