"""Knows a line again in another record: by sheet and name, never by position."""

import re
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
    for likeness in _LIKENESSES:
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
