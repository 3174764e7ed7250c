"""The log's comments and ticks, placed on the rows of a record."""

from dataclasses import dataclass, replace

from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.review.log import Entry, Log
from calcdoc.review.marks import Finder, is_as_written_on, label_of
from calcdoc.review.pairing import Record

_KINDS = ("check", "text", "heading", "row", "table", "figure")  # which a key has where no mark is


@dataclass(frozen=True, slots=True)
class Tick:
    """Its `row` may be gone. It `is_valid` while that is as it was ticked."""

    entry: Entry
    row: Entry | None
    is_valid: bool


def place_comment(comment: Entry, finder: Finder) -> tuple[Entry | None, str]:
    """Its row, and a note on it if that is not just as the comment's author saw it."""
    if found := finder.comment(comment):
        if found.is_guess:
            return found.row, say("thread_followed")
        return found.row, "" if is_as_written_on(comment, found.row) else say("thread_changed")
    if member := finder.member(comment):
        return member, say("thread_unworked", mark=member["member"])
    return None, say("thread_orphan")


def place_ticks(log: Log, record: Record) -> list[Tick]:
    """With those that were taken back, which the page must know of too."""
    finder = Finder(record)
    return [Tick(tick, *finder.tick(tick)) for tick in log.tick]


def is_ticked(tick: Tick) -> bool:
    return bool(tick.entry.get("ticked", True))


def with_review(report: b.Report, record: Record, log: Log) -> b.Report:
    """For the HTML: every thread, and each thread and tick at its row."""
    if not log.comment and not log.tick:
        return report
    finder, traces = Finder(record), (dict(report.trace), dict(report.items))

    def add(anchor: str, field: str, entry: Entry) -> None:
        for trace in (trace for trace in traces if anchor in trace):
            trace[anchor] = trace[anchor] | {field: [*trace[anchor].get(field, ()), entry]}

    threads = []
    for comment in log.comment:
        row, note = place_comment(comment, finder)
        threads.append(_thread(comment, row, note))
        if row:
            # A firm's own copy of the page's script may show a thread from just these.
            said = [[one["by"], one["date"], one["text"]] for one in threads[-1]["said"]]
            state = "" if comment["open"] else say("closed")
            add(
                row["anchor"],
                "threads",
                {"number": comment["number"], "state": state, "said": said},
            )
    ticks = place_ticks(log, record)
    for tick in (tick for tick in ticks if tick.row):
        assert tick.row
        fields = {name: tick.entry.get(name, "") for name in ("by", "date", "key")}
        standing = {
            "at": tick.entry.get("at", 0),
            "ticked": is_ticked(tick),
            "valid": tick.is_valid,
        }
        add(tick.row["anchor"], "ticks", fields | standing)
    review = {"threads": threads, "tallies": _tallies(ticks)}
    return replace(report, trace=traces[0], items=traces[1], review=review)


def _thread(comment: Entry, row: Entry | None, note: str) -> Entry:
    def said(entry: Entry) -> Entry:
        texts = {name: str(entry.get(name, "")) for name in ("id", "by", "date", "text")}
        return texts | {"at": entry.get("at", 0), "earlier": [*map(str, entry.get("earlier", ()))]}

    sheet, _, rest = comment["key"].partition(":")
    mark = rest.partition(":")[0]
    has_member = ":" in rest and (row["member"] == mark if row else mark not in _KINDS)
    if row and row["key"].endswith(":member:"):  # its line names the member already
        has_member = False
    closer = {"by": comment.get("closed_by", ""), "date": comment.get("closed", "")}
    state = "withdrawn" if comment.get("withdrawn") else "closed_by" if closer["by"] else "closed"
    return {
        **{name: comment[name] for name in ("id", "number", "key", "line", "open")},
        "state": say("open") if comment["open"] else say(state, **closer),
        "anchor": row["anchor"] if row else "",
        "where": ", ".join((row["sheet"] if row else sheet, *([mark] if has_member else []))),
        "now": label_of(row) if row else "",
        "note": note,
        "said": [said(entry) for entry in (comment, *comment.get("replies", ()))],
    }


def _tallies(ticks: list[Tick]) -> list[str]:
    standing = [tick for tick in ticks if is_ticked(tick)]
    tallies = []
    for name in dict.fromkeys(tick.entry["by"] for tick in standing):
        own = [tick for tick in standing if tick.entry["by"] == name]
        held = {tick.row["anchor"] for tick in own if tick.row and tick.is_valid}
        lapsed = say("ticks_lapsed", count=sum(not tick.is_valid for tick in own))
        tallies.append(f"{say('ticks_held', by=name, count=len(held))} {lapsed}".strip())
    return tallies
