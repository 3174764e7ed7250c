"""Rows for the tests of branches, and the lines that checks share with them."""

from calcdoc.chapters.builder import ChapterBuilder
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.along import series_parts
from calcdoc.maths.proof.selfcheck import MismatchError
from calcdoc.maths.working.relations import Evidence, evidence
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import length_of, spot_in
from calcdoc.units.labels import Label


def warn_of_mismatch(builder: ChapterBuilder, at: s.Context) -> None:
    builder.warn(
        at,
        "the values of this line, as printed, do not give its result; it is shown as code",
        "split it into simpler lines, without functions that change values as they run",
    )


def gather_evidence(
    builder: ChapterBuilder,
    at: s.Context,
    condition: e.Expression | None,
    outcome: bool,
    station: int | None,
    forgiving: bool,
    units: dict[object, Label] | None = None,
) -> Evidence | None:
    """None where the condition has to be shown as code."""
    found = None
    try:
        if condition is not None:
            found = evidence(condition, outcome, builder.names, station, forgiving, units)
    except UndrawableError:
        pass
    except MismatchError:
        warn_of_mismatch(builder, at)
    proved = found and found.printed and all(side.proof != "unevaluated" for side in found.sides)
    builder.registry.proofs["evaluated" if proved else "unevaluated"] += 1
    return found


def evidence_lines(
    found: Evidence, room: float, opening: list[n.Node], closing: list[n.Node]
) -> list[n.Node]:
    """The requirement, the working of each side, and the numbers compared."""
    requirement = n.row(*opening, found.requirement)
    facts = [fact for fact in found.facts if fact != found.requirement]
    if not facts:
        return breaking.packed([requirement, *closing], room, n.WIDE)
    worked = n.joined(found.worked_facts, n.COMMA, n.WIDE)
    sides = [side for side in found.sides if side.substituted or side.steps[2:]]
    if not sides or (breaking.width(worked) <= room and all(side.substituted for side in sides)):
        parts = [n.row(requirement, n.Gap(0.1), n.COLON), worked, *closing]
        return breaking.packed(parts, room, n.WIDE)
    lines = breaking.fit(requirement, room)
    for side in sides:
        lines += breaking.chain(side.steps[0], list(side.steps[1:]), room)
    return lines + breaking.packed([n.joined(facts, n.COMMA, n.WIDE), *closing], room, n.WIDE)


def add_test(builder: ChapterBuilder, step: s.Test) -> None:
    at = step.at
    keyword = n.Word(say(f"keyword_{step.keyword}"))
    if step.keyword == "else":
        builder.add_row(at, [keyword], style="lead")
        return
    outcome = n.Styled("aside", n.Word(say("test_true" if step.outcome else "test_false")))
    leaves = list(series_parts(step.expression)) if step.expression else []
    # A test of a series has the same outcome at every station, or it would have been refused.
    widest = max((leaf.value for leaf in leaves), key=lambda v: length_of(v) or 0, default=None)
    station = spot_in(widest, 0) if length_of(widest) else None
    depth = builder.depth + at.depth
    units = builder.sheet.tested_in.get(depth, {}) if step.keyword == "elif" else {}
    builder.sheet.tested_in[depth] = units
    found = gather_evidence(builder, at, step.expression, step.outcome, station, False, units)
    style = "lead" if step.outcome else "result"
    if found:
        room = page.room(at.ref, builder.depth + at.depth)
        builder.add_row(
            at,
            evidence_lines(found, room, [keyword, n.SPACE], [outcome]),
            style=style,
            is_test=True,
        )
    else:
        builder.add_row(at, [outcome], code=at.source, style=style, is_test=True)
