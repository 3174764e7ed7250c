"""What was typed anew between two records. Only an edit can be the cause of a change."""

import ast
import io
import re
import tokenize
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from itertools import groupby

from calcdoc.capture.source.syntax import parsed, walk
from calcdoc.capture.source.text import Source, on_one_line
from calcdoc.report.record import squeezed
from calcdoc.review.pairing import Record

_LAYOUT = (tokenize.NL, tokenize.INDENT, tokenize.DEDENT, tokenize.ENDMARKER)
_ALIKE = 0.5
_MOST_COMPARED = 2500  # pairs of lines; beyond that, those with no name in common stay apart


@dataclass(frozen=True)
class Line:
    """A statement, or the header of a block, on one line. With no `code`, a passage of prose."""

    code: str
    comment: str = ""
    depth: int = 0

    @cached_property
    def statements(self) -> list[ast.stmt]:
        for text in (self.code, f"{self.code} pass"):
            with suppress(SyntaxError, ValueError):
                return parsed(text).body
        return []

    @cached_property
    def meaning(self) -> str:
        """The same however it is spaced, quoted or bracketed. 300 and 300.0 are one number."""
        dumped = " ".join(map(ast.dump, self.statements))
        return re.sub(r"(?<=Constant\(value=)(\d+)\.0(?=\))", r"\1", dumped) or squeezed(self.code)

    @cached_property
    def parts(self) -> set[str]:
        """As the record's rows quote it: whole, and each statement or comparison in it."""
        source, nodes = Source("", f"{self.code} pass"), map(walk, self.statements)
        inner = (node for tree in nodes for node in tree if isinstance(node, ast.stmt))
        calls = (node for tree in self.statements for node in walk(tree))
        first = (node.args[0] for node in calls if isinstance(node, ast.Call) and node.args)
        compared = [node for node in first if not isinstance(node, ast.Constant)]
        return {
            squeezed(text)
            for text in (self.code, *map(source.of, inner), *map(source.of, compared))
        }

    @property
    def target(self) -> str:
        """The name that it sets, if it sets one."""
        found = re.match(r"([\w.\[\]\"', ]+?) *(?::[^=]+)?[-+*/]?=(?!=)", self.code)
        return found[1] if found else ""


@dataclass(frozen=True, slots=True, eq=False)
class Edit:
    file: str
    old: Line | None
    new: Line | None

    @property
    def is_of_code(self) -> bool:
        return not self.old or not self.new or self.old.meaning != self.new.meaning


@dataclass(frozen=True, slots=True)
class Edits:
    """They are `whole` if both records hold their code. Release 0.2 kept only its assignments,
    and of release 0.1 nothing `is_known`."""

    found: list[Edit]
    is_known: bool
    is_whole: bool

    def of(self, before: Record | None, after: Record | None) -> list[Edit]:
        """Those of the statements that made a row."""
        old, new = _quoted(before), _quoted(after)
        return [
            edit
            for edit in self.found
            if (edit.old and edit.old.parts & old) or (edit.new and edit.new.parts & new)
        ]

    def of_prose(self, *texts: str) -> list[Edit]:
        """Those of the passages that hold one of these texts, or lie within one."""
        wanted = [*filter(None, map(_letters, texts))]
        return [
            edit
            for edit in self.found
            for own in (
                _letters(line.comment) for line in (edit.old, edit.new) if line and not line.code
            )
            if own and any(own in text or text in own for text in wanted)
        ]


def _quoted(row: Record | None) -> set[str]:
    if not row:
        return set()
    return {squeezed(row["formula"])} if "passed" in row else set(row.get("source", ()))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text)


def edits_between(old: Record, new: Record) -> Edits:
    if "code" in old and "code" in new:
        found: list[Edit] = []
        for file, text in new["code"].items():
            if (before := old["code"].get(file, text)) != text:
                found += _other_imports(file, before, text)
                found += _paired(file, _lines(before), _lines(text))
        # All of a file that has come or gone is new, or lost, and its rows say so.
        for record, other, is_new in ((old, new, False), (new, old, True)):
            for file in set(record["code"]).intersection(record["sheets"]) - set(other["code"]):
                lines = _lines(record["code"][file])
                found += (Edit("", *((None, line) if is_new else (line, None))) for line in lines)
        return Edits(found, True, True)
    if "statements" not in old or "statements" not in new:
        return Edits([], False, False)
    edits = _paired("", [*map(Line, old["statements"])], [*map(Line, new["statements"])])
    return Edits([_with_file(edit, new) for edit in edits], True, False)


def _other_imports(file: str, old: str, new: str) -> Iterator[Edit]:
    """To import one name more or less is no edit. To take a name from elsewhere is one."""
    before, after = _imports(old), _imports(new)
    for name in after:
        if before.get(name, after[name]) != after[name]:
            yield Edit(file, Line("; ".join(before[name])), Line("; ".join(after[name])))


def _imports(text: str) -> dict[str, list[str]]:
    """The statements that bind each name, each cut down to that name."""
    found: dict[str, list[str]] = {}
    with suppress(SyntaxError, ValueError):
        for node in walk(parsed(text)):
            for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
                opening = ast.unparse(node).partition("import ")[0]
                statement = f"{opening}import {ast.unparse(alias)}"
                found.setdefault(alias.asname or alias.name, []).append(statement)
    return {name: list(dict.fromkeys(statements)) for name, statements in found.items()}


def _with_file(edit: Edit, record: Record) -> Edit:
    texts = record.get("code", {}).items() if edit.new else ()
    files = (file for file, text in texts if edit.new and edit.new.code in squeezed(text))
    return Edit(next(files, ""), edit.old, edit.new)


def _lines(text: str) -> list[Line]:
    """Comments that follow each other are one passage, so that wrapping them anew is no edit."""
    source, lines = Source("", text), list[Line]()
    code: list[tokenize.TokenInfo] = []
    comments: list[str] = []
    depth = 0
    with suppress(tokenize.TokenError, SyntaxError):
        for token in tokenize.generate_tokens(io.StringIO(text).readline):
            depth += (token.type == tokenize.INDENT) - (token.type == tokenize.DEDENT)
            if token.type == tokenize.COMMENT:
                comments.append(token.string.lstrip("#").strip())
            elif token.type == tokenize.NEWLINE and code:
                lines += _statement(source, code, " ".join(comments), depth)
                code, comments = [], []
            elif token.type == tokenize.NL and not code and not token.line.strip():
                lines, comments = [*lines, *_passages(comments)], []
            elif token.type not in (*_LAYOUT, tokenize.NEWLINE):
                if not code:
                    lines, comments = [*lines, *_passages(comments)] if comments else lines, []
                code.append(token)
    return [*lines, *_passages(comments)]


def _statement(
    source: Source, code: list[tokenize.TokenInfo], comment: str, depth: int
) -> list[Line]:
    (first, start), (last, end) = code[0].start, code[-1].end
    rows = source.lines[first - 1 : last]
    rows[-1] = rows[-1][:end]
    text = "\n".join(rows)[start:]
    if code[0].string in ("import", "from"):
        return []
    if len(code) == 1 and code[0].type == tokenize.STRING and text[0] not in "fF":
        return _passages([line.strip() for line in text.lstrip("rRuU").strip("\"'").split("\n")])
    return [Line(on_one_line(text), comment, depth)]


def _passages(lines: Iterable[str]) -> list[Line]:
    runs = groupby(lines, lambda line: bool(line) and not line.startswith("%%"))
    return [Line("", " ".join(" ".join(run).split())) for is_text, run in runs if is_text]


def _paired(file: str, old: list[Line], new: list[Line]) -> Iterator[Edit]:
    """A line that has only moved is no edit."""
    for identity in (lambda line: line, lambda line: (line.meaning, line.comment, line.depth)):
        old, new = _without(old, new, identity), _without(new, old, identity)
    likenesses: tuple[Callable[[Line], Hashable], ...] = (
        lambda line: line.code and line.meaning,
        lambda line: line.target and (line.target, line.comment),
        lambda line: line.target,
        lambda line: line.code and line.comment,
    )
    partners: dict[int, Line] = {}
    for likeness in likenesses:
        waiting: dict[Hashable, list[Line]] = {}
        for line in old:
            waiting.setdefault(likeness(line), []).append(line)
        for index, line in enumerate(new):
            if index not in partners and likeness(line) and waiting.get(likeness(line)):
                partners[index] = waiting[likeness(line)].pop(0)
        old = [line for lines in waiting.values() for line in lines]
    for index, line in enumerate(new):
        if (
            index not in partners
            and len(old) * len(new) <= _MOST_COMPARED
            and (near := _nearest(line, old))
        ):
            partners[index] = near
            old.remove(near)
        yield Edit(file, partners.get(index), line)
    yield from (Edit(file, line, None) for line in old)


def _without(
    lines: list[Line], others: list[Line], identity: Callable[[Line], Hashable]
) -> list[Line]:
    spare, kept = Counter(map(identity, others)), []
    for line in lines:
        spare[identity(line)] -= 1
        kept += [line] if spare[identity(line)] < 0 else []
    return kept


def _nearest(line: Line, others: list[Line]) -> Line | None:
    def likeness(other: Line) -> float:
        first, second = line.code or line.comment, other.code or other.comment
        return SequenceMatcher(None, first.lower(), second.lower()).ratio()

    alike = (other for other in others if bool(other.code) == bool(line.code))
    best = max(alike, key=likeness, default=None)
    return best if best and likeness(best) > _ALIKE else None
