"""Values that no report may hold: NaN, a stray infinity, a complex number, an endless series."""

import math
import re

from calcdoc import limits
from calcdoc.axes.axis import Axes, coordinates
from calcdoc.capture.recording.events import Event
from calcdoc.diagnostics import CalcError
from calcdoc.transcript.values import Amount, Column, Items, Matrix, Thing, Value, axes_of
from calcdoc.units.floats import NO_COMPLEX, NO_REAL_POWER


def refuse_long(value: Value) -> None:
    if isinstance(value, Thing) and value.kind.endswith(" values"):
        raise CalcError(f"a series of {value.kind} is over the limit of {limits.SERIES_LENGTH}")


def _place(axes: Axes, index: int) -> str:
    positions = zip(axes, coordinates(axes, index), strict=True)
    return "".join(
        f' for "{axis.names[position]}"'
        if axis.names
        else f" at station {axis.places[position] + 1}"
        for axis, position in positions
    )


def refuse_undefined(value: Value | None, event: Event | None) -> None:
    if value == Thing("complex"):
        is_meant = event and re.search(
            r"\dj\b|complex|cmath|\beig|roots|fft", event.point.text, re.I
        )
        if is_meant:
            raise CalcError(*NO_COMPLEX)
        raise CalcError(f"the result is a complex number: {NO_REAL_POWER}")
    if isinstance(value, Items | Matrix):
        for item in value.members if isinstance(value, Items) else value.cells:
            refuse_undefined(item, event)
    if not isinstance(value, Amount | Column):
        return
    numbers = value.si if isinstance(value, Column) else (value.si,)
    if all(map(math.isfinite, numbers)):
        return
    position = next(i for i, number in enumerate(numbers) if not math.isfinite(number))
    where = _place(axes_of(value), position)
    hint = "look for a division by zero, or a root or logarithm of a negative value"
    if any(map(math.isnan, numbers)):
        raise CalcError(f"the result is not a number (NaN){where}", hint)
    # An infinity that the sheet wrote, as an open limit, may be passed on.
    if event is None or not re.search(
        r"\binf(inity)?\b|1e999", f"{event.point.text} {event.names}", re.I
    ):
        raise CalcError(f"the result is infinite{where}", hint)
