"""Goes through a chapter's notes as its writer did, and gathers what that signed for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Any

from calcdoc.diagnostics import Place
from calcdoc.maths.marks.notation import plain_text
from calcdoc.maths.marks.symbols import as_first_released, symbol, with_angles_as_released
from calcdoc.maths.naming.definitions import same_value
from calcdoc.report.record import in_si
from calcdoc.review.format1 import notes as n
from calcdoc.transcript.steps import Named
from calcdoc.transcript.values import Value, is_data, length_of


@dataclass(slots=True)
class Known:
    """The value that the page last gave each name. A formula has its caller as `outer`."""

    sheets: list[Known]
    outer: Known | None = None
    values: dict[str, Value] = field(default_factory=dict)

    def has(self, name: str, value: Value) -> bool:
        if name in self.values or not self.outer:
            return same_value(self.values.get(name), value)
        homes = [self.outer] if name in self.outer.values else [self.outer, *self.sheets]
        return any(home.has(name, value) for home in homes)

    def changed(self, values: Named) -> Named:
        return tuple(pair for pair in values if not same_value(self.values.get(pair[0]), pair[1]))


@dataclass(slots=True)
class Signed:
    """`crosschecks` have the member and the place of each, with its symbol if not the record's."""

    taken: list[n.Outside] = field(default_factory=list)
    values: list[tuple[str, Any]] = field(default_factory=list)
    checks: list[n.Check] = field(default_factory=list)
    crosschecks: dict[tuple[str, Place], str | None] = field(default_factory=dict)
    checks_numbered: int = 0


@dataclass(frozen=True, slots=True)
class Replay:
    """As release 0.1 if it `is_first`, and else as 0.2. `images` gives those of a passage."""

    is_first: bool
    chapter: int
    known: Known
    signed: Signed
    images: Callable[[n.Words], Iterable[n.Outside]]
    is_signed: bool = True
    formula: str = ""
    in_loop: bool = False
    member: str = ""
    given: dict[str, tuple[Replay, n.Form, bool]] = field(default_factory=dict)

    def run(self, notes: Iterable[n.Note]) -> None:
        for replay, note in self._chosen(notes):
            replay._note(note)

    def _chosen(self, notes: Iterable[n.Note]) -> Iterator[tuple[Replay, n.Note]]:
        for note in notes:
            if isinstance(note, n.Either):
                yield from self._chosen(note.first if self.is_first else note.second)
            elif isinstance(note, n.Unsigned):
                yield from replace(self, is_signed=False)._chosen(note.notes)
            else:
                yield self, note

    def _enter(self, name: str, value: Value) -> None:
        if name and self.is_signed:
            whole = f"{self.formula}.{name}" if self.formula else name
            self.signed.values.append((whole, in_si(value)))

    def _take(self, *notes: n.Outside) -> None:
        self.signed.taken += notes if self.is_signed else ()

    def _note(self, note: n.Note) -> None:
        match note:
            case n.Aside(notes):
                aside = replace(self.known, values=dict(self.known.values))
                replace(self, known=aside, given={}).run(notes)
            case n.Assigned():
                self._assigned(note)
            case n.Tested(form):
                self._prelude(form, form.whole)
            case n.Call():
                self._call(note, replace(self, formula=note.name), "result", note.value)
            case n.Code():
                self._code(note)
            case n.Taken(module, values):
                for there, here, value in values:
                    self.known.values[here] = value
                    self._take(n.Outside(f"{module}.{there}", in_si(value)))
            case n.Words():
                self._words(note)
            case n.Outside():
                self.known.values.pop(note.forgets, None)
                self._take(note)
            case n.Check():
                self.signed.checks_numbered += 1
                number = f"Check {self.chapter}.{self.signed.checks_numbered}"
                self._check(replace(note, title=note.title or number))
            case n.Crosscheck() if self.is_signed:
                self.signed.crosschecks[self.member, note.place] = self._symbol(note)
            case n.Loop():
                self.known.values.update(note.variables)
                replace(self, in_loop=True).run((*note.notes, *note.kept))
                self._code(replace(note.end, left=self.known.changed(note.end.left)))
            case n.Members():
                self.members(note)

    def _check(self, check: n.Check) -> None:
        self.signed.checks += [check] if check.is_signed else []

    def _symbol(self, note: n.Crosscheck) -> str | None:
        if note.symbol != "" or not length_of(note.value):
            return note.symbol
        spelt = as_first_released if self.is_first else str
        same = (name for name, value in reversed(self.known.values.items()) if value == note.value)
        symbols = (with_angles_as_released(symbol(spelt(name))) for name in same)
        return next((plain_text(drawn).replace("\u200b", "") for drawn in symbols), "")

    def _words(self, note: n.Words) -> None:
        if note.level == 1:
            return  # the title
        for name, value in () if self.formula else note.text.fills:
            self._take(n.Outside(name, value if isinstance(value, str) else in_si(value)))
        if not note.hidden and not note.level:
            self._take(*self.images(note))

    def _code(self, note: n.Code) -> None:
        mutated = (
            pair for pair in self.known.changed(note.touched) if pair[0] in self.known.values
        )
        for name, value in dict((*note.left, *mutated)).items():
            self.known.values[name] = value
            if not note.hidden:
                self._enter(name, value)

    def _assigned(self, note: n.Assigned) -> None:
        is_input = not (self.formula or self.in_loop or note.depth or note.hidden)
        if is_input and note.name in self.given:
            caller, form, is_series = self.given.pop(note.name)
            is_own = is_series and not length_of(note.value)  # each member has its own value of it
            caller._worked(n.Form() if is_own else form, self, note.name, note.value)
        elif not note.hidden:
            self._worked(note.form, self, note.name, note.value)
        if note.name and not note.is_part:
            self.known.values[note.name] = note.value

    def _worked(self, form: n.Form, owner: Replay, name: str, value: Value) -> None:
        """With this one's names. The result is `owner`'s."""
        if form.whole:
            self._state_unknowns(form.reads)
            self._call(form.whole, owner, name, value)
        else:
            self._prelude(form, None)
            owner._enter(name, value)

    def _prelude(self, form: n.Form, whole: n.Call | None) -> None:
        self._state_unknowns(form.reads)
        if not self.is_first:
            replace(self, is_signed=False)._state_unknowns(form.index_reads)
        for call in (whole,) if whole else form.calls:
            self._call(call, replace(self, formula=call.name), "result", call.value)

    def _state_unknowns(self, reads: Named) -> None:
        for name, value in reads:
            if not self.known.has(name, value):
                self._code(n.Code(((name, value),), (), False))

    def _call(self, call: n.Call, owner: Replay, name: str, value: Value) -> None:
        parameters = {name: value for name, value in call.parameters if is_data(value)}
        inner = replace(
            self, known=Known(self.known.sheets, self.known, parameters), formula=call.name
        )
        for parameter, argument, form in call.compound:
            replace(inner, known=self.known)._worked(form, inner, parameter, argument)
        body = list(inner._chosen(call.notes))
        last = body[-1][1] if body else None
        returned = last if isinstance(last, n.Assigned) and not last.name else None
        for replay, note in body[:-1] if returned else body:
            replay._note(note)
        inner._worked(returned.form if returned else n.Form(), owner, name, value)

    def members(
        self, group: n.Members, run: Callable[[Replay, n.Member], None] | None = None
    ) -> None:
        """The governing one comes first. `run` is for a [[schedule]], whose names are shared."""
        governing = group.members[group.governing]
        for member in (governing, *(one for one in group.members if one is not governing)):
            mark = f"{self.member}/{member.mark}" if self.member else member.mark
            if not member.is_worked:
                for check in _checks_in(member.notes):
                    self._check(check)
            elif run:
                run(replace(self, member=mark), member)
            else:
                given = {name: (self, form, is_series) for name, form, is_series in group.given}
                own = replace(self, known=Known(self.known.sheets), member=mark, given=given)
                replace(own, is_signed=True, in_loop=False).run(member.notes)

    def schedule(self, table: n.Note, group: n.Members) -> None:
        """A whole chapter of members. The prose and the imports that open its sheet came once."""
        opening = list(
            takewhile(
                lambda note: (
                    isinstance(note, n.Taken) or (isinstance(note, n.Words) and note.level < 2)
                ),
                group.members[group.governing].notes,
            )
        )
        self.run((*opening, table))
        shared = dict(self.known.values)

        def run(replay: Replay, member: n.Member) -> None:
            self.known.values = dict(shared)
            self._take(n.Outside("", member.mark))
            replay.run(member.notes[len(opening) :])

        self.members(group, run)


def _checks_in(notes: Iterable[n.Note]) -> Iterator[n.Check]:
    for note in notes:
        if isinstance(note, n.Check):
            yield note
        elif isinstance(note, n.Members):
            yield from (check for member in note.members for check in _checks_in(member.notes))
