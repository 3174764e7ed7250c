"""Sheets that design a strip of a slab or a wall."""

from typing import Any

from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener, requests
from calcdoc.units import strips
from calcdoc.units.quantity import Unit


def per_run(length: Any) -> None:
    """From here on, line loads and all that follows from them are per metre or per foot."""
    if not isinstance(length, Unit) or length.unit not in ((("m", 1),), (("ft", 1),)):
        raise CalcError("per_run() takes the unit m or ft", "write per_run(m) or per_run(ft)")
    strips.on_strip = True
    listener.current.asked(requests.Strip())
