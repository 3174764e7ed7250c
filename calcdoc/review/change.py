"""One difference between two records."""

from dataclasses import dataclass
from typing import Literal

Group = Literal["verdicts", "causes", "effects"]


@dataclass(frozen=True, slots=True)
class Change:
    """`old` or `new` is blank for what was added or removed. `key` names its row, if it has one.

    What has no text to quote, such as a picture, has a `summary` instead.
    """

    group: Group
    kind: str
    sheet: str
    name: str
    old: str
    new: str
    key: str = ""
    summary: str = ""
