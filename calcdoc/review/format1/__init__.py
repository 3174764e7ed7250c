"""Sign-offs and ticks of format 1, as releases 0.1 and 0.2 made them.

Those digested the rows that they printed. So this package works out which rows those releases
would have printed, from what ran. It runs only where such a sign-off, tick or record is met.
It must not follow later changes to what is drawn: `tests/stored` holds it still.
"""

from dataclasses import replace

from calcdoc.project.folder import Project


def with_witness(project: Project) -> Project:
    """So that its run is also noted as those releases saw it."""
    return replace(project, witness=f"{__name__}.witness:witness")
