"""Markdown, as blocks."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, cast
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

from calcdoc.chapters.exhibits.columns import text_column
from calcdoc.chapters.inline import REFERENCE, Inliner
from calcdoc.diagnostics import CalcError, Place, warning
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.marks.symbols import is_letter
from calcdoc.project.images import read_image
from calcdoc.project.notebooks.reading import ATTACHED, attached_image
from calcdoc.project.sources import is_notebook
from calcdoc.report import blocks as b
from calcdoc.resources import say

_STYLES = {"strong": "bold", "em": "italic", "s": "struck"}
_TIMES = re.compile(r"(?<=[\w)\ufdd0])\*\*?(?=[\w(\ufdd0])")
_REFERENCE = re.compile(REFERENCE)
_TAG = re.compile(r"<(/?(?:b|i|s|code|sub|sup|br))>")
_UNNAMED = re.compile(r"(?i).*\.(png|jpe?g|gif|svg)|image|alt text")
_UNDER_HEADER = re.compile(r" {0,3}\|?( *:?-+:? *\|)*( *:?-+:? *)\|? *")
_TAG_STYLES = {"b": "bold", "i": "italic", "s": "struck", "code": "code"}


def _reference(state: StateInline, silent: bool) -> bool:
    found = _REFERENCE.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        state.push("cross_reference", "", 0).content = found[1]
    state.pos = found.end()
    return True


def _times(state: StateInline, silent: bool) -> bool:
    """The stars of 1.2*D + 1.6*L are not emphasis."""
    found = _TIMES.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    state.pending += "" if silent else found[0]
    state.pos = found.end()
    return True


def _tag(state: StateInline, silent: bool) -> bool:
    """One of the bare tags that a notebook's HTML was reduced to."""
    found = _TAG.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        state.push("tag", "", 0).content = found[1]
    state.pos = found.end()
    return True


@cache
def _parser(of_notebook: bool) -> MarkdownIt:
    # HTML stays text, a ruled line makes no heading, and "[1]: BS 8110" is not swallowed.
    parser = MarkdownIt("commonmark", {"html": False}).disable(["lheading", "reference"])
    parser.enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=of_notebook, double_inline=True)
    if of_notebook:
        parser.inline.ruler.before("link", "tag", _tag)
    parser.inline.ruler.before("link", "cross_reference", _reference)
    parser.inline.ruler.before("emphasis", "times", _times)
    return parser


@dataclass(frozen=True, slots=True)
class ProseReader:
    """Headings, tables and figures are numbered by the chapter, through the three functions."""

    inliner: Inliner
    heading: Callable[[int, b.Spans], list[b.Block]]
    table: Callable[[b.Spans, list[b.Column]], list[b.Block]]
    figure: Callable[[b.Spans, bytes], b.Block]

    def blocks(self) -> list[b.Block]:
        parser = _parser(is_notebook(self.inliner.place.file))
        return self._blocks(SyntaxTreeNode(parser.parse(self._with_whole_rows())))

    def _with_whole_rows(self) -> str:
        """Markdown drops the cells of a row beyond those of the header."""
        lines, count, start = self.inliner.text.template.split("\n"), 0, self.inliner.place
        for index, line in enumerate(lines):
            if index and _UNDER_HEADER.fullmatch(line) and "|" in lines[index - 1] + line:
                count = len(_cells(line))
                if len(_cells(lines[index - 1])) > count:
                    lines[index - 1] = _without_bars_in_maths(lines[index - 1])
            elif not line.strip():
                count = 0
            elif count and len(_cells(line)) > count:
                lines[index] = line = _without_bars_in_maths(line)
                if "".join(_cells(line)[count:]).strip():
                    message = "this row has more cells than its header, and the rest are left out"
                    place = Place(start.file, start.line + index)
                    self.inliner.registry.diagnostics.append(
                        warning(place, message, "write a bar in a cell as \\|")
                    )
        return "\n".join(lines)

    def _blocks(self, parent: SyntaxTreeNode) -> list[b.Block]:
        blocks: list[b.Block] = []
        for node in parent.children:
            if _is_caption(node) and node.next_sibling and node.next_sibling.type == "table":
                continue
            start = self.inliner.place
            place = Place(start.file, start.line + (node.map[0] if node.map else 0))
            reader = replace(
                self, inliner=replace(self.inliner, place=place, first_line=start.line)
            )
            blocks += self._nested(node) or reader._block(node, parent.is_root)
        return blocks

    def _nested(self, node: SyntaxTreeNode) -> list[b.Block]:
        if node.type == "blockquote":
            return [b.Quote(tuple(self._blocks(node)))]
        if node.type.endswith("_list"):
            start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
            return [b.Bullets(tuple(tuple(self._blocks(item)) for item in node.children), start)]
        return []

    def _block(self, node: SyntaxTreeNode, at_top: bool) -> list[b.Block]:
        match node.type:
            case "heading" if at_top:
                return self.heading(int(node.tag[1]), self._spans(node))
            case "heading":
                return [b.Paragraph(self._spans(node, b.Span(bold=True)))]
            case "paragraph":
                spans = self._spans(node)
                text = [b.Paragraph(spans)] if any(s.math or s.text.strip() for s in spans) else []
                return [*text, *self._figures(node)]
            case "math_block" | "math_block_label":
                (span,) = self.inliner.math(" ".join(node.content.split()))
                lines = breaking.fit(span.math, page.FULL_WIDTH) if span.math else []
                return [b.Display(tuple(lines)) if lines else b.Paragraph((span,))]
            case "table":
                return [*self._table(node), *self._figures(node)]
            case "hr":
                return [b.Rule()]
        return [b.Verbatim(self.inliner.as_text(node.content.rstrip("\n")))]

    def _figures(self, node: SyntaxTreeNode) -> Iterator[b.Block]:
        registry, place = self.inliner.registry, self.inliner.place
        for image in (one for one in node.walk() if one.type == "image"):
            name, caption = unquote(str(image.attrs["src"])), self._spans(image)
            try:
                data = _image(name, registry.folder, place)
            except CalcError as error:
                # Jupyter goes on without a picture, and takes pictures from the web.
                severity: Any = "warning" if place.cell else "error"
                registry.diagnostics.append(replace(error.at(place), severity=severity))
                yield b.Paragraph((b.Span(say("image_missing", name=name[:80])),), remark=True)
            else:
                is_file_name = place.cell and _UNNAMED.fullmatch(b.text_of(caption))
                yield self.figure(() if is_file_name else caption, data)

    def _table(self, node: SyntaxTreeNode) -> list[b.Block]:
        header, *rows = (row.children for part in node.children for row in part.children)
        columns = []
        for index, title in enumerate(header):
            align: Any = str(title.attrs.get("style", "")).removeprefix("text-align:")
            cells = [self._spans(row[index]) for row in rows]
            columns.append(text_column(self._spans(title), cells, align or None))
        before = node.previous_sibling
        caption = self._spans(before) if before and _is_caption(before) else ()
        if caption:
            caption = (replace(caption[0], text=caption[0].text[6:].lstrip()), *caption[1:])
        return self.table(caption, columns)

    def _spans(self, parent: SyntaxTreeNode, style: b.Span = b.Span()) -> b.Spans:  # noqa: B008
        spans: list[b.Span] = []
        script: int | None = None  # where a subscript or superscript starts
        for node in parent.children:
            if node.type == "tag":
                name, opens = node.content.lstrip("/"), node.content[0] != "/"
                if name == "br":
                    spans.append(b.LINE_BREAK)
                elif name in _TAG_STYLES:
                    style = replace(style, **cast(Any, {_TAG_STYLES[name]: opens}))
                elif opens:
                    script = len(spans)
                elif script is not None:
                    spans[:], script = _scripted(spans[:script], spans[script:], name), None
            elif node.type == "text":
                spans += self.inliner.filled(replace(style, text=node.content))
            elif node.type == "code_inline":
                spans.append(replace(style, text=self.inliner.as_text(node.content), code=True))
            elif node.type in ("softbreak", "hardbreak"):
                spans.append(replace(style, text=" ") if node.type == "softbreak" else b.LINE_BREAK)
            elif node.type.startswith("math_inline"):
                spans += self.inliner.math(node.content)
            elif node.type == "cross_reference":
                spans.append(self.inliner.reference(node.content))
            elif node.type == "link":
                url = str(node.attrs["href"])
                is_web = re.match(r"(https?://|mailto:).", url, re.IGNORECASE)
                spans += self._spans(node, replace(style, url=url if is_web else ""))
            elif node.type != "image":
                changed: dict[str, Any] = {_STYLES[node.type]: True} if node.type in _STYLES else {}
                spans += self._spans(node, replace(style, **changed))
        return tuple(spans)


def _image(name: str, folder: Path, place: Place) -> bytes:
    if place.cell and name.startswith(ATTACHED):
        return attached_image(folder, place.file, name)
    return read_image(folder, name)


def images_in(text: str, folder: Path, place: Place) -> Iterator[bytes]:
    """Those of its pictures that can be read, in their order."""
    tokens = _parser(is_notebook(place.file)).parse(text) if "![" in text else []
    for node in SyntaxTreeNode(tokens).walk():
        if node.type == "image":
            with suppress(CalcError):
                yield _image(unquote(str(node.attrs["src"])), folder, place)


def _scripted(before: list[b.Span], script: list[b.Span], tag: str) -> list[b.Span]:
    """The word before a subscript or a superscript becomes its base."""
    last = before.pop() if before and before[-1] != b.LINE_BREAK else b.Span()
    word = re.search(r"(?:[^\W\d_]+|[\d.]+|\S)?$", last.text)
    assert word
    is_symbol = is_letter(word[0]) and (tag == "sub" or word[0] not in "ms")
    base = last.math or (n.Letter(word[0]) if is_symbol else n.Word(word[0]))
    own = n.Word(b.text_of(tuple(script)).replace("-", "−"))
    if isinstance(base, n.Script) and getattr(base, tag) is None:
        whole = replace(base, **cast(Any, {tag: own}))
    else:
        whole = n.Script(base, **cast(Any, {tag: own}))
    rest = [replace(last, text=last.text[: word.start()])] * (not last.math and word.start() > 0)
    return [*before, *rest, b.Span(math=whole)]


def _is_caption(node: SyntaxTreeNode) -> bool:
    return node.type == "paragraph" and node.children[0].content.startswith("Table:")


def _cells(row: str) -> list[str]:
    return re.split(r"(?<!\\)\|", row.strip().removeprefix("|").removesuffix("|"))


def _without_bars_in_maths(row: str) -> str:
    return re.sub(
        r"\$(?! )[^$]+(?<! )\$(?!\d)", lambda found: re.sub(r"(?<!\\)\|", r"\\|", found[0]), row
    )
