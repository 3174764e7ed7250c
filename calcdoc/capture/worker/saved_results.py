"""Compares the results that a notebook was saved with, and those that it gives from the top."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from calcdoc.diagnostics import CalcError, Diagnostic, Place, warning
from calcdoc.transcript import expressions as e
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount
from calcdoc.units import labels
from calcdoc.units.parsing import parse_unit

_NUMBER = r"[-+]?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_MOST_NAMED = 5


def stale_results(
    file: str, outputs: Sequence[list[Any]], steps: Sequence[s.Step]
) -> Iterator[Diagnostic]:
    by_cell: dict[int, list[s.Step]] = {}
    for step in (one for one in steps if one.at.place.file == file):
        by_cell.setdefault(step.at.place.cell, []).append(step)
    found: list[tuple[Place, str]] = []
    for cell, own in by_cell.items():
        # The outputs are whatever some program once wrote, and must never stop a build.
        with suppress(LookupError, TypeError, AttributeError, ValueError, OverflowError):
            found += _differences(outputs[cell - 1] if cell else [], own)
    if found:
        later = list(dict.fromkeys(str(place.cell) for place, _ in found))[1:]
        listed = ", ".join(later[:_MOST_NAMED] + ["…"] * (len(later) > _MOST_NAMED))
        more = f"; cell{'s' * bool(later[1:])} {listed} too" * bool(later)
        hint = "the cells were run out of order, or edited since; in Jupyter, restart and run all"
        yield warning(found[0][0], found[0][1] + more, hint)


def _differences(outputs: list[Any], steps: list[s.Step]) -> Iterator[tuple[Place, str]]:
    assigned = {
        _key(step.target.name): step
        for step in steps
        if isinstance(step, s.Assignment) and step.target and not step.target.keys
    }
    for code in steps:  # handcalcs shows the values that the cell ended with
        for name, _ in getattr(code, "left", ()):
            assigned.pop(_key(name), None)
    bare = [one for one in steps if isinstance(one, s.Assignment) and not one.target]
    for output in outputs:
        data = output.get("data", {})
        latex = data.get("text/latex") or data.get("text/markdown") or output.get("text", "")
        pairs = [(assigned.get(_key(name)), text) for name, text in _results(latex)]
        if output["output_type"] == "execute_result" and bare and bare[-1] is steps[-1]:
            pairs.append((bare[-1], data.get("text/plain", "")))
        for step, text in pairs:
            if step and isinstance(step.value, Amount) and (both := _differing(text, step.value)):
                named = step.target or step.expression
                name = named.name if isinstance(named, e.Variable) else "this result"
                yield step.at.place, f"{name} is {both[1]} here, but was saved as {both[0]}"
    yield from _printed(outputs, steps)


def _printed(outputs: list[Any], steps: list[s.Step]) -> Iterator[tuple[Place, str]]:
    """Lines whose words are the same, and whose numbers are not."""
    saved = "".join(one["text"] for one in outputs if one.get("name") == "stdout").splitlines()
    lines = [
        (step.at.place, line)
        for step in steps
        if isinstance(step, s.Request) and isinstance(step.asked, r.Printed)
        for line in step.asked.text.splitlines()
    ]
    for (place, line), old in zip(lines, saved, strict=False) if len(lines) == len(saved) else ():
        pairs = zip(re.findall(_NUMBER, line), re.findall(_NUMBER, old), strict=False)
        if re.sub(_NUMBER, "0", line) == re.sub(_NUMBER, "0", old) and any(
            abs(float(a) - float(b)) > _slack(a) + _slack(b) for a, b in pairs
        ):
            yield place, f'this prints "{line.strip()[:60]}", but was saved as "{old.strip()[:60]}"'


def _key(name: str) -> str:
    """A name and handcalcs' symbol for it give the same."""
    letters = re.sub(r"\\mathrm|\\var|[\\{}_\s]", "", name).replace("lambda", "lamb")
    return letters.replace("'", "prime")


def _results(latex: str) -> Iterator[tuple[str, str]]:
    """Each symbol of handcalcs' LaTeX, with the text of its result."""
    latex = re.sub(r"\\;\s*\\textrm\{.*", "", latex)
    starts = list(re.finditer(r"(?m)^\s*&?([^&=\n]+?) &=", latex))
    for start, following in zip(starts, [*starts[1:], None], strict=True) if starts else ():
        line = latex[start.end() : following.start() if following else None]
        line = re.split(r"\\end\{|&\s*\\text", line)[0].rpartition("=")[2]
        line = re.sub(r"\s*\\times\s*10\s*\^\s*\{\s*([-+]?\d+)\s*\}", r"e\1", line)
        line = re.sub(r"\\\\(\[\w+\])?|\\[;, ]|\\mathrm|[{}$]", " ", line).replace("\\cdot", "*")
        yield start[1], re.sub(r" *([*^/]) *", r"\1", " ".join(line.split()))


def _slack(number: str) -> float:
    digits, _, exponent = number.partition("e")
    last = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return 0.51 * last + 1e-4 * abs(float(number))


def _differing(text: str, value: Amount) -> tuple[str, str] | None:
    """The saved result and ours, in the saved unit. None if they agree, or it cannot be read."""
    found = re.fullmatch(rf"(?:np\.float64\()?({_NUMBER})\)? *(\D.*)?", text.strip())
    if not found:
        return None
    try:
        unit = parse_unit(found[2]) if found[2] else ()
    except CalcError:
        return None
    if labels.dims_of(unit) != value.dims or (value.unit and not any(value.dims)):
        return None
    ours, spelt = labels.in_unit(value.si, unit), f" {labels.as_text(unit)}".rstrip()
    if abs(ours - float(found[1])) <= _slack(found[1]):
        return None
    return f"{found[1]}{spelt}", f"{ours:.5g}{spelt}"
