"""Pictures side by side, or at a given width, as one SVG. So every format sets them alike."""

import re
from base64 import b64encode
from xml.etree import ElementTree

from calcdoc.project.fonts import Font
from calcdoc.project.images import image_format, size_of, upright, without_cmyk
from calcdoc.report import blocks as b
from calcdoc.writers.drawings import as_svg
from calcdoc.writers.lettering import SIZE, lettered

_INK, _MARK_ROOM = "#16202b", SIZE + 6
_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_CSS_RULE = re.compile(r"([^{}]+)(\{[^{}]*\})")
_LOCAL_URL = re.compile(r"""(url\(\s*['"]?#)""")


def panels_svg(figure: b.Panels, accent: str, fonts: tuple[Font, ...]) -> bytes:
    """Each row is centred, and its pictures stand on one line above their marks."""
    starts = range(0, len(figure.panels), figure.across)
    rows = [figure.panels[start : start + figure.across] for start in starts]
    widths = [sum(panel.width + figure.gap for panel in row) - figure.gap for row in rows]
    parts, y = list[str](), 0.0
    for row, row_width in zip(rows, widths, strict=True):
        images = [_image(panel, accent, fonts) for panel in row]
        sizes = zip(row, map(size_of, images), strict=True)
        heights = [panel.width * height / width for panel, (width, height) in sizes]
        x, foot = (max(widths) - row_width) / 2, y + max(heights)
        for panel, image, height in zip(row, images, heights, strict=True):
            place = {"x": x, "y": foot - height, "width": panel.width, "height": height}
            parts.append(_embedded(image, place, f"panel{len(parts)}"))
            if panel.mark:
                mark = lettered((b.Span(panel.mark),), fonts)
                left = x + (panel.width - mark.width) / 2
                letters = mark.at(left, foot + _MARK_ROOM - 3, " scale(1 -1)")
                parts.append(f'<g fill="{_INK}">{letters}</g>')
            x += panel.width + figure.gap
        y = foot + (_MARK_ROOM if row[0].mark else 0) + figure.gap / 2
    width, height = max(widths), y - figure.gap / 2
    size = f'width="{width:.2f}pt" height="{height:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}"'
    return f'<svg xmlns="{_SVG}" xmlns:xlink="{_XLINK}" {size}>{"".join(parts)}</svg>'.encode()


def _image(panel: b.Panel, accent: str, fonts: tuple[Font, ...]) -> bytes:
    if isinstance(panel.image, b.Drawing):
        return as_svg(panel.image, accent, fonts)
    return upright(without_cmyk(panel.image))


def _embedded(image: bytes, place: dict[str, float], name: str) -> str:
    kind = image_format(image)
    if kind == "svg":
        return _inlined(image, place, name)
    box = " ".join(f'{key}="{value:.2f}"' for key, value in place.items())
    return f'<image {box} xlink:href="data:image/{kind};base64,{b64encode(image).decode()}"/>'


def _inlined(image: bytes, place: dict[str, float], name: str) -> str:
    """As an <image>, an SVG would lose its text in Typst. Its ids and styles get this `name`."""
    root = ElementTree.fromstring(image)
    if "viewBox" not in root.attrib:
        width, height = (points / 0.75 for points in size_of(image))
        root.set("viewBox", f"0 0 {width:.2f} {height:.2f}")
    root.attrib.update({key: f"{value:.2f}" for key, value in place.items()})
    for element in root.iter():
        element.tag = element.tag.removeprefix(f"{{{_SVG}}}")
        element.attrib = dict(_renamed(key, value, name) for key, value in element.attrib.items())
        if element.tag == "style" and element.text:
            element.text = _scoped(element.text, name)
    return f'<g id="{name}">{ElementTree.tostring(root, encoding="unicode")}</g>'


def _renamed(key: str, value: str, name: str) -> tuple[str, str]:
    key = key.replace(f"{{{_XLINK}}}", "xlink:")
    if key == "id":
        return key, f"{name}-{value}"
    if key in ("href", "xlink:href") and value.startswith("#"):
        return key, f"#{name}-{value[1:]}"
    return key, _LOCAL_URL.sub(rf"\1{name}-", value)


def _scoped(css: str, name: str) -> str:
    """Two drawings from one program use the same classes, with other meanings."""

    def rule(found: re.Match[str]) -> str:
        if "@" in found[1]:
            return found[0]
        selectors = (part.strip().replace("#", f"#{name}-") for part in found[1].split(","))
        return ",".join(f"#{name} {selector}" for selector in selectors) + found[2]

    bare = re.sub(r"(?s)/\*.*?\*/|@(import|charset)[^;]*;", "", css)
    return _CSS_RULE.sub(rule, _LOCAL_URL.sub(rf"\1{name}-", bare))
