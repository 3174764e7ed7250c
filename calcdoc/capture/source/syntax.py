"""Going through Python's syntax trees."""

import ast
import warnings
from functools import lru_cache
from typing import NamedTuple, TypeVar

_Node = TypeVar("_Node", bound=ast.AST)
_LEAVES = frozenset({ast.Name, ast.Constant, *ast.operator.__subclasses__()})


@lru_cache(maxsize=256)
def parsed(text: str) -> ast.Module:
    """The tree is shared, so it must not be changed."""
    with warnings.catch_warnings(action="ignore"):  # about the backslashes of LaTeX
        return ast.parse(text)


def walk(tree: ast.AST) -> list[ast.AST]:
    """As `ast.walk`, less Load and Store, in a third of its time. A sheet is walked many times."""
    nodes = [tree]
    for node in nodes:
        for field in () if type(node) in _LEAVES else node._fields:
            child = getattr(node, field, None)
            if type(child) is list:
                nodes += [one for one in child if isinstance(one, ast.AST)]
            elif field != "ctx" and isinstance(child, ast.AST):
                nodes.append(child)
    return nodes


def copied(node: _Node, **fields: object) -> _Node:
    """As `copy.copy`, with other `fields`, but without its slow detour through pickling."""
    new = ast.AST.__new__(type(node))
    new.__dict__.update(node.__dict__, **fields)
    return new


def dotted(node: ast.AST) -> str:
    """`np.linalg.norm` for such a chain of names, or nothing."""
    if isinstance(node, ast.Attribute) and (owner := dotted(node.value)):
        return f"{owner}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""


_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_BIND_NOTHING = (ast.Constant, ast.operator, ast.comprehension, ast.Lambda)


def stored_names(node: ast.AST) -> tuple[str, ...]:
    if isinstance(node, _SCOPES):
        return (node.name,)
    if isinstance(node, ast.Name):
        return (node.id,) if isinstance(node.ctx, ast.Store) else ()
    if isinstance(node, _BIND_NOTHING):
        return ()
    inner = (name for child in ast.iter_child_nodes(node) for name in stored_names(child))
    return tuple(dict.fromkeys(inner))


def bound_names(
    node: ast.GeneratorExp | ast.ListComp | ast.SetComp | ast.DictComp,
) -> tuple[str, ...]:
    return tuple(
        dict.fromkeys(name for one in node.generators for name in stored_names(one.target))
    )


class OneLine(NamedTuple):
    name: str
    parameters: tuple[str, ...]
    body: ast.expr
    summary: str


def one_line_function(node: ast.AST) -> OneLine | None:
    """A def that only returns, or a lambda that is given a name."""
    summary = ""
    match node:
        case ast.FunctionDef(name, arguments, [ast.Return(ast.expr() as body)], []):
            pass
        case ast.FunctionDef(
            name,
            arguments,
            [ast.Expr(ast.Constant(str(summary))), ast.Return(ast.expr() as body)],
            [],
        ):
            pass
        case ast.Assign([ast.Name(name)], ast.Lambda(arguments, body)):
            pass
        case _:
            return None
    others = (arguments.defaults, arguments.vararg, arguments.kwarg, arguments.kwonlyargs)
    if any(others) or arguments.posonlyargs or "\n" in summary.strip():
        return None
    return OneLine(name, tuple(one.arg for one in arguments.args), body, summary.strip())
