"""What passes between a build and its worker, beside transcripts and diagnostics."""

from dataclasses import dataclass
from pathlib import Path

from calcdoc.project.settings import Schedule


@dataclass(frozen=True, slots=True)
class Job:
    """`sheets` are all that the report holds; `to_run` are those left for this worker.

    After one that `is_a_start` comes the whole job, whose sheets begin with the same ones.
    A `witness` names a function, as `module:name`, that is shown the events of each run too.
    """

    folder: Path
    sheets: tuple[str, ...]
    to_run: tuple[str, ...]
    time_limit: float
    system: str
    schedules: tuple[Schedule, ...]
    is_preview: bool
    import_folders: tuple[Path, ...]
    libraries: tuple[Path, ...]
    helpers: tuple[str, ...]
    witness: str
    is_a_start: bool = False


@dataclass(frozen=True, slots=True)
class Finished:
    """A sheet is done, with those that it imported.

    `read` are its own files and `consulted` any others. It `is_unseen` if it took something that
    no file shows, and `is_entangled` if it changed the values of a sheet that had already run.
    """

    file: str
    printed: str
    read: frozenset[Path] = frozenset()
    packages: frozenset[str] = frozenset()
    consulted: frozenset[Path] = frozenset()
    is_unseen: bool = False
    is_entangled: bool = False
