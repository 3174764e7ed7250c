"""Lets numpy.linalg see units that stand inside nested lists, or inside arrays of objects.

NumPy passes a call on only where an argument is itself one of ours, and fails on these. So its
functions are wrapped, once NumPy is loaded. They act as before on anything else.
"""

import sys
from collections.abc import Callable, Sequence
from functools import wraps
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from calcdoc.units.quantity import Quantity

_NAMES = ("solve", "inv", "det", "eig", "eigh", "eigvals", "eigvalsh", "norm")


def holds_units(thing: Any) -> bool:
    if isinstance(thing, list | tuple) or getattr(thing, "dtype", None) == "O":
        return any(map(holds_units, getattr(thing, "flat", thing)))
    return isinstance(thing, Quantity)


def _wrapped(function: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(function)
    def with_units(*arguments: Any, **options: Any) -> Any:
        if options or not any(map(holds_units, arguments)):
            return function(*arguments, **options)
        from calcdoc.arrays.algebra import FUNCTIONS

        return FUNCTIONS[function.__name__](*arguments)

    return with_units


def _wrap(module: ModuleType) -> None:
    for name in _NAMES:
        setattr(module, name, _wrapped(getattr(module, name)))


class _OnImport:
    """NumPy takes long to load, and most sheets do without it."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name != "numpy.linalg":
            return None
        sys.meta_path.remove(self)
        spec = find_spec(name)
        if spec and spec.loader:
            execute = spec.loader.exec_module

            def execute_and_wrap(module: ModuleType) -> None:
                execute(module)
                _wrap(module)

            spec.loader.exec_module = execute_and_wrap  # type: ignore[method-assign]
        return spec


def teach_numpy() -> None:
    if "numpy.linalg" in sys.modules:
        _wrap(sys.modules["numpy.linalg"])
    else:
        sys.meta_path.insert(0, _OnImport())
