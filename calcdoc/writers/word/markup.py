"""Word's XML, as text. Users' text enters it only through `escaped`."""

import re
from collections.abc import Iterable, Sequence
from html import escape

from calcdoc.project.fonts import stand_in

QUIET, RULE, FAINT, TINT = "55606B", "B9C1CA", "D9DEE4", "EFF3F8"
GOOD, BAD, BAD_TINT, INK = "1D6338", "A01818", "FBEAEA", "16202B"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
Border = tuple[float, str]  # its width in points, which is 0 for none, and its colour


def escaped(text: str) -> str:
    return escape(_NOT_XML.sub(lambda found: stand_in(found[0]), text))


def element(tag: str, /, *children: str, **attributes: object) -> str:
    """Its attributes are in the namespace of its tag, which is Word's own unless it says."""
    tag = tag if ":" in tag else f"w:{tag}"
    prefix = tag.partition(":")[0]
    own = "".join(f' {prefix}:{key}="{escaped(str(value))}"' for key, value in attributes.items())
    return f"<{tag}{own}>{''.join(children)}</{tag}>"


def twips(points: float) -> int:
    return round(20 * points)


def look(
    style: str = "",
    bold: bool = False,
    italic: bool = False,
    struck: bool = False,
    colour: str = "",
) -> str:
    """The properties of a run."""
    parts = (
        element("rStyle", val=style) * bool(style),
        element("b") * bold + element("i") * italic + element("strike") * struck,
        element("color", val=colour) * bool(colour),
    )
    return element("rPr", *parts) if any(parts) else ""


def run(text: str, properties: str = "") -> str:
    lines = (f'<w:t xml:space="preserve">{escaped(line)}</w:t>' for line in text.split("\n"))
    return element("r", properties, element("br").join(lines)) if text else ""


TAB = element("r", element("tab"))


def field_mark(kind: str, instruction: str = "", properties: str = "") -> str:
    """Opens a field up to its result, or with "end" closes it."""
    mark = element("r", properties, element("fldChar", fldCharType=kind))
    if kind != "begin":
        return mark
    code = f'<w:instrText xml:space="preserve"> {escaped(instruction)} </w:instrText>'
    return mark + element("r", properties, code) + field_mark("separate", "", properties)


def field(instruction: str, result: str, properties: str = "") -> str:
    opening, closing = (field_mark(one, instruction, properties) for one in ("begin", "end"))
    return opening + run(result, properties) + closing


def borders(tag: str, space: int = 0, **sides: Border) -> str:
    own = (
        element(side, val="single", sz=round(8 * sides[side][0]), space=space, color=sides[side][1])
        if sides[side][0]
        else element(side, val="nil")
        for side in _SIDES
        if side in sides
    )
    return element(tag, *own) if sides else ""


def paragraph(
    style: str,
    *runs: str,
    keep: bool = False,
    new_page: bool = False,
    numbering: tuple[int, int] | None = None,
    edges: dict[str, Border] | None = None,
    before: float = 0,
    indent: float = 0,
    align: str = "",
) -> str:
    """`numbering` is a list and a level in it. The properties are in the order that Word asks."""
    listed = numbering and (element("ilvl", val=numbering[1]), element("numId", val=numbering[0]))
    properties = (
        element("pStyle", val=style),
        element("keepNext") * keep + element("pageBreakBefore") * new_page,
        element("numPr", *listed) if listed else "",
        borders("pBdr", 6, **edges or {}),
        element("spacing", before=twips(before)) * bool(before),
        element("ind", left=twips(indent)) * bool(indent),
        element("jc", val=align) * bool(align),
    )
    return element("p", element("pPr", *properties), *runs)


def cell(
    *paragraphs: str,
    span: int = 1,
    fill: str = "",
    at: str = "center",
    merge: str = "",
    edges: dict[str, Border] | None = None,
) -> str:
    properties = (
        element("gridSpan", val=span) * (span > 1),
        element("vMerge", val=merge) * bool(merge),
        borders("tcBorders", 0, **edges or {}),
        element("shd", val="clear", color="auto", fill=fill) * bool(fill),
        element("vAlign", val=at),
    )
    return element("tc", element("tcPr", *properties), *paragraphs)


def row(*cells: str, is_header: bool = False, may_split: bool = False, height: float = 0) -> str:
    properties = (
        element("cantSplit") * (not may_split),
        element("trHeight", val=twips(height)) * bool(height),
        element("tblHeader") * is_header,
    )
    return element("tr", element("trPr", *properties), *cells)


def table(widths: Sequence[float], rows: Iterable[str], align: str = "", **edges: Border) -> str:
    margins = (element(side, w=twips(3), type="dxa") for side in ("left", "right"))
    properties = (
        element("tblW", w=sum(map(twips, widths)), type="dxa"),
        element("jc", val=align) * bool(align),
        borders("tblBorders", 0, **edges),
        element("tblLayout", type="fixed"),
        element("tblCellMar", *margins),
    )
    grid = element("tblGrid", *(element("gridCol", w=twips(one)) for one in widths))
    return element("tbl", element("tblPr", *properties), grid, *rows)
