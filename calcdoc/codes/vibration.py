"""Floor vibration: damping, classes of response, and least natural frequencies.

Damping and the classes come from a published extract of the JRC guide to floor vibration, and the
frequencies from one of ATC Design Guide 1. Their editions are not known. The JRC guide's charts of
response, and its classes for each use of a room, are not included.
"""

from typing import Annotated, Any, Literal

from calcdoc.axes.functions import series
from calcdoc.rules.arguments import POSITIVE, Number, Range, Stress, out_of_range
from calcdoc.rules.decorators import lookup, rule
from calcdoc.rules.tables import Table, Unconfirmed
from calcdoc.units import Hz, percent, psf
from calcdoc.units.functions import sqrt
from calcdoc.units.quantity import numeric

__all__ = ["damping", "least_frequency", "response_class", "tabulated_least_frequency"]

_JRC = "JRC floor vibration guide"
_ATC = "ATC Design Guide 1"
_Structure = Literal["timber", "concrete", "steel", "composite"]
_Furnishing = Literal[
    "cellular office",
    "paperless office",
    "open-plan office",
    "library",
    "house",
    "school",
    "gymnasium",
]
_Finishes = Literal["ceiling", "free-floating floor", "floating screed"]
_Activity = Literal["dance", "concert", "aerobics", "mixed"]
_FloorWeight = Annotated[Stress, POSITIVE]

_DAMPING = Table(
    "Damping",
    {
        "timber": 6 * percent,
        "concrete": 2 * percent,
        "steel": 1 * percent,
        "composite": 1 * percent,
        "cellular office": 2 * percent,
        "paperless office": 0 * percent,
        "open-plan office": 1 * percent,
        "library": 1 * percent,
        "house": 1 * percent,
        "school": 0 * percent,
        "gymnasium": 0 * percent,
        "ceiling": 1 * percent,
        "free-floating floor": 0 * percent,
        "floating screed": 1 * percent,
    },
)

# Each row's name, by the greatest response that it holds.
_BANDS = {
    0.1: "0 to 0.1",
    0.2: "over 0.1, up to 0.2",
    0.8: "over 0.2, up to 0.8",
    3.2: "over 0.8, up to 3.2",
    12.8: "over 3.2, up to 12.8",
    51.2: "over 12.8, up to 51.2",
}
_CLASSES = Table("Classes of response", dict(zip(_BANDS.values(), "ABCDEF", strict=True)))

_ACTIVITIES = Table(
    "Rhythmic activities",
    {
        "dance": (Unconfirmed(1.3), 0.02, 12 * psf),
        "concert": (Unconfirmed(1.7), 0.05, Unconfirmed(30 * psf)),
        "aerobics": (Unconfirmed(2.0), 0.05, 4 * psf),
        "mixed": (Unconfirmed(2.0), 0.02, 2.5 * psf),
    },
    ("constant", "acceleration limit", "participants"),
)
_JUMPING = (Unconfirmed([2.75, 5.5, 8.25] * Hz), Unconfirmed(series([1.5, 0.6, 0.1])))
_HARMONICS = Table(
    "Harmonics",
    {
        "dance": ([3] * Hz, Unconfirmed(series([0.5]))),
        "concert": (Unconfirmed([3, 5] * Hz), Unconfirmed(series([0.25, 0.05]))),
        "aerobics": _JUMPING,
        "mixed": _JUMPING,
    },
    ("frequencies", "coefficients"),
)
_FREQUENCIES = Table(
    "Least natural frequency",
    {
        "dance, floor of 50 psf": 8.3 * Hz,
        "dance, floor of 20 psf": 12 * Hz,
        "aerobics, floor of 100 psf": 8.9 * Hz,
        "aerobics, floor of 50 psf": 9.4 * Hz,
    },
)
_TABLED_WEIGHTS = {"dance": (20, 50), "aerobics": (50, 100)}


def _is_series(value: Any) -> bool:
    return not isinstance(numeric(value).value, float)


@lookup()
def _damping_from(source: str) -> Any:
    return _DAMPING.cell("source", source)


@rule(ref=_JRC)
def damping(structure: _Structure, furnishing: _Furnishing, finishes: _Finishes) -> Any:
    """Damping, as a share of critical.

    `"composite"` is steel with concrete, a `"cellular office"` holds one to three people, and a
    `"ceiling"` is one below the floor.
    """
    D_1 = _damping_from(structure)  # From the structure
    D_2 = _damping_from(furnishing)  # From the furnishing
    D_3 = _damping_from(finishes)  # From the finishes
    return D_1 + D_2 + D_3


@lookup(ref=_JRC)
def response_class(OS_RMS_90: Annotated[Number, Range(0, 51.2)]) -> Any:
    """Class of the floor's response.

    `OS_RMS_90` is the response to one step, from the guide's charts. The class is a letter from
    `"A"`, the best, to `"F"`. A value on a boundary is put in the better class.
    """
    if _is_series(OS_RMS_90):
        raise out_of_range("OS_RMS_90", "a series", "one value")
    response = numeric(OS_RMS_90)
    return _CLASSES.cell("OS_RMS_90", next(row for top, row in _BANDS.items() if response <= top))


@lookup()
def _of_activity(activity: str, column: str) -> Any:
    return _ACTIVITIES.cell("activity", activity, column)


@lookup()
def _of_harmonics(activity: str, column: str) -> Any:
    return _HARMONICS.cell("activity", activity, column)


@rule(ref=_ATC, unconfirmed=True)
def least_frequency(activity: _Activity, w_floor: _FloorWeight) -> Any:
    """Estimate of the least natural frequency, which may be low.

    `w_floor` is the weight of the floor per area, without the participants. `"dance"` is dancing
    with dining, `"concert"` includes sport before fixed seats, and `"mixed"` is aerobics beside
    weight lifting. The formula meets the guide's two known entries for aerobics, but is 2 % and
    9 % below its two for dancing: see `tabulated_least_frequency`.
    """
    if _is_series(w_floor):
        raise out_of_range("w_floor", "a series", "one value")
    k = _of_activity(activity, "constant")  # Constant of the activity
    a_lim = _of_activity(activity, "acceleration limit")  # Acceleration limit over gravity
    w_p = _of_activity(activity, "participants")  # Weight of the participants
    w_t = w_floor + w_p  # Total weight
    f = _of_harmonics(activity, "frequencies")  # Forcing frequency of each harmonic
    alpha = _of_harmonics(activity, "coefficients")  # Dynamic coefficient of each harmonic
    return max(f * sqrt(1 + k / a_lim * alpha * w_p / w_t))


@lookup(ref=_ATC)
def tabulated_least_frequency(activity: Literal["dance", "aerobics"], w_floor: _FloorWeight) -> Any:
    """Least natural frequency.

    `w_floor` is the weight of the floor per area. Only four entries of the guide's table are known:
    dancing on floors of 20 and 50 psf, and aerobics on floors of 50 and 100 psf. There is no
    interpolation.
    """
    if _is_series(w_floor):
        raise out_of_range("w_floor", "a series", "one value")
    weights = _TABLED_WEIGHTS[activity]
    for weight in weights:
        if w_floor == weight * psf:
            return _FREQUENCIES.cell("activity", f"{activity}, floor of {weight} psf")
    raise out_of_range("w_floor", w_floor, " or ".join(f"{weight} psf" for weight in weights))
