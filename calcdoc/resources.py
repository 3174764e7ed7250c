"""The templates and fixed words that ship with calcdoc, and a project's own in their place."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel holds the templates inside the package; a checkout holds them beside it.
TEMPLATES = next(
    path for path in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if path.is_dir()
)
EXAMPLES = TEMPLATES.with_name("projects")


@dataclass(frozen=True, slots=True)
class House:
    """The style that every word and number of one build is printed in."""

    words: Mapping[str, str]
    decimal: str = "."
    figures: int = 4
    second_units: str = ""
    templates: Path | None = None
    result_units: Mapping[str, tuple[tuple[str, float], ...]] = field(default_factory=dict)
    paper: str = ""


@cache
def usual_house() -> House:
    return House(tomllib.loads((TEMPLATES / "words.toml").read_text(encoding="utf-8")))


_current: ContextVar[House | None] = ContextVar("house", default=None)


def house() -> House:
    return _current.get() or usual_house()


@contextmanager
def using(style: House) -> Iterator[None]:
    token = _current.set(style)
    try:
        yield
    finally:
        _current.reset(token)


def template_folders(name: str = "") -> list[Path]:
    """Where to look for a template: in the project's own first."""
    return [folder / name for folder in (house().templates, TEMPLATES) if folder]


def template(name: str) -> Path:
    return next(path for path in template_folders(name) if path.is_file())


def say(key: str, **fields: object) -> str:
    """A fixed phrase. A key's `_none` or `_one` twin, if any, is for a `count` of 0 or 1."""
    phrases = house().words
    count = fields.get("count")
    twin = f"{key}_none" if count == 0 else f"{key}_one" if count == 1 else key
    return phrases.get(twin, phrases[key]).format(**fields)


def say_verdict(state: str) -> str:
    return say("no_verdict" if state == "none" else state)


def with_decimal_mark(number: str) -> str:
    return number.replace(".", house().decimal)


def paper_for(system: str) -> str:
    """The paper that the settings name, or else the one that goes with these units."""
    return house().paper or ("Letter" if system == "US" else "A4")
