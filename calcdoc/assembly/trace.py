"""What the HTML report's tools say of each row."""

from collections.abc import Mapping
from typing import Any

from calcdoc.diagnostics import Place
from calcdoc.report.record import anchored_rows, stated_by

Trace = dict[str, dict[str, Any]]


def make_trace(record: dict[str, Any], sources: Mapping[str, str]) -> tuple[Trace, Trace]:
    """By their anchors: the values and checks, and then the other items."""
    rows = anchored_rows(record)
    lines = {file: text.split("\n") for file, text in sources.items()}
    traced: Trace = {}
    items: Trace = {}
    for anchor, row in rows.items():
        place = Place.of_stored(row)
        is_code = "kind" not in row or bool(row["source"])
        entry = {
            "key": row["key"],
            "fingerprint": row["fingerprint"],
            "description": row.get("description") or row.get("title", ""),
            "text": stated_by(row),
            "input": row.get("input", False) and row.get("given") != "choice",
            "uses": [used for used in row["uses"] if used in rows],
            "place": str(place),
            "source": _statement(lines.get(row["file"], []), place.line) if is_code else "",
        }
        if "given" in row:
            entry |= {"place": row["given_at"], "source": row.get("given_by", row["stated"])}
        entry |= {name: row[name] for name in ("member", "quoted", "unseen") if row.get(name)}
        (items if "kind" in row else traced)[anchor] = entry
    return traced, items


def _statement(lines: list[str], first: int) -> str:
    """The lines from this one until its brackets close."""
    taken: list[str] = []
    for line in lines[max(first - 1, 0) : first + 19]:
        taken.append(line.strip())
        code = "".join(one.partition("#")[0] for one in taken)
        if sum(map(code.count, "([{")) <= sum(map(code.count, ")]}")) and not line.endswith("\\"):
            break
    return "\n".join(taken)
