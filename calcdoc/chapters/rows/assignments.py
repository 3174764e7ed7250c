"""Rows for assignments: inputs and worked lines."""

from dataclasses import replace

from calcdoc.axes.lookup import key_in_words
from calcdoc.chapters.builder import ChapterBuilder, WorkedMember, undescribed
from calcdoc.chapters.exhibits.automatic import add_member_values
from calcdoc.chapters.governing import is_alike_at, work_again
from calcdoc.chapters.record_entries import enter_value
from calcdoc.chapters.rows.code import (
    is_empty_start,
    state_unknowns,
)
from calcdoc.chapters.rows.conditions import add_test, warn_of_mismatch
from calcdoc.chapters.rows.derivations import AddSteps, Derivations
from calcdoc.chapters.rows.dictionaries import add_dictionary
from calcdoc.chapters.rows.extremes import Parts, in_parts
from calcdoc.chapters.rows.given import as_written, given_from, without_its_line
from calcdoc.chapters.rows.lookups import sources_of
from calcdoc.chapters.rows.redefinitions import warn_if_lookalike, warn_if_redefined
from calcdoc.chapters.rows.remarks import is_named_key, remarks_on
from calcdoc.chapters.rows.results import add_input, add_result, as_typed
from calcdoc.chapters.rows.selections import add_selection, is_selection
from calcdoc.chapters.rows.stations import argument_axes, warn_of_misplaced_lists, with_axes
from calcdoc.chapters.telling_rows import note_rows, note_rows_read
from calcdoc.maths.layout.calls import written
from calcdoc.maths.layout.expressions import Layout
from calcdoc.maths.layout.matrices import is_algebra
from calcdoc.maths.layout.precedence import UndrawableError
from calcdoc.maths.layout.selections import as_in_whole
from calcdoc.maths.marks import breaking, page
from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.maths.naming.governs import governing_of, single_cases_in
from calcdoc.maths.naming.levels import level_format
from calcdoc.maths.naming.literals import is_input, typed_values
from calcdoc.maths.naming.one_unit import in_unit_of_terms
from calcdoc.maths.naming.stations import at_station, in_margin
from calcdoc.maths.proof.selfcheck import MismatchError
from calcdoc.maths.working.lines import (
    work,
)
from calcdoc.maths.working.matrices import multiplied_back
from calcdoc.maths.working.worked import Worked
from calcdoc.report import blocks as b
from calcdoc.resources import say
from calcdoc.transcript import expressions as e
from calcdoc.transcript import steps as s
from calcdoc.transcript.values import Amount, Column, Items, Value, is_crossed, length_of


class Rows:
    def __init__(self, add_steps: AddSteps) -> None:
        self.derivations = Derivations(add_steps, self.calculation)

    def assignment(self, builder: ChapterBuilder, step: s.Assignment) -> None:
        at, target, expression = step.at, step.target, step.expression
        step = replace(step, value=_unless_by_chance(step.value, expression))
        made = builder.names.fresh(
            target.name if target else "", step.value, target.keys if target else ()
        )
        made = replace(
            as_typed(made, expression),
            format=at.format or level_format(made, expression, builder.names),
        )
        if at.hidden:
            made = with_axes(builder, made, expression)
        else:
            warn_if_redefined(builder, step)
            warn_if_lookalike(builder, step)
            name = ".".join((target.name, *target.keys)) if target else ""
            member = (
                builder.member if not builder.formula and not builder.depth + at.depth else None
            )
            is_given = member and name in member.run.given and name not in member.stated
            if target and member and member.caller and (is_given or is_input(expression)):
                made = self._member_input(builder, member, at, name, made, expression)
            elif is_empty_start(at, ((name, step.value),)) and not builder.in_loop:
                enter_value(builder, at, name, made, inner=True)  # what fills it will be shown
                builder.registry.printed.add(at.statement)
            elif target and is_input(expression) and not _is_dictionary(expression):
                made = add_input(builder, at, name, made, expression)
            else:
                bare, made = made, self.calculation(builder, builder, at, name, made, expression)
                made = self._reworkable(builder, at, name, bare, made, expression)
            if member and is_given:
                member.stated.add(name)
        if target:
            if cases := single_cases_in(expression, builder.names):
                made = replace(made, single_cases=cases)
            builder.names.own[target.name, target.keys] = made
            if made.is_own_axis and made.axes[0].is_whole and not builder.formula:
                builder.names.stations[made.axes[0].rows.key] = made

    def _reworkable(
        self,
        builder: ChapterBuilder,
        at: s.Context,
        name: str,
        bare: Definition,
        made: Definition,
        expression: e.Expression,
    ) -> Definition:
        core = e.unconverted(expression)
        if not isinstance(made.value, Column) or builder.formula or not made.anchor:
            return made
        if isinstance(core, e.Variable):
            return replace(made, working=builder.names.of(core).working)
        station = _station(builder, made, core)
        if station is None or made.value.worked_at is not None:
            return made
        names, count = replace(builder.names, own=dict(builder.names.own)), len(made.value.si)
        cited = replace(at, description=s.Text(), ref="", depth=0)

        def rework(now: ChapterBuilder, other: int) -> None:
            aside = replace(now, names=names, worked_at=(other, count), is_reworked=True)
            if made.governing:  # an envelope only picks among values that are worked elsewhere
                work_again(replace(now, names=names), expression, other, count)
            aside = replace(aside, formula=name)
            start = len(now.blocks)
            if is_alike_at(expression, made, station, other):
                _add_repeat(aside, cited, made, other)
            else:
                self.calculation(aside, aside, cited, name, bare, expression)
            if start < len(now.blocks) and isinstance(row := now.blocks[start], b.Calculation):
                origin = (b.Span(say("as_in") + " "), b.Span(target=made.anchor))
                now.blocks[start] = replace(row, description=origin)

        return replace(made, working=(station, rework))

    def _member_input(
        self,
        builder: ChapterBuilder,
        member: WorkedMember,
        at: s.Context,
        name: str,
        made: Definition,
        typed: e.Expression,
    ) -> Definition:
        """One that the caller gave is worked with the caller's names. Any other is marked."""
        written = as_written(member, name, made.value)
        if name not in member.run.given or name in member.stated:
            text = f"{at.description.template} {say('default_input')}".strip()
            at = replace(at, description=replace(at.description, template=text))
        elif written and member.caller and not is_input(written):
            at = replace(at, source=member.schedule.at.source)
            return self._given(builder, replace(member.caller, depth=0), at, name, made, written)
        elif written and typed_values(written):
            typed = written
            made = as_typed(made, typed)
        elif name not in member.schedule.tabled:
            made = without_its_line(builder, member, name, made)
        if _is_dictionary(typed):
            return self.calculation(builder, builder, at, name, made, typed)
        return add_input(builder, at, name, made, typed)

    def _given(
        self,
        builder: ChapterBuilder,
        caller: ChapterBuilder,
        at: s.Context,
        name: str,
        made: Definition,
        expression: e.Expression,
    ) -> Definition:
        source = given_from(caller, expression)
        made = builder.names.fresh(name, made.value)
        if isinstance(expression, e.Variable):
            origin = caller.names.of(expression)
            made = replace(made, unit=origin.unit, typed=origin.typed)
        cited, builder.page.cited = builder.page.cited, ()
        made = self.calculation(caller, builder, at, name, made, expression)
        builder.page.cited = cited
        # Its symbols are the caller's, and may be the same as the member's own.
        if source and isinstance(row := builder.blocks[-1], b.Calculation) and not row.source:
            builder.blocks[-1] = replace(row, source=source)
        return made

    def calculation(
        self,
        builder: ChapterBuilder,
        owner: ChapterBuilder,
        at: s.Context,
        name: str,
        made: Definition,
        expression: e.Expression,
        remarks: tuple[n.Node, ...] = (),
    ) -> Definition:
        """Work a line with `builder`'s names. It is numbered and recorded as `owner`'s `name`."""
        core = e.unconverted(expression)
        if isinstance(core, e.Call) and core.derivation:
            for argument in core.arguments:
                state_unknowns(builder, argument, at)
            return self.derivations.add(builder, owner, at, name, made, core.derivation, core)
        self.prelude(builder, expression, at)
        if not is_algebra(core, made.value):
            made = with_axes(builder, made, expression)
        made = replace(made, governing=governing_of(core, builder.names))
        station = _station(builder, made, core)
        if isinstance(core, e.Variable) and _is_another_name(builder, core, made):
            builder.registry.series.note_other_name(
                core.name, core.value or "", made.name, made.value
            )
        if isinstance(core, e.Selected):
            made = as_in_whole(made, core, builder.names)
        if station and isinstance(core, e.Each):
            station = min(station, len(core.terms) - 1)
        made = _as_listed(builder, in_unit_of_terms(made, expression, builder.names), core)
        try:
            if isinstance(core, e.Listing) and _is_dictionary(core):
                return add_dictionary(builder, owner, at, name, made, core)
            if is_selection(core, made.value, name in builder.registry.series.masks):
                return add_selection(builder, owner, at, name, made, core)
            worked = work(expression, made, builder.names, station)
            if _is_later_series(core):
                worked = replace(worked, steps=worked.steps[-1:])
            room = page.room(at.ref, builder.depth + at.depth)
            if parts := in_parts(expression, name, made, builder.names, station, room):
                return _add_in_parts(builder, owner, at, name, worked, station, remarks, parts)
            remarks += remarks_on(builder, expression, station) + _proof(builder, core, worked)
        except (UndrawableError, MismatchError) as error:
            if isinstance(error, MismatchError):
                warn_of_mismatch(builder, at)
            worked = Worked((made.printed(station),), made, None, "unevaluated")
            return add_result(builder, owner, at, name, worked, station, (), at.source)
        source = sources_of(builder, expression)
        return add_result(builder, owner, at, name, worked, station, remarks, source=source)

    def prelude(self, builder: ChapterBuilder, expression: e.Expression, at: s.Context) -> None:
        """What a line relies on: stray values, the tests it tried and the formulas it called."""
        state_unknowns(builder, expression, at)
        add_member_values(builder, expression)
        note_rows_read(builder, expression)
        if not builder.is_reworked:
            warn_of_misplaced_lists(builder, expression, at)
        self._tried(builder, expression, undescribed(at))

    def _tried(self, builder: ChapterBuilder, part: e.Expression, at: s.Context) -> None:
        if isinstance(part, e.Call) and part.derivation:
            made = builder.names.fresh("", part.derivation.value)
            made = replace(made, symbol=written(Layout(builder.names), part)[0])
            inner = replace(builder, formula=part.derivation.name)
            self.derivations.add(builder, inner, at, "result", made, part.derivation, part)
        elif isinstance(part, e.Choice):
            self._tried(builder, part.test, at)
            add_test(builder, s.Test(at, "if", part.test, part.outcome))
            self._tried(builder, part.taken, at)
        elif isinstance(part, e.Each | e.Integral):
            pass  # what they call is tabled above
        elif isinstance(part, e.Listing) and part.keys:
            for key, entry in zip(part.keys, part.members, strict=True):
                start = len(builder.blocks)
                self._tried(builder, entry, at)
                _describe(builder.blocks, start, key_in_words(key))
        elif isinstance(part, e.Variable):
            for index, value in part.indices:
                self._index(builder, index, value, at)
        else:
            for index, value in part.computed if isinstance(part, e.Selected) else ():
                self._index(builder, index, value, at)
            for child in e.children(part):
                self._tried(builder, child, at)

    def _index(
        self, builder: ChapterBuilder, index: e.Expression, value: Value, at: s.Context
    ) -> None:
        """An item's symbol names its place, so say how that place was found."""
        if is_named_key(index) or (
            isinstance(index, e.Variable) and not index.keys and builder.in_loop
        ):
            return  # a remark or the pass gives it
        made = builder.names.fresh("", value)
        try:
            steps = work(index, made, builder.names).steps
        except (UndrawableError, MismatchError):
            builder.add_row(
                at, [made.printed()], code=at.source, description=(b.Span(say("index")),)
            )
            return
        if n.row(*steps) not in builder.sheet.indices:
            builder.sheet.indices.add(n.row(*steps))
            self.prelude(builder, index, at)
            lines = breaking.chain(
                steps[0], list(steps[1:]), page.room("", builder.depth + at.depth)
            )
            builder.add_row(at, lines, description=(b.Span(say("place_from_zero")),))


def _describe(blocks: list[b.Block], start: int, name: str) -> None:
    """The rows from `start` on are of one entry of a dictionary, which the first must name."""
    row = blocks[start] if start < len(blocks) else None
    if isinstance(row, b.Calculation) and not row.description:
        blocks[start] = replace(row, description=(b.Span(name),))


def _add_repeat(builder: ChapterBuilder, at: s.Context, made: Definition, station: int) -> None:
    """The result alone, where the working would be the same digits again."""
    line = n.row(made.stated(station), n.WIDE, n.Styled("aside", n.Word(say("same_values"))))
    note_rows(builder, made.axes, [station])
    place = at_station(made, station, builder.names)
    builder.add_row(at, [line], station=place and in_margin(place))


def _add_in_parts(
    builder: ChapterBuilder,
    owner: ChapterBuilder,
    at: s.Context,
    name: str,
    whole: Worked,
    station: int | None,
    remarks: tuple[n.Node, ...],
    parts: Parts,
) -> Definition:
    """`whole` has proved the line in one piece, and gives the record its formula."""
    worked = parts.bounds or work(parts.expression, whole.definition, parts.names, station)
    worked = worked if parts.is_proved else replace(worked, proof="unevaluated")
    own = (
        (parts.remark,)
        if parts.remark
        else remarks_on(replace(builder, names=parts.names), parts.expression, station)
    )
    worked = replace(worked, formula=n.plain_text(whole.steps[0]))
    source = sources_of(builder, parts.expression)
    made = add_result(builder, owner, at, name, worked, station, remarks + own, source=source)
    row = builder.blocks.pop()
    assert isinstance(row, b.Calculation)
    builder.blocks.append(replace(row, lines=(*parts.lines, *row.lines)))
    return made


def _is_another_name(builder: ChapterBuilder, variable: e.Variable, made: Definition) -> bool:
    """For a list, a series or a dictionary whose values are on the page already."""
    if isinstance(variable.value, Items) and variable.value.keys and not is_crossed(made.value):
        return builder.names.of(variable).anchor.startswith("table")
    is_series = length_of(variable.value) and length_of(made.value) and not variable.keys
    return bool(is_series) and builder.registry.series.is_printed(
        variable.name, variable.value or ""
    )


def _station(builder: ChapterBuilder, made: Definition, core: e.Expression) -> int | None:
    """A list, a vector, and another name for a series or for a part of one have none."""
    whole = core
    while isinstance(whole, e.Selected):
        whole = whole.whole
    if isinstance(whole, e.Listing | e.Variable) or is_algebra(core, made.value):
        return None
    is_opaque = isinstance(core, e.Call) and not (core.known or core.derivation)
    if is_opaque and made.axes and made.axes[-1] not in argument_axes(core, builder.names):
        return None
    return builder.station(made, core)


def _is_later_series(core: e.Expression) -> bool:
    """Of those that one call returns, only the first need spell out the call."""
    is_opaque = isinstance(core, e.Call) and not core.known and length_of(core.value)
    return bool(is_opaque and getattr(core, "part", None))


def _is_dictionary(expression: e.Expression) -> bool:
    """Or a list of them."""
    if not isinstance(expression, e.Listing) or expression.whole or not expression.members:
        return False
    return bool(expression.keys) or all(map(_is_dictionary, expression.members))


def _proof(builder: ChapterBuilder, core: e.Expression, worked: Worked) -> tuple[n.Node, ...]:
    if not isinstance(core, e.Call) or core.known not in ("linsolve", "inv"):
        return ()
    steps = multiplied_back(core, worked.definition, builder.names)
    opening = n.Word(say("multiplied_back")), n.SPACE
    return (n.row(*opening, n.joined(steps, n.EQUALS)),) if steps else ()


def _unless_by_chance(value: Value, expression: e.Expression) -> Value:
    """`alpha * dT * 25 * m` ends with a unit, but does not ask for its result in that unit."""
    ends_in_amount = isinstance(expression, e.Product) and isinstance(
        expression.factors[-1][1], e.Number
    )
    return (
        replace(value, stated=False)
        if ends_in_amount and isinstance(value, Amount | Column)
        else value
    )


def _as_listed(builder: ChapterBuilder, made: Definition, core: e.Expression) -> Definition:
    """A list of inputs keeps their digits."""
    members = core.members if isinstance(core, e.Listing) else ()
    found = [builder.names.of(member) for member in members if isinstance(member, e.Variable)]
    same = [one.typed[0] for one in found if len(one.typed) == 1 and one.unit == made.unit]
    is_typed = same and len(same) == len(members) and isinstance(made.value, Column)
    return replace(made, typed=tuple(same)) if is_typed else made
