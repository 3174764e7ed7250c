"""What a sheet imports. The units are in `calcdoc.units`."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from calcdoc.version import __version__ as __version__

_LATER = frozenset(("choose", "cot", "integral", "member", "members", "per_run", "sketch"))

if TYPE_CHECKING:
    from calcdoc.sheet import *  # noqa: F403
else:
    # Loaded on first use, so that the command line starts without the units.
    def __getattr__(name):
        sheet = import_module("calcdoc.sheet") if name[0] != "_" or name == "__all__" else None
        if name == "__all__":  # `import *` leaves alone a name that a released sheet may have
            taken = _LATER.intersection(sys._getframe(1).f_globals)
            return [one for one in sheet.__all__ if one not in taken]
        if sheet and name in sheet.__all__:
            return getattr(sheet, name)
        raise AttributeError(f"module 'calcdoc' has no attribute '{name}'", name=name)

    def __dir__():
        return ["__version__", *__getattr__("__all__")]
