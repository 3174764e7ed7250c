"""Finds the row that a checker's comment or tick was made on, in a later record."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from calcdoc.report.record import stated_by
from calcdoc.review.format1.ticks import DIGITS, earlier_ticks
from calcdoc.review.log import Entry
from calcdoc.review.pairing import Record, stem

_SHARE_OF_WORDS = 0.6  # that a reworded passage keeps; the page counts rivals from a half


@dataclass(frozen=True, slots=True)
class Found:
    """A row that `is_guess` has only a likeness to the one that the comment was written on."""

    row: Entry
    is_guess: bool = False


def line_of(comment: Entry, record: Record) -> Entry | None:
    found = Finder(record).comment(comment)
    return found.row if found else None


def label_of(row: Entry) -> str:
    """As a comment quotes it."""
    return ": ".join(filter(None, (row.get("description") or row.get("title"), stated_by(row))))


def is_as_written_on(comment: Entry, row: Entry) -> bool:
    """A table or a figure may be renumbered, or may hold other things under the same caption."""
    if comment.get("fingerprint", row["fingerprint"]) != row["fingerprint"]:
        return False
    if row.get("kind") in ("table", "figure"):
        return bool(comment["line"].endswith(row["text"]))
    return bool(label_of(row) == comment["line"])


class Finder:
    def __init__(self, record: Record) -> None:
        rows = (*record["values"], *record["checks"], *record["items"])
        self._rows = [row for row in rows if row["anchor"]]
        self._named: dict[str, list[Entry]] = {}
        for row in self._rows:
            for key in dict.fromkeys(map(stem, _keys(row))):
                self._named.setdefault(key, []).append(row)

    def tick(self, tick: Entry) -> tuple[Entry | None, bool]:
        """Its row, and whether that is still as it was ticked."""
        named = self._named.get(stem(tick["key"]), [])
        named = sorted(named, key=lambda row: tick["key"] not in _keys(row))
        is_old = len(tick["fingerprint"]) == DIGITS
        for row in named:
            if tick["fingerprint"] in (earlier_ticks(row) if is_old else [row["fingerprint"]]):
                return row, True
        return next((row for row in named if tick["key"] in _keys(row)), None), False

    def comment(self, comment: Entry) -> Found | None:
        """It never moves to a `rival`: a like row that was there already when it was written."""
        if named := self._named.get(stem(comment["key"]), []):
            return _among_namesakes(comment, [row for row in named if not _is_rival(comment, row)])
        peers = (
            row
            for row in self._rows
            if _is_peer(comment, row) and row["key"] not in comment.get("rivals", ())
        )
        if row := _only(peers, lambda row: _is_renamed(comment, row)):
            return Found(row, is_guess=True)
        sheet, _, name = stem(comment["key"]).partition(":")
        if any(row["sheet"] == sheet for row in self._rows):
            return None
        moved = (row for row in self._rows if stem(row["key"]).partition(":")[2] == name)
        row = _only(moved, lambda row: _is_renamed(comment, row))  # with its whole sheet
        return Found(row, is_guess=True) if row else None

    def member(self, comment: Entry) -> Entry | None:
        """The row of the table of members for the one that the comment was about."""
        sheet, _, rest = comment["key"].partition(":")
        return next(iter(self._named.get(f"{sheet}:{rest.partition(':')[0]}:member:", ())), None)


def _keys(row: Entry) -> tuple[str, str]:
    return row["key"], row.get("earlier_key") or row["key"]


def _only(rows: Iterable[Entry], test: Callable[[Entry], object]) -> Entry | None:
    found = [row for row in rows if test(row)]
    return found[0] if len(found) == 1 else None


def _is_rival(comment: Entry, row: Entry) -> bool:
    """A namesake is known by its statement, or if that is the comment's own, by its fingerprint."""
    rivals = set(map(_essence, comment.get("rivals", ())))
    rivals -= {_source(comment), comment.get("fingerprint", "")}
    return bool(rivals & {*_codes(row), row["fingerprint"]})


def _among_namesakes(comment: Entry, rows: list[Entry]) -> Found | None:
    """One name may be set twice, and one title used twice."""
    had_twin = _source(comment) in map(_essence, comment.get("rivals", ()))
    for test in (
        lambda row: label_of(row) == comment["line"] and comment["key"] in _keys(row),
        lambda row: label_of(row) == comment["line"],
        lambda row: _source(comment) in _codes(row) and _is_described(comment, row),
        lambda row: _source(comment) in _codes(row),
        lambda row: _is_described(comment, row),
    ):
        if row := _only(rows, test):
            return Found(row, is_guess=had_twin and label_of(row) != comment["line"])
    row = _only(rows, lambda row: comment["key"] in _keys(row)) or _only(rows, bool)
    # Its description and its statement are both new, or else only a count tells it from the others.
    return Found(row, is_guess=len(rows) > 1 or comment["key"] not in _keys(row)) if row else None


def _is_peer(comment: Entry, row: Entry) -> bool:
    """A comment never moves to another member, kind of row, or call or pass that has a name."""
    kind = "check" if "passed" in row else row.get("kind", "")
    opening = ":".join(filter(None, (row["sheet"], row["member"], kind))) + ":"
    key = stem(comment["key"])
    name, _, call = key.removeprefix(opening).partition("@")
    is_same_call = kind != "check" or stem(row["key"]).partition("@")[2] in (call, "")
    return key.startswith(opening) and (bool(kind) or ":" not in name) and is_same_call


def _is_described(comment: Entry, row: Entry) -> bool:
    is_value = "si" in row and row["description"]
    return bool(is_value and comment["line"].startswith(f"{row['description']}: "))


def _is_renamed(comment: Entry, row: Entry) -> bool:
    source = _source(comment)
    if "passed" in row and source:
        return source in _codes(row)
    if "passed" in row:  # format 1 has only what was printed
        return f": {row['text'].partition(':')[0]}:" in comment["line"]
    if "si" in row and source:
        right_sides = {code.partition("=")[2] for code in _codes(row)}
        return _is_described(comment, row) or source.partition("=")[2] in right_sides
    if "si" in row:
        return _is_described(comment, row) and comment["line"].endswith(f" = {row['text']}")
    old, new = (set(re.findall(r"\w+", text.lower())) for text in (comment["line"], label_of(row)))
    if row["kind"] == "heading" and old and new and (old <= new or new <= old):
        return True
    return source in _codes(row) or len(old & new) >= _SHARE_OF_WORDS * max(len(old), len(new), 1)


def _source(comment: Entry) -> str:
    return _essence(comment.get("source", ""))


def _codes(row: Entry) -> set[str]:
    texts = [row["formula"]] if "passed" in row else row["source"][:1]
    return set(map(_essence, texts)) - {""}


def _essence(source: str) -> str:
    """A statement without its comments or spaces. Of a check, only its comparison."""
    code = re.sub(r"#.*|\s", "", source)
    arguments, depth = code.partition("check(")[2], 0
    for place, character in enumerate(arguments):
        depth += (character in "([{") - (character in ")]}")
        if depth < 0 or (character == "," and not depth):
            return arguments[:place]
    return code
