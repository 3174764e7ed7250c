"""A project's own words and templates."""

import re
from pathlib import Path
from string import Formatter

from calcdoc.diagnostics import BuildError, Diagnostic, Place, suggest
from calcdoc.project.file_names import on_disk
from calcdoc.project.settings import FILE, Settings, read_toml
from calcdoc.resources import House, usual_house

# A file of words from an earlier release still has these.
_NO_LONGER_PRINTED = {"series_of", "station_values", "case_values", "crossed_values", "extreme_is"}


def house_of(folder: Path, settings: Settings, warnings: list[Diagnostic]) -> House:
    templates = on_disk(folder, settings.templates) if settings.templates else None
    if templates and not templates.is_dir():
        hint = f"make it with: calcdoc templates {settings.templates}"
        raise BuildError(Diagnostic(Place(FILE), f"there is no folder {settings.templates}", hint))
    words = dict(usual_house().words)
    files = (
        [f"{settings.templates}/words.toml"]
        if templates and (templates / "words.toml").exists()
        else []
    )
    for file in filter(None, [*files, settings.words]):
        own = read_toml(folder, file, warnings)[0]
        own = {key: text for key, text in own.items() if key not in _NO_LONGER_PRINTED}
        if errors := [fault for key in own if (fault := _fault(file, key, own[key]))]:
            raise BuildError(*errors)
        # A phrase in another language must not keep its English forms for one and for none.
        twins = {f"{key}_{count}" for key in own for count in ("one", "none")}
        words = {key: text for key, text in words.items() if key not in twins} | own
    numbers = settings.decimal, settings.significant_figures, settings.second_units
    return House(words, *numbers, templates, dict(settings.result_units), settings.paper)


def _fields(phrase: str) -> set[str]:
    return {
        name + (spec or "") for _, name, spec, _ in Formatter().parse(phrase) if name is not None
    }


def _fault(file: str, key: str, phrase: object) -> Diagnostic | None:
    usual = usual_house().words
    base = key.removesuffix("_one").removesuffix("_none")
    model = usual.get(base, usual.get(key))
    if key == "language" and not re.fullmatch("[a-z]{2,3}", str(phrase)):
        return Diagnostic(
            Place(file), 'language must be a code of two or three letters, such as "tr"'
        )
    if model is None:
        return Diagnostic(Place(file), f"unknown word {key}", suggest(key, usual))
    try:
        if isinstance(phrase, str) and _fields(phrase) <= _fields(model) | _fields(
            usual.get(key, "")
        ):
            return None
    except ValueError:
        pass
    return Diagnostic(Place(file), f"{key} must be text, with no braces but those of: {model}")
