"""Whether a value has changed, and how to say by how much."""

import math
from itertools import product
from typing import Any

from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.naming.definitions import define
from calcdoc.resources import say, with_decimal_mark
from calcdoc.review.pairing import Record
from calcdoc.transcript.values import Amount
from calcdoc.units.dimensions import dims

_HIDDEN_BY_DIGITS = 5e-4


def same_number(old: Any, new: Any) -> bool:
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(same_number, old, new))
    if type(old) in (int, float) and type(new) in (int, float):
        return math.isclose(old, new, rel_tol=1e-9)
    return bool(old == new)


def told_apart(texts: tuple[str, str], numbers: tuple[Any, Any]) -> tuple[str, str]:
    """Where the printed digits hide a change, say how large it is."""
    old, new = numbers
    if not isinstance(old, float) or not isinstance(new, float) or not old:
        return texts
    if texts[0] != texts[1] and not math.isclose(old, new, rel_tol=_HIDDEN_BY_DIGITS):
        return texts
    share = 100 * (new - old) / abs(old)
    if abs(share) < 1e-3:
        return texts[0], f"{texts[1]} ({say('tiny_rise' if share > 0 else 'tiny_fall')})"
    decimals = max(0, 1 - math.floor(math.log10(abs(share))))
    return texts[0], f"{texts[1]} ({with_decimal_mark(f'{share:+.{decimals}f}')} %)"


def _in_usual_units(si: float | None, row: Record, system: str) -> str:
    if si is None:
        return "–"
    return plain_text(define("", Amount(si, dims(**row["dimensions"])), system).printed())


def old_and_new(before: Record, after: Record, record: Record) -> tuple[str, str]:
    """Of a series, the station that has changed the most. `record` is the one that has `after`."""
    old, new, system = before["si"], after["si"], record["units"]
    is_single = type(old) is float and type(new) is float
    if is_single and before["text"] == after["text"] and not math.isclose(old, new, rel_tol=0.05):
        # Its unit is one of the project's own, and has been given another size.
        first, second = (_in_usual_units(row["si"], row, system) for row in (before, after))
        return f"{before['text']} ({first})", f"{after['text']} ({second})"
    if not (isinstance(old, list) and isinstance(new, list)):
        return told_apart((before["text"], after["text"]), (old, new))
    if len(old) != len(new) and before["text"] == after["text"]:
        return say("values_count", count=len(old)), say("values_count", count=len(new))
    has_texts = before["texts"] and after["texts"]
    is_flat = not any(isinstance(number, list) for number in new)
    changed = _changed_places(before, after) if len(old) == len(new) else []
    if not changed or not (has_texts or is_flat):
        return before["text"], after["text"]
    at = max(
        changed, key=lambda i: abs(new[i] - old[i]) if type(old[i]) is type(new[i]) is float else 0
    )
    where = say("stations_changed", station=at + 1, count=len(changed), total=len(new))
    place, cases = _place(before, after, record, at), after.get("cases", ())
    if place and place != say("at_station", number=at + 1):
        where = say("places_changed", place=place, count=len(changed), total=len(new))
    elif len(cases) == len(new) and before.get("cases", cases) == cases:
        where = say("cases_changed", case=cases[at], count=len(changed), total=len(new))
    first, second = (
        row["texts"][at] if has_texts else _in_usual_units(row["si"][at], row, system)
        for row in (before, after)
    )
    first, second = told_apart((first, second), (old[at], new[at]))
    return first, f"{second} {where}"


def _labels(row: Record, record: Record) -> list[tuple[str, ...]]:
    """Those of each of its values, whatever the order of its axes."""
    each = [record["axes"][key]["places"] for key in row.get("axes", ())]
    return (
        [tuple(sorted(labels)) for labels in product(*each)]
        if each
        else [(case,) for case in row.get("cases", ())]
    )


def in_order_of(before: Record, old: Record, after: Record, new: Record) -> Record:
    """Where both have the same labels, each value is compared with the one of its label."""
    if before.get("axes") == after.get("axes") and before.get("cases") == after.get("cases"):
        return before
    indices = {label: index for index, label in enumerate(_labels(before, old))}
    labels = _labels(after, new)
    if not isinstance(before["si"], list) or len(before["si"]) != len(labels):
        return before
    if len(indices) != len(labels) or set(labels) != set(indices):
        return before
    moved = {
        field: [before[field][indices[label]] for label in labels]
        for field in ("si", "texts")
        if before[field]
    }
    return before | moved | {"axes": after.get("axes", ())}


def _place(before: Record, after: Record, record: Record, index: int) -> str:
    """Blank if it has no labels. An axis whose labels have changed too goes by number."""
    ids = after.get("axes", ())
    old_ids = before.get("axes") or ids
    parts = []
    for key in reversed(ids):
        places = record["axes"][key]["places"]
        index, position = divmod(index, len(places))
        parts.append(places[position] if key in old_ids else say("at_station", number=position + 1))
    return ", ".join(reversed(parts))


def _changed_places(before: Record, after: Record) -> list[int]:
    """A text has no number to compare."""
    has_texts = len(before["texts"]) == len(after["texts"]) == len(after["si"])
    return [
        place
        for place, (old, new) in enumerate(zip(before["si"], after["si"], strict=True))
        if not same_number(old, new)
        or (new is None and has_texts and before["texts"][place] != after["texts"][place])
    ]


def differs(before: Record, after: Record) -> bool:
    if not same_number(before["si"], after["si"]) or before["dimensions"] != after["dimensions"]:
        return True
    if isinstance(after["si"], list) and before["texts"] and after["texts"]:
        return bool(_changed_places(before, after))
    numbers = after["si"] if isinstance(after["si"], list) else [after["si"]]
    return None in numbers and before["text"] != after["text"]
