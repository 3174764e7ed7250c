"""What a sheet takes from outside itself, for the archive and for the preview's reuse."""

import builtins
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import calcdoc

# After one of these, a sheet's results may rest on something that no file's content shows.
_UNSEEN = {"os.listdir", "os.scandir", "glob.glob", "sqlite3.connect", "socket.connect"}
_UNSEEN |= {"subprocess.Popen", "os.system", "os.exec", "os.posix_spawn"}
_INSTALLED = tuple(
    os.path.normcase(os.path.join(folder, ""))  # noqa: PTH118
    for folder in (sys.prefix, sys.base_prefix, Path(calcdoc.__file__).parent, "/proc", "/sys")
)


class FileAccess:
    """`own` files lie in the project or were named by a relative path; `other` ones were not."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.own: set[Path] = set()
        self.other: set[Path] = set()
        self.unseen = False
        self._readers: list[set[Path]] = []
        sys.addaudithook(self._hear)

    def _hear(self, event: str, details: tuple[Any, ...]) -> None:
        if event == "open":
            if isinstance(details[0], str | bytes | os.PathLike) and not details[2] & os.O_WRONLY:
                self._opened(os.fsdecode(details[0]))
        elif event in _UNSEEN and not _is_importing():
            self.unseen = True
            if event == "sqlite3.connect" and Path(name := os.fsdecode(details[0])).is_file():
                self._opened(name)

    def _opened(self, name: str) -> None:
        whole = os.path.abspath(name)  # noqa: PTH100
        if not os.path.normcase(whole).startswith(_INSTALLED):
            is_own = Path(whole).is_relative_to(self._folder) or not Path(name).is_absolute()
            (self.own if is_own else self.other).add(Path(whole))
            if is_own and self._readers:
                self._readers[-1].add(Path(whole))

    @contextmanager
    def reading(self) -> Iterator[set[Path]]:
        """Gathers the own files that one module opens, without those of its imports."""
        self._readers.append(set())
        try:
            yield self._readers[-1]
        finally:
            self._readers.pop()

    def clear(self) -> None:
        self.own, self.other, self.unseen = set(), set(), False


def _is_importing() -> bool:
    """Python lists folders to find modules, and libraries do so as they load."""
    frame: Any = sys._getframe(2)
    while frame and os.path.isabs(name := frame.f_code.co_filename):  # noqa: PTH117
        frame = frame.f_back
    return not frame or name.startswith("<frozen importlib")


def watch_imports(*listeners: Callable[[str], None]) -> None:
    """Hear of each import statement, also of a module that has already run."""
    usual = builtins.__import__

    def heard(
        name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> Any:
        module = usual(name, globals, locals, fromlist, level)
        whole = module.__name__ if fromlist else name
        parts = whole.split(".")
        for note in listeners:
            for count in range(1, len(parts) + 1):
                note(".".join(parts[:count]))
            for inner in fromlist or ():
                note(f"{whole}.{inner}")
        return module

    builtins.__import__ = heard
