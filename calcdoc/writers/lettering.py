"""Words and symbols as SVG outlines, so that they look the same in every format."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from html import escape

from calcdoc.maths.marks import notation as n
from calcdoc.project.fonts import Font, outline
from calcdoc.report import blocks as b

SIZE = 8.6
_Run = tuple[str, bool, float]  # its text, whether it is italic, and its rise in ems


@dataclass(frozen=True, slots=True)
class Lettering:
    """In points, with y upwards."""

    paths: str
    width: float
    label: str

    def at(self, x: float, y: float, more: str = "") -> str:
        place = f"translate({x:.2f} {y:.2f}){more}"
        return f'<g transform="{place}" aria-label="{self.label}">{self.paths}</g>'


def _runs(node: n.Node | None, rise: float = 0) -> Iterator[_Run]:
    match node:
        case n.Row(items):
            yield from (run for item in items for run in _runs(item, rise))
        case n.Script(base, sub, sup, primes):
            yield from (*_runs(base, rise), ("′" * primes, False, rise))
            yield from (*_runs(sub, -0.18), *_runs(sup, 0.35))
        case n.Fence(left, right, body):
            yield from ((left, False, rise), *_runs(body, rise), (right, False, rise))
        case _:
            yield n.plain_text(node), isinstance(node, n.Letter), rise


@lru_cache(maxsize=2048)
def lettered(spans: b.Spans, fonts: tuple[Font, ...]) -> Lettering:
    paths, width = [], 0.0
    for span in spans:
        for text, italic, rise in _runs(span.math) if span.math else [(span.text, False, 0.0)]:
            path, advance = outline(text, fonts, italic)
            scale = SIZE * (0.72 if rise else 1) / 1000
            place = f"translate({width:.2f} {rise * SIZE:.2f}) scale({scale:.5f})"
            paths += [f'<path transform="{place}" d="{path}"/>'] * bool(path)
            width += advance * scale
    label = escape("".join(one for one in b.text_of(spans) if one.isprintable()))
    return Lettering("".join(paths), width, label)
