"""review.toml: a project's comments, ticks and sign-offs. docs/review.md describes its format."""

import datetime
import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calcdoc.diagnostics import BuildError, Diagnostic, Place
from calcdoc.project.settings import read_toml

FILE = "review.toml"
FORMAT = 2
_LONGEST_WAIT = 10  # seconds
Entry = dict[str, Any]
_NEEDS: dict[str, dict[str, type]] = {
    "comment": {"number": int, "id": str, "key": str, "line": str, "by": str, "text": str,
                "open": bool},
    "tick": {"key": str, "by": str, "fingerprint": str},
    "signoff": {"sheet": str, "by": str, "fingerprint": str},
}  # fmt: skip


@dataclass(slots=True)
class Log:
    """Entries are kept as they were read, so that a field added by hand is not lost."""

    comment: list[Entry] = field(default_factory=list)
    tick: list[Entry] = field(default_factory=list)
    signoff: list[Entry] = field(default_factory=list)

    def open_comments(self) -> list[Entry]:
        return [comment for comment in self.comment if comment["open"]]

    def numbered(self, number: int) -> Entry:
        found = next((comment for comment in self.comment if comment["number"] == number), None)
        if found is None:
            raise fault(FILE, f"there is no comment {number}", "calcdoc review list shows them")
        return found


def fault(file: str, message: str, hint: str = "") -> BuildError:
    return BuildError(Diagnostic(Place(file), message, hint))


def entries_of(content: Any, kind: str, needs: dict[str, type], file: str) -> list[Entry]:
    entries = content.get(kind, [])
    for position, entry in enumerate(entries if isinstance(entries, list) else [None], 1):
        for key, wanted in needs.items():
            if not isinstance(entry, dict) or not isinstance(entry.get(key), wanted):
                raise fault(file, f"{kind.removesuffix('s')} {position} lacks a proper {key}")
    return list(entries)


def require_format(content: Any, file: str) -> None:
    if not isinstance(content, dict) or "format" not in content:
        raise fault(file, "this is not a calcdoc review file")
    if content["format"] not in (1, FORMAT):
        raise fault(file, f"format {content['format']!r} is not known here", "upgrade calcdoc")


def read_log(folder: Path) -> Log:
    if not (folder / FILE).exists():
        return Log()
    content = read_toml(folder, FILE, [])[0]
    require_format(content, FILE)
    for key in set(content) - {"format", *_NEEDS}:
        raise fault(FILE, f"unknown entry {key}")
    return Log(*(entries_of(content, kind, needs, FILE) for kind, needs in _NEEDS.items()))


@contextmanager
def changing_log(folder: Path) -> Iterator[Log]:
    """The log as it is now. It is saved afterwards, and no other command changes it meanwhile."""
    from filelock import SoftFileLock, Timeout  # a plain file, which works on a network share

    path = (folder / FILE).resolve()  # it may be a link to one that several people share
    lock = path.with_name(f".{path.name}.lock")
    try:
        with SoftFileLock(lock, timeout=_LONGEST_WAIT):
            log = read_log(folder)
            yield log
            _write(path, _as_toml(log))
    except Timeout:
        hint = f"try again; if no calcdoc is running anywhere, delete {lock}"
        raise fault(FILE, "another command is changing it", hint) from None
    except OSError as error:
        raise fault(FILE, f"cannot write it: {error.strerror or error}; it is unchanged") from None


def _as_toml(log: Log) -> bytes:
    import tomli_w

    content = {kind: entries for kind in _NEEDS if (entries := getattr(log, kind))}
    text = tomli_w.dumps({"format": FORMAT, **content}, multiline_strings=True)
    return text.encode("utf-8", "replace")


def _write(path: Path, content: bytes) -> None:
    """Whole or not at all. A file with a second name must be written in place, to keep that."""
    draft = path.with_name(f".{path.name}.new")
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    with draft.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())
    if path.exists() and path.stat().st_nlink > 1:
        path.write_bytes(content)
        draft.unlink()
        return
    if path.exists():
        shutil.copymode(path, draft)
    draft.replace(path)


def today() -> str:
    return datetime.date.today().isoformat()


def is_name(text: str) -> bool:
    return any(character.isalnum() for character in text)
