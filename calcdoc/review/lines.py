"""The printed lines of a chapter that another record lacks."""

import re
from collections import Counter
from collections.abc import Sequence

from calcdoc.report.printed import split_line


def unmatched(lines: Sequence[str], others: Sequence[str], is_exact: bool = False) -> list[int]:
    """Their places. A heading that is reworded, added or removed changes no line under it.

    Unless it `is_exact`, 1.5 and 1.50 are one number: a column may gain a decimal from one row.
    """
    if lines == others:
        return []
    own, theirs = (
        [split_line(_plain(line, is_exact)) for line in side] for side in (lines, others)
    )
    spare, left = Counter(theirs), []
    for place, line in enumerate(own):
        spare[line] -= 1
        left += [place] if spare[line] < 0 else []
    headings, known = ({heading for heading, _ in side} for side in (own, theirs))
    loose = Counter(text for _, text in (+spare).elements())
    orphans = Counter(text for heading, text in (+spare).elements() if heading not in headings)
    found = []
    for place in left:
        heading, text = own[place]
        candidates = orphans if heading in known else loose
        candidates[text] -= 1
        found += [place] if candidates[text] < 0 else []
    return found


def as_one_text(lines: Sequence[str]) -> str:
    """Without their headings, so that a run of lines can be looked for in another record's."""
    return "".join(f"\n{split_line(_plain(line, False))[1]}\n" for line in lines)


def _plain(line: str, is_exact: bool) -> str:
    """300 and 300.0 are always one number."""
    if is_exact:
        return re.sub(r"(?<=\d)[.,]0(?!\d)", "", line)
    zeros = r"(?<=\d)[.,]0+(?!\d)|(?<=\d[.,])(\d*[1-9])0+(?!\d)"
    return re.sub(zeros, lambda found: found[1] or "", line)
