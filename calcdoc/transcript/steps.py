"""What ran, in order: the capture stage's account of a sheet."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from calcdoc.diagnostics import Diagnostic, Place
from calcdoc.transcript import requests as r
from calcdoc.transcript.expressions import Clause, Expression, Variable
from calcdoc.transcript.values import Value
from calcdoc.units.origins import Origin, Use

# In a text, FILL + n + FILL stands for its nth value. It is a Unicode noncharacter.
FILL = "\ufdd0"
Statement = tuple[str, int, int]  # its file, line and column
MEMBER_CALLS = ("member", "members", "choose")
Named = tuple[tuple[str, Value], ...]


@dataclass(frozen=True, slots=True)
class Text:
    template: str = ""
    fills: tuple[tuple[str, Value], ...] = ()


@dataclass(frozen=True, slots=True)
class Context:
    """Where a step stands, and what its comment says. `depth` counts the branches around it.

    `statement` is the line of the project that it came from.
    """

    place: Place
    description: Text = Text()
    ref: str = ""
    hidden: bool = False
    depth: int = 0
    source: str = ""
    format: str = ""
    statement: Statement = ("", 0, 0)


@dataclass(frozen=True, slots=True)
class Heading:
    at: Context
    level: int
    text: Text


@dataclass(frozen=True, slots=True)
class Prose:
    at: Context
    text: Text


@dataclass(frozen=True, slots=True)
class PageBreak:
    at: Context


@dataclass(frozen=True, slots=True)
class Assignment:
    """Without a target, an expression on a line of its own, or what a formula returns."""

    at: Context
    target: Variable | None
    expression: Expression
    value: Value


@dataclass(frozen=True, slots=True)
class Test:
    """The test of an `if`, `elif` or `while`."""

    at: Context
    keyword: str
    expression: Expression | None
    outcome: bool


@dataclass(frozen=True, slots=True)
class Code:
    """A statement that is not mathematics, with the values that it left.

    Two kinds can be drawn all the same: a `function` of one line, with its parameters, and a
    value that is `appended` to a list.
    """

    at: Context
    left: Named
    touched: Named = ()
    defines: str = ""
    function: tuple[tuple[str, ...], Expression] | None = None
    appended: tuple[str, Expression, Value] | None = None


Imported = tuple[tuple[str, str, Value], ...]  # the name there, the name here and the value


@dataclass(frozen=True, slots=True)
class Taken:
    """Values imported from another file of the project.

    If it `is_starred`, `module` is the file that made them, though the line may name one that
    passed them on. It then has only the `values` that are read, and those `overwritten` unread.
    """

    at: Context
    module: str
    values: Imported
    is_starred: bool = False
    overwritten: Imported = ()


@dataclass(frozen=True, slots=True)
class Check:
    """`during` holds the loop variables of the pass that it ran in."""

    at: Context
    title: str
    advisory: bool
    passed: bool
    condition: Expression | None
    outcome: Value
    during: Named = ()
    is_code: bool = False  # then `condition` has only the values that were compared
    call: str = ""  # what tells apart the calls of the function that made it
    is_call_named: bool = False  # by a text that it was given
    substance: str = ""  # a digest of its verdict and of the numbers that it compared


@dataclass(frozen=True, slots=True)
class Request:
    """A call of table, plot or the like. `expressions` are its values as the sheet wrote them."""

    at: Context
    asked: r.Request
    values: tuple[Value, ...] = ()
    expressions: tuple[Expression | None, ...] = ()


@dataclass(frozen=True, slots=True)
class Reading:
    """Each of `lines` is an interpolation in the table: x, x_0, x_1, y_0, y_1 and its result.

    A data file has its `origin`, the names of its two `sides`, and the values of the rows read.
    """

    table: str
    rows: tuple[str, ...]
    lines: tuple[tuple[Value, ...], ...]
    unconfirmed: bool
    origin: Origin | None = None
    sides: tuple[str, ...] = ()
    at_rows: tuple[Value, ...] = ()


@dataclass(frozen=True, slots=True)
class Derivation:
    """One call of a @formula, whose result is the last step's, or one `reading` of a table."""

    at: Context
    name: str
    summary: str
    parameters: Named
    steps: tuple[Step, ...]
    value: Value
    reading: Reading | None = None


@dataclass(frozen=True, slots=True)
class Loop:
    """A loop, or many calls of one formula: one pass in full, and the values of each.

    `kept` are the checks and exhibits of all passes; `passes` may stop short of `count`.
    """

    at: Context
    count: int
    shown: int
    variables: Named
    steps: tuple[Step, ...]
    passes: tuple[tuple[int, Named], ...]
    kept: tuple[Step, ...]
    ending: Test | None
    left: Named
    touched: Named = ()
    others: tuple[Pass, ...] = ()
    clauses: tuple[Clause, ...] | None = None  # its header, if that need not be code


@dataclass(frozen=True, slots=True)
class Pass:
    """One that runs a line which the pass that is shown in full does not."""

    number: int
    variables: Named
    steps: tuple[Step, ...]


@dataclass(frozen=True, slots=True)
class Setup:
    """A statement that only sets up or draws. It has no row."""

    at: Context


@dataclass(frozen=True, slots=True)
class Member:
    """A row of a schedule. It has `steps` if its working is shown."""

    mark: str
    checks: tuple[Check, ...]
    steps: tuple[Step, ...] | None
    requests: tuple[Request, ...]
    uses: frozenset[Use]  # of the data files that it read itself
    given: tuple[str, ...]  # the inputs that its caller has set
    substance: str  # a digest of its results and verdicts
    witnessed: object = None
    inputs: Named = ()  # the values of those that were `given`


@dataclass(frozen=True, slots=True)
class Schedule:
    """The members of a [[schedule]], or those of a call, whose name is its `kind`.

    `columns` are the inputs that were given, and `written` how the call wrote each. For `choose`,
    the last of them took each value that was `tried`, of which one is `adopted`.
    """

    at: Context
    members: tuple[Member, ...]
    governing: int
    columns: tuple[str, ...] = ()
    kind: str = "schedule"
    module: str = ""
    title: Text = Text()
    written: tuple[tuple[str, Expression], ...] = ()
    tried: tuple[tuple[Value, tuple[Check, ...]], ...] = ()
    adopted: int = 0
    file: str = ""  # the sheet that was run
    table: str = ""  # the data file that gave the inputs which are `tabled`
    tabled: tuple[str, ...] = ()
    written_by_mark: tuple[tuple[str, str, Expression], ...] = ()  # a mark, an input and its value
    dictionary: str = ""  # the name of the members' table, if the call gave it by name
    # `members` and `governing` as sign-offs of format 1 have them, if a margin decided otherwise.
    as_released: tuple[tuple[Member, ...], int] | None = None


Step = (
    Heading | Prose | PageBreak | Assignment | Test | Code | Taken | Check | Request | Derivation
    | Loop | Setup | Schedule
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class WrittenCheck:
    """A call in the source, run or not. `function` is the def or class that it stands in."""

    file: str
    lines: range
    column: int | None
    title: str
    function: str


@dataclass(frozen=True, slots=True)
class Account:
    """For the audit. `setup` are statements with nothing to print, such as a name for a unit."""

    hidden: frozenset[tuple[str, int]] = frozenset()
    setup: frozenset[Statement] = frozenset()
    checks_written: tuple[WrittenCheck, ...] = ()
    checks_run: frozenset[tuple[str, int, int | None]] = frozenset()


@dataclass(frozen=True, slots=True)
class Transcript:
    """One sheet's run. `reads` holds (module, name) for each name that it or a function uses.

    `substance` is a digest of what ran, for sign-offs. `witnessed` is what the job's witness made
    of the same run.
    """

    file: str
    module: str
    title: Text
    steps: tuple[Step, ...]
    reads: frozenset[tuple[str, str]] = frozenset()
    account: Account = Account()
    warnings: tuple[Diagnostic, ...] = ()
    imports: tuple[str, ...] = ()  # the project's files that it imported, in order
    root: Path | None = None  # the folder that it was imported from, if not the project's
    uses: frozenset[Use] = frozenset()  # of the rows of data files
    member_sheets: tuple[Transcript, ...] = ()  # those that it ran, without their steps
    substance: str = ""
    witnessed: object = None


def all_steps(steps: Iterable[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        if isinstance(step, Loop):
            yield from all_steps(step.steps + step.kept)
        elif isinstance(step, Schedule):
            yield from all_steps(one for member in step.members for one in member.steps or ())


def checks_in(steps: Iterable[Step]) -> Iterator[Check]:
    """With those of every member, whether it is worked or not."""
    for step in steps:
        if isinstance(step, Check):
            yield step
        elif isinstance(step, Loop):
            yield from checks_in(step.steps + step.kept)
        elif isinstance(step, Schedule):
            yield from (check for member in step.members for check in member.checks)


def prose_of_docstring(text: str) -> str:
    """What follows a formula's summary, up to any list of its arguments."""
    listing = r"(?m)^\s*(?::param|:return|(?:Args|Arguments|Parameters|Returns|Raises):?\s*$)"
    return re.split(listing, text.strip().partition("\n")[2])[0]
