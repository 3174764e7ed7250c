"""Pictures side by side, or at a given width, as one SVG. So every format sets them alike."""

from base64 import b64encode

from calcdoc.project.fonts import Font
from calcdoc.project.images import image_format, size_of, upright, without_cmyk
from calcdoc.report import blocks as b
from calcdoc.writers.drawings import as_svg
from calcdoc.writers.lettering import SIZE, lettered

_INK, _MARK_ROOM = "#16202b", SIZE + 6


def panels_svg(figure: b.Panels, accent: str, fonts: tuple[Font, ...]) -> bytes:
    """Each row is centred, and its pictures stand on one line above their marks."""
    starts = range(0, len(figure.panels), figure.across)
    rows = [figure.panels[start : start + figure.across] for start in starts]
    widths = [sum(panel.width + figure.gap for panel in row) - figure.gap for row in rows]
    parts, y = [], 0.0
    for row, row_width in zip(rows, widths, strict=True):
        images = [_image(panel, accent, fonts) for panel in row]
        sizes = zip(row, map(size_of, images), strict=True)
        heights = [panel.width * height / width for panel, (width, height) in sizes]
        x, foot = (max(widths) - row_width) / 2, y + max(heights)
        for panel, image, height in zip(row, images, heights, strict=True):
            parts.append(_embedded(image, x, foot - height, panel.width, height))
            if panel.mark:
                mark = lettered((b.Span(panel.mark),), fonts)
                left = x + (panel.width - mark.width) / 2
                parts.append(mark.at(left, foot + _MARK_ROOM - 3, " scale(1 -1)"))
            x += panel.width + figure.gap
        y = foot + (_MARK_ROOM if row[0].mark else 0) + figure.gap / 2
    width, height = max(widths), y - figure.gap / 2
    size = f'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}"'
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {spaces} {size}><g fill="{_INK}">{"".join(parts)}</g></svg>'.encode()


def _image(panel: b.Panel, accent: str, fonts: tuple[Font, ...]) -> bytes:
    if isinstance(panel.image, b.Drawing):
        return as_svg(panel.image, accent, fonts)
    return upright(without_cmyk(panel.image))


def _embedded(image: bytes, x: float, y: float, width: float, height: float) -> str:
    kind = image_format(image)
    address = f"data:image/{'svg+xml' if kind == 'svg' else kind};base64,"
    place = f'x="{x:.2f}" y="{y:.2f}" width="{width:.2f}" height="{height:.2f}"'
    return f'<image {place} xlink:href="{address}{b64encode(image).decode()}"/>'
