"""What is counted and named across the whole report while its chapters are put together."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from calcdoc.chapters.facts import ChapterFacts, ReportFacts
from calcdoc.diagnostics import Diagnostic, Place, suggest
from calcdoc.maths.marks.notation import Node
from calcdoc.maths.naming.names import Names
from calcdoc.report.blocks import Check, Span, Spans, Target
from calcdoc.resources import say
from calcdoc.transcript.digests import digest_of
from calcdoc.transcript.steps import Statement

# These fields of an entry are for the assembly, and are no part of the record.
# The statement that made it, and what a tick on it vouches for.
STATEMENT, CONTENT = "made by", "content"
# What tells a check from the others of its title, wherever it moves.
KNOWN_BY = "known by"
_KEYED = {"values": "", "checks": "check:", "crosschecks": "crosscheck:", "items": ""}


@dataclass(frozen=True, slots=True)
class Defined:
    """A symbol, for the lists. An input has its `value`, and a result its equation's `number`."""

    chapter: int
    symbol: Node
    description: Spans
    anchor: str
    number: str
    value: Node | None = None
    ref: str = ""
    is_symbol: bool = True  # a data file's cell is only an input


@dataclass(slots=True)
class Registry:
    folder: Path
    system: str
    chapter_of: dict[str, int]
    sheets: dict[str, Names] = field(default_factory=dict)
    facts: ReportFacts = field(default_factory=ReportFacts)
    series: ChapterFacts = field(default_factory=ChapterFacts)
    checks: dict[int, list[Check]] = field(default_factory=dict)
    entries: dict[str, dict[int, list[dict[str, Any]]]] = field(default_factory=dict)
    inputs: list[tuple[str, str, Place]] = field(default_factory=list)
    defined: list[Defined] = field(default_factory=list)
    unworked: list[Check] = field(default_factory=list)
    member: str = ""  # the mark of the member that is being written
    is_listed: bool = True  # of a table of members, only the governing one's inputs are
    marks: list[tuple[str, Place]] = field(default_factory=list)  # those that calls have given
    written_sheets: set[str] = field(default_factory=set)  # for members, in this chapter
    quoted: set[tuple[str, str]] = field(default_factory=set)  # by Markdown sheets
    # For the audit: what was printed, and each outcome of a test that was, or False for a loop
    # that had no passes.
    printed: set[Statement] = field(default_factory=set)
    outcomes: set[tuple[Statement, bool]] = field(default_factory=set)
    # Rows that a shortened table keeps, each after the key of its axis.
    telling: set[tuple[str, int]] = field(default_factory=set)
    axes: dict[str, dict[str, Any]] = field(default_factory=dict)  # for the record, by their ids
    proofs: Counter[str] = field(default_factory=Counter)
    # For sign-offs: what each chapter's prose shows that no run holds, as its images.
    shown: dict[int, list[Any]] = field(default_factory=dict)
    data_files: dict[str, str] = field(default_factory=dict)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    targets: dict[str, Target] = field(default_factory=dict)
    _counts: Counter[tuple[int, str]] = field(default_factory=Counter)
    _named: dict[str, list[tuple[int, str, Target]]] = field(default_factory=dict)
    _member_of: dict[str, str] = field(default_factory=dict)
    _wanted: dict[str, tuple[str, int, Place, str]] = field(default_factory=dict)

    def for_chapter(self, sheets: dict[str, Names]) -> "Registry":
        """An empty registry for one chapter, which sees only the sheets that it imports."""
        facts = ReportFacts(self.facts.known, self.facts.imported)
        return Registry(self.folder, self.system, self.chapter_of, sheets, facts)

    def absorb(self, chapter: "Registry") -> None:
        for name in ("inputs", "defined", "unworked", "diagnostics", "marks"):
            getattr(self, name).extend(getattr(chapter, name))
        for name in (
            "axes",
            "checks",
            "shown",
            "proofs",
            "data_files",
            "targets",
            "_counts",
            "_member_of",
            "_wanted",
        ):
            getattr(self, name).update(getattr(chapter, name))
        self.telling |= chapter.telling
        self.quoted |= chapter.quoted
        self.printed |= chapter.printed
        self.outcomes |= chapter.outcomes
        for section, entries in chapter.entries.items():
            own = self.entries.setdefault(section, {})
            own.update({number: list(listed) for number, listed in entries.items()})
        for name, targets in chapter._named.items():
            self._named.setdefault(name, []).extend(targets)

    @contextmanager
    def for_member(self, mark: str, is_listed: bool = True) -> Iterator[None]:
        """The mark of a member of a member follows its parent's."""
        outer = self.member, self.is_listed
        self.member = "/".join(filter(None, (self.member, mark)))
        self.is_listed &= is_listed
        yield
        self.member, self.is_listed = outer

    def name_member(self, chapter: int, kind: str, number: str, anchor: str, place: Place) -> None:
        self.marks.append((self.member, place))
        self.name("", chapter, kind, number, anchor)
        target = Target(self.member, anchor)
        self._named.setdefault(self.member, []).append((chapter, "member", target))
        self._member_of.setdefault(anchor, "")

    def count(self, chapter: int, kind: str) -> int:
        self._counts[chapter, kind] += 1
        return self._counts[chapter, kind]

    def number(self, chapter: int, kind: str) -> tuple[str, str]:
        """The next number of this kind in a chapter, and its anchor."""
        count = self.count(chapter, kind)
        return f"{chapter}.{count}", f"{kind}-{chapter}-{count}"

    def enter(self, section: str, chapter: int, entry: dict[str, Any]) -> None:
        """Add to a section of the record. A row's key stays the same when lines move."""
        if CONTENT in entry:
            entry[CONTENT] = digest_of(entry[CONTENT])
        if section in _KEYED:
            name = _KEYED[section] + (entry["title"] if section == "checks" else entry["name"])
            key = ":".join(filter(None, (entry["sheet"], self.member, name)))
            entry |= {"member": self.member or None, "key": self._counted("", key)}
            if known_by := entry.pop(KNOWN_BY, ""):
                # Review files of release 0.1 know it by its count alone.
                entry |= {
                    "earlier_key": entry["key"],
                    "key": self._counted("@", f"{key}@{known_by}"),
                }
        self.entries.setdefault(section, {}).setdefault(chapter, []).append(entry)

    def _counted(self, kind: str, key: str) -> str:
        count = self.count(0, kind + key)
        return key + f"#{count}" * (count > 1)

    def name(self, name: str, chapter: int, kind: str, number: str, anchor: str) -> Target:
        """Make something that was numbered known by name."""
        target = Target(say(f"{kind}_label", number=number), anchor)
        if anchor:
            self.targets[anchor] = target
        if anchor and name:
            self._named.setdefault(" ".join(name.split()), []).append((chapter, kind, target))
            self._member_of[anchor] = self.member
        return target

    def refer(self, name: str, chapter: int, place: Place) -> Span:
        key = f"@{chapter}:{self.member}:{name}"
        self._wanted.setdefault(key, (" ".join(name.split()), chapter, place, self.member))
        return Span(name, target=key)

    def resolve(self) -> None:
        """Settle each cross-reference. A name in its own chapter goes before one elsewhere."""
        for key, (name, chapter, place, member) in self._wanted.items():
            found = self._candidates(name, chapter, member)
            if len(found) == 1:
                self.targets[key] = found[0]
                continue
            if found:
                labels = ", ".join(target.label for target in found[:4])
                message = f"[@{name}] may mean any of {labels}"
                hint = f"say which sheet or kind, as in [@sheet.{name}] or [@check:{name}]"
                hint += (
                    f"; or which member, as in [@{self.marks[0][0]}.{name}]" if self.marks else ""
                )
            else:
                message = f"[@{name}] names no heading, equation, table, figure or check"
                hint = suggest(name, self._named)
            self.diagnostics.append(Diagnostic(place, message, hint))

    def _candidates(self, name: str, chapter: int, member: str) -> list[Target]:
        found = self._named.get(name, [])
        kind, colon, rest = name.partition(":")
        if not found and colon:
            kind = "section" if kind == "heading" else kind
            name, found = rest.strip(), self._named.get(rest.strip(), [])
        else:
            kind = ""
        called = {mark for mark, _ in self.marks}
        for mark in (one for one in called if not found and name.startswith(f"{one}.")):
            named = self._named.get(name.removeprefix(f"{mark}."), [])
            found, member = [one for one in named if self._member_of[one[2].anchor] == mark], mark
        sheet, _, rest = name.partition(".")
        if not found and sheet in self.chapter_of:
            chapter = self.chapter_of[sheet]
            found = [one for one in self._named.get(rest, []) if one[0] == chapter]
        found = [one for one in found if kind in ("", one[1])]
        near = [one for one in found if one[0] == chapter] or found
        # In a schedule, a name means the member's own; from outside, the governing member's.
        marks = [self._member_of[target.anchor] for _, _, target in near]
        if called.isdisjoint(marks):
            wanted = member if member in marks else next(filter(None, marks), "")
            near = [one for one, mark in zip(near, marks, strict=True) if mark in ("", wanted)]
        elif member in marks or "" in marks:
            wanted = member if member in marks else ""
            near = [one for one, mark in zip(near, marks, strict=True) if mark == wanted]
        elif len(set(marks)) > 1:
            return [target for _, _, target in near]
        # Of a variable that one sheet assigns twice, the last value is the one that stands.
        if len({one[:2] for one in near}) == 1 and near[0][1] in ("equation", "input"):
            near = near[-1:]
        return [target for _, _, target in near]
