"""A tick of format 1 held a row's formula and substitution as they were printed."""

from typing import Any

from calcdoc.report.record import digest

DIGITS = 12


def earlier_ticks(row: dict[str, Any]) -> set[str]:
    """Release 0.1 gave some checks no utilisation. Nothing but a value or a check took a tick."""
    if "formula" not in row:
        return set()
    fields = ("name", "title", "si", "passed", "utilisation", "published")
    forms = (row, row | {"utilisation": None})
    return {
        digest(row["formula"], row.get("substituted"), [*map(form.get, fields)])[:DIGITS]
        for form in forms
    }
