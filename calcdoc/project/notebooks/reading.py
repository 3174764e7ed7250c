"""Reads a notebook with nbformat. Its outputs and metadata are no part of its script."""

import binascii
import hashlib
import re
import warnings
from base64 import b64decode
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from calcdoc import limits
from calcdoc.diagnostics import CELL_STARTS, CalcError, Place
from calcdoc.project.images import as_image
from calcdoc.project.notebooks.headings import Cell, fitted
from calcdoc.project.notebooks.magics import MagicError, as_prose, as_python
from calcdoc.project.notebooks.markup import as_markdown
from calcdoc.project.text import decode, read_bytes

CELL_MARK = "# %%"
QUOTES = 'u"""'  # they open a cell of Markdown, and no text that anyone would type today
ATTACHED = "attachment:"
_IMAGE = re.compile(
    r"(?<=\]\()(?:attachment:([^)\n]+?)|data:(image/[\w+.-]+);base64,([^)]+?))(?=\)| \")"
)


@dataclass(frozen=True, slots=True)
class Notebook:
    """`starts` and `outputs` have an item for each cell. `images` are those that it holds.

    `cells` have the kind and the text of each that is not empty, as it was typed.
    """

    script: str
    starts: tuple[int, ...]
    outputs: tuple[list[Any], ...]
    images: dict[str, bytes]
    fault: CalcError | None
    cells: tuple[tuple[str, str], ...]


def read_notebook(folder: Path, name: str) -> Notebook:
    """A `fault` in a cell is for the build to raise, so that its line can still be quoted."""
    notebook = converted(read_bytes(folder, name, limits.DATA_BYTES), name)
    CELL_STARTS[name] = notebook.starts
    return notebook


def attached_image(folder: Path, file: str, name: str) -> bytes:
    images = read_notebook(folder, file).images
    if name not in images:
        raise CalcError(f"this cell has no {name}", "paste the image into it again")
    return as_image(images[name], "attached to this cell")


def _cells(data: bytes, name: str) -> list[Any]:
    import nbformat  # slow to load

    text = decode(data, name, [])
    if re.search(r"(?m)^<{7} ", text):
        raise CalcError("this notebook has the marks of a merge conflict", "", Place(name))
    try:
        with warnings.catch_warnings(action="ignore"):
            whole = nbformat.convert(nbformat.reader.reads(text), 4)
        language = str(whole.get("metadata", {}).get("kernelspec", {}).get("language", "python"))
        cells = [
            cell for cell in whole["cells"] if isinstance(cell["source"] + cell["cell_type"], str)
        ]
    except Exception:  # it has many kinds of failure
        hint = "open it in Jupyter, and save it again"
        raise CalcError("this is not a notebook, or it is damaged", hint, Place(name)) from None
    if not language.lower().startswith(("python", "ipython")):
        raise CalcError(f"this notebook is in {language}, not in Python", "", Place(name))
    return cells


@lru_cache(maxsize=64)
def converted(data: bytes, name: str) -> Notebook:
    stored, images = _cells(data, name), dict[str, bytes]()
    faults: list[tuple[int, MagicError]] = []
    cells = []
    for index, one in enumerate(stored):
        text = re.sub(r"\r\n?", "\n", one["source"])
        text = re.sub("[\0\ud800-\udfff]", "\ufffd", text).rstrip()
        prose = text if one["cell_type"] == "markdown" else None
        prose = as_prose(text) if one["cell_type"] == "code" else prose
        if prose is not None:
            cells.append(Cell("markdown", _with_images(as_markdown(prose), one, images)))
            continue
        try:
            cells.append(
                Cell("code", as_python(text)) if one["cell_type"] == "code" else Cell("raw", text)
            )
        except MagicError as error:
            faults.append((index, error))
            cells.append(Cell("code", text))
    title, cells = fitted(cells)
    lines, starts = [_quoted(title)], []
    for cell in cells:
        own = _lines(cell)
        lines += [CELL_MARK] * bool(own)
        starts.append(len(lines) + 1)
        lines += own
    script = "\n".join(lines) + "\n"
    if len(script) > limits.TEXT_BYTES:
        raise CalcError(f"{name} has more text than the limit of {limits.TEXT_BYTES // 10**6} MB")
    fault = next(
        (
            CalcError(error.message, error.hint, Place(name, starts[index] + error.line - 1))
            for index, error in faults
        ),
        None,
    )
    outputs = tuple(one.get("outputs") or [] for one in stored)
    texts = ((one["cell_type"], re.sub(r"\r\n?", "\n", one["source"]).rstrip()) for one in stored)
    typed = tuple((str(kind), text) for kind, text in texts if text)
    return Notebook(script, tuple(starts), outputs, images, fault, typed)


def _quoted(text: str) -> str:
    return QUOTES + text.replace("\\", "\\\\").replace('"', '\\"') + '"""'


def _lines(cell: Cell) -> list[str]:
    if not cell.text.strip():
        return []
    if cell.kind == "code":
        return cell.text.split("\n")
    hidden = "  # hc: -i" * (cell.kind == "raw")
    text = cell.text.replace("{{", "{ {") if hidden else cell.text
    return f"{_quoted(text)}{hidden}".split("\n")


def _with_images(text: str, cell: Any, images: dict[str, bytes]) -> str:
    """Each is named by its content, so that a new picture under an old name is a change."""

    def named(found: re.Match[str]) -> str:
        try:
            kinds = cell["attachments"][unquote(found[1])] if found[1] else {found[2]: found[3]}
            encoded = unquote("".join(next(iter(kinds.values()))))
            image = encoded.encode() if "<svg" in encoded else b64decode(encoded)
        except (LookupError, TypeError, AttributeError, StopIteration, binascii.Error):
            return found[0][:80]
        name = ATTACHED + hashlib.sha256(image).hexdigest()[:16]
        images[name] = image
        return name

    return _IMAGE.sub(named, text)
