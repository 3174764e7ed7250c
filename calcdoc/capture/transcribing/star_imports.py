"""Which values a sheet uses of those that `from sheet import *` brings, and where each was made."""

import ast
import sys
from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from calcdoc.capture.source.syntax import bound_names, dotted, parsed, stored_names, walk
from calcdoc.capture.source.text import Source, fills_in
from calcdoc.units.catalogue import LATER
from calcdoc.units.quantity import Quantity, Unit

_COMPREHENSIONS = (ast.GeneratorExp, ast.ListComp, ast.SetComp, ast.DictComp)
_MUTATORS = ("append", "extend", "insert", "update", "pop", "remove", "sort", "reverse", "clear")


class Home(NamedTuple):
    """The module that gave a name its value, and the name that it has there."""

    module: str
    name: str


class _Import(NamedTuple):
    position: tuple[int, int]
    name: str
    home: Home


# What each name may be at some line. None is a value of the file's own.
_Bindings = dict[str, frozenset[_Import | None]]
_OWN: frozenset[_Import | None] = frozenset({None})


class StarImports:
    """`modules` gives the file of each of the project's modules, and `sources` its text."""

    def __init__(self, modules: Mapping[str, str], sources: Mapping[str, Source]) -> None:
        self.modules, self._sources = modules, sources
        self._read: dict[str, _Reader] = {}

    def used(self, source: Source, node: ast.ImportFrom) -> dict[str, Home]:
        """The names that a later line reads, and that no earlier import had brought."""
        position = node.lineno, node.col_offset
        imports = self._reader(source).used
        return {used.name: used.home for used in imports if used.position == position}

    def overwritten(self, source: Source, node: ast.ImportFrom) -> dict[str, Home]:
        """The names that the sheet gives another value, and does not read before that."""
        position, reader = (node.lineno, node.col_offset), self._reader(source)
        imports = reader.overwritten - reader.used
        return {lost.name: lost.home for lost in imports if lost.position == position}

    def home_of(self, module: str, name: str) -> Home:
        """Follows a name back through the files that only pass it on."""
        source = self._sources.get(self.modules.get(module, ""))
        bindings = self._reader(source).bindings.get(name, _OWN) if source else _OWN
        homes = {binding and binding.home for binding in bindings}
        value = _names_in(module).get(name)
        # A branch may have changed a list in place, but never a number.
        if len(homes) > 1 and not isinstance(value, Quantity | float | int | str):
            return Home(module, name)
        passed_on = (h for h in homes if h and _names_in(h.module).get(h.name) is value)
        return min(passed_on, default=Home(module, name))

    def _reader(self, source: Source) -> "_Reader":
        if source.file not in self._read:
            reader = self._read[source.file] = _Reader(self, source)
            reader.follow(parsed(source.text).body)
            reader.read_fills(len(source.lines) + 1)
        return self._read[source.file]


class _Reader:
    """Goes through a file's statements in order. A loop is taken to run, and a branch may."""

    def __init__(self, stars: StarImports, source: Source) -> None:
        self.bindings: _Bindings = {}
        self.used: set[_Import] = set()
        self.overwritten: set[_Import] = set()
        self._stars = stars
        self._functions: dict[str, set[str]] = {}
        self._fills = deque(
            (number, fill) for number, line in enumerate(source.lines, 1) for fill in fills_in(line)
        )

    def follow(self, body: Iterable[ast.stmt]) -> None:
        for node in body:
            self.read_fills(node.lineno)
            self._statement(node)

    def read_fills(self, line: int) -> None:
        """The `{{ }}` of the prose and the comments above this line."""
        while self._fills and self._fills[0][0] < line:
            with suppress(SyntaxError, ValueError):
                self._read(_reads(ast.parse(self._fills.popleft()[1].strip(), mode="eval")))

    def _statement(self, node: ast.stmt) -> None:
        match node:
            case ast.ImportFrom(str(module)) if module in self._stars.modules:
                self._import(node, module)
            case ast.ImportFrom(str(module), [ast.alias("*")]):
                self._assign(_exports(module))
            case ast.ImportFrom(names=aliases) | ast.Import(aliases):
                self._assign(alias.asname or alias.name for alias in aliases)
            case ast.If(test, body, other):
                self._read(_reads(test))
                self._either(body, other)
            case ast.Match(subject, cases):
                headers = (subject, *(part for c in cases for part in (c.pattern, c.guard) if part))
                self._read(name for part in headers for name in _reads(part))
                self._either([], *(case.body for case in cases))
            case ast.For(target, items, body, other):
                self._read(_reads(items))
                self._assign(stored_names(target))
                self.follow((*body, *other))
            case ast.While(test, body, other):
                self._read(_reads(test))
                self.follow((*body, *other))
            case ast.With(items, body):
                self._read(name for item in items for name in _reads(item))
                self._assign(name for item in items for name in stored_names(item))
                self.follow(body)
            case ast.Try(body, handlers, other, final):
                self._either([*body, *other], *(handler.body for handler in handlers))
                self.follow(final)
            case (
                ast.FunctionDef(name)
                | ast.ClassDef(name)
                | ast.Assign([ast.Name(name)], ast.Lambda())
            ):
                defaults = (part for part in walk(node) if isinstance(part, ast.arguments))
                self._read(default for part in defaults for default in _reads(part))
                self._assign([name])
                self._functions[name] = _reads(node)  # they are read where it is called
            case _:
                self._read(_reads(node))
                for name in stored_names(node):
                    self.overwritten.update(filter(None, self.bindings.get(name, ())))
                self._assign((*stored_names(node), *_changed(node)))

    def _import(self, node: ast.ImportFrom, module: str) -> None:
        is_star = node.names[0].name == "*"
        named = {alias.asname or alias.name: alias.name for alias in node.names}
        for here, there in (
            {name: name for name in _exports(module)} if is_star else named
        ).items():
            home = self._stars.home_of(module, there)
            homes = {binding and binding.home for binding in self.bindings.get(here, _OWN)}
            if not is_star or homes != {home}:
                position = node.lineno, node.col_offset
                self.bindings[here] = frozenset({_Import(position, here, home)})

    def _either(self, *branches: list[ast.stmt]) -> None:
        before, ends = self.bindings, []
        for branch in branches:
            self.bindings = dict(before)
            self.follow(branch)
            ends.append(self.bindings)
        self.bindings = {
            name: frozenset().union(*(end.get(name, _OWN) for end in ends))
            for name in {name for end in ends for name in end}
        }

    def _read(self, names: Iterable[str]) -> None:
        reached = list(dict.fromkeys(names))
        for name in reached:
            reached += self._functions.get(name, set()).difference(reached)
            self.used.update(filter(None, self.bindings.get(name, ())))

    def _assign(self, names: Iterable[str]) -> None:
        self.bindings.update(dict.fromkeys(names, _OWN))


def _names_in(module: str) -> dict[str, object]:
    return getattr(sys.modules.get(module), "__dict__", {})


def _exports(module: str) -> list[str]:
    """Less the units that leave a variable of the same name alone."""
    names = _names_in(module)
    public = getattr(sys.modules.get(module), "__all__", [n for n in names if n[0] != "_"])
    return [name for name in public if not (name in LATER and type(names.get(name)) is Unit)]


def _reads(node: ast.AST) -> set[str]:
    """The names of the file that it reads: not a function's own, nor a comprehension's."""
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    names = {name for child in ast.iter_child_nodes(node) for name in _reads(child)}
    if isinstance(node, ast.AugAssign):
        return names.union(stored_names(node.target))
    if isinstance(node, _COMPREHENSIONS):
        return names.difference(bound_names(node)) | _reads(node.generators[0].iter)
    if isinstance(node, ast.FunctionDef | ast.Lambda):
        local = {part.arg for part in walk(node.args) if isinstance(part, ast.arg)}
        if isinstance(node, ast.FunctionDef):
            local.update(name for line in node.body for name in stored_names(line))
            local -= {n for part in walk(node) if isinstance(part, ast.Global) for n in part.names}
        return (names - local) | _reads(node.args)
    return names


def _changed(node: ast.stmt) -> Iterable[str]:
    """The lists and dictionaries that it changes in place, which makes them the file's own."""
    for part in walk(node):
        match part:
            case ast.Subscript(owner, _, ast.Store() | ast.Del()):
                yield dotted(owner)
            case ast.Call(ast.Attribute(owner, method)) if method in _MUTATORS:
                yield dotted(owner)
