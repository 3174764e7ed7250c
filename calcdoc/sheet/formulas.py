"""Functions that show their working, and equations that are solved for a root."""

from collections.abc import Callable
from functools import wraps
from inspect import isfunction, isgeneratorfunction
from math import isfinite
from typing import Any, ParamSpec, TypeVar, overload

from calcdoc.diagnostics import CalcError
from calcdoc.sheet import listener, requests
from calcdoc.units.quantity import alike, make, numeric

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


@overload
def formula(function: Callable[_Arguments, _Result], /) -> Callable[_Arguments, _Result]: ...
@overload
def formula(
    *, ref: str = ""
) -> Callable[[Callable[_Arguments, _Result]], Callable[_Arguments, _Result]]: ...
def formula(function: Any = None, /, *, ref: str = "") -> Any:
    """Make each call of a function print its working, with the caller's values."""
    listener.require_text(ref=ref)

    def decorate(plain: Any) -> Any:
        if not isfunction(plain) or plain.__name__ == "<lambda>" or isgeneratorfunction(plain):
            raise CalcError(
                "@formula belongs above a def that returns a value",
                'give a reference by name: @formula(ref="...")',
            )
        if hasattr(plain, "__wrapped__"):
            raise CalcError("@formula must be the decorator nearest to the def")

        @wraps(plain)
        def shown(*args: Any, **keywords: Any) -> Any:
            return listener.current.call(plain, ref, args, keywords)

        shown.shows_working = True  # type: ignore[attr-defined]
        return shown

    return decorate if function is None else decorate(function)


def solve(function: Callable[[Any], Any], low: Any, high: Any, equals: Any = 0) -> Any:
    """The value between `low` and `high` at which `function` gives `equals`."""
    from scipy.optimize import brentq

    if not callable(function):
        raise CalcError(
            "the first argument of solve() must be a function",
            "write it as solve(lambda x: ..., low, high)",
        )
    start, end = numeric(low), numeric(high)
    model = alike(start, end, "search between")
    if not all(isinstance(bound.value, float) and isfinite(bound.value) for bound in (start, end)):
        raise CalcError("the bounds of solve() must be single, finite values")

    def residual(trial: float) -> Any:
        value = function(make(trial, model.dimensions, model.unit))
        if isinstance(value, bool):
            raise CalcError(
                "the function in solve() must give a value, not a comparison", "use equals="
            )
        return value - equals

    def miss(trial: float) -> float:
        value = numeric(residual(trial)).value
        if not isinstance(value, float) or not isfinite(value):
            raise CalcError("the function in solve() must give one finite value for each trial")
        return value

    with listener.current.searching():
        misses = miss(start.value), miss(end.value)
        if min(misses) > 0 or max(misses) < 0:
            raise CalcError(
                f"solve() finds no change of sign between {low} and {high}",
                f"the equation misses by {residual(start.value)} and {residual(end.value)} "
                "there; choose bounds on either side of the root",
            )
        root, outcome = brentq(
            miss, start.value, end.value, xtol=1e-300, maxiter=2000, full_output=True, disp=False
        )
    found, left_over = make(root, model.dimensions, model.unit), residual(root)
    scale = min(abs(one) for one in misses) or max(abs(one) for one in misses)
    size = abs(numeric(left_over).value)
    if not outcome.converged or size > max(1e-6 * scale, 1e-12 * max(map(abs, misses))):
        raise CalcError(
            f"solve() did not converge: at {found} the equation still misses by {left_over}",
            "the function may jump across zero there",
        )
    left_over *= size > 1e-13 * scale  # float noise prints as 0
    listener.current.asked(requests.Solution(), found, left_over, low, high, equals)
    return found
