"""A pocket calculator: plain floats in SI base units, with nothing taken from calcdoc."""

import math
import re

import pytest

POUND_FORCE, KILOGRAM_FORCE, INCH, FOOT = 4.4482216152605, 9.80665, 0.0254, 0.3048
SIZES = {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000, "inch": INCH, "ft": FOOT}
SIZES |= {"N": 1, "kN": 1e3, "MN": 1e6, "Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
SIZES |= {"kgf": KILOGRAM_FORCE, "tf": 1000 * KILOGRAM_FORCE}
SIZES |= {"lbf": POUND_FORCE, "kip": 1000 * POUND_FORCE, "lbm": 0.45359237}
SIZES |= {"psi": 6894.757293168, "ksi": 6894757.293168, "psf": 47.88025898, "ksf": 47880.25898}
SIZES |= {"plf": 14.593902937, "klf": 14593.902937, "pcf": 157.08746385}
SIZES |= {"kg": 1, "tonne": 1000, "s": 1, "minute": 60, "hour": 3600, "day": 86400, "Hz": 1}
SIZES |= {
    "K": 1,
    "degC": 1,
    "delta_degC": 1,
    "degF": 5 / 9,
    "delta_degF": 5 / 9,
    "ampere": 1,
    "candela": 1,
    "mol": 1,
}
SIZES |= {"yd": 0.9144, "mile": 1609.344, "hectare": 1e4, "acre": 4046.8564224, "litre": 1e-3}
SIZES |= {"gal": 3.785411784e-3, "kph": 1 / 3.6, "mph": 0.44704, "gravity": 9.80665, "bar": 1e5}
SIZES |= {"tsf": 95760.51796, "pci": 271447.1375, "J": 1, "kJ": 1e3, "MJ": 1e6, "kWh": 3.6e6}
SIZES |= {"Btu": 1055.05585262, "W": 1, "kW": 1e3, "MW": 1e6, "hp": 745.69987158, "rpm": 1 / 60}
SIZES |= {"week": 604800, "year": 31557600, "gram": 1e-3, "microstrain": 1e-6}
SIZES |= {"rad": 1, "deg": 0.017453292519943295, "percent": 0.01}


def simpson(function, low, high, count=2000):
    step = (high - low) / count
    weights = [1, *[4, 2] * (count // 2 - 1), 4, 1]
    return step / 3 * sum(w * function(low + i * step) for i, w in enumerate(weights))


KEYS = {"integral": simpson, "absmax": lambda *values: max(values, key=abs)}
KEYS |= {"cot": lambda angle: math.tan(math.pi / 2 - angle)}


def calculate(expression):
    for scale, zero in (("degC", 273.15), ("degF", 459.67)):
        expression = re.sub(rf"((?<![\w)])-)?[\d.]+(?=\*{scale}\b)", rf"(\g<0>+{zero})", expression)
    # A calculator works in decimals, so 900 mm / 300 mm is 3 on it and not a hair more.
    return eval(expression, vars(math) | SIZES | {"ceil": lambda x: math.ceil(round(x, 11))} | KEYS)


def assert_lines_add_up(record):
    """Each printed substitution gives its printed result, which is the true value."""
    for entry in record["values"]:
        value = entry["si"] if entry["station"] is None else entry["si"][entry["station"]]
        if (
            entry["substituted"]
            and isinstance(value, float | int)
            and "matrix" not in entry["substituted"]
        ):
            result = calculate(entry["result"])
            assert calculate(entry["substituted"]) == pytest.approx(result, 2e-3, 1e-9), entry
            assert result == pytest.approx(value, 2e-3, 1e-9), entry
