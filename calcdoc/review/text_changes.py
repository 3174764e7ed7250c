"""What differs between two records in their settings, files and words."""

import difflib
from collections.abc import Iterator
from itertools import islice, zip_longest

from calcdoc.report.printed import split_line, without_digests
from calcdoc.report.record import COVER_FIELDS, OUTSIDE, module_of
from calcdoc.resources import say
from calcdoc.review.change import Change, Group
from calcdoc.review.lines import unmatched
from calcdoc.review.pairing import Record

_MOST_CELLS = 40
_MOST_LINES = 12


def _cells(file: str, old: dict[str, list[str]], new: dict[str, list[str]]) -> Iterator[Change]:
    """The cells of a data file that differ. Its first column names its rows, if it can."""

    def cells(columns: dict[str, list[str]]) -> dict[str, str]:
        marks = next(iter(columns.values()), [])
        rows = marks if len(set(marks)) == len(marks) else [str(n + 1) for n in range(len(marks))]
        return {
            f"{name} ({row})": cell
            for name in columns
            for row, cell in zip(rows, columns[name], strict=True)
        }

    before, after = cells(old), cells(new)
    for name in {**after, **before}:
        if before.get(name) != after.get(name):
            yield Change("causes", "data", file, name, before.get(name, ""), after.get(name, ""))


def front_changes(old: Record, new: Record) -> Iterator[Change]:
    for name in (*COVER_FIELDS, "units", "status"):
        if name in old and name in new and old[name] != new[name]:
            yield Change("causes", "setting", "", name, old[name], new[name])
    for name, text in new.get("settings", {}).items():
        if (before := old.get("settings", {}).get(name, text)) != text:
            yield Change("causes", "setting", "", name, before, text)
    if old["sheets"] != new["sheets"]:
        yield Change("causes", "order", "", "", *(", ".join(one["sheets"]) for one in (old, new)))
    for file, title in new.get("titles", {}).items():
        if (before := old.get("titles", {}).get(file, title)) != title:
            yield Change("causes", "title", module_of(file), "", before, title)
    first, second = ({one["id"]: one for one in record["revisions"]} for record in (old, new))
    for name in {**first, **second}:
        rows = first.get(name), second.get(name)
        if not rows[0] or not rows[1]:
            texts = (", ".join(filter(None, (row or {}).values())) for row in rows)
            yield Change("causes", "revision", "", name, *texts)
            continue
        for field in (field for field in rows[1] if rows[0][field] != rows[1][field]):
            yield Change("causes", "revision", name, field, rows[0][field], rows[1][field])
    if list(first) != list(second) and set(first) == set(second):
        yield Change("causes", "revision", "", "", ", ".join(first), ", ".join(second))


def file_changes(old: Record, new: Record, edited: set[str]) -> Iterator[Change]:
    """The lines of the files that are `edited` have been compared already."""

    def forms(record: Record, file: str) -> set[str]:
        # Release 0.1 named a file as the sheet did, in any case.
        alike = (one for one in record["files"] if one.casefold() == file.casefold())
        file = file if file in record["files"] else next(alike, file)
        return {record["files"].get(file, ""), *record.get("line_ends", {}).get(file, ())}

    tables = [{one["sha256"]: one["columns"] for one in record["data"]} for record in (old, new)]
    outside = {digest for file, digest in new["files"].items() if file.startswith(OUTSIDE)}
    for file in {**new["files"], **old["files"]}:
        digests = [record["files"].get(file, "") for record in (old, new)]
        # Release 0.1 did not see modules from outside, or knew them by another name.
        is_newly_seen = "line_ends" not in old and not outside.isdisjoint(digests)
        if is_newly_seen or file in edited or forms(old, file) & forms(new, file):
            continue
        name = file.removeprefix(f"{OUTSIDE}/")
        columns = [own.get(digest, {}) for own, digest in zip(tables, digests, strict=True)]
        cells = list(_cells(name, *columns))
        if all(columns) and not cells and old["fingerprints"] == new["fingerprints"]:
            continue  # a workbook that was only saved again
        kind = "module" if file.startswith(OUTSIDE) else "data"
        kind = "sheet" if file in new.get("member_sheets", ()) else kind
        yield from cells[:_MOST_CELLS] if all(digests) else ()
        if len(cells) > _MOST_CELLS and all(digests):
            summary = say("more_cells", count=len(cells) - _MOST_CELLS)
            yield Change("causes", kind, name, "", "", "", summary=summary)
        elif not cells or not all(digests):
            key = "file_changed" if all(digests) else "file_removed" if digests[0] else "file_added"
            yield Change("causes", kind, file, "", "", "", summary=say(key))


def printed_changes(old: Record, new: Record, found: list[Change]) -> Iterator[Change]:
    """Whatever reads differently where nothing above has said why."""
    group: Group = "effects" if found else "causes"
    told = {change.sheet for change in found}
    changes = [
        _printed(group, module_of(file), *pair)
        for file, lines in new["printed"].items()
        if file in old["printed"] and module_of(file) not in told
        for pair in islice(_pairs(old["printed"][file], lines), _MOST_LINES)
    ]
    if not any(change.kind == "revision" and change.name == "checked" for change in found):
        changes += _cover_changes(group, old, new)
    yield from changes
    if not found and not changes:
        yield from (_printed(group, "", *pair) for pair in _pairs(old["closing"], new["closing"]))


def _pairs(old: list[str], new: list[str]) -> Iterator[tuple[str, str]]:
    lost = (old[place] for place in unmatched(old, new, is_exact=True))
    gained = (new[place] for place in unmatched(new, old, is_exact=True))
    return zip_longest(lost, gained, fillvalue="")


def _cover_changes(group: Group, old: Record, new: Record) -> Iterator[Change]:
    """Its lines are its notices, and then who has checked each sheet and each revision."""
    checkers: list[dict[str, str]] = []
    for record, other, key in ((old, new, "notice_gone"), (new, old, "notice_added")):
        subjects = {*record["sheets"], *(revision["id"] for revision in record["revisions"])}
        checkers.append({})
        for line in record["cover"]:
            subject, _, names = line.partition(": ")
            if subject in subjects:
                is_sheet = subject in record["sheets"]
                checkers[-1][subject if is_sheet else f"{say('revision')} {subject}"] = names
            elif line not in other["cover"]:
                yield Change(group, "cover", "", "", "", "", summary=say(key, notice=line))
    for subject in {**checkers[1], **checkers[0]}:
        before, after = (names.get(subject, say("unchecked")) for names in checkers)
        if before != after:
            yield Change(group, "checker", subject, "", before, after)


def _printed(group: Group, sheet: str, old: str, new: str) -> Change:
    """A picture is known by a digest, which would tell a reader nothing."""
    before, after = without_digests(old), without_digests(new)
    if old and new and before == after:
        caption = split_line(after)[1][:80]
        return Change(group, "figure", sheet, caption, "", "", summary=say("redrawn"))
    return Change(group, "printed", sheet, "", before, after)


def passage_changes(old: Record, new: Record) -> Iterator[Change]:
    kinds = {"prose": "prose", "code": "code"}
    kinds |= {"comment": "description"} if "printed" in old and "printed" in new else {}
    for sheet in dict.fromkeys(one["sheet"] for one in new["passages"] + old["passages"]):
        for kind, change in kinds.items():
            first, second = (
                [
                    one["text"]
                    for one in r["passages"]
                    if (one["sheet"], one["kind"]) == (sheet, kind)
                ]
                for r in (old, new)
            )
            matcher = difflib.SequenceMatcher(None, first, second, autojunk=False)
            for action, i, j, k, m in matcher.get_opcodes():
                if action != "equal":
                    pairs = zip_longest(first[i:j], second[k:m], fillvalue="")
                    yield from (Change("causes", change, sheet, "", *pair) for pair in pairs)
