"""Tells an edit from another way to print, where a record of format 1 comes without its code."""

import re
from typing import Any

from calcdoc.report.record import squeezed
from calcdoc.review.pairing import Record


def is_only_redrawn(before: Record, after: Record) -> bool:
    """Of a row whose formula reads otherwise. Release 0.1 recorded no statements to go by."""
    if "passed" in after:
        return not before["formula"]
    numbers = [_numbers(row["substituted"]) for row in (before, after)]
    is_sheets_own = not after["inner"] and len(after["source"]) == 1
    is_other_sum = is_sheets_own and all(numbers) and numbers[0] != numbers[1]
    was_code = squeezed(before["formula"]) in after["source"]
    return was_code or not (is_other_sum or before["si"] != after["si"])


def _numbers(substituted: Any) -> int:
    """How many it has."""
    return len(re.findall(r"(?<![\w.*])\d|(?<=[^*]\*)\d", substituted or ""))


def is_retyped(old: str, new: str, record: Record) -> bool:
    """Whether the project's own text has lost the one or gained the other. A library's may too."""
    code = _letters(" ".join(record["code"].values()))
    if new:
        return _letters(new) in code and (not old or _letters(old) not in code)
    return _letters(old) not in code


def _letters(text: str) -> str:
    return re.sub(r"[\s\[\]#]", "", text)
