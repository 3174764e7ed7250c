"""Turns a data file's rows into named columns with units."""

import hashlib
import math
import re
from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.axes.axis import Axis, Lineage
from calcdoc.axes.labelled import labelled
from calcdoc.axes.series import as_series
from calcdoc.diagnostics import CalcError, Diagnostic, Place, warning
from calcdoc.project.cells import marks_shown, readings, spellings
from calcdoc.project.data_files import DataFile
from calcdoc.project.grids import Cell, Grid, Shown, read_grid
from calcdoc.project.headers import HEADER, NO_UNIT, is_unit, name_and_unit, names_rows
from calcdoc.project.row_labels import axis_of_file, is_spelt_as_marks
from calcdoc.project.text import read_bytes
from calcdoc.project.totals import doubt_totals
from calcdoc.project.two_way import headings_of, is_header, sides_of
from calcdoc.units.labels import PERCENT, Label
from calcdoc.units.quantity import Quantity, Unit, with_digits

# These units head columns too.
_ALSO_NAMES = {"day", "days", "hour", "hours", "min", "deg", "psi", "in", "percent", "bar", "year"}
_ALSO_NAMES |= {"years", "week", "weeks", "mile", "gravity", "rpm", "hp", "l", "w", "j", "ha"}
_SPREADSHEET_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!)")


@dataclass(frozen=True, slots=True)
class Columns:
    """A column that may be only remarks holds its fault, to be raised if a sheet asks for it.

    `marks` are the first column's cells as typed. `skipped` gives the reason for all else.
    A two-way table has the values of its `headings`, and may name them `across`.
    """

    file: str
    digest: str
    columns: dict[str, Any]
    marks: tuple[str, ...]
    skipped: tuple[tuple[str, str], ...]
    warnings: tuple[Diagnostic, ...]
    key: str
    row_names: tuple[str, ...]
    across: str
    headings: tuple[Any, ...] | None
    axis: Axis

    def sound(self) -> dict[str, Any]:
        return {name: one for name, one in self.columns.items() if not isinstance(one, CalcError)}

    def described(self) -> DataFile:
        name, first = next(iter(self.columns.items()))
        is_bare = isinstance(first, Quantity) and not first.unit
        has_marks = is_bare and is_spelt_as_marks(name, self.marks)
        naming = (
            key
            for key, column in self.columns.items()
            if type(column) is list and tuple(column) == self.row_names
        )
        return DataFile(
            file=self.file,
            digest=self.digest,
            key=self.key,
            labels=tuple(self.sound()),
            row_names=self.row_names,
            named_by=next(naming, name),
            marks=self.marks if has_marks else (),
            across=self.across,
            is_two_way=bool(self.headings),
            skipped=self.skipped,
            warnings=self.warnings,
        )


def read_columns(folder: Path, name: str, sheet: str, decimal: str) -> Columns:
    data = read_bytes(folder, name, limits.DATA_BYTES)
    path = folder / name.replace("\\", "/")
    file = path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name
    return _parsed(data, file, sheet, decimal)


@lru_cache(maxsize=8)  # each member may read the same catalogue
def _parsed(data: bytes, file: str, sheet: str, decimal: str) -> Columns:
    warnings: list[Diagnostic] = []
    grid = read_grid(data, file, sheet, warnings)
    top, header, body, skipped = _split(grid, file, warnings)
    across = ""
    if headings_of([title for title in header[1:] if title], "", "."):
        corner, across = sides_of(header[0])
        header[0] = corner or "row"
    cells: dict[str, dict[int, Cell]] = {}
    units = {}
    for position, title in ((i, title) for i, title in enumerate(header) if title):
        key, units[key] = name_and_unit(title, Place(file, top), warnings)
        if key in cells:
            raise CalcError(f'two columns are named "{key}"', "", Place(file, top))
        cells[key] = {n: row[position] if position < len(row) else "" for n, row in body.items()}
    first = next(iter(cells))
    naming = {key for key in cells if not units[key] and (key == first or names_rows(key))}
    mark = decimal or _file_mark(cells, naming, grid.separator)
    columns = {
        key: (_marks_or_numbers if key in naming else _column)(key, units[key], own, file, mark)
        for key, own in cells.items()
    }
    words = [own for key, own in cells.items() if not isinstance(columns[key], Quantity)]
    labels = {
        n: next(filter(None, (_text(own[n]) for own in words)), "") if words else None for n in body
    }
    figures = [one.digits for one in columns.values() if isinstance(one, Quantity)]
    warnings += doubt_totals(labels, figures, file)
    skipped += [("column", key) for key, one in columns.items() if isinstance(one, CalcError)]
    skipped += [("worksheet", title) for title in grid.others]
    marks = tuple(map(_text, cells[first].values()))
    digest = hashlib.sha256(data).hexdigest()
    # A catalogue may open with a column such as Type, which many rows share.
    texts = (marks, *(tuple(one) for one in columns.values() if isinstance(one, list)))
    names = next((one for one in texts if len(set(one)) == len(one)), marks)
    headings = headings_of(list(columns)[1:], across, mark)
    key = f"{file} {sheet} {digest}"
    axis = axis_of_file(key, columns, marks, first in naming)
    for name, column in columns.items():
        if isinstance(column, Quantity):
            column.value = labelled(column.value, (axis,))
            column.value.lineage = Lineage(f"{key} {name}")
    return Columns(
        file,
        digest,
        columns,
        marks,
        tuple(skipped),
        tuple(warnings),
        key,
        names,
        across,
        headings,
        axis,
    )


def _split(
    grid: Grid, file: str, warnings: list[Diagnostic]
) -> tuple[int, list[str], dict[int, list[Cell]], list[tuple[str, str]]]:
    """The header's row and its titles, the rows of data, and why any other row is neither."""
    top = _row_of_numeric_headings(grid) or _header_row(grid, file)
    header = [_text(cell) for cell in grid.rows[top]]
    if not header[0] and headings_of([title for title in header[1:] if title], "", "."):
        header[0] = " "  # the blank corner of a two-way table
    body = {n: row for n, row in grid.rows.items() if n > top and row != grid.rows[top]}
    repeats = [str(n) for n in grid.rows if n > top and n not in body]
    if body and _is_unit_row(units := body[min(body)]):
        texts = [_text(cell) for cell in units] + [""] * len(header)
        header = [
            title
            if unit in NO_UNIT
            or title.endswith((f"[{unit.strip('[]()')}]", f"({unit.strip('[]()')})"))
            else f"{title} {unit if unit[0] in '([' else f'[{unit}]'}".strip()
            for title, unit in zip(header, texts, strict=False)
        ]
        del body[min(body)]
    if not body:
        raise CalcError("there are no rows below the header", "", Place(file, top))
    if len(body) > limits.SERIES_LENGTH:
        raise CalcError(f"{file} has more rows than the limit of {limits.SERIES_LENGTH}")
    _refuse_unheaded(header, body, file, grid.separator)
    skipped = [("repeat", ", ".join(repeats))] if repeats else []
    for number, row in ((n, row) for n, row in grid.rows.items() if n < top):
        filled = [_text(cell) for cell in row if cell != ""]
        skipped.append(("title", " ".join(filled)))
        is_alike = len(filled) == sum(map(bool, header)) and len(filled) > 2
        if (is_alike and any(map(_is_number, row))) or all(map(_is_number, filled)):
            message = f"row {number} looks like data, but stands above the header and is not read"
            warnings.append(warning(Place(file, number), message, "move it down, or delete it"))
    return top, header, body, skipped


def _text(cell: Cell) -> str:
    if isinstance(cell, str):
        return " ".join(cell.split())
    return cell.text if isinstance(cell, Shown) else f"{cell:.15g}"


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(readings(cell.removesuffix("%")))


def _is_unit_row(row: list[Cell]) -> bool:
    """Without brackets, one of them must be more than a letter, which might be a name."""
    texts = [cell for cell in map(_text, row) if cell not in NO_UNIT[:-1]]
    bare = [text for text in texts if not re.fullmatch(r"\[.*\]|\(.*\)", text)]
    is_plain = len(bare) < len(texts) or any(re.search(r"[a-z]\w|\w[a-z]|%", t) for t in bare)
    return (
        bool(texts)
        and is_plain
        and all(map(is_unit, bare))
        and not {*map(str.lower, texts)} <= _ALSO_NAMES
    )


def _row_of_numeric_headings(grid: Grid) -> int | None:
    """The first row with more than one cell, if it heads a two-way table."""
    wide = {n: row for n, row in grid.rows.items() if sum(cell != "" for cell in row) > 1}
    top = min(wide, default=None)
    below = [_text(row[0]) for n, row in grid.rows.items() if top and n > top]
    return top if top and is_header([*map(_text, wide[top])], below) else None


def _header_row(grid: Grid, file: str) -> int:
    """The row of names: above it stand only titles, which are narrower or name no unit."""
    if not grid.rows:
        raise CalcError("the file is empty", "", Place(file))
    widths = {number: sum(cell != "" for cell in row) for number, row in grid.rows.items()}
    numeric = [widths[n] for n, row in grid.rows.items() if any(map(_is_number, row))]
    counts = Counter(numeric or widths.values())
    usual = max(counts, key=lambda width: (counts[width], width))
    candidates: list[int] = []
    for number, row in grid.rows.items():
        has_numbers = any(map(_is_number, row))
        if has_numbers and candidates and widths[number] >= min(usual, 2):
            if widths[candidates[-1]] >= usual or widths[number] >= usual:
                break
        elif not has_numbers and not _is_unit_row(row):
            candidates.append(number)
    if not candidates:
        raise CalcError(
            "the file has no header row", "name each column above its values: P [kN]", Place(file)
        )

    def rank(number: int) -> tuple[int, int, int]:
        units = sum(bool(HEADER.fullmatch(_text(cell))) for cell in grid.rows[number])
        return widths[number] >= usual, units, number if numeric else -number

    best = max(candidates, key=rank)
    return (
        best if widths[best] >= usual or rank(best)[1] else max(candidates, key=widths.__getitem__)
    )


def _refuse_unheaded(header: list[str], body: dict[int, list[Cell]], file: str, mark: str) -> None:
    for number, row in body.items():
        for position, cell in enumerate(row):
            if cell != "" and not any(header[position : position + 1]):
                raise CalcError(
                    f'row {number}, column {position + 1}: "{_text(cell)}" has no header above it',
                    "is a comma inside a number splitting it in two?" if mark == "," else "",
                    Place(file, number),
                )


def _file_mark(cells: dict[str, dict[int, Cell]], naming: set[str], separator: str) -> str:
    """The file's decimal mark, or nothing if its cells leave that open.

    The point of a mark such as 1.1 proves nothing, nor does a number among words.
    """
    marks: set[str] = set()
    for name, own in cells.items():
        texts = [cell for cell in own.values() if isinstance(cell, str) and cell]
        if 2 * sum(map(_is_number, own.values())) > len(own):
            marks |= marks_shown(texts) - ({"."} if name in naming else set())
    if len(marks) == 1:
        return marks.pop()
    return "" if marks else "?" if separator == ";" else ".?"


def _marks_or_numbers(
    name: str, unit: Label | CalcError, cells: dict[int, Cell], file: str, mark: str
) -> Any:
    """A column that may name the rows is numbers too, if it can be read as such."""
    texts = [_text(cell) for cell in cells.values()]
    try:
        return _column(name, unit, cells, file, "." if marks_shown(texts) == {"."} else mark)
    except CalcError:
        if not names_rows(name):
            raise
    return texts


def _column(
    name: str, unit: Label | CalcError, cells: dict[int, Cell], file: str, mark: str
) -> Any:
    def fault(row: int, message: str, hint: str = "") -> CalcError:
        return CalcError(f'row {row}, column "{name}": {message}', hint, Place(file, row))

    filled = [cell for cell in cells.values() if cell != ""]
    numbers = sum(map(_is_number, filled))
    hole = next((row for row, cell in cells.items() if cell == ""), None)
    empty = fault(hole or 0, "the cell is empty", "fill it in; a formula needs a saved value")
    for row in (row for row, cell in cells.items() if _SPREADSHEET_ERROR.fullmatch(_text(cell))):
        if unit and not isinstance(unit, CalcError):
            raise fault(row, f'"{cells[row]}" is not a number', "mend its formula")
        return fault(row, f"the cell holds the error {cells[row]}", "mend its formula")
    if not numbers and (not unit or isinstance(unit, CalcError)):
        return [_text(cell) for cell in cells.values()] if filled else empty
    if isinstance(unit, CalcError):
        raise unit
    if hole is not None and (unit or numbers == len(filled)):
        raise empty
    # Marks such as 1, 2, 2a are text; a column of numbers with "n/a" in it is not.
    words = [_text(cell) for cell in filled if not _is_number(cell)]
    if not unit and words and (2 * numbers < len(filled) or all(map(_is_mark, words))):
        return [_text(cell) for cell in filled] if hole is None else empty
    if not unit and all(_text(cell).endswith("%") for cell in filled):
        unit = PERCENT
    digits = []
    for row, cell in cells.items():
        try:
            digits.append(_number(cell, mark, unit == PERCENT))
        except CalcError as error:
            raise fault(row, error.message, error.hint) from None
    values = [*map(float, digits)]
    return with_digits(values * Unit(unit) if unit else as_series(values), tuple(digits))


def _is_mark(text: str) -> bool:
    return bool(re.fullmatch(r"\d+[a-z]|[A-Za-z]+-?\d+", text))


def _number(cell: Cell, mark: str, in_percent: bool) -> str:
    """Its digits, as Python would type them."""
    if isinstance(cell, float):
        return _text(cell) if float(_text(cell)) == cell else repr(float(cell))
    found = spellings(cell.removesuffix("%") if in_percent else cell)
    values = {*map(float, found.values())}
    if not found or not all(map(math.isfinite, values)):
        has_unit = re.fullmatch(r"[-+\d., ]+[^\d.,]+\d?", cell)
        hint = "the unit belongs in the header: P [kN]" if has_unit else ""
        raise CalcError(f'"{cell}" is not a number', hint)
    if len(values) == 1 and (len(found) == 2 or mark not in (".", ",")):
        return next(iter(found.values()))
    # With nothing to go by, 1.250 has a decimal point unless semicolons hint at a comma locale.
    if mark == ".?" and "," not in cell:
        return found["."]
    if mark in found:
        return found[mark]
    if len(found) == 1:
        raise CalcError(f'"{cell}" does not use "{mark}" as its decimal mark')
    raise CalcError(
        f'"{cell}" may be {min(values):g} or {max(values):g}',
        'say which is the decimal mark: read_table(..., decimal=",") or decimal="."',
    )
