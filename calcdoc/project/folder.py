"""Finds a project's sheets."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

from calcdoc.diagnostics import BuildError, Diagnostic, Place, suggest
from calcdoc.project import settings as settings_file
from calcdoc.project.house import house_of
from calcdoc.project.member_sheets import library_folders, named_as_members
from calcdoc.project.settings import Settings, read_settings
from calcdoc.project.sources import SHEET_SUFFIXES, helpers_of_notebooks, is_code, is_notebook
from calcdoc.project.text import noting_reads
from calcdoc.resources import House

ISSUED = "issued"


@dataclass(frozen=True, slots=True)
class Project:
    """`sheets` are file names, in the report's order if `ordered`; `unlisted` are the rest."""

    folder: Path
    settings: Settings
    house: House
    sheets: tuple[str, ...]
    ordered: bool
    unlisted: tuple[str, ...] = ()
    warnings: tuple[Diagnostic, ...] = ()
    read: frozenset[Path] = frozenset()
    whole: tuple[str, ...] = ()  # for one sheet of a project, all of that project's parts
    import_folders: tuple[Path, ...] = ()  # an archive's own copies of a firm's modules
    helpers: tuple[str, ...] = ()  # modules that are no chapters, whatever their names
    checkers: dict[str, str] | None = None  # those of earlier revisions, if an archive gives them
    witness: str = ""  # for the worker's job, where sign-offs of an earlier format need one

    @property
    def code_sheets(self) -> tuple[str, ...]:
        return tuple(name for name in self.sheets if is_code(name))

    @property
    def libraries(self) -> tuple[Path, ...]:
        return (*self.import_folders, *library_folders(self.folder, self.settings.library))


def load_project(path: Path) -> Project:
    """The project in a folder, or one sheet with the settings that lie beside it."""
    with noting_reads() as read:
        project = _load(path)
    return replace(
        project, read=frozenset({*read, *(project.folder / name for name in project.unlisted)})
    )


def _load(path: Path) -> Project:
    if not path.exists():
        near = [other.name for other in path.parent.iterdir()] if path.parent.is_dir() else []
        raise _error(str(path), "there is no such folder or file", suggest(path.name, near))
    lone = path.is_file() and path.name != settings_file.FILE
    if lone and path.suffix.lower() not in SHEET_SUFFIXES:
        raise _error(path.name, "a sheet is a .py, .ipynb or .md file")
    folder = (path if path.is_dir() else path.parent).resolve()
    warnings: list[Diagnostic] = []
    settings = _settings(folder, warnings, required=not lone)
    house = house_of(folder, settings, warnings)
    if lone:
        lone_settings = replace(
            settings, sheets=None, appendix=(), layout=settings.layout or "short"
        )
        project = Project(folder, lone_settings, house, (path.name,), False, (), tuple(warnings))
        sheets = _chapters(folder, settings) if settings.sheets is None else settings.sheets
        parts = (*sheets, *(appendix.file for appendix in settings.appendix))
        whole = parts if (folder / settings_file.FILE).exists() else ()
        return replace(project, whole=whole, helpers=_helpers(folder, settings, (path.name,)))
    present = _chapters(folder, settings)
    sheets = (
        present if settings.sheets is None else _listed(folder, settings.sheets, _present(folder))
    )
    if not sheets:
        raise _error(
            settings_file.FILE, "the project has no sheets", "add a .py, .ipynb or .md file"
        )
    scheduled = [schedule.sheet for schedule in settings.schedule]
    for name in scheduled:
        if name not in sheets or not is_code(name) or scheduled.count(name) > 1:
            message = f"a schedule needs a .py sheet of the report, to itself; {name} is not one"
            raise _error(settings_file.FILE, message, suggest(name, sheets))
    unlisted = tuple(name for name in present if name not in sheets)
    ordered = settings.sheets is not None
    _refuse_namesakes(sheets)
    project = Project(folder, settings, house, sheets, ordered, unlisted, tuple(warnings))
    return replace(project, helpers=_helpers(folder, settings, sheets))


def _helpers(folder: Path, settings: Settings, sheets: tuple[str, ...]) -> tuple[str, ...]:
    found = helpers_of_notebooks(folder, sheets)
    return tuple(name for name in found if name not in (settings.sheets or ()))


def _refuse_namesakes(sheets: tuple[str, ...]) -> None:
    scripts = {name.casefold() for name in sheets}
    for name in filter(is_notebook, sheets):
        if (script := Path(name).with_suffix(".py").as_posix()).casefold() in scripts:
            message = f"{script} has the same name, so an import could mean either"
            raise _error(name, message, "rename one, or list only one under sheets")


def _settings(folder: Path, warnings: list[Diagnostic], required: bool) -> Settings:
    name = settings_file.FILE
    if (folder / name).exists():
        return read_settings(folder, warnings)
    if (folder / f"{name}.txt").exists():
        raise _error(f"{name}.txt", "the editor added .txt to this name", f"rename it to {name}")
    if required:
        raise _error(
            name,
            f"the folder {folder.name} has no {name}",
            'make one with the line title = "...", or name one sheet to build it alone',
        )
    return Settings()


def _chapters(folder: Path, settings: Settings) -> tuple[str, ...]:
    """A sheet that is run for members is none, unless the settings name it."""
    folders = (folder, *library_folders(folder, settings.library))
    members = set().union(*map(named_as_members, folders)) - {
        one.sheet.casefold() for one in settings.schedule
    }
    present = _present(folder)
    members |= {name.casefold() for name in _helpers(folder, settings, settings.sheets or present)}
    return tuple(name for name in present if name.casefold() not in members)


def _present(folder: Path) -> tuple[str, ...]:
    names = [
        path.name
        for path in folder.iterdir()
        if path.suffix.lower() in SHEET_SUFFIXES
        and path.is_file()
        and not path.name.startswith(("_", ".", "~"))
        and path.name.casefold() != "readme.md"
    ]
    return tuple(sorted(names, key=natural_order))


def natural_order(name: str) -> tuple[list[str], str]:
    """Sorts sheet 2 before sheet 10."""
    parts = re.split(r"(\d+)", name.casefold())
    return [part.zfill(20) if part.isdigit() else part for part in parts], name


def _listed(folder: Path, listed: tuple[str, ...], present: tuple[str, ...]) -> tuple[str, ...]:
    # Names match in any case, as on Windows, and take the case that the file has.
    actual = {name.casefold(): name for name in present}
    names = tuple(name if name in present else actual.get(name.casefold(), name) for name in listed)
    errors = []
    place = Place(settings_file.FILE)
    for position, name in enumerate(names):
        if name in names[:position]:
            errors.append(Diagnostic(place, f"the sheet {name} is listed twice"))
        elif not (folder / name).is_file():
            errors.append(Diagnostic(place, f"there is no sheet {name}", suggest(name, present)))
        elif Path(name).suffix.lower() not in SHEET_SUFFIXES:
            errors.append(Diagnostic(place, f"{name} is not a .py, .ipynb or .md file"))
    if errors:
        raise BuildError(*errors)
    return names


def _error(file: str, message: str, hint: str = "") -> BuildError:
    return BuildError(Diagnostic(Place(file), message, hint))
