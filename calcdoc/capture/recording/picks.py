"""Finds which values of a series an index is about to take, without running a sheet's code."""

import sys
from typing import Any

from calcdoc.capture.recording.events import Pick
from calcdoc.capture.recording.freezing import freeze
from calcdoc.diagnostics import CalcError
from calcdoc.sheet.data import origin_of
from calcdoc.transcript.values import length_of
from calcdoc.units.quantity import Quantity


def pick_of(owner: Any, index: Any) -> Pick | None:
    """None for anything but a series, an array or a slice of a list, and for a faulty index."""
    if type(owner) is list and type(index) is slice:
        return _pick(owner, lambda: range(len(owner))[index])
    if "numpy" not in sys.modules or type(owner) in (dict, list, tuple, str):
        return None
    import numpy as np

    from calcdoc.axes.labelled import axes_of
    from calcdoc.axes.selection import select
    from calcdoc.axes.series import Indexer

    whole, way = (owner.owner, owner.way) if isinstance(owner, Indexer) else (owner, "either")
    array = whole.value if isinstance(whole, Quantity) else whole
    is_cell = origin_of(whole) and not isinstance(index, slice | list | np.ndarray)
    if not isinstance(array, np.ndarray) or array.ndim != 1 or is_cell:
        return None
    return _pick(whole, lambda: np.ravel(select(axes_of(array), index, way).indices).tolist())


def _pick(whole: Any, find_indices: Any) -> Pick | None:
    try:
        indices = tuple(find_indices())
    except (CalcError, IndexError, TypeError, ValueError):
        return None  # the sheet's own index will say why
    frozen = freeze(whole)
    return Pick(frozen, indices, origin_of(whole)) if length_of(frozen) and indices else None
