"""Merges a checker's review.json into the log. No order of imports loses or revives anything."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.diagnostics import BuildError, CalcError, Place
from calcdoc.project.text import decode, read_bytes
from calcdoc.review.log import Entry, Log, entries_of, fault, is_name, require_format, today

_NEEDS: dict[str, dict[str, type]] = {
    "comments": {"id": str, "key": str, "line": str, "text": str},
    "replies": {"id": str, "to": str, "text": str},
    "ticks": {"key": str, "fingerprint": str},
}
_OPTIONS: dict[str, type] = {
    "at": int,
    "source": str,
    "fingerprint": str,
    "rivals": list,
    "closes": bool,
    "ticked": bool,
}


@dataclass(frozen=True, slots=True)
class Review:
    """Each entry has the time `at` which it was last changed, unless it is of format 1."""

    by: str
    date: str
    comments: list[Entry]
    replies: list[Entry]
    ticks: list[Entry]


@dataclass(slots=True)
class Taken:
    comments: int = 0
    edits: int = 0
    replies: int = 0
    ticks: int = 0
    unticks: int = 0


def read_review(path: Path, title: str) -> Review:
    try:
        data = read_bytes(path.parent, path.name, limits.DATA_BYTES)
        content = json.loads(decode(data, path.name, []))
    except CalcError as error:
        raise BuildError(error.at(Place(path.name))) from None
    except (ValueError, RecursionError):
        content = None
    require_format(content, path.name)
    if not isinstance(content.get("by"), str):
        raise fault(path.name, "this is not a review", "it is the file that Save review downloads")
    if not is_name(content["by"]):
        hint = "ask the checker to give their name, and save it again"
        raise fault(path.name, "this review has no name", hint)
    if content.get("title") != title:
        hint = "if the report has been renamed, change the title in this file to match"
        raise fault(
            path.name, f"this is a review of “{content.get('title')}”, not of “{title}”", hint
        )
    lists = (_entries(content, kind, path.name) for kind in _NEEDS)
    return Review(" ".join(content["by"].split()), str(content.get("date", today())), *lists)


def _entries(content: dict[str, Any], kind: str, file: str) -> list[Entry]:
    entries = []
    for entry in entries_of(content, kind, _NEEDS[kind], file):
        fields = {name: entry[name] for name in _NEEDS[kind]}
        fields |= {
            name: entry[name] for name in _OPTIONS if type(entry.get(name)) is _OPTIONS[name]
        }
        rivals = [rival for rival in fields.pop("rivals", ()) if isinstance(rival, str)]
        entries.append(fields | {"rivals": rivals} if rivals else fields)
    return entries


def take_in(log: Log, review: Review) -> Taken:
    taken, signed = Taken(), {"by": review.by, "date": review.date}
    known = {comment["id"]: comment for comment in log.comment}
    for comment in review.comments:
        if comment["id"] in known:
            taken.edits += _edit(known[comment["id"]], comment, signed)
        elif comment["text"].strip():
            number = max((other["number"] for other in log.comment), default=0) + 1
            known[comment["id"]] = {"number": number, **comment, **signed, "open": True}
            log.comment.append(known[comment["id"]])
            taken.comments += 1
    for reply in review.replies:
        if reply["to"] not in known:
            hint = "import the review that has that comment first"
            raise fault(
                "review.toml", f"it lacks the comment that “{reply['text'][:40]}” answers", hint
            )
        taken.replies += _reply(known[reply["to"]], reply, signed)
    ticks = {(tick["key"], tick["by"]): tick for tick in log.tick}
    for tick in review.ticks:
        before = ticks.get((tick["key"], review.by), {})
        if tick.get("at", 0) >= before.get("at", 0):
            ticks[tick["key"], review.by] = tick | signed
            taken.ticks += tick.get("ticked", True)
            taken.unticks += not tick.get("ticked", True) and bool(before.get("ticked", before))
    log.tick[:] = ticks.values()
    return taken


def _reword(said: Entry, edit: Entry) -> bool:
    """Tells whether the edit is news. The earlier words are kept, as a reply may answer those."""
    is_dated = "at" in edit or "at" in said
    is_newer = edit.get("at", 0) > said.get("at", 0)
    if not (is_newer if is_dated else edit["text"] not in said.get("earlier", ())):
        return False
    said |= {"at": edit["at"]} if "at" in edit else {}
    if edit["text"].strip() and edit["text"] != said["text"]:
        said |= {"earlier": [*said.get("earlier", ()), said["text"]], "text": edit["text"]}
        return True
    return "at" in edit


def _edit(comment: Entry, edit: Entry, signed: Entry) -> bool:
    """A comment that is reworded is open again. One that is emptied is withdrawn."""
    before = comment["text"], comment["open"]
    if not _reword(comment, edit):
        return False
    if not edit["text"].strip() and comment["open"]:
        close(comment, signed["by"], signed["date"])
        comment["withdrawn"] = True
    elif comment["text"] != before[0] or (edit["text"].strip() and comment.get("withdrawn")):
        _reopen(comment)
    return before != (comment["text"], comment["open"])


def _reply(comment: Entry, reply: Entry, signed: Entry) -> bool:
    replies, closes = comment.get("replies", []), reply.get("closes", False)
    known = next((other for other in replies if other.get("id") == reply["id"]), None)
    if known and not _reword(known, reply):
        return False
    if not known and not closes and not reply["text"].strip():
        return False
    if not known:
        known = {name: reply[name] for name in ("id", "text", "at") if name in reply} | signed
        comment["replies"] = [*replies, known]
    if closes:
        close(comment, signed["by"], signed["date"])
    else:
        _reopen(comment)  # a checker who answers a closed thread is not content
    return True


def close(comment: Entry, by: str, date: str) -> None:
    comment |= {"open": False, "closed_by": by, "closed": date}


def _reopen(comment: Entry) -> None:
    for name in ("closed_by", "closed", "withdrawn"):
        comment.pop(name, None)
    comment["open"] = True
