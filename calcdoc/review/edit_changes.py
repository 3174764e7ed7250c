"""Puts an edit into words, where no row tells of it: in a member's sheet, a call or a helper."""

import ast
import re
from collections.abc import Iterator

from calcdoc.capture.source.syntax import dotted, walk
from calcdoc.capture.source.text import Source
from calcdoc.report.record import OUTSIDE, module_of, squeezed
from calcdoc.resources import say
from calcdoc.review.change import Change
from calcdoc.review.edits import Edit, Line
from calcdoc.review.pairing import Record
from calcdoc.transcript.steps import MEMBER_CALLS
from calcdoc.units.catalogue import CATALOGUE

Part = tuple[ast.expr, Source]
_RAISED = str.maketrans("23456", "²³⁴⁵⁶")


def changes_of(edit: Edit, record: Record) -> Iterator[Change]:
    old, new = edit.old or Line(""), edit.new or Line("")
    sheet, other_kind = _named(edit.file, record)
    if not old.code and not new.code:
        yield Change("causes", "prose", sheet, "", old.comment, new.comment)
        return
    targets = {line.target for line in (old, new) if line.code}
    name = targets.pop() if len(targets) == 1 else ""
    if old.meaning != new.meaning:
        parts = list(_differing_parts(old, new, name))
        for key, before, after in parts:
            is_input = all(_is_typed(part[0]) for part in (before, after) if part)
            kind = "input" if is_input else "formula"
            absent = say("its_default") if key and _give_every_input(old, new) else ""
            texts = _text(before) or absent, _text(after) or absent
            yield Change("causes", kind, sheet, key or name, *texts)
        if not parts:
            yield Change("causes", other_kind, sheet, "", old.code, new.code)
    elif old.depth != new.depth:
        yield Change("causes", other_kind, sheet, new.code, "", "", summary=say("moved_block"))
    if old.code and new.code and old.comment != new.comment:
        yield Change("causes", "description", sheet, name or new.code, old.comment, new.comment)


def _give_every_input(*calls: Line) -> bool:
    """Whether an input that they do not name has its default, and comes from no table."""
    return not any(re.search(r"\bmembers *\(|[(,] *\*\*", call.code) for call in calls)


def _named(file: str, record: Record) -> tuple[str, str]:
    """A chapter goes by its module, and any other file by its name. Also the kind of its code."""
    if file in record["sheets"]:
        return module_of(file), "code"
    if file in record["member_sheets"]:
        return file, "code"
    return file, "module" if file.startswith(OUTSIDE) else "data"


def _differing_parts(
    old: Line, new: Line, name: str
) -> Iterator[tuple[str, Part | None, Part | None]]:
    """Nothing, unless both lines assign to this name, or both call a member."""
    before, after = _parts(old, name), _parts(new, name)
    are_assignments = all("" in parts for line, parts in ((old, before), (new, after)) if line.code)
    # With another mark, it is another member.
    are_calls = "" not in {**before, **after} and not set(before).isdisjoint(after)
    for key in {**after, **before} if are_assignments or are_calls else ():
        if squeezed(_text(before.get(key))) != squeezed(_text(after.get(key))):
            yield key, before.get(key), after.get(key)


def _parts(line: Line, name: str) -> dict[str, Part]:
    """What it assigns, under no name; or each input that its call of a member gives."""
    node = line.statements[0] if len(line.statements) == 1 else None
    value, source = getattr(node, "value", None), Source("", line.code)
    if isinstance(value, ast.Call) and dotted(value.func).rpartition(".")[2] in MEMBER_CALLS:
        return {key: (part, source) for key, part in _inputs(value, name)}
    is_assigned = name and isinstance(node, ast.Assign | ast.AnnAssign) and value
    return {"": (value, source)} if is_assigned and value else {}


def _inputs(call: ast.Call, name: str) -> Iterator[tuple[str, ast.expr]]:
    texts = [argument.value for argument in call.args if isinstance(argument, ast.Constant)]
    mark = str(texts[1]) if texts[1:] else name or str(texts[0] if texts else "")
    yield from ((f"{word.arg or '**'} ({mark})", word.value) for word in call.keywords)
    for place, argument in enumerate(call.args):
        if isinstance(argument, ast.Dict) and all(
            isinstance(row, ast.Dict) for row in argument.values
        ):
            for key, row in zip(argument.keys, argument.values, strict=True):
                assert isinstance(row, ast.Dict)
                for column, value in zip(row.keys, row.values, strict=True):
                    yield f"{_key(column)} ({_key(key)})", value
        elif place == 3:
            yield say("candidates", mark=mark), argument
        else:
            yield say("argument", number=place + 1, mark=mark), argument


def _key(node: ast.expr | None) -> str:
    return (
        str(node.value) if isinstance(node, ast.Constant) else ast.unparse(node) if node else "**"
    )


def _is_typed(value: ast.expr) -> bool:
    """Whether it has only numbers, texts and units."""
    nodes = walk(value)
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    has_value = any(isinstance(node, ast.Constant) for node in nodes)
    return has_value and names <= set(CATALOGUE) and not any(isinstance(n, ast.Call) for n in nodes)


def _text(part: Part | None) -> str:
    """An input reads as the page would give it: 14 MPa, and not 14 * MPa."""
    if not part:
        return ""
    text = part[1].of(part[0])
    if not _is_typed(part[0]) or re.search("[\"']", text):
        return text
    text = re.sub(r"(?<=[^\W\d]) *\*\* *([2-6])\b", lambda power: power[1].translate(_RAISED), text)
    text = re.sub(r"(?<=[\d.\])]) *\* *(?=[^\W\d])", " ", text)
    return re.sub(r" */ *(?=[^\W\d])", "/", re.sub(r" *\* *(?=[^\W\d])", "·", text))
