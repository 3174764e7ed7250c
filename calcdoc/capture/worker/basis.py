"""Parts of the digest of one file's run: its text, and the files that it opened."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from calcdoc import limits
from calcdoc.capture.source.text import Source
from calcdoc.project.notebooks.reading import read_notebook
from calcdoc.project.text import line_end_forms


def text_of(source: Source, folder: Path) -> Any:
    """A notebook counts by its cells, and not by the script that is made of them."""
    if source.is_notebook:
        return read_notebook(folder, source.file).cells
    return source.text.rstrip("\n")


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
