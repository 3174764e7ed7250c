"""Digests of values, for sign-offs and ticks of format 2. Any change here voids those."""

import hashlib
import json
import math
from typing import Any

from calcdoc.transcript.values import Amount, Column, Items, Matrix, Value, case_names
from calcdoc.units.dimensions import Dims

# A round number often lies just between two roundings, where noise would decide. Scaled, it won't.
_SCALE = math.pi / 3
_NOISE = 1e-12


def digest_of(*parts: Any) -> str:
    """Numbers count to eight figures, so that another machine's floats give the same digest."""
    return hashlib.sha256(json.dumps(_rounded(parts)).encode()).hexdigest()


def _rounded(part: Any) -> Any:
    if isinstance(part, float):
        return f"{part * _SCALE + 0:.7e}"
    if isinstance(part, bytes):
        return hashlib.sha256(part).hexdigest()
    return [_rounded(inner) for inner in part] if isinstance(part, list | tuple) else part


def content_of(value: Value | None, has_texts: bool = True) -> Any:
    """Its numbers in SI units, with their kinds and names. The unit that shows it is left out."""
    match value:
        case bool():
            return value
        case str() if has_texts:
            return value
        case Amount():
            return float(value.si), _kind(value.dims)
        case Column():
            floor = _NOISE * max(filter(math.isfinite, map(abs, value.si)), default=0)
            numbers = [float(number) if abs(number) > floor else 0.0 for number in value.si]
            return numbers, _kind(value.dims), case_names(value) if has_texts else ()
        case Matrix():
            largest = {cell.dims: abs(cell.si) for cell in sorted(value.cells, key=_size)}
            return [
                [
                    content_of(cell) if _size(cell) > _NOISE * largest[cell.dims] else 0
                    for cell in row
                ]
                for row in value.rows
            ]
        case Items():
            members = [content_of(member, has_texts) for member in value.members]
            return members, value.keys if has_texts else None
    return None


def _size(amount: Amount) -> float:
    return abs(amount.si)


def _kind(dims: Dims) -> str:
    return " ".join(f"{place}:{float(power):g}" for place, power in enumerate(dims) if power)
