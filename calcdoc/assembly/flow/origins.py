"""What lies behind a name: rows of the report, functions, and other sheets or members."""

from __future__ import annotations

import ast
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from calcdoc.assembly.flow.names import Read, reads_of


@dataclass(frozen=True, slots=True)
class Origin:
    """`rows` are anchors, and `unseen` the places of typed values that have no row.

    `contents` are digests of the values, and the text of the functions, that it reads directly.
    A module, a member or a group has the `scopes` that its attributes are looked up in.
    """

    rows: tuple[str, ...] = ()
    unseen: tuple[str, ...] = ()
    contents: tuple[str, ...] = ()
    functions: tuple[Function, ...] = ()
    scopes: tuple[Scope, ...] = ()

    def indirectly(self) -> Origin:
        """For what rests on it without reading it, as the lines of a branch do on its test."""
        return Origin(self.rows, self.unseen) if self.rows or self.unseen else NOTHING


NOTHING = Origin()


@dataclass(slots=True, eq=False)
class Scope:
    """One run of a file. `read` gathers all that its statements have read."""

    names: dict[str, Origin] = field(default_factory=dict)
    read: list[Origin] = field(default_factory=list)
    mark: str = ""  # of a member that is worked
    homes: dict[str, tuple[Scope, str]] = field(default_factory=dict)  # of the names it imports


@dataclass(frozen=True, slots=True, eq=False)
class Function:
    """It reads the names of its `home` when it is called, so they are looked up only then."""

    node: ast.AST
    text: str
    home: Scope
    imported: Callable[[], Origin]  # what its own imports bring, which run only when it does


def joined(origins: Iterable[Origin]) -> Origin:
    parts = [origin for origin in origins if origin is not NOTHING]
    if len(parts) < 2:
        return parts[0] if parts else NOTHING
    return Origin(
        tuple(dict.fromkeys(row for part in parts for row in part.rows)),
        tuple(dict.fromkeys(place for part in parts for place in part.unseen)),
        tuple(dict.fromkeys(content for part in parts for content in part.contents)),
        tuple(dict.fromkeys(function for part in parts for function in part.functions)),
        tuple(dict.fromkeys(scope for part in parts for scope in part.scopes)),
    )


def behind(scope: Scope, reads: Iterable[Read]) -> Origin:
    """All that these names rest on now, through the functions and the modules among them."""
    found = [origin for read in reads for origin in _looked_up(scope, read)]
    seen: set[Function | Scope] = set()
    for origin in found:
        for function in (one for one in origin.functions if one not in seen):
            seen.add(function)
            found += (Origin(contents=(function.text,)), function.imported())
            for read in reads_of(function.node):
                found += _looked_up(function.home, read)
        for whole in (one for one in origin.scopes if one not in seen):
            seen.add(whole)
            found += whole.names.values()
    whole_origin = joined(found)
    if not whole_origin.scopes:
        return whole_origin
    return Origin(whole_origin.rows, whole_origin.unseen, (), whole_origin.functions)


def _looked_up(scope: Scope, read: Read) -> list[Origin]:
    origin = scope.names.get(read.name)
    if origin is None:
        return []
    homes = list(origin.scopes)
    if read.key:
        named = [home for home in homes if home.mark == read.key]
        homes = named or [home for home in homes if not home.mark] or homes
    parts = [home.names[read.attribute] for home in homes if read.attribute in home.names]
    return [origin.indirectly(), *parts] if parts else [origin]
