"""Rewrites a sheet's statements so that each reports to the recorder when it has run."""

import ast
import inspect
import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from calcdoc.capture.source.comments import Comments, Note, Passage, wording
from calcdoc.capture.source.disabled import is_code
from calcdoc.capture.source.matching import as_branches
from calcdoc.capture.source.probes import Prober, hook
from calcdoc.capture.source.setup import is_setup, mark_setup
from calcdoc.capture.source.syntax import one_line_function, stored_names, walk
from calcdoc.capture.source.text import Source, first_line, on_one_line
from calcdoc.capture.source.tracepoints import Tracepoint
from calcdoc.diagnostics import Place
from calcdoc.project.notebooks.headings import is_remark
from calcdoc.project.notebooks.reading import CELL_MARK, QUOTES
from calcdoc.transcript.steps import FILL, prose_of_docstring

_SILENT = (ast.Pass, ast.Break, ast.Continue, ast.Global, ast.Nonlocal, ast.Raise)


@dataclass(frozen=True, slots=True)
class _Within:
    depth: int = 0
    loops: int = 0
    hidden: bool = False


def _read_names(node: ast.AST) -> tuple[str, ...]:
    names = (n.id for n in walk(node) if isinstance(n, ast.Name))
    return tuple(dict.fromkeys(names))


class Instrumenter:
    """`in_formula` is for a function's body, which handcalcs does not trace."""

    def __init__(self, source: Source, points: list[Tracepoint], in_formula: bool = False) -> None:
        self.source = source
        self.points = points
        self.in_formula = in_formula
        self.comments = Comments(source.text, source.file, source.is_from_jupyter)
        self._statements_on: Counter[int] = Counter()
        self._cell_ends: list[ast.stmt] = []

    def sheet(self, tree: ast.Module) -> ast.Module:
        statements = [node for node in walk(tree) if isinstance(node, ast.stmt)]
        for node in statements:
            ends = node.lineno if hasattr(node, "body") else node.end_lineno or 0
            self._statements_on.update({node.lineno, ends})
            if isinstance(node, ast.If | ast.For) and ends != _header_end(node):
                self._statements_on.update([_header_end(node)])
        futures = [n for n in tree.body if getattr(n, "module", None) == "__future__"]
        body = [node for node in tree.body if node not in futures]
        title = body[0] if body and _bare_text(body[0]) is not None else None
        mark_setup(tree, self.source)
        self._cell_ends = _cell_ends(body, self.source)
        block = self._block(body, _Within(), len(self.source.lines) + 1, title)
        return ast.Module([*futures, *block], [])

    def function(self, node: ast.FunctionDef) -> list[ast.stmt]:
        self.comments.skip(first_line(node))
        self.comments.skip(max((getattr(n, "lineno", 0) for n in walk(node.args)), default=0))
        self.comments.skip(node.lineno)
        first, opening = node.body[0], []
        text = _bare_text(first)
        if text is not None:
            opening = self._passages(self.comments.passages(first.lineno), _Within())
            opening += self._string(first, text, _Within(), "docstring")
        body = self._block(node.body[text is not None :], _Within(), (node.end_lineno or 0) + 1)
        return opening + body or node.body

    def _block(
        self, body: list[ast.stmt], within: _Within, end: int, title: ast.stmt | None = None
    ) -> list[ast.stmt]:
        """`end` is the line where the next statement outside this block starts."""
        out: list[ast.stmt] = []
        for index, node in enumerate(body):
            following = first_line(body[index + 1]) if index + 1 < len(body) else end
            out += self._passages(self._above(node), within)
            out += _guard_hooks(node, "opens_guard")
            if (text := _bare_text(node)) is not None:
                out += self._string(node, text, within, "title" * (node is title))
            else:
                out += self._statement(node, within, following)
            out += _guard_hooks(node, "closes_guard")
            if node in self._cell_ends:
                out.append(
                    self._report("cell_ended", self._point("cell", node, within, Note()), node)
                )
        if body or not within.depth + within.loops:
            column = body[0].col_offset if body else 0
            out += self._passages(self.comments.passages(end, column), within)
        return out

    def _above(self, node: ast.stmt) -> list[Passage]:
        """In a notebook, a comment on a line that is not printed would describe nothing."""
        passages = self.comments.passages(first_line(node))
        is_silent = isinstance(node, ast.Import | ast.ImportFrom) or is_setup(node)
        if not self.source.is_from_jupyter or not is_silent or self.in_formula:
            return passages

        def is_label(passage: Passage) -> bool:
            return is_setup(node) or not is_remark(passage.wording.template)

        above = reversed(range(first_line(node) - 1))
        start = next(
            (n for n in above if not re.match(r"\s*(#(?! %%)|$)", self.source.lines[n])), -1
        )
        return [
            replace(one, hidden=True)
            if one.line > start and not one.level and is_label(one)
            else one
            for one in passages
        ]

    def _passages(self, passages: list[Passage], within: _Within) -> list[ast.stmt]:
        out = []
        for passage in () if self.source.is_library else passages:
            if self.in_formula and passage.level > 1:  # a formula has no sections of its own
                bold = replace(passage.wording, template=f"**{passage.wording.template.strip()}**")
                passage = replace(passage, level=0, wording=bold)
            at = ast.Pass(lineno=passage.line, col_offset=0, end_lineno=passage.line)
            at.end_col_offset = 0
            note = Note(passage.wording, hidden=passage.hidden)
            point = self._point("prose", at, within, note, level=passage.level)
            self.points[point].last = passage.line + passage.wording.template.count("\n")
            out.append(self._report("ran", point, at))
        return out

    def _string(self, node: Any, text: str, within: _Within, role: str) -> list[ast.stmt]:
        hidden = self.comments.note(node.lineno, node.end_lineno, describes=False).hidden
        typed = re.fullmatch(r"(?is)[ru]?(\"\"\"|'''|\"|')(.*)\1", self.source.of(node))
        # In LaTeX, \b and \f start \beta and \frac: take such a text as it was typed.
        if self.source.is_notebook and self.source.of(node).startswith(QUOTES):
            hidden = hidden and "hc:" in self.source.lines[node.end_lineno - 1].rpartition('"""')[2]
        else:
            text = inspect.cleandoc(typed[2] if typed and "$" in text else text)
            hidden |= self.source.is_from_jupyter and is_code(text, self.comments.names)
        passages = []
        is_title = role == "title"
        if role == "docstring":
            text = prose_of_docstring(text)
        if is_title:
            heading, _, text = text.partition("\n")
            passages.append(Passage(node.lineno, 1, wording(heading, node.lineno), False))
        passages.append(Passage(node.lineno, 0, wording(text, node.lineno + is_title), hidden))
        return self._passages(passages, within)

    def _point(self, kind: str, node: ast.stmt, within: _Within, note: Note, **more: Any) -> int:
        note = replace(note, hidden=True) if within.hidden else note
        place = Place(self.source.file, node.lineno)
        self.points.append(
            Tracepoint(kind, place, self.source, node, "", note, within.depth, within.loops, **more)
        )
        return len(self.points) - 1

    def _fills(self, point: int) -> list[ast.expr]:
        return [expression for _, expression in self.points[point].note.description.fills]

    def _report(self, method: str, point: int, at: ast.stmt) -> ast.stmt:
        # On the statement's first line, so that handcalcs sees no new statement begin.
        start = ast.Pass(lineno=at.lineno, col_offset=0, end_lineno=at.lineno, end_col_offset=0)
        fills = self._fills(point) if method in ("ran", "entered") else []
        return ast.copy_location(ast.Expr(hook(method, start, point, *fills)), start)

    def _prober(self, point: int, node: ast.stmt, last: int) -> Prober:
        shared = any(self._statements_on[line] > 1 for line in (node.lineno, last))
        unseen = self.in_formula or shared or isinstance(node, ast.While)
        return Prober(self.points[point], every_name=unseen)

    def _statement(self, node: ast.stmt, within: _Within, end: int) -> list[ast.stmt]:
        if isinstance(node, ast.If):
            return [self._branch(node, within, end, "if")]
        if isinstance(node, ast.Match) and (branch := as_branches(node)):
            # Only a witness reads this point.
            end_point = self._point("matched", node, within, Note(), stores=stored_names(node))
            return [
                *self._passages(self.comments.passages(branch.lineno), within),
                self._branch(branch, within, end, "if"),
                self._report("ran", end_point, node),
            ]
        if isinstance(node, ast.For | ast.While):
            return self._loop(node, within, end)
        if isinstance(node, ast.With):
            index = self._header("code", node, within)
            self.points[index].stores = tuple(n for item in node.items for n in stored_names(item))
            inside = replace(within, hidden=self.points[index].note.hidden)
            node.body = [self._report("ran", index, node), *self._block(node.body, inside, end)]
            return [node]
        last = node.end_lineno or node.lineno
        is_def = isinstance(node, ast.FunctionDef) and one_line_function(node)
        if not is_def and (hasattr(node, "body") or isinstance(node, ast.Match)):
            note = self.comments.note(node.lineno, node.lineno, describes=False)
            self.comments.skip(last)
        else:
            note = self.comments.note(node.lineno, last, describes=end != last)
        if self.in_formula and ast.unparse(node) == "return locals()":
            self._point("code", node, within, Note(hidden=True))  # handcalcs once asked for it
            return [node]
        if isinstance(node, _SILENT) or getattr(node, "value", True) is None:
            text = note.description.template + f" [{note.ref}]" * bool(note.ref)
            remark = Passage(node.lineno, 0, replace(note.description, template=text), note.hidden)
            return [*self._passages([remark] * bool(text), within), node]
        index = self._point("code", node, within, note)
        point = self.points[index]
        point.text, point.stores = self.source.of(node), stored_names(node)
        point.reads, point.last = _read_names(node), last
        if function := one_line_function(node):
            point.function = function
            Prober(point, False).note_names(function.body, function.parameters)
        if isinstance(node, ast.Import | ast.ImportFrom):
            point.kind = "import"
        elif isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign | ast.Expr | ast.Return):
            return self._calculation(node, index, self._prober(index, node, last))
        return [node, self._report("ran", index, node)]

    def _calculation(self, node: Any, index: int, prober: Prober) -> list[ast.stmt]:
        point, before = self.points[index], []
        point.kind, point.expression, point.text = (
            "calculation",
            node.value,
            on_one_line(point.text),
        )
        if isinstance(node, ast.AugAssign):
            if not isinstance(node.target, ast.Name):
                point.kind, node.value = "code", prober.seen(node.value)
                return [node, self._report("ran", index, node)]
            # `+=` may change its target in place, so take the old value first.
            old = ast.copy_location(ast.Name(node.target.id, ast.Load()), node.target)
            point.expression = ast.copy_location(ast.BinOp(old, node.op, node.value), node)
            before.append(ast.copy_location(ast.Expr(prober.seen(old)), node))
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.JoinedStr):
            point.kind = "prose"
            filled = replace(point.note.description, template=f"{FILL}0{FILL}")
            point.note = Note(replace(filled, fills=(("", node.value),)), hidden=point.note.hidden)
            return [self._report("ran", index, node)]
        point.names |= dict.fromkeys(_index_names(node), True)
        node.value = prober.seen(node.value)
        if isinstance(node, ast.Return):
            node.value = hook("returned", node, index, node.value, *self._fills(index))
            return [node]
        return [*before, node, self._report("ran", index, node)]

    def _header(self, kind: str, node: Any, within: _Within) -> int:
        last = _header_end(node)
        one_line = node.body[0].lineno == last
        index = self._point(kind, node, within, self.comments.note(node.lineno, last, not one_line))
        part = _header_part(node)
        text = self.source.between(node.lineno, node.col_offset, last, part.end_col_offset)
        self.points[index].text = text + ")" * (text.count("(") - text.count(")")) + ":"
        return index

    def _test(self, kind: str, node: ast.If | ast.While, within: _Within) -> int:
        index = self._header(kind, node, within)
        self.points[index].expression = node.test
        test = self._prober(index, node, _header_end(node)).copy(node.test)
        node.test = hook("tested", node.test, index, test, *self._fills(index))
        return index

    def _branch(self, node: ast.If, within: _Within, end: int, keyword: str) -> ast.stmt:
        if self.in_formula and not node.orelse and isinstance(node.body[0], ast.Raise):
            self.comments.skip(node.end_lineno or 0)
            # A guard on the arguments is no part of the working.
            self._point("code", node, within, Note(hidden=True), last=node.end_lineno)
            return node
        point = self.points[self._test(keyword, node, within)]
        inside = replace(within, depth=within.depth + 1, hidden=point.note.hidden)
        other = node.orelse
        node.body = self._block(node.body, inside, self._else_line(node) if other else end)
        if len(other) == 1 and isinstance(other[0], ast.If) and self._is_elif(other[0]):
            beside = replace(within, hidden=point.note.hidden)
            prose = self._passages(self.comments.passages(other[0].lineno), beside)
            node.orelse = [*prose, self._branch(other[0], beside, end, "elif")]
        elif other:
            otherwise = self._point("else", node, within, Note(hidden=point.note.hidden))
            node.orelse = [self._report("ran", otherwise, node), *self._block(other, inside, end)]
        return node

    def _else_line(self, node: ast.If | ast.For | ast.While) -> int:
        """Comments above this line belong to the body, and those below it to the other branch."""
        last = first_line(node.orelse[0])
        between = range((node.body[-1].end_lineno or 0) + 1, last)
        lines = self.source.lines
        return next(
            (n for n in between if lines[n - 1].lstrip().startswith(("else", "case"))), last
        )

    def _is_elif(self, node: ast.If) -> bool:
        line = self.source.lines[node.lineno - 1]
        return hasattr(node, "is_case") or line.lstrip().startswith("elif")

    def _loop(self, node: ast.For | ast.While, within: _Within, end: int) -> list[ast.stmt]:
        stores, reads = stored_names(node), _read_names(node)
        if isinstance(node, ast.While):
            index = self._test("while", node, within)
        else:
            index = self._header("for", node, within)
            self.points[index].variables = stored_names(node.target)
            Prober(self.points[index], False).note_names(node.iter)
        point = self.points[index]
        point.stores, point.reads, point.body = stores, reads, tuple(node.body)
        inside = _Within(0, within.loops + 1, point.note.hidden)
        other = node.orelse
        body = self._block(node.body, inside, self._else_line(node) if other else end)
        node.body = [self._report("passing", index, node), *body]
        if other:
            node.orelse = [self._report("ended", index, node), *self._block(other, within, end)]
        return [self._report("entered", index, node), node, self._report("ended", index, node)]


def _cell_ends(body: list[ast.stmt], source: Source) -> list[ast.stmt]:
    if not source.is_from_jupyter:
        return []
    ends = [
        node
        for node, following in pairwise(body)
        if any(
            line.startswith(CELL_MARK) for line in source.lines[node.end_lineno : following.lineno]
        )
    ]
    return ends + body[-1:]


def _guard_hooks(node: ast.stmt, mark: str) -> list[ast.stmt]:
    start = ast.Pass(lineno=node.lineno, col_offset=0, end_lineno=node.lineno, end_col_offset=0)
    return [ast.copy_location(ast.Expr(hook(mark, start)), start)] if hasattr(node, mark) else []


def watch_results(body: list[ast.stmt], source: Source, points: list[Tracepoint]) -> list[ast.stmt]:
    """For a member that is not traced: each statement's results must still be numbers."""
    out: list[ast.stmt] = []
    for node in body:
        out.append(node)
        if isinstance(node, ast.If | ast.For | ast.While | ast.With):
            node.body = watch_results(node.body, source, points)
            vars(node)["orelse"] = watch_results(getattr(node, "orelse", []), source, points)
        elif (stores := stored_names(node)) and not hasattr(node, "name"):
            place, text = Place(source.file, node.lineno), source.of(node)
            points.append(Tracepoint("result", place, source, node, text, stores=stores))
            points[-1].reads = _read_names(node)
            out.append(ast.copy_location(ast.Expr(hook("left", node, len(points) - 1)), node))
    return out


def _header_part(node: Any) -> ast.expr:
    if isinstance(node, ast.With):
        return node.items[-1].optional_vars or node.items[-1].context_expr
    part: ast.expr = node.iter if isinstance(node, ast.For) else node.test
    return part


def _header_end(node: Any) -> int:
    return _header_part(node).end_lineno or 0


def _index_names(node: ast.stmt) -> list[str]:
    """The `i` of `M[i] = ...`."""
    targets = [one for one in getattr(node, "targets", []) if isinstance(one, ast.Subscript)]
    indices = (part for target in targets for part in getattr(target.slice, "elts", [target.slice]))
    return [index.id for index in indices if isinstance(index, ast.Name)]


def _bare_text(node: ast.stmt) -> str | None:
    match node:
        case ast.Expr(ast.Constant(str(text))):
            return text
    return None
