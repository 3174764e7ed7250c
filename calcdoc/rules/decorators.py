"""`@rule` for a formula of the library, and `@lookup` for a reading of one of its tables."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from calcdoc.axes.functions import series
from calcdoc.diagnostics import CalcError
from calcdoc.resources import say
from calcdoc.rules.arguments import require
from calcdoc.rules.tables import readings
from calcdoc.sheet import listener

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Function = Callable[_Arguments, _Result]


@dataclass(frozen=True, slots=True)
class Editions:
    """A citation that depends on one argument, where a table has entries of several editions."""

    usual: str
    argument: str = ""
    others: Sequence[tuple[Any, str]] = ()

    def __str__(self) -> str:
        others = (f"for {self.argument} = {value!r}, {ref}" for value, ref in self.others)
        return "; ".join([self.usual, *others]).replace("'", '"')

    def of(self, given: Mapping[str, Any]) -> str:
        own = given.get(self.argument)
        return next(
            (ref for value, ref in self.others if own is not None and own == value), self.usual
        )


def cited_as(function: Any, old: str, new: str) -> Any:
    """The same rule, for another printing of its standard."""
    ref: Editions = function.ref
    others = [(value, text.replace(old, new)) for value, text in ref.others]
    renamed = Editions(ref.usual.replace(old, new), ref.argument, others)
    return _checked(renamed, function.unconfirmed, function.run)(function.__wrapped__)


def rule(
    ref: str | Editions = "", unconfirmed: bool = False
) -> Callable[[_Function[_Arguments, _Result]], _Function[_Arguments, _Result]]:
    """As `@formula`, with its arguments checked against their annotations."""
    return _checked(ref, unconfirmed, lambda *call: listener.current.call(*call))


def lookup(
    ref: str | Editions = "", unconfirmed: bool = False
) -> Callable[[_Function[_Arguments, _Result]], _Function[_Arguments, _Result]]:
    """For a function that returns one reading of a table, unchanged."""
    return _checked(ref, unconfirmed, _read)


def in_words(
    *keys: str,
) -> Callable[[_Function[_Arguments, _Result]], _Function[_Arguments, _Result]]:
    """For a search that has no formula: the fixed words that stand for each of its results."""

    def decorate(function: _Function[_Arguments, _Result]) -> _Function[_Arguments, _Result]:
        vars(function)["in_words"] = keys
        return function

    return decorate


def _read(function: Any, ref: str, args: Any, keywords: Any) -> Any:
    with readings() as made:
        value = function(*args, **keywords)
    assert len(made) == 1 and made[0].value is value, "a lookup returns its one reading"
    listener.current.looked_up(function, ref, made[0])
    return value


def _checked(
    source: str | Editions, unconfirmed: bool, run: Callable[..., Any]
) -> Callable[[Any], Any]:
    ref = Editions(source) if isinstance(source, str) else source

    def decorate(function: Any) -> Any:
        signature = inspect.signature(function)

        @wraps(function)
        def checked(*args: Any, **keywords: Any) -> Any:
            try:
                try:
                    bound = signature.bind(*args, **keywords)
                except TypeError as error:
                    raise CalcError(
                        str(error), f"it takes {', '.join(signature.parameters)}"
                    ) from None
                given = bound.arguments
                for name, value in given.items():
                    require(name, value, signature.parameters[name].annotation)
                    if (
                        isinstance(value, list)
                        and value
                        and all(type(one) in (int, float) for one in value)
                    ):
                        given[name] = series(value)  # a list of numbers has no arithmetic
                cited = say("unconfirmed_rule", ref=ref.of(given)) if unconfirmed else ref.of(given)
                return run(function, cited, bound.args, bound.kwargs)
            except CalcError as error:
                error.message = f"{function.__name__}(): {error.message}"
                raise

        vars(checked).update(shows_working=True, ref=ref, unconfirmed=unconfirmed, run=run)
        return checked

    return decorate
