"""The report's verdict, and its closing statement."""

import platform
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version

from calcdoc.chapters.exhibits.crosschecks import Comparison
from calcdoc.chapters.registry import Registry
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.sheet.margins import pick_by_margin
from calcdoc.version import __version__

_LONG, _MOST_MEMBERS = 15, 60


def governing_check(checks: Sequence[b.Check]) -> b.Check | None:
    """The failure, or else the pass, with the highest utilisation."""
    rated = [one for one in checks if not one.advisory and (one.ratio or not one.passed)]
    worst = max(map(_severity, rated), default=None)
    return _least_margin([check for check in rated if _severity(check) == worst]) if rated else None


def _severity(check: b.Check) -> tuple[bool, float]:
    return not check.passed, check.utilisation or 0


def _least_margin(checks: Sequence[b.Check]) -> b.Check:
    return pick_by_margin(checks, lambda check: [check.margin], min)


def governing_of_members(
    checks: Sequence[b.Check], unworked: Sequence[b.Check]
) -> tuple[b.Check, ...]:
    """One row for each member, where the summary is too long to take in at a glance."""
    own: dict[str, list[b.Check]] = {}
    others = unworked if len({one.member for one in unworked}) <= _MOST_MEMBERS else ()
    for check in (one for one in (*checks, *others) if one.member and not one.advisory):
        own.setdefault(check.member, []).append(check)
    if len(checks) <= _LONG or not 1 < len(own) < len(checks) / 1.5:
        return ()
    worst = (governing_check(listed) or _least_margin(listed) for listed in own.values())
    return tuple(
        replace(one, title=f"{one.member}: {one.title}", where=one.where[2:]) for one in worst
    )


def make_verdict(
    checks: Sequence[b.Check], unworked: Sequence[b.Check], comparisons: Sequence[Comparison]
) -> b.Verdict:
    """`unworked` are the passes of a schedule that only its own table lists."""
    counted = [check for check in (*checks, *unworked) if not check.advisory]
    failed = sum(not check.passed for check in counted)
    outcomes = Counter(row.outcome for row in comparisons)
    details = []
    if worst := governing_check(checks):
        key = "governing" if worst.ratio else "governing_unrated"
        title = f"{worst.title} ({b.text_of(worst.where)})" if worst.where else worst.title
        details.append(say(key, number=worst.number, title=title, ratio=worst.ratio))
    if advisory := [check for check in checks if check.advisory]:
        unmet = sum(not check.passed for check in advisory)
        details.append(say("advisory_count", count=len(advisory), unmet=unmet))
    if unworked:
        details.append(say("scheduled_count", count=len(unworked)))
    if comparisons:
        counts = {key: outcomes[key] for key in ("agrees", "explained", "differs")}
        details.append(say("crosscheck_count", count=len(comparisons), **counts))
    if failed:
        return b.Verdict("fail", say("checks_fail", count=failed, total=len(counted)), (*details,))
    if outcomes["differs"]:
        return b.Verdict("fail", say("figures_differ", count=outcomes["differs"]), (*details,))
    if counted:
        return b.Verdict("pass", say("checks_pass", count=len(counted)), (*details,))
    return b.Verdict("none", say("only_advisory" if checks else "no_checks"), (*details,))


def with_warnings(verdict: b.Verdict, count: int) -> b.Verdict:
    """A pass with a warning is no clean pass, so the verdict says so where it is read."""
    notices = [say("warning_count", count=count)] * bool(count)
    return replace(verdict, details=(*verdict.details, *notices))


def _programs() -> str:
    parts = [f"{name} {version(name)}" for name in ("handcalcs", "forallpeople", "typst")]
    return say(
        "programs", version=__version__, python=platform.python_version(), parts=", ".join(parts)
    )


def make_statement(
    registry: Registry,
    sheets: Sequence[str],
    helpers: Sequence[str],
    unused: Sequence[str],
    unrun: Sequence[str],
    warnings: int,
) -> tuple[tuple[str, str], ...]:
    data = [f"{file} (SHA-256 {digest[:12]}…)" for file, digest in registry.data_files.items()]
    facts = {
        "program": _programs(),
        "sheets": ", ".join(sheets),
        "helpers": ", ".join(helpers),
        "data_files": ", ".join(data),
        "evaluated": say("evaluated_lines", count=registry.proofs["evaluated"]),
        "unevaluated": say("unevaluated_lines", count=registry.proofs["unevaluated"]),
        "hidden": say("hidden_lines", count=registry.proofs["hidden"]),
        "unused": ", ".join(unused),
        "unrun": "; ".join(unrun),
        "warnings": str(warnings or say("none")),
    }
    return tuple((say(f"statement_{key}"), text) for key, text in facts.items() if text)
