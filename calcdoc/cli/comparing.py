"""calcdoc diff."""

from argparse import Namespace
from itertools import groupby
from pathlib import Path

from calcdoc.archive.issuing import last_issue
from calcdoc.cli.records import load_records
from calcdoc.cli.status import ALL_WELL, FAILED
from calcdoc.cli.terminal import show
from calcdoc.project.folder import load_project
from calcdoc.resources import say
from calcdoc.review.change import Change
from calcdoc.review.changes import compare
from calcdoc.review.pairing import Record
from calcdoc.writers.files import replace_files
from calcdoc.writers.html.page import fill_template


def diff(options: Namespace) -> int:
    if options.new:
        paths = options.path, options.new
    else:
        paths = last_issue(load_project(options.path)), options.path
    old, new = load_records(*paths)
    changes = compare(old, new)
    if options.out:
        groups = [(group, list(members)) for group, members in groupby(changes, lambda c: c.group)]
        names = {"old": _name(paths[0], old), "new": _name(paths[1], new)}
        page = fill_template("changes.html", groups=groups, title=new["title"], **names)
        replace_files(options.out.parent, {options.out.name: page.encode("utf-8", "replace")})
        show(f"Wrote {options.out}")
    else:
        show_changes(changes)
    return FAILED if changes else ALL_WELL


def _name(path: Path, record: Record) -> str:
    whole = path.resolve()
    name = f"{whole.parent.name}/{whole.name}" if path.is_file() else whole.name
    if not record["revisions"]:
        return name
    return f"{say('revision')} {record['revisions'][-1]['id']} ({name})"


def show_changes(changes: list[Change]) -> None:
    if not changes:
        show(say("no_changes"))
    for group, members in groupby(changes, lambda change: change.group):
        show(say(f"changed_{group}"), "bold")
        for one in members:
            where = ": ".join(filter(None, (one.sheet, one.name)))
            values = one.summary or f"{one.old or say('absent')} → {one.new or say('absent')}"
            what = ", ".join(filter(None, (say(f"change_{one.kind}"), where)))
            show(f"  {what}: {values}", "red" if group == "verdicts" else "")
