"""Finds a name among the labels of an axis."""

import ast
from collections.abc import Sequence
from difflib import get_close_matches

from calcdoc.diagnostics import CalcError


def key_in_words(name: str) -> str:
    """The key ("ULS", "Odd") reads ULS, Odd. Records and sign-offs hold it as Python writes it."""
    if not (name.startswith("(") and "'" in name):
        return name
    try:
        parts = ast.literal_eval(name)
    except (SyntaxError, ValueError):
        return name
    return ", ".join(map(str, parts)) if isinstance(parts, tuple) and str(parts) == name else name


def listed(names: Sequence[str]) -> str:
    shown = ", ".join(f'"{key_in_words(name)}"' for name in names[:6])
    return f"{shown}, …" if len(names) > 6 else shown


def loosely(name: str) -> str:
    return "".join(key_in_words(name).casefold().replace("×", "x").split())


def positions_of(name: str, names: Sequence[str]) -> list[int]:
    """Spacing and letter case do not matter, unless they tell two names apart."""
    return [index for index, other in enumerate(names) if other == name] or [
        index for index, other in enumerate(names) if loosely(other) == loosely(name)
    ]


def position_of(name: str, names: Sequence[str], what: str) -> int:
    """`what` opens the error for a name that is not there."""
    found = positions_of(name, names)
    if len(found) == 1:
        return found[0]
    if len({names[index] for index in found}) == 1:
        hint = "pick one with a mask on another column, or give each a name of its own"
        raise CalcError(f'"{name}" is the name of {len(found)} rows', hint)
    if found:
        rivals = listed([names[index] for index in found])
        raise CalcError(f'"{name}" may mean any of {rivals}', "give each a name of its own")
    loose = {loosely(other): other for other in names}
    nearest = [loose[other] for other in get_close_matches(loosely(name), loose, 3, 0.5)]
    hint = f"the nearest are {listed(nearest)}" if nearest else f"there are {listed(names)}"
    raise CalcError(f'{what} "{key_in_words(name)}"', hint)
