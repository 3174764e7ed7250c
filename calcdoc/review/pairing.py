"""Knows a line again in another record: by sheet and name, never by position."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any

Record = dict[str, Any]


def stem(key: str) -> str:
    """A key without the count that tells apart two uses of one name."""
    return re.sub(r"#\d+$", "", key)


def _name_of(row: Record) -> str:
    """That of a check's call or pass. One that is only its values may change with them."""
    name = stem(row["key"]).partition("@")[2] if "earlier_key" in row else ""
    return "" if "=" in name or "(" in name else name


# Ways to know a line again, from sure to less so. The later ones follow a rename.
_LIKENESSES: tuple[Callable[[Record], object], ...] = (
    lambda row: (stem(row["key"]), row.get("formula"), row.get("wording")),
    lambda row: row.get("wording") and (stem(row["key"]), row["wording"]),
    lambda row: (stem(row["key"]), row.get("formula")),
    lambda row: stem(row["key"]),
    lambda row: (
        (row.get("wording") or row.get("formula"))
        and (row["sheet"], row["member"], _name_of(row), row.get("wording"), row.get("formula"))
    ),
    lambda row: (row["key"].partition(":")[2], row.get("formula"), row.get("wording")),
    # A crosscheck goes by its symbol, which a later release may draw in another way.
    lambda row: "published" in row and (row["sheet"], row["member"], row["line"], row["figure"]),
)


def _among_twins(old: Record, new: Record, section: str) -> list[Callable[[Record], object]]:
    """Lines that are typed alike go by their headings, and if one came or went, by their values."""
    if section == "crosschecks" or "items" not in old or "items" not in new:
        return []
    before, after = (Counter(stem(row["key"]) for row in one[section]) for one in (old, new))
    heading_of = {}
    for record in (old, new):
        headings = [item for item in record["items"] if item["kind"] == "heading"]
        for row in record[section]:
            if max(before[stem(row["key"])], after[stem(row["key"])]) > 1:
                heading_of[id(row)] = _heading_over(row, headings)

    def by_heading(row: Record) -> object:
        typed = stem(row["key"]), row.get("formula"), row.get("wording")
        return id(row) in heading_of and (typed, heading_of[id(row)])

    def by_values(row: Record) -> object:
        is_uneven = before[stem(row["key"])] != after[stem(row["key"])]
        return is_uneven and by_heading(row) and (by_heading(row), row["fingerprint"])

    return [by_values, by_heading]


def _heading_over(row: Record, headings: list[Record]) -> str:
    def place(entry: Record) -> tuple[int, int]:
        return entry.get("cell") or 0, entry["line"]

    own = (one for one in headings if (one["file"], one["member"]) == (row["file"], row["member"]))
    above = [heading["text"] for heading in own if place(heading) <= place(row)]
    return str(above[-1]) if above else ""


def paired(old: Record, new: Record, section: str) -> list[tuple[Any, Any]]:
    if section == "checks" and "member_sheets" not in old:  # a record of release 0.1
        keys = {id(row): row.get("earlier_key", row["key"]) for row in new[section]}
        as_then = [
            {key: value for key, value in row.items() if key != "earlier_key"}
            | {"key": keys[id(row)]}
            for row in new[section]
        ]
        pairs = paired(old | {"member_sheets": []}, {section: as_then}, section)
        rows = [*new[section], *[None] * len(pairs)]
        return [(before, row) for (before, _), row in zip(pairs, rows, strict=False)]
    waiting = list(old[section])
    partners: dict[int, Record] = {}
    for likeness in (*_among_twins(old, new, section), *_LIKENESSES):
        candidates: dict[object, list[Record]] = {}
        for row in reversed(waiting):
            candidates.setdefault(likeness(row), []).append(row)
        for index, row in enumerate(new[section]):
            if index not in partners and (mark := likeness(row)) and candidates.get(mark):
                partners[index] = candidates[mark].pop()
        taken = set(map(id, partners.values()))
        waiting = [row for row in waiting if id(row) not in taken]
    matched = [(partners.get(index), row) for index, row in enumerate(new[section])]
    return [*matched, *((row, None) for row in waiting)]
