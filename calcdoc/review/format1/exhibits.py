"""Notes for the steps that are still as those releases made them: data, outputs and members."""

import hashlib
from typing import cast

from calcdoc.maths.naming.along import has_series
from calcdoc.maths.naming.literals import is_input
from calcdoc.project.images import image_format
from calcdoc.project.text import line_end_forms
from calcdoc.report.record import in_si
from calcdoc.review.format1 import notes as n
from calcdoc.review.format1.forms import form_of
from calcdoc.transcript import requests as r
from calcdoc.transcript import steps as s

_CUT = "\n… The rest of what the notebook prints is left out."


def note_of(step: s.Step) -> n.Note:
    match step:
        case s.Schedule():
            return members_of(step)
        case s.Prose(at, text):
            return n.Words(at.place, text, at.hidden)
        case s.Assignment(at, _, expression, value):
            return n.Assigned("", False, value, form_of(expression, {}), at.hidden)
        case s.Request(asked=r.Data(source)):
            return n.Outside(source.file, [*map(in_si, step.values)])
        case s.Request() if step.at.hidden:
            pass
        case s.Request(asked=r.Image(image=image, is_file=True)):
            return image_note(image)
        case s.Request(asked=r.Printed(text, is_cut)):
            return _output(text + _CUT if is_cut else text)
        case s.Request(asked=r.Latex(latex, name=name)):
            return _output(latex, name)
        case s.Request(asked=r.Frame(titles, columns, name=name)):
            return _output((titles, columns), name)
    return n.Other()


def _output(shown: object, name: str = "") -> n.Outside:
    digest = hashlib.sha256(repr(shown).encode(errors="replace")).hexdigest()
    return n.Outside("output", digest, forgets=name)


def image_note(image: bytes) -> n.Outside:
    """Release 0.1 counted the line ends of an SVG."""
    forms = line_end_forms(image) if image_format(image) == "svg" else (image,)
    return n.Outside("image", *(hashlib.sha256(form).hexdigest() for form in forms))


def members_of(schedule: s.Schedule) -> n.Members:
    ran, governing = schedule.as_released or (schedule.members, schedule.governing)
    members = (
        n.Member(member.mark, member.steps is not None, cast(n.Notes, member.witnessed))
        for member in ran
    )
    given = (
        (name, form_of(expression, {}), has_series(expression))
        for name, expression in schedule.written
        if not is_input(expression)
    )
    return n.Members(tuple(members), governing, tuple(given))
