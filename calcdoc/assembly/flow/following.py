"""Goes through each file's statements in order, and keeps what lies behind each name.

It reads the source, and not what was drawn of it, so a line that is hidden or shown as code is
followed like any other. In doubt it lists a row too many.
"""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from calcdoc.assembly.flow import names
from calcdoc.assembly.flow.effects import changed_by
from calcdoc.assembly.flow.names import Read
from calcdoc.assembly.flow.origins import NOTHING, Function, Origin, Scope, behind, joined
from calcdoc.assembly.flow.rows import (
    Row,
    Rows,
    index_rows,
    is_data_file,
    mark_within,
    name_of,
    origin_of,
)
from calcdoc.capture.source.matching import as_branches
from calcdoc.capture.source.syntax import dotted, parsed, walk
from calcdoc.capture.source.text import Source
from calcdoc.chapters.registry import CONTENT, Registry
from calcdoc.diagnostics import Place
from calcdoc.transcript import steps as s

_NO_STATEMENT: s.Statement = ("", 0, 0)  # that of a [[schedule]], and of its table
_ASKING = ("check", "crosscheck", "table", "plot", "figure", "show_at", "print", *s.MEMBER_CALLS)


def follow(
    ran: Sequence[s.Transcript], sources: Mapping[str, str], registry: Registry
) -> dict[str, Origin]:
    """What each row rests on, by its anchor. `ran` has each file after those that it imports."""
    project = _Project(index_rows(registry, ran), sources, registry.outcomes)
    for sheet in ran:
        run = _Run(project, sheet.module.removeprefix("sheet "), sheet.file)
        if schedules := run.schedules_at(_NO_STATEMENT):
            tables = joined(map(origin_of, filter(is_data_file, run.rows_at(_NO_STATEMENT))))
            run.members(schedules[0], dict.fromkeys(schedules[0].columns, tables))
        else:
            run.sheet()
        project.modules[sheet.module] = run.scope
    return project.rows.origins


@dataclass(slots=True)
class _Project:
    rows: Rows
    sources: Mapping[str, str]
    outcomes: set[tuple[s.Statement, bool]]
    modules: dict[str, Scope] = field(default_factory=dict)


@dataclass(slots=True)
class _Run:
    """One run of a file, perhaps for the member with this `mark`, whose caller has `given` inputs.

    One that `stands_in` is for the members that are not worked. It borrows that member's defaults,
    and takes every branch.
    """

    project: _Project
    chapter: str
    file: str
    mark: str = ""
    given: dict[str, Origin] = field(default_factory=dict)
    stands_in: bool = False
    scope: Scope = field(default_factory=Scope)
    checks: list[str] = field(default_factory=list)
    shared: frozenset[str] = frozenset()  # the inputs that a call types for all its members
    _loops: int = 0
    _changed: set[str] = field(default_factory=set)
    _could_change: list[Origin] = field(default_factory=list)

    def sheet(self) -> None:
        self._block(parsed(self.project.sources[self.file]).body, NOTHING)

    def rows_at(self, statement: s.Statement) -> list[Row]:
        rows = self.project.rows.made.get((self.chapter, self.mark, statement), [])
        if self.stands_in:
            inputs = (row for row in rows if row.get("input"))
            return [row for row in inputs if "given" not in row or row["name"] in self.shared]
        return rows

    def schedules_at(self, statement: s.Statement) -> list[s.Schedule]:
        return self.project.rows.schedules.get((self.chapter, self.mark, statement), [])

    def _key(self, node: ast.stmt) -> s.Statement:
        return self.file, node.lineno, node.col_offset

    def _read(self, *nodes: ast.AST) -> Origin:
        origin = behind(self.scope, (read for node in nodes for read in names.reads_of(node)))
        self.scope.read.append(origin)
        return origin

    def _note(self, rows: Sequence[Row], origin: Origin) -> None:
        for row in () if self.stands_in else rows:
            self.project.rows.note(row, origin)
            self.checks += [row["anchor"]] if "passed" in row else []

    def _add(self, scope: Scope, name: str, origin: Origin) -> None:
        scope.names[name] = joined((scope.names.get(name, NOTHING), origin))

    def _block(self, body: Sequence[ast.stmt], control: Origin) -> None:
        """`control` is what lies behind the tests that lead here."""
        for node in body:
            match node:
                case ast.Import() | ast.ImportFrom():
                    imported = self._imported(node)
                    self.scope.names.update(imported)
                    self._note(self.rows_at(self._key(node)), joined(imported.values()))
                case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                    function = Origin(functions=(self._function(node),))
                    self.scope.names[node.name] = joined((function, control))
                case ast.If():
                    self._branches(node, control)
                case ast.Match() if branches := as_branches(node):
                    self._branches(branches, control)
                case ast.For() | ast.While():
                    self._loop(node, control)
                case ast.With():
                    self._statement(node, control, node.items)
                    self._block(node.body, control)
                case _:
                    self._statement(node, control, [node])

    def _imported(self, node: ast.Import | ast.ImportFrom) -> dict[str, Origin]:
        modules, imported = self.project.modules, dict[str, Origin]()
        for alias in node.names:
            module = alias.name if isinstance(node, ast.Import) else node.module or ""
            home = modules.get(module, Scope())
            if alias.name == "*":
                imported |= home.names
                self.scope.homes |= {name: (home, name) for name in home.names}
            elif isinstance(node, ast.ImportFrom) and alias.name in home.names:
                imported[alias.asname or alias.name] = home.names[alias.name]
                self.scope.homes[alias.asname or alias.name] = home, alias.name
            else:  # a module, a package with its modules, or what is not the project's
                whole = module if isinstance(node, ast.Import) else f"{module}.{alias.name}"
                scopes = [modules[name] for name in modules if f"{name}.".startswith(f"{whole}.")]
                if scopes:
                    imported[alias.asname or alias.name.partition(".")[0]] = Origin(
                        scopes=tuple(scopes)
                    )
        return imported

    def _function(self, node: ast.stmt | ast.Lambda) -> Function:
        imports = [part for part in walk(node) if isinstance(part, ast.Import | ast.ImportFrom)]
        tables = self._tables_in(node)

        def imported() -> Origin:
            brought = (origin for part in imports for origin in self._imported(part).values())
            return joined((*brought, tables))

        text = Source(self.file, self.project.sources[self.file]).of(node)
        return Function(node, text, self.scope, imported)

    def _tables_in(self, node: ast.stmt | ast.Lambda) -> Origin:
        """A helper's data file is printed in the chapter that first needs it."""
        tables = self.project.rows.tables
        lines = range(node.lineno, (node.end_lineno or 0) + 1) if tables and not self.mark else ()
        anchors = [anchor for line in lines for anchor in tables.get(Place(self.file, line), ())]
        return Origin(tuple(anchors)) if anchors else NOTHING

    def _branches(self, node: ast.If, control: Origin) -> None:
        """What either branch may set rests on the test, even if that branch is not taken."""
        rows = self.rows_at(self._key(node))
        self._restate(rows, ())
        tested = joined((control, self._read(node.test)))
        self._note([row for row in rows if not name_of(row)], tested)
        control = tested.indirectly()
        taken = [(self._key(node), outcome) in self.project.outcomes for outcome in (True, False)]
        is_known = any(taken) and not self._loops and not self.stands_in
        before, ends = self.scope.names, []
        for body, was_taken in zip((node.body, node.orelse), taken, strict=True):
            if was_taken or not is_known:
                self.scope.names = dict(before)
                self._block(body, control)
                ends.append(self.scope.names)
        self.scope.names = first = ends[0]
        for name, origin in ends[1].items() if ends[1:] else ():
            if origin is not first.get(name):
                self._add(self.scope, name, origin)
        for body, was_taken in zip((node.body, node.orelse), taken, strict=True):
            for skipped in () if was_taken and is_known else body:
                for scope, name in self._set_by(skipped):
                    self._add(scope, name, control)

    def _loop(self, node: ast.For | ast.While, control: Origin) -> None:
        header = node.iter if isinstance(node, ast.For) else node.test
        set_here = self._set_by(node)
        self._loops += 1
        for _ in range(len(set_here) + 1):  # each pass carries a value at least one line further
            before = [(scope, name, scope.names.get(name, NOTHING)) for scope, name in set_here]
            tested = joined((control, self._read(header, *names.exits_of(node))))
            if isinstance(node, ast.For):
                each = self._alias(node.iter) or tested
                self.scope.names.update(dict.fromkeys(names.stores_of(node.target), each))
            self._block(node.body, tested.indirectly())
            for scope, name, origin in before:
                self._add(scope, name, origin)
            if all({*scope.names[name].rows} == {*old.rows} for scope, name, old in before):
                break
        self._loops -= 1
        rows = self.rows_at(self._key(node))
        left = [scope.names[name] for scope, name in set_here]
        unnamed = [row for row in rows if not name_of(row)]
        passes = Origin(contents=tuple(row[CONTENT] for row in unnamed[:1]))  # as its header has
        self._note(unnamed, joined((tested, *left, passes)))
        for scope, name in set_here:
            self._add(scope, name, tested.indirectly())
        self._restate(rows, (), is_explained=True)
        self._block(node.orelse, tested.indirectly())

    def _set_by(self, node: ast.stmt) -> list[tuple[Scope, str]]:
        return [
            *((self.scope, name) for name in names.stores_of(node)),
            *changed_by(node, self.scope),
        ]

    def _restate(self, rows: Sequence[Row], own: Sequence[str], is_explained: bool = False) -> None:
        """A row may state a value that its statement only reads, as one that code has changed.

        If no statement is known to have changed it, any that could have done so counts.
        """
        for row in rows:
            if (name := name_of(row)) and name.partition(".")[0] not in own:
                doubts = () if is_explained or name in self._changed else self._could_change
                self._note([row], joined((behind(self.scope, [Read(name)]), *doubts)))
                self.scope.names[name] = origin_of(row)

    def _alias(self, value: ast.expr | None) -> Origin | None:
        """Another name for a module, a member or a group keeps its attributes apart."""
        whole = value.value if isinstance(value, ast.Subscript) else value
        origin = self.scope.names.get(whole.id) if isinstance(whole, ast.Name) else None
        if not origin or not origin.scopes:
            return None
        return (
            joined((origin, self._read(value.slice)))
            if isinstance(value, ast.Subscript)
            else origin
        )

    def _statement(self, node: ast.stmt, control: Origin, parts: Sequence[ast.AST]) -> None:
        rows, value = self.rows_at(self._key(node)), getattr(node, "value", None)
        stores = [name for part in parts for name in names.stores_of(part)]
        changed = [pair for part in parts for pair in changed_by(part, self.scope)]
        own = [*stores, *(name for scope, name in changed if scope is self.scope)]
        if isinstance(node, ast.Expr) and _called_name(value) not in ("", *_ASKING):
            # A library's function is called like this for what it does to its arguments.
            self._could_change.append(joined((self._read(node), control)).indirectly())
            self._changed -= {read.name for read in names.reads_of(node)}
        self._restate(rows, own)
        tables = [origin_of(row) for row in rows if is_data_file(row)] or [self._tables_in(node)]
        origin = joined((self._read(*parts), *tables, control))
        result = self._alias(value) or origin
        if isinstance(value, ast.Lambda):
            result = joined((Origin(functions=(self._function(value),)), control))
        elif schedules := self.schedules_at(self._key(node)):
            result = self._called(schedules, node, origin, joined((*tables, control)))
            origin = joined((origin, behind(Scope({"": result}), [Read("")])))
            result = result if _is_member_call(value) else origin
        elif stores[:1] and stores[0] in self.given and not control.rows:
            result = origin = self.given.pop(stores[0])
        elif own and origin is NOTHING and not rows:
            result = origin = Origin(unseen=self._typed_in(node))
        self._note([row for row in rows if is_data_file(row)], control)
        self._note([row for row in rows if not name_of(row) and not is_data_file(row)], origin)
        each = self._each_target(node, control) or dict.fromkeys(stores, result)
        for scope, name in changed:
            self._add(scope, name, origin)
            self._changed.add(name)
        if changed:
            self._could_change.append(origin.indirectly())
        for name in stores:
            is_maybe_kept = not isinstance(node, ast.Assign | ast.AnnAssign | ast.AugAssign)
            kept = self.scope.names.get(name, NOTHING) if is_maybe_kept else NOTHING
            self.scope.names[name] = joined((kept, each[name]))
            self.scope.homes.pop(name, None)
        for row in rows:
            name, is_part, _ = name_of(row).partition(".")
            if name in own and is_part:
                self._note([row], origin)
                self._add(self.scope, name, origin_of(row))
            elif name in own:
                self._note([row], behind(self.scope, [Read(name)]))
                self.scope.names[name] = origin_of(row)

    def _each_target(self, node: ast.stmt, control: Origin) -> dict[str, Origin]:
        """In `a, b = x, y`, each rests on its own side."""
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
                if all(isinstance(target, ast.Name) for target in targets):
                    pairs = zip(map(dotted, targets), values, strict=True)
                    return {name: joined((self._read(value), control)) for name, value in pairs}
        return {}

    def _typed_in(self, node: ast.stmt | ast.expr) -> tuple[str, ...]:
        numbers = (part.value for part in walk(node) if isinstance(part, ast.Constant))
        is_typed = any(type(number) in (int, float) for number in numbers)
        return (str(Place(self.file, node.lineno)),) if is_typed else ()

    def _called(
        self, schedules: list[s.Schedule], node: ast.stmt, whole: Origin, around: Origin
    ) -> Origin:
        """`whole` is behind all of the statement, and `around` is behind each of its inputs."""
        calls = [call for call in names.calls_in(node) if _is_member_call(call)]
        by_name, others, shared = {}, whole, set()
        if len(calls) == 1:
            for word in (word for word in calls[0].keywords if word.arg):
                by_name[word.arg] = joined((origin := self._read(word.value), around))
                shared |= {word.arg} if word.arg and not origin.rows else set()
            spread = (word.value for word in calls[0].keywords if not word.arg)
            rest = [*calls[0].args, *spread]
            typed = Origin(unseen=tuple(place for part in rest for place in self._typed_in(part)))
            others = joined((self._read(*rest), around, typed))
        scopes = []
        for schedule in schedules:
            given = {name: by_name.get(name, others) for name in schedule.columns}
            scopes += self.members(schedule, given, frozenset(shared))
        is_group = any(schedule.kind == "members" for schedule in schedules)
        # Which members a group has rests on its table.
        return replace(others.indirectly() if is_group else NOTHING, scopes=tuple(scopes))

    def members(
        self, schedule: s.Schedule, given: dict[str, Origin], shared: frozenset[str] = frozenset()
    ) -> list[Scope]:
        """Follows each member that is worked, and one that stands in for all the others."""

        def run_for(member: s.Member, inputs: dict[str, Origin], stands_in: bool) -> _Run:
            mark, scope = (
                mark_within(self.mark, member),
                Scope(mark="" if stands_in else member.mark),
            )
            run = _Run(self.project, self.chapter, schedule.file, mark, inputs, stands_in, scope)
            run.shared = shared
            run.sheet()
            return run

        def all_read(run: _Run) -> Origin:
            whole = joined((*run.scope.read, *given.values()))
            return whole.indirectly()

        governing, scopes, for_others = schedule.members[schedule.governing], [], NOTHING
        if self.stands_in or schedule.tried or any(one.steps is None for one in schedule.members):
            stand_in = run_for(governing, dict(given), True)
            for_others = all_read(stand_in)
            if schedule.tried:  # what is adopted rests on all that any check does
                given = given | {schedule.columns[-1]: for_others}
                stand_in = run_for(governing, dict(given), True)
            scopes += [stand_in.scope] if self.stands_in or not schedule.tried else []
            self.scope.read.append(for_others)
        for member in () if self.stands_in else schedule.members:
            origin = for_others
            if member.steps is not None:
                run = run_for(member, {name: given[name] for name in member.given}, False)
                scopes.append(run.scope)
                origin = Origin(tuple(dict.fromkeys(run.checks)))
            where = self.chapter, mark_within(self.mark, member), schedule.at.statement
            self._note(self.project.rows.made.get(where, []), origin)
        return scopes


def _called_name(value: ast.expr | None) -> str:
    return dotted(value.func).rpartition(".")[2] if isinstance(value, ast.Call) else ""


def _is_member_call(value: ast.expr | None) -> bool:
    return _called_name(value) in s.MEMBER_CALLS
