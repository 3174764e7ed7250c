"""How a station or a case is named on the page."""

from calcdoc.maths.marks import notation as n
from calcdoc.maths.naming.definitions import Definition
from calcdoc.resources import say
from calcdoc.transcript.values import Column, Spot, cases_of, member, members_of

ALL_CASES = "–"  # in place of the governing case, where they are all equal


def has_own_names(axis: Definition) -> bool:
    """Whether no two stations share a value, as two bolts may share an x."""
    if axis.is_vector:
        return False
    value = axis.value
    names = [f"{one:.9e}" for one in value.si] if isinstance(value, Column) else members_of(value)
    return len(set(names or ())) == len(names or ())


def quoted(name: str) -> n.Node:
    return n.Word(f"“{name}”")


def at_station(axis: Definition | None, station: int | None, case: str = "") -> n.Node | None:
    """`at x = 13 m`, `for “Dead”`, or both."""
    if isinstance(station, Spot):
        case, station = station.cases.names[station.case], station.station
    elif station is not None and axis and (cases_of(axis.value) or axis.is_of_names):
        case, station = str(member(axis.value, station)), None
    parts = (
        [n.row(n.Word(say("for")), n.SPACE, quoted(case))] if case not in ("", ALL_CASES) else []
    )
    if station is not None and axis and has_own_names(axis):
        parts.append(n.row(n.Word(say("at")), n.SPACE, axis.stated(station)))
    elif station is not None:
        parts.append(n.Word(say("at_station", number=station + 1)))
    return n.joined(parts, n.SPACE) if parts else None
