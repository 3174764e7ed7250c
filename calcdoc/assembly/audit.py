"""Proves that nothing was left out, by going through each file's syntax tree afresh.

It knows nothing of how lines are captured or drawn, so a case that they miss shows up here.
"""

import ast
import inspect
import io
import re
import tokenize
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from calcdoc.capture.source.syntax import parsed, stored_names
from calcdoc.chapters.registry import Registry
from calcdoc.diagnostics import Diagnostic, Place, warning
from calcdoc.project.sources import is_notebook
from calcdoc.transcript import steps as s

# These calculate nothing. What a sheet prints goes to the terminal.
_SETUP = (
    ast.Import, ast.ImportFrom, ast.Pass, ast.Break, ast.Continue, ast.Global, ast.Nonlocal,
    ast.Raise,
)  # fmt: skip
_JUMPS = (ast.Return, ast.Break, ast.Continue, ast.Raise)
_FOR_TOOLS = r"#\s*(?:hc:|noqa\b|(?:type|fmt|ruff|pylint|pyright|mypy|isort|flake8|pragma):)[^#\n]*"
_SILENT = re.compile(rf"(?m)^#(?:!|\s*%%|.*coding[:=]).*|{_FOR_TOOLS}")
_MARKUP = re.compile(
    r"(?s)\{\{.*?\}\}|\$\$.*?\$\$|\$.*?\$|\[@.*?\]|\]\(.*?\)|(?:```|~~~)\w*|&\w+;|Table:"
    r"|</?(?:sub|sup|code)>"
)
_WORD = re.compile(r"[^\W\d_]{3,}")


@dataclass(slots=True)
class Audit:
    """`hidden` are lines, by file and number. `untaken` are those that the page shows did not run,
    and `idle` those of loops with no passes. `unused` names the formulas that no row shows."""

    hidden: set[tuple[str, int]] = field(default_factory=set)
    untaken: set[tuple[str, int]] = field(default_factory=set)
    idle: set[tuple[str, int]] = field(default_factory=set)
    unused: list[str] = field(default_factory=list)
    faults: list[Diagnostic] = field(default_factory=list)


@lru_cache(maxsize=256)
def _comments(text: str) -> tuple[tuple[range, str], ...]:
    """Lines of comment that follow each other are one, as mathematics may run over several."""
    runs: list[tuple[range, str]] = []
    follows = -1
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        if token.type == tokenize.COMMENT:
            line, words = token.start[0], _SILENT.sub("", token.string)
            is_alone = token.line.lstrip().startswith("#") and bool(words)
            if is_alone and line == follows:
                runs[-1] = range(runs[-1][0].start, line + 1), f"{runs[-1][1]}\n{words}"
            elif words:
                runs.append((range(line, line + 1), words))
            follows = line + 1 if is_alone else -1
    return tuple(runs)


def audit(
    ran: Sequence[s.Transcript],
    sources: Mapping[str, str],
    helpers: Sequence[str],
    registry: Registry,
    texts: frozenset[str],
) -> Audit:
    """`texts` are all that the chapters print."""
    found = Audit({line for one in ran for line in one.account.hidden})
    setup = {line for one in ran for line in one.account.setup}
    words = set(_WORD.findall(" ".join(texts)))
    for file in dict.fromkeys(one.file for one in ran):
        walk = _Walk(file, sources[file], found, registry.printed, setup, registry.outcomes, words)
        if file in helpers:
            walk.helper()
        else:
            walk.sheet()
    found.faults += _taken_from_drawing_loops(ran, sources, registry)
    return found


def _taken_from_drawing_loops(
    ran: Sequence[s.Transcript], sources: Mapping[str, str], registry: Registry
) -> Iterator[Diagnostic]:
    """Such a loop is left out before it is known that a later sheet imports one of its values."""
    sheets = {sheet.module: sheet for sheet in ran if sheet.account.setup}
    unseen = {
        module: _left_by_unprinted_loops(sheet, sources[sheet.file])
        for module, sheet in sheets.items()
    }
    imports = (step for sheet in ran for step in sheet.steps if isinstance(step, s.Taken))
    for step in imports:
        if not (sheet := sheets.get(step.module)):
            continue
        rows = registry.entries.get("values", {}).get(registry.chapter_of.get(step.module, 0), ())
        for name, _, _ in step.values:
            if name in unseen[sheet.module] and all(row["name"] != name for row in rows):
                yield warning(
                    step.at.place,
                    f"{name} comes from a loop in {sheet.file} that draws, and so is not printed",
                    f"work {name} out on a line of its own, after that loop",
                )


def _left_by_unprinted_loops(sheet: s.Transcript, text: str) -> set[str]:
    loops = (node for node in ast.walk(parsed(text)) if isinstance(node, ast.For))
    return {
        name
        for loop in loops
        if (sheet.file, loop.lineno, loop.col_offset) in sheet.account.setup
        for name in stored_names(loop)
    }


@dataclass(slots=True)
class _Walk:
    file: str
    text: str
    found: Audit
    shown: set[s.Statement]
    setup: set[s.Statement]
    outcomes: set[tuple[s.Statement, bool]]
    words: set[str]
    _quiet: set[int] = field(default_factory=set)  # lines whose comments need no row
    _unseen: set[int] = field(default_factory=set)  # lines of formulas that no row shows

    def sheet(self) -> None:
        end = self.text.count("\n") + 2
        self._block(parsed(self.text).body, end)
        self._account_for_comments(range(end))

    def helper(self) -> None:
        """The closing statement names it. Only its formulas are printed, where they are called."""
        if any(statement[0] == self.file for statement in self.shown):
            for node in ast.walk(parsed(self.text)):
                if isinstance(node, ast.FunctionDef) and node.decorator_list and self._any(node):
                    self._formula(node)
                    self._account_for_comments(_lines(node))

    def _key(self, node: Any) -> s.Statement:
        return self.file, node.lineno, node.col_offset

    def _any(self, node: ast.AST) -> bool:
        inner = (one for one in ast.walk(node) if isinstance(one, ast.stmt) and one is not node)
        return any(self._key(one) in self.shown for one in inner)

    def _is_excused(self, line: int) -> bool:
        place, found = (self.file, line), self.found
        return line in self._unseen or any(
            place in lines for lines in (found.hidden, found.untaken, found.idle)
        )

    def _skip(self, first: int, end: int) -> None:
        self.found.untaken.update((self.file, line) for line in range(first, end))

    def _fault(self, line: int, what: str) -> None:
        self.found.faults.append(
            warning(
                Place(self.file, line),
                f"this {what} is missing from the report, by a fault in calcdoc",
                "please report this; meanwhile, write it in a simpler way",
            )
        )

    def _block(self, body: Sequence[ast.stmt], end: int) -> bool:
        """`end` is the line of whatever follows. Tells whether the block was shown to be left."""
        leaves = False
        for index, node in enumerate(body):
            following = body[index + 1].lineno if index + 1 < len(body) else end
            if self._statement(node, following):
                leaves = True
                self._skip((node.end_lineno or 0) + 1, end)
        return leaves

    def _statement(self, node: ast.stmt, end: int) -> bool:
        is_shown = self._key(node) in self.shown
        match node:
            case ast.If() if "__name__" in ast.dump(node.test) and not is_shown:
                self._block([*node.body, *node.orelse], end)
                return False
            case ast.If() if is_shown:
                return self._branches(node, node.body, node.orelse, end)
            case ast.Match(_, [first, *_]) if self._key(first.pattern) in self.shown:
                return self._cases(node.cases, end)
            case ast.For() | ast.While() if is_shown:
                self._loop(node, end)
                return False
            case ast.With() if is_shown:
                return self._block(node.body, end)
            case ast.FunctionDef() if node.decorator_list and not is_shown:
                self._formula(node)
            case ast.Expr(ast.Constant(str(text))):
                self._quiet.update(_lines(node))
                self._require_words(
                    node.lineno,
                    text,
                    ast.get_source_segment(self.text, node) if "$" in text else "",
                )
            case ast.Return(None) | ast.AnnAssign(value=None) | ast.Expr(ast.JoinedStr()):
                self._quiet.update(_lines(node))
            case _ if isinstance(node, _SETUP) or self._key(node) in self.setup:
                self._quiet.update(_lines(node))
            case _ if not is_shown and not self._is_excused(node.lineno):
                self._fault(node.lineno, "line")
        return isinstance(node, _JUMPS) and not self._is_excused(node.lineno)

    def _branches(self, test: Any, body: list[ast.stmt], other: Sequence[Any], end: int) -> bool:
        was_true, was_false = ((self._key(test), one) in self.outcomes for one in (True, False))
        is_case = bool(other) and isinstance(other[0], ast.match_case)
        middle = (other[0].pattern if is_case else other[0]).lineno if other else end
        if not was_true:
            self._skip(min(test.lineno + 1, body[0].lineno), middle)
        if not was_false:
            self._skip((body[-1].end_lineno or 0) + 1, end)
        leaves = was_true and self._block(body, middle)
        if was_false:
            leaves |= self._cases(other, end) if is_case else self._block(other, end)
        return leaves

    def _cases(self, cases: Sequence[ast.match_case], end: int) -> bool:
        first, *rest = cases
        if isinstance(first.pattern, ast.MatchAs):
            return self._block(first.body, end)
        return self._branches(first.pattern, first.body, rest, end)

    def _loop(self, node: ast.For | ast.While, end: int) -> None:
        middle = node.orelse[0].lineno if node.orelse else end
        if (self._key(node), False) in self.outcomes:
            self.found.idle.update((self.file, line) for line in range(node.lineno, middle))
        if self._block(node.body, middle):  # a break skips the loop's else
            self._skip(middle, end)
        self._block(node.orelse, end)

    def _formula(self, node: ast.FunctionDef) -> None:
        first = node.body[0]
        self._quiet.update(range(node.decorator_list[0].lineno, first.lineno))
        if not self._any(node):
            if not self._is_excused(node.lineno):
                self.found.unused.append(f"{node.name} ({Place(self.file, node.lineno)})")
            self._unseen.update(_lines(node))
            return
        docstring = ast.get_docstring(node)
        if docstring is not None:
            printed = s.prose_of_docstring(docstring)
            self._quiet.update(_lines(first))
            if "$" not in printed:
                self._require_words(first.lineno, printed)
            listing = docstring.count("\n") - printed.count("\n") - bool(printed.strip())
            self.found.hidden.update((self.file, n) for n in _lines(first)[::-1][: max(listing, 0)])
        self._block(node.body[docstring is not None :], (node.end_lineno or 0) + 1)

    def _lacks_words(self, text: str) -> bool:
        plain = _MARKUP.sub(" ", text)
        return "$" not in plain and not self.words.issuperset(_WORD.findall(plain))

    def _require_words(self, line: int, text: str, typed: str | None = "") -> None:
        text = inspect.cleandoc(typed.lstrip("rRuU") if typed else text)
        if is_notebook(
            self.file
        ):  # the word before a script is its base; a file's name is no caption
            text = re.sub(r"!\[.*?\](?=\()|\w*<(su[bp])>.*?</\1>", "]", text)
        if not self._is_excused(line) and self._lacks_words(text):
            self._fault(line, "text")

    def _account_for_comments(self, within: range) -> None:
        for lines, text in _comments(self.text):
            if lines.start in within and not any(map(self._is_excused, lines)):
                if not self._lacks_words(text):
                    continue
                if lines.start in self._quiet:
                    self.found.hidden.update((self.file, line) for line in lines)
                else:
                    self._fault(lines.start, "comment")


def _lines(node: ast.stmt) -> range:
    return range(node.lineno, (node.end_lineno or 0) + 1)
