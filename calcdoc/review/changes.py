"""What differs between two records, and whether each difference is a cause or an effect."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from calcdoc.maths.working.utilisation import spell_ratio
from calcdoc.report.record import fingerprints_of, module_of, squeezed
from calcdoc.resources import say, say_verdict
from calcdoc.review.amounts import differs, in_order_of, old_and_new, same_number, told_apart
from calcdoc.review.change import Change, Group
from calcdoc.review.edit_changes import changes_of
from calcdoc.review.edits import Edit, Edits, edits_between
from calcdoc.review.format1.redrawing import is_only_redrawn, is_retyped
from calcdoc.review.pairing import Record, paired
from calcdoc.review.text_changes import (
    file_changes,
    front_changes,
    passage_changes,
    printed_changes,
)


def compare(old: Record, new: Record) -> list[Change]:
    """Flipped verdicts and removed checks come first, then the causes, then their effects."""
    comparison = _Comparison(old, new, edits_between(old, new))
    changes = [*comparison.checks(), *comparison.values(), *comparison.passages()]
    changes += comparison.crosschecks()
    front = list(front_changes(old, new))
    changes += comparison.untold_edits(front)
    if comparison.is_upgrade:  # another release may print the same sheet in another way
        unchanged = set(map(module_of, unchanged_sheets(old, new)))
        changes = [one for one in changes if one.sheet not in unchanged or one.group == "verdicts"]
    edited = {edit.file for edit in comparison.edits.found}
    changes += [*file_changes(old, new, edited), *front]
    if not comparison.is_upgrade and "printed" in old and "printed" in new:
        changes += list(printed_changes(old, new, changes))
    if old["verdict"] != new["verdict"]:
        words = (say_verdict(record["verdict"]) for record in (old, new))
        changes.insert(0, Change("verdicts", "verdict", "", say("whole_report"), *words))
    order = ("verdicts", "causes", "effects")
    return sorted(_once(changes), key=lambda change: order.index(change.group))


def _once(changes: list[Change]) -> list[Change]:
    """An edit of a formula shows in each of its calls."""
    first: dict[object, Change] = {}
    for place, change in enumerate(changes):
        is_of_formula = change.group == "causes" and change.key and "." in change.name
        first.setdefault(replace(change, key="") if is_of_formula else place, change)
    return list(first.values())


def unchanged_sheets(old: Record, new: Record) -> list[str]:
    files = new["sheets"]
    return [file for file in files if fingerprints_of(old, file) & fingerprints_of(new, file)]


@dataclass(slots=True)
class _Comparison:
    """A row tells of its own edit. One of a member's sheet is told once, whoever is worked."""

    old: Record
    new: Record
    edits: Edits
    _told: set[Edit] = field(default_factory=set)

    @property
    def is_upgrade(self) -> bool:
        return bool(self.old["calcdoc"] != self.new["calcdoc"])

    @property
    def _is_comparable(self) -> bool:
        """Whether the fingerprints will tell which sheets are the same."""
        return self.old["format"] == self.new["format"] or "earlier_fingerprints" in self.new

    def _is_cause(self, before: Record | None, after: Record | None, of_code: bool = True) -> bool:
        """Whether a row's own statement was typed anew, and did not just run another way."""
        if not self.edits.is_known:
            return True
        if not self.edits.is_whole and (not of_code or "passed" in (after or before or ())):
            # Only assignments were recorded, so a difference is an edit unless a branch flipped.
            sources = [row.get("source") for row in (before, after) if row]
            return sources[0] == sources[-1] or bool(self.edits.of(before, after))
        if (after or before or {}).get("member") and self.edits.is_whole:
            return False
        own = [edit for edit in self.edits.of(before, after) if edit.is_of_code or not of_code]
        if (after or before or {}).get("member"):
            return any(not edit.file for edit in own)
        self._told.update(own)
        return bool(own)

    def _fields(self, before: Record, after: Record, **kinds: str) -> Iterator[Change]:
        for name, kind in kinds.items():
            if name in before and name in after and before[name] != after[name]:
                change = _change("causes", kind, after, before[name] or "", after[name] or "")
                if not self._is_reworded(before, after, name):
                    continue
                if self._is_cause(before, after, of_code=kind == "formula"):
                    yield change
                elif not after["member"] and not after.get("inner") and not self.is_upgrade:
                    yield replace(change, group="effects", kind="working")

    def _is_reworded(self, before: Record, after: Record, name: str) -> bool:
        """In doubt, a lost reference, or a formula's own word, is taken to be a library's."""
        if name == "formula":
            return not self._is_only_redrawn(before, after)
        is_librarys = not after[name] and (name == "ref" or after.get("inner"))
        return self._is_retyped("" if is_librarys else before[name], after[name])

    def checks(self) -> Iterator[Change]:
        for before, after in paired(self.old, self.new, "checks"):
            outcomes = _outcome(before), _outcome(after)
            if not after:
                self._is_cause(before, None)
                yield _change("verdicts", "check_removed", before, *outcomes)
            elif not before:
                group: Group = "causes" if self._is_cause(None, after) else "effects"
                yield _change(
                    group if after["passed"] else "verdicts", "check_added", after, *outcomes
                )
            else:
                yield from self._outcome(before, after)
                yield from self._fields(
                    before,
                    after,
                    title="description",
                    formula="formula",
                    ref="description",
                    wording="description",
                )

    def _outcome(self, before: Record, after: Record) -> Iterator[Change]:
        outcomes = _outcome(before), _outcome(after)
        ratios = before["utilisation"], after["utilisation"]
        if any(before[name] != after[name] for name in ("passed", "advisory")):
            yield _change("verdicts", "verdict", after, *_with_places(outcomes, before, after))
        elif not same_number(*ratios) and not (self.is_upgrade and None in ratios):
            placed = _with_places(told_apart(outcomes, ratios), before, after)
            yield _change("effects", "utilisation", after, *placed)
        elif before["formula"] == after["formula"] and not self.is_upgrade:
            texts = before["text"], after["text"]  # a member that is not worked has none
            if all(texts) and texts[0] != texts[1]:
                yield _change("effects", "working", after, *texts)

    def values(self) -> Iterator[Change]:
        records = self.old, self.new
        worked = [{(row["sheet"], row["member"]) for row in one["values"]} for one in records]
        for before, after in paired(self.old, self.new, "values"):
            row = after or before
            if before and after:
                yield from self._value(before, after)
                yield from self._fields(
                    before, after, name="description", wording="description", ref="description"
                )
            elif row["inner"] or any(
                (row["sheet"], row["member"]) not in one for one in worked if row["member"]
            ):
                pass  # which member is worked, or which branch of a formula, is no edit
            else:
                texts = (one["formula"] or one["text"] if one else "" for one in (before, after))
                if not self._is_still_set(before, after) and self._is_cause(before, after):
                    yield _change("causes", "input" if row["input"] else "formula", row, *texts)
                elif not self.is_upgrade:
                    yield _change("effects", "working", row, *texts)

    def _is_still_set(self, before: Record | None, after: Record | None) -> bool:
        """Whether its line was edited and hidden, or shown again. The edit then tells of both."""
        return self.edits.is_whole and any(
            edit.old.target == edit.new.target and edit.old.comment != edit.new.comment
            for edit in self.edits.of(before, after)
            if edit.old and edit.new and "hc:" in edit.old.comment + edit.new.comment
        )

    def _value(self, before: Record, after: Record) -> Iterator[Change]:
        before = in_order_of(before, self.old, after, self.new)
        has_moved = differs(before, after) and not after["inner"]
        if before["input"] and after["input"]:
            if has_moved and after.get("given") != "choice" and self._is_cause(before, after):
                yield _change("causes", "input", after, *old_and_new(before, after, self.new))
            elif has_moved and not self._is_told_elsewhere(before, after):
                kind = "adopted" if after.get("given") == "choice" else "result"
                yield _change("effects", kind, after, *old_and_new(before, after, self.new))
            return
        first, second = (row["text"] if row["input"] else row["formula"] for row in (before, after))
        formulas = first, second
        is_retyped = formulas[0] != formulas[1] and not self._is_only_redrawn(before, after)
        sources = before.get("source"), after.get("source")
        is_other_call = all(sources) and sources[0] != sources[1] and not self.edits.is_whole
        if is_retyped and self._is_cause(before, after):
            yield _change("causes", "formula", after, *formulas)
        elif is_retyped and not (after["inner"] or self.edits.of(before, after) or self.is_upgrade):
            yield _change("effects", "working", after, *formulas)
        elif has_moved and is_other_call and self._is_cause(before, after):
            yield _change("causes", "formula", after, before["source"][0], after["source"][0])
        if has_moved:
            yield _change("effects", "result", after, *old_and_new(before, after, self.new))

    def _is_told_elsewhere(self, before: Record, after: Record) -> bool:
        """A member's input is a cell of a table, a part of a call, or a line of its sheet."""
        if after.get("given") in ("table", "call"):
            return after["given"] == "table" or any(
                squeezed(after["given_by"]) in edit.new.parts
                for edit in self.edits.found
                if edit.new
            )
        return "given" not in after and bool(after["member"] and self.edits.of(before, after))

    def _is_only_redrawn(self, before: Record, after: Record) -> bool:
        is_in_doubt = self.is_upgrade and not self.edits.is_known and "code" in self.new
        return is_in_doubt and is_only_redrawn(before, after)

    def _is_retyped(self, old: str, new: str) -> bool:
        is_in_doubt = self.is_upgrade and not self.edits.is_whole and "code" in self.new
        return not is_in_doubt or is_retyped(old, new, self.new)

    def passages(self) -> Iterator[Change]:
        """Prose, and code without a row. A branch that flips brings its own, which is no edit."""
        for change in passage_changes(self.old, self.new):
            is_typed = f"{change.sheet.replace('.', '/')}.md" in (
                *self.old["sheets"],
                *self.new["sheets"],
            )
            is_line = change.kind != "prose"
            if is_typed or (not self.edits.is_whole and not is_line):
                yield change
            elif not self.edits.is_whole:
                # Which lines have no row differs between releases, so only a lost one is sure.
                if self._is_retyped(change.old, "") or (self._is_comparable and not change.old):
                    yield change
            elif change.kind == "prose" and (own := self.edits.of_prose(change.old, change.new)):
                self._told.update(own)
                yield _without_attachments(change)
            elif change.kind == "prose" and not self.is_upgrade:
                yield replace(change, group="effects", kind="working")

    def crosschecks(self) -> Iterator[Change]:
        for before, after in paired(self.old, self.new, "crosschecks"):
            if not before and after["member"] and self.is_upgrade and after["outcome"] == "agrees":
                continue  # release 0.1 left out those of members that are not worked
            changes = list(_crosscheck(before, after))
            if not before or not after or any(change.group == "causes" for change in changes):
                self._told.update(
                    edit
                    for edit in self.edits.found
                    for line in (edit.old, edit.new)
                    if line
                    and "crosscheck(" in line.code
                    and edit.file in self.new["sheets"]
                    and module_of(edit.file) == (after or before)["sheet"]
                )
            yield from changes

    def untold_edits(self, front: list[Change]) -> Iterator[Change]:
        titles = (
            text for change in front if change.kind == "title" for text in (change.old, change.new)
        )
        told = self._told.union(self.edits.of_prose(*titles))
        for edit in self.edits.found:
            if edit.file and edit not in told:
                yield from changes_of(edit, self.new)


def _without_attachments(prose: Change) -> Change:
    """A picture that is pasted in a notebook goes by its digest."""
    old, new = (re.sub(r"(?<=attachment):\w+", "", text) for text in (prose.old, prose.new))
    if old == new:
        return Change(
            "causes", "figure", prose.sheet, new[:80], "", "", summary=say("file_changed")
        )
    return replace(prose, old=old, new=new)


def _change(group: Group, kind: str, entry: Record, old: str, new: str) -> Change:
    name = entry["title"] if "passed" in entry else entry["name"]
    known_by = entry["key"].partition("@")[2] if "earlier_key" in entry else ""
    names = ", ".join(filter(None, (entry.get("member"), known_by * ("(" not in known_by))))
    member = f" ({names})" if names else ""
    return Change(group, kind, entry["sheet"], name + member, old, new, entry["key"])


def _outcome(check: Record | None) -> str:
    if check is None:
        return ""
    ratio = (
        "" if check["utilisation"] is None else spell_ratio(check["utilisation"], check["passed"])
    )
    advisory = f"({say('advisory')})" * check["advisory"]
    return " ".join(filter(None, (say("pass" if check["passed"] else "fail"), ratio, advisory)))


def _with_places(outcomes: tuple[str, str], before: Record, after: Record) -> tuple[str, str]:
    """Where the check is now decided, and where it was if that has moved."""
    old, new = (
        check["where"].removeprefix(f"{check['member']}, ") if check.get("place") else ""
        for check in (before, after)
    )
    earlier = f"{outcomes[0]} {old}" if old != new else outcomes[0]
    return earlier.strip(), f"{outcomes[1]} {new}".strip()


def _crosscheck(before: Record | None, after: Record | None) -> Iterator[Change]:
    row = after or before or {}
    first, second = (say(one["outcome"]) if one else "" for one in (before, after))
    if first != second:
        counts = "differs" in (one and one["outcome"] for one in (before, after)) or not after
        yield _change("verdicts" if counts else "effects", "crosscheck", row, first, second)
    if not before or not after:
        return
    kinds = {"figure": "crosscheck"} | dict.fromkeys(("note", "source", "wording"), "description")
    for name, kind in kinds.items():
        if name in before and before[name] != after[name]:
            yield _change("causes", kind, after, before[name], after[name])
    for name, kind in (("tolerance", "tolerance"), ("expected", "crosscheck")):
        if before["figure"] == after["figure"] and not same_number(
            before.get(name), after.get(name)
        ):
            yield _change(
                "causes", kind, after, _in_unit_of(before, name), _in_unit_of(after, name)
            )


def _in_unit_of(crosscheck: Record, name: str) -> str:
    if crosscheck.get(name) is None:
        return ""
    number, _, unit = crosscheck["figure"].partition(" ")
    size = crosscheck["published"] / float(number) if float(number) else 0
    return f"{crosscheck[name] / size:.6g} {unit}".strip() if size else f"{crosscheck[name]:.6g}"
