"""handcalcs' tree of a line, with the syntax of each of its nodes."""

import ast
from collections import deque
from typing import Any

from handcalcs.parsing import nodes
from handcalcs.parsing import operator_nodes as operators
from handcalcs.parsing.ast_parser import AST_Parser

from calcdoc.capture.source.tracepoints import Tracepoint


class NotMathematicsError(Exception):
    """The line is to be shown as code."""


class _Parser(AST_Parser):  # type: ignore[misc]
    """handcalcs' parser, kept from evaluating anything. Each node keeps its syntax as `origin`."""

    def ast_parse(self, node: ast.AST) -> Any:
        match node:
            case ast.Constant(value):
                parsed = nodes.Constant(value=value)
            case ast.BinOp(left, ast.BitAnd() | ast.BitOr() as operator, right):
                joined = operators.AndOp if isinstance(operator, ast.BitAnd) else operators.OrOp
                parsed = joined(values=deque(map(self.ast_parse, (left, right))))
            case ast.BinOp(_, ast.MatMult() | ast.BitXor() | ast.LShift() | ast.RShift()):
                parsed = None  # handcalcs has no node for these
            case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp() | ast.Dict():
                parsed = None  # handcalcs would evaluate their parts
            case ast.Starred():
                parsed = None
            case _:
                parsed = super().ast_parse(node)
        return Parsed(parsed, node)

    def _nothing(self, *arguments: Any) -> None:
        return None

    _evaluate_test = _evaluate_expr = _subscript_value = _nothing
    _resolve_dotted = _name_value = _line_break = _nothing


class Parsed:
    __slots__ = ("bare", "node", "origin")

    def __init__(self, node: Any, origin: Any) -> None:
        self.node = node
        self.origin = origin


_PARSER = _Parser()


def tree_of(point: Tracepoint) -> Any:
    if point.tree is None and point.expression:
        point.tree = _PARSER.ast_parse(point.expression)
    return point.tree


def parse(node: ast.AST) -> Any:
    return _PARSER.ast_parse(node)
