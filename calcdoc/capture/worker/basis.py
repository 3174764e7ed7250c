"""The digest of one file's run: its text, what it took and read, and what it came to."""

import ast
import hashlib
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording import substance
from calcdoc.capture.source.syntax import dotted, parsed, walk
from calcdoc.capture.source.text import Source
from calcdoc.project.notebooks.reading import read_notebook
from calcdoc.project.text import line_end_forms


def text_of(source: Source, folder: Path) -> Any:
    """A notebook counts by its cells, and not by the script that is made of them."""
    if source.is_notebook:
        return read_notebook(folder, source.file).cells
    return source.text.rstrip("\n")


def taken_by(source: Source, sheets: Mapping[str, Source]) -> list[Any]:
    """What it takes from the project's other files, which `sheets` has by their modules' names."""
    taken = []
    for module, name in sorted(set(_names_taken(parsed(source.text), sheets))):
        values = getattr(sys.modules.get(module), "__dict__", {})
        if name in values:
            thing = values[name]
            content = _definition(sheets[module], name) if callable(thing) else None
            taken.append((module, name, content or substance.of_taken(thing)))
    return taken


def _names_taken(tree: ast.Module, sheets: Mapping[str, Source]) -> Iterator[tuple[str, str]]:
    if not sheets:
        return
    nodes, modules = walk(tree), dict[str, str]()
    for node in nodes:
        if isinstance(node, ast.Import):
            modules |= {alias.asname or alias.name: alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module and node.module in sheets:
            names = [alias.name for alias in node.names]
            if names == ["*"]:
                names = [part.id for part in nodes if isinstance(part, ast.Name)]
            yield from ((node.module, name) for name in names)
    for node in nodes if modules else ():
        if isinstance(node, ast.Attribute) and modules.get(dotted(node.value), "") in sheets:
            yield modules[dotted(node.value)], node.attr


def _definition(source: Source, name: str) -> list[str]:
    """The text of a function or a class."""
    return [
        source.of(node)
        for node in parsed(source.text).body
        if name in (getattr(node, "name", ""), *map(dotted, getattr(node, "targets", ())))
        and isinstance(getattr(node, "value", node), ast.stmt | ast.Lambda)
    ]


def contents_of(files: Iterable[Path], tables: set[str]) -> list[str]:
    """A digest of each, whatever its line ends, but for `tables`, which count by their cells."""
    digests = []
    for path in filter(Path.is_file, files):
        with suppress(OSError), path.open("rb") as file:
            whole = hashlib.file_digest(file, "sha256").hexdigest()
            if whole in tables:
                continue
            if path.stat().st_size <= limits.DATA_BYTES:
                whole = hashlib.sha256(line_end_forms(path.read_bytes())[0]).hexdigest()
            digests.append(whole)
    return sorted(digests)
