"""What the report says of a data file."""

from dataclasses import dataclass

from calcdoc.diagnostics import Diagnostic


@dataclass(frozen=True, slots=True)
class DataFile:
    """`key` identifies its content as it was read, and `labels` head its sound columns.

    `marks` are its first column as typed, if that could be read as numbers too.
    """

    file: str
    digest: str
    key: str
    labels: tuple[str, ...]
    row_names: tuple[str, ...]
    named_by: str
    marks: tuple[str, ...]
    across: str
    is_two_way: bool
    skipped: tuple[tuple[str, str], ...]
    warnings: tuple[Diagnostic, ...]
