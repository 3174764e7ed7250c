"""Runs a sheet for its members, whose values take the place of its inputs."""

import ast
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from types import FunctionType
from typing import Any, NamedTuple

from calcdoc.capture.recording.events import Running
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.recording.recorder import Recorder
from calcdoc.capture.source.probes import hook
from calcdoc.diagnostics import CalcError, Diagnostic, Place, warning
from calcdoc.maths.working.utilisation import margin_of, ratio_of
from calcdoc.project.inputs import typed_inputs
from calcdoc.sheet import usage
from calcdoc.sheet.runs import Outcome, Ranking, Run, own_copies
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s
from calcdoc.transcript.digests import digest_of


class Ran(NamedTuple):
    """`substance` is what it came to, and `witnessed` what the job's witness made of it."""

    steps: list[s.Step]
    substance: list[Any]
    witnessed: object = None


Runner = Callable[[dict[str, Any]], Ran]


class MemberSheet:
    """`parse` gives a fresh tree of it, and `compile` a runner of one, traced or not.

    `blank` are the names that each run starts with. One that `is_called` is no [[schedule]].
    """

    def __init__(
        self,
        recorder: Recorder,
        file: str,
        parse: Callable[[], ast.Module],
        compile: Callable[[ast.Module, bool], Runner],
        blank: Mapping[str, Any],
        home: Path | None = None,
        is_called: bool = True,
        is_witnessed: bool = False,
    ) -> None:
        self.is_witnessed = is_witnessed
        self.file, self.module = file, Path(file).stem
        self.warnings: list[Diagnostic] = []
        self._recorder, self._parse, self._compile = recorder, parse, compile
        self._blank, self._home, self._is_called = blank, home, is_called
        self._runners: dict[tuple[frozenset[str], bool], Runner] = {}
        self._is_running = False
        self.inputs: Collection[str] = tuple(typed_inputs(parse()))

    def _runner(self, names: frozenset[str], traced: bool) -> Runner:
        if (names, traced) not in self._runners:
            tree = self._parse()
            for name, (first, *later) in typed_inputs(tree).items():
                if name in names:
                    first.value = hook("given", first.value, name, first.value)
                    message = f"this line overrules the {name} that each member is given"
                    self.warnings += (
                        warning(Place(self.file, one.lineno), message, "remove it") for one in later
                    )
            self._runners[names, traced] = self._compile(tree, traced)
        return self._runners[names, traced]

    def run(self, mark: str, given: Mapping[str, Any], how: str) -> Run:
        recorder, parent = self._recorder, self._recorder.member
        if self._is_running:
            raise CalcError(f"{self.file} runs itself as a member, without end")
        is_in_full = how == "in full" and (not parent or parent.is_in_full)
        is_on_trial = how == "on trial" or bool(parent and parent.is_on_trial)
        runner, values = self._runner(frozenset(given), is_in_full), dict(self._blank)
        called_at = recorder.place() if self._is_called else None
        outer = parent, recorder.home, usage.ledger.set_aside()
        recorder.member = Running(mark, own_copies(given), called_at, is_in_full, is_on_trial)
        recorder.home, self._is_running = self._home, True
        try:
            steps, substance, witnessed = runner(values)
            if error := recorder.guards.swallowed:
                recorder.guards.swallowed = None
                raise error
        except Exception as error:
            error.add_note(f"for the member {mark}")
            raise
        finally:
            uses = usage.ledger.drain()
            recorder.member, recorder.home, self._is_running = outer[0], outer[1], False
            usage.ledger.take_back(outer[2])
        self._doubt_functions(values, given)
        requests = tuple(step for step in s.all_steps(steps) if isinstance(step, s.Request))
        own = {one.asked.source.key for one in requests if isinstance(one.asked, r.Data)}
        if not is_on_trial:
            usage.ledger.picked.update(use for use in uses if use.table not in own)
        checks = tuple(s.checks_in(steps))
        shown, digest = tuple(steps) if is_in_full else None, digest_of(substance)
        inputs = tuple((name, freeze(value)) for name, value in given.items() if self._is_called)
        recorded = s.Member(
            mark, checks, shown, requests, uses, tuple(given), digest, witnessed, inputs
        )
        return Run(mark, values, tuple(map(_outcome, checks)), recorded)

    def _doubt_functions(self, values: Mapping[str, Any], given: Collection[str]) -> None:
        """A function from another file reads that file's names, and never the member's."""
        for name, value in values.items():
            function = (
                getattr(value, "__wrapped__", value) if isinstance(value, FunctionType) else None
            )
            home = (
                function.__code__.co_filename if isinstance(function, FunctionType) else self.file
            )
            if function and home != self.file and home in self._recorder.files:
                read = set(function.__code__.co_names).intersection(given, function.__globals__)
                for one in read:
                    message = f"{name} reads the {one} of {home}, and not each member's"
                    self.warnings.append(
                        warning(Place(self.file), message, "pass it as an argument")
                    )

    def as_step(
        self,
        runs: Sequence[Run],
        kind: str,
        given: tuple[str, ...],
        governing: int = 0,
        tried: Sequence[tuple[Any, Run]] = (),
        adopted: int = 0,
        table: str = "",
        tabled: Sequence[str] = (),
        as_released: Ranking | None = None,
    ) -> s.Schedule:
        members: list[s.Member] = [run.recorded for run in runs]
        titles = (one for one in members[governing].steps or () if _is_title(one))
        title = next((one.text for one in titles if isinstance(one, s.Heading)), s.Text())
        if self._is_called:
            members = [
                replace(one, steps=one.steps and tuple(x for x in one.steps if not _is_title(x)))
                for one in members
            ]
        trials = tuple((freeze(candidate), run.recorded.checks) for candidate, run in tried)
        released = None
        if as_released:
            released = tuple(run.recorded for run in as_released.runs), as_released.governing
        return s.Schedule(
            s.Context(Place(self.file, 1)),
            tuple(members),
            governing,
            given,
            kind,
            self.module,
            title,
            tried=trials,
            adopted=adopted,
            file=self.file,
            table=table,
            tabled=tuple(tabled),
            as_released=released,
        )


def _is_title(step: s.Step) -> bool:
    return isinstance(step, s.Heading) and step.level == 1


def _outcome(check: s.Check) -> Outcome:
    ratio = ratio_of(check.condition, check.outcome, check.passed)
    return Outcome(check.title, check.passed, ratio, check.advisory, margin_of(check))
