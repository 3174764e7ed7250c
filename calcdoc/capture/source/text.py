"""A file's text, cut by the positions of its syntax nodes."""

from __future__ import annotations

import ast
import io
import re
import tokenize
from pathlib import Path

from calcdoc.project.sources import is_notebook

_HANDCALCS_1 = re.compile(
    r"(?m)^\s*(?:from|import) +handcalcs(?:\.(?:render|decorator)\b| +import .*\brender\b)"
)


class Source:
    def __init__(self, file: str, text: str) -> None:
        self.file = file
        self.text = text
        self.lines = text.split("\n")
        self.is_library = Path(file).is_relative_to(Path(__file__).parents[2])
        self.is_notebook = is_notebook(file)
        # A notebook, or a script that was made from one.
        self.is_from_jupyter = self.is_notebook or (
            "handcalcs" in text and bool(_HANDCALCS_1.search(text))
        )

    def between(self, first: int, start: int, last: int, end: int | None) -> str:
        # Positions count UTF-8 bytes.
        rows = [line.encode() for line in self.lines[first - 1 : last]]
        rows[-1] = rows[-1][:end]
        indent = len(rows[0]) - len(rows[0].lstrip())
        rest = [row[indent:] if not row[:indent].strip() else row for row in rows[1:]]
        return b"\n".join([rows[0][start:], *rest]).decode(errors="replace")

    def of(self, node: ast.expr | ast.stmt) -> str:
        last = node.end_lineno or node.lineno
        return self.between(first_line(node), node.col_offset, last, node.end_col_offset)


def on_one_line(statement: str) -> str:
    """A statement without its comments, which the description has, or its line breaks."""
    if "\n" not in statement:
        return statement
    try:
        tokens = list(tokenize.generate_tokens(io.StringIO(statement).readline))
    except (tokenize.TokenError, SyntaxError):
        return statement
    lines = statement.split("\n")
    for token in tokens:
        if token.type == tokenize.COMMENT:
            lines[token.start[0] - 1] = lines[token.start[0] - 1][: token.start[1]]
        elif token.start[0] != token.end[0]:
            return statement  # a text of several lines
    text = ""
    for part in filter(None, (line.strip().removesuffix("\\").strip() for line in lines)):
        closes = part[0] in ")]}"
        text += part if not text or closes or text[-1] in "([{" else f" {part}"
    return text


def first_line(node: ast.expr | ast.stmt) -> int:
    decorators: list[ast.expr] = getattr(node, "decorator_list", [])
    return decorators[0].lineno if decorators else node.lineno


def fills_in(text: str) -> list[str]:
    """What stands between each `{{` and `}}`, wherever in a file that is."""
    return re.findall(r"\{\{(.+?)\}\}", text)
