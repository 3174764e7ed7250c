"""calcdoc review."""

from argparse import Namespace

from calcdoc.cli.compiling import compile_with_progress
from calcdoc.cli.status import ALL_WELL
from calcdoc.cli.terminal import show
from calcdoc.diagnostics import BuildError, Diagnostic, Place, suggest
from calcdoc.project.folder import Project, load_project
from calcdoc.project.settings import same_person
from calcdoc.report.record import anchored_rows
from calcdoc.resources import using
from calcdoc.review import importing, signoffs
from calcdoc.review.log import Entry, Log, changing_log, read_log, today
from calcdoc.review.marks import Finder
from calcdoc.review.pairing import Record
from calcdoc.review.threads import is_ticked, place_comment, place_ticks


def review(options: Namespace) -> int:
    project = load_project(options.path)
    with using(project.house):
        if options.action == "list":
            record = _record_of(project)
            _show_log(read_log(project.folder), record, options.all)
        elif options.action == "sign":
            _sign(project, options.by, options.sheets)
        elif options.action == "import":
            _import(project, options)
        else:
            _answer(project, options)
    return ALL_WELL


def _record_of(project: Project) -> Record:
    return compile_with_progress(project, draws=False).record


def _import(project: Project, options: Namespace) -> None:
    title = project.settings.title or _record_of(project)["title"]
    sent = importing.read_review(options.file, title)
    with changing_log(project.folder) as log:
        taken = importing.take_in(log, sent)
    show(f"Took in {taken.comments} new comments and {taken.ticks} ticks.")
    others = {
        "Edited comments": taken.edits,
        "Replies": taken.replies,
        "Ticks taken back": taken.unticks,
    }
    for name, count in others.items():
        if count:
            show(f"{name}: {count}.")


def _answer(project: Project, options: Namespace) -> None:
    with changing_log(project.folder) as log:
        comment = log.numbered(options.number)
        if options.text:
            reply = {"by": options.by, "date": today(), "text": options.text}
            comment["replies"] = [*comment.get("replies", []), reply]
        if options.action == "close":
            importing.close(comment, options.by, today())
    state = f"Comment {options.number} is {'still open' if comment['open'] else 'closed'}."
    show(f"Recorded the reply. {state}" if options.text else state)


def _sign(project: Project, by: str, names: list[str]) -> None:
    """The log is read only once the sheets have run, as comments may come in meanwhile."""
    record = _record_of(project)
    files = {key: file for file in record["sheets"] for key in (file, file.rpartition(".")[0])}
    for name in (name for name in names if name not in files):
        raise BuildError(
            Diagnostic(Place(name), "the report has no such sheet", suggest(name, files))
        )
    signed = [files[name] for name in names] or record["sheets"]
    with changing_log(project.folder) as log:
        signoffs.sign(log, record, by, signed)
    show(f"Recorded that {by} checked {', '.join(signed)}.")
    if any(same_person(by, revision["by"]) for revision in record["revisions"][-1:]):
        show(f"warning: {by} also prepared this revision")


def _show_log(log: Log, record: Record, everything: bool) -> None:
    finder = Finder(record)
    for comment in log.comment if everything else log.open_comments():
        _show_thread(comment, finder)
    show(f"{len(log.open_comments())} of {len(log.comment)} comments are open.")
    _show_ticks(log, record)
    for file in dict.fromkeys(signoff["sheet"] for signoff in log.signoff):
        if file not in record["sheets"]:
            show(f"{file}: was signed, but is no longer in the report", "yellow")
    for file, (holding, stale) in signoffs.signed_sheets(log, record).items():
        states = [f"checked by {name}" for name in holding]
        states += [f"changed since {name} checked it" for name in stale]
        show(f"{file}: {'; '.join(states)}", "" if holding else "yellow")


def _show_thread(comment: Entry, finder: Finder) -> None:
    found, (row, note) = finder.comment(comment), place_comment(comment, finder)
    where = (
        str(Place.of_stored(found.row))
        if found
        else "its line has been deleted, or is no longer worked"
    )
    where += f", member {row['member']}" if row and row["member"] else ""
    state = "open" if comment["open"] else "closed"
    show(f"{comment['number']}. [{state}] {where}; it was written on: {comment['line']}", "bold")
    if found and found.is_guess:
        show(f"   {note}", "yellow")
    for said in (comment, *comment.get("replies", [])):
        if said.get("text"):
            show(f"   {said.get('by')}, {said.get('date', '')}: {said['text']}")
        for text in said.get("earlier", ()):
            show(f"     before it was edited: {text}")


def _show_ticks(log: Log, record: Record) -> None:
    """The lines of the calculation are counted apart from its tables, figures and text."""
    rows, ticks = anchored_rows(record), [*filter(is_ticked, place_ticks(log, record))]
    valid = {tick.row["anchor"] for tick in ticks if tick.row and tick.is_valid}
    lapsed = {
        tick.entry["key"]: tick.row
        for tick in ticks
        if not tick.row or tick.row["anchor"] not in valid
    }
    for are_lines, name in ((True, "lines"), (False, "tables, figures and passages")):
        own = {anchor for anchor, row in rows.items() if _is_line(row) == are_lines}
        changed = sum((not row or _is_line(row)) == are_lines for row in lapsed.values())
        if own & valid or changed:
            ticked = f"{len(own & valid)} of {len(own)} {name} are ticked"
            show(f"{ticked}; {changed} more have changed since.")


def _is_line(row: Entry) -> bool:
    return "kind" not in row and not (row.get("input") and row["inner"])
