"""The names of a series' values, and how a name is looked up among them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any

from calcdoc.diagnostics import CalcError, doubt

BOTH_WAYS = (
    "this series has a value for each case at each station",
    'pick a case first, as in M["Dead"], or take the envelope with maximum(M) or minimum(M)',
)


@dataclass(frozen=True, slots=True)
class FileRows:
    """Which of the `total` rows of the data file `table` a series runs over.

    `order` tells how they were sorted. Rows that are `numbered` have no names in the file.
    """

    table: str
    total: int
    places: tuple[int, ...]
    order: tuple[str, ...] = ()
    numbered: bool = False
    marks: tuple[str, ...] = field(default=(), compare=False)  # the file's first column

    @property
    def are_all_in_order(self) -> bool:
        return len(self.places) == self.total and self.places == tuple(range(self.total))

    def is_shuffled(self, other: FileRows) -> bool:
        """Whether both have the same marks, in different orders."""
        ours, theirs = ([one.marks[place] for place in one.places] for one in (self, other))
        return ours != theirs and sorted(ours) == sorted(theirs)


@dataclass(frozen=True, slots=True)
class Cases:
    """`title` heads them in a data file. A dictionary's have none, and `cross` with stations.

    Once crossed, each case has so many `stations`, which `along` may name. A slice `is_part` of a
    longer series, and may be meant to meet other rows, as in `x[1:] - x[:-1]`. That is in doubt
    for one that `is_picked`, by a mask or in another order.
    """

    names: tuple[str, ...]
    title: str = ""
    stations: int = 0
    is_part: bool = False
    is_picked: bool = False
    rows: FileRows | None = None
    along: Cases | None = None

    @property
    def crosses(self) -> bool:
        return not self.title

    @property
    def are_numbers(self) -> bool:
        return bool(self.rows and self.rows.numbered)

    def part(self, index: Any) -> Cases:
        """By a mask, a slice or a list of places."""
        import numpy as np

        places = np.arange(len(self.names))[index].tolist()
        is_picked = not isinstance(index, slice) and (
            np.asarray(index).dtype == bool or len(set(places)) == len(self.names)
        )
        rows = self.rows and replace(self.rows, places=tuple(self.rows.places[i] for i in places))
        names = tuple(self.names[place] for place in places)
        return replace(self, names=names, is_part=True, is_picked=is_picked, rows=rows)

    def sorted(self, places: Sequence[int], by: str) -> Cases:
        new = self.part(list(places))
        rows = new.rows and replace(new.rows, order=(*new.rows.order, by))
        return replace(new, is_part=self.is_part, is_picked=self.is_picked, rows=rows)

    def agrees_with(self, other: Cases) -> bool:
        """Whether they name the same rows. Rows in another order must not be paired."""
        if self is other:
            return True
        ours, theirs = self.rows, other.rows
        is_one_file = ours and theirs and ours.table == theirs.table
        if self.are_numbers and ours and theirs and ours.marks and theirs.marks:
            is_apart = not is_one_file or set(ours.places).isdisjoint(theirs.places)
            if is_apart and ours.is_shuffled(theirs):
                message = "the rows of these series have the same marks, in different orders"
                doubt(message, "sort both in the same way")
        if self.names == other.names:
            return True
        if (self.are_numbers or other.are_numbers) and not is_one_file:
            return False
        is_wrong = not (self.is_part or other.is_part)
        is_wrong |= bool(ours and theirs and is_one_file and ours.order != theirs.order)
        if is_wrong or self._is_in_doubt_with(other):
            places = {name: index for index, name in enumerate(other.names)}
            for index, name in enumerate(self.names):
                if places.get(name, index) != index:
                    said = (
                        f'"{name}" is number {index + 1} of one series, '
                        f"but number {places[name] + 1} of the other",
                        "put both in the same order; after a sort, take every column from "
                        "the sorted table",
                    )
                    if is_wrong:
                        raise CalcError(*said)
                    doubt(*said)
                    break
        return False

    def _is_in_doubt_with(self, other: Cases) -> bool:
        """Two whole columns that were each sorted are meant to meet by rank."""
        are_sorted = (
            one.is_picked and one.rows and len(one.names) == one.rows.total for one in (self, other)
        )
        return (self.is_picked or other.is_picked) and not all(are_sorted)

    def covers(self, other: Cases | None) -> bool:
        """Whether another series runs over these same cases, and not over stations."""
        if other is None:
            return False
        if other.agrees_with(self):
            return True
        if other.crosses or not set(self.names).isdisjoint(other.names):
            raise CalcError(
                f"these series have different cases: {_listed(self.names)} and "
                f"{_listed(other.names)}",
                "give both the same cases, or pick one by its name",
            )
        return False


def shared_rows(given: Sequence[Cases]) -> Cases | None:
    """The names of the rows that are paired, if all have the same."""
    agree = [one.agrees_with(given[0]) for one in given]
    # The mere numbers of another file's rows say nothing against these names.
    names = [one for one in given if not one.are_numbers]
    if names and len(names) < len(given):
        return shared_rows(names)
    return given[0] if given and all(agree) else None


def _listed(names: Sequence[str]) -> str:
    return ", ".join([f'"{name}"' for name in names[:6]] + ["…"] * (len(names) > 6))


def loosely(name: str) -> str:
    return "".join(name.casefold().replace("×", "x").split())


def position_of(name: str, names: Sequence[str], what: str) -> int:
    """Spacing and letter case do not matter, unless they tell two names apart."""
    found = [index for index, one in enumerate(names) if one == name] or [
        index for index, one in enumerate(names) if loosely(one) == loosely(name)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        listed = _listed([names[index] for index in found])
        raise CalcError(f'"{name}" may mean any of {listed}', "give each a name of its own")
    loose = {loosely(one): one for one in names}
    nearest = [loose[one] for one in get_close_matches(loosely(name), loose, 3, 0.5)]
    hint = f"the nearest are {_listed(nearest)}" if nearest else f"there are {_listed(names)}"
    raise CalcError(f'{what} "{name}"', hint)
