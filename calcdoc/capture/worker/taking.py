"""What a sheet takes from the project's other files, for the digest of its run."""

import ast
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from types import FunctionType, MethodType, ModuleType
from typing import Any

from calcdoc.capture.recording import substance
from calcdoc.capture.source.syntax import dotted, parsed, walk
from calcdoc.capture.source.text import Source, fills_in, first_line
from calcdoc.sheet.results import Group, Results


def taken_by(source: Source, sheets: Mapping[str, Source]) -> list[Any]:
    """`sheets` has the other files that have run, by the names of their modules."""
    if not sheets:
        return []
    nodes = [*walk(parsed(source.text)), *_in_prose(source.text)]
    taker = _Taker(sheets, _attributes(nodes))
    return [
        (module, name, taker.content(values[name]))
        for module, name in sorted(set(_names_taken(nodes, sheets)))
        if name in (values := getattr(sys.modules.get(module), "__dict__", {}))
    ]


def _in_prose(text: str) -> Iterator[ast.AST]:
    for fill in fills_in(text):
        with suppress(SyntaxError, ValueError):
            yield from walk(ast.parse(fill.strip(), mode="eval"))


def _attributes(nodes: list[ast.AST]) -> set[str]:
    return {node.attr for node in nodes if isinstance(node, ast.Attribute)}


def _names_taken(nodes: list[ast.AST], sheets: Mapping[str, Source]) -> Iterator[tuple[str, str]]:
    modules: dict[str, str] = {}
    for node in nodes:
        if isinstance(node, ast.Import):
            modules |= {alias.asname or alias.name: alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.module and node.module in sheets:
            names = [alias.name for alias in node.names]
            if names == ["*"]:
                names = [part.id for part in nodes if isinstance(part, ast.Name)]
            yield from ((node.module, name) for name in names)
    for node in nodes if modules else ():
        if isinstance(node, ast.Attribute) and modules.get(dotted(node.value), "") in sheets:
            yield modules[dotted(node.value)], node.attr


class _Taker:
    """A function counts with all that it reads, and an object with its class.

    Of a module or a member, only the `attributes` that the code names count.
    """

    def __init__(self, sheets: Mapping[str, Source], attributes: set[str]) -> None:
        self._sheets, self._attributes = sheets, attributes
        self._files = {source.file: source for source in sheets.values()}
        self._seen: dict[int, Any] = {}  # each is kept, so that its id stays its own

    def content(self, thing: Any) -> Any:
        parts = self._parts(thing)
        if parts is None:
            return substance.of_taken(thing)
        if id(thing) in self._seen:
            return None
        self._seen[id(thing)] = thing
        return [self.content(part) for part in parts]

    def _parts(self, thing: Any) -> list[Any] | None:
        """None for a plain value, and for what is not the project's."""
        if isinstance(thing, FunctionType):
            return self._of_function(getattr(thing, "__wrapped__", thing))
        if isinstance(thing, MethodType):
            return [thing.__self__]
        if isinstance(thing, partial):
            return [thing.func, *thing.args, thing.keywords]
        if isinstance(thing, Results):
            return [str(thing), *(getattr(thing, name, None) for name in sorted(self._attributes))]
        if isinstance(thing, Group):
            return list(thing)
        if isinstance(thing, dict):
            return [*thing, *thing.values()]
        if type(thing) in (list, tuple):
            return list(thing)
        if isinstance(thing, ModuleType) and thing.__name__ in self._sheets:
            return [vars(thing).get(name) for name in sorted(self._attributes & set(vars(thing)))]
        if isinstance(thing, type) and thing.__module__ in self._sheets:
            source = self._sheets[thing.__module__]
            classes = (node for node in walk(parsed(source.text)) if isinstance(node, ast.ClassDef))
            own = [node for node in classes if node.name == thing.__name__]
            return self._of_code(source, own, vars(sys.modules[thing.__module__]))
        if type(thing).__module__ in self._sheets:
            fields = getattr(thing, "__dict__", None)
            return [type(thing), fields or substance.of_taken(thing)]
        if type(thing).__module__ == "functools":  # a function with a cache
            return [getattr(thing, "__wrapped__", None)]
        return None

    def _of_function(self, function: Any) -> list[Any] | None:
        code = getattr(function, "__code__", None)
        if not code or code.co_filename not in self._files:
            return None
        source = self._files[code.co_filename]
        own = [
            node
            for node in walk(parsed(source.text))
            if isinstance(node, ast.FunctionDef | ast.Lambda)
            and first_line(node) == code.co_firstlineno
        ]
        enclosed = []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # it was never filled
                enclosed.append(cell.cell_contents)
        defaults = [*(function.__defaults__ or ()), function.__kwdefaults__]
        return [*self._of_code(source, own, function.__globals__), *enclosed, *defaults]

    def _of_code(
        self, source: Source, definitions: list[Any], names: Mapping[str, Any]
    ) -> list[Any]:
        nodes = [node for definition in definitions for node in walk(definition)]
        self._attributes |= _attributes(nodes)
        read = {node.id for node in nodes if isinstance(node, ast.Name)}
        read -= {node.arg for node in nodes if isinstance(node, ast.arg)}
        return [*map(source.of, definitions), *(names[name] for name in sorted(read & set(names)))]
