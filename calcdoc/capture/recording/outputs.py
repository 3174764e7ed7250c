"""What a notebook prints and displays becomes part of its chapter."""

import builtins
from typing import Any

from calcdoc import limits
from calcdoc.capture.recording import displays
from calcdoc.capture.recording.events import Asked, Displayed, Markdown
from calcdoc.capture.recording.freezing import freeze
from calcdoc.capture.recording.scopes import Scope
from calcdoc.sheet import listener
from calcdoc.transcript.requests import Image, Printed
from calcdoc.transcript.values import is_data


def printed(sheet: Scope, text: str) -> None:
    room = limits.NOTEBOOK_CHARACTERS - sheet.printed
    sheet.printed += len(text)
    if room < 0:
        return
    if not sheet.said or not isinstance(getattr(sheet.said[-1], "request", None), Printed):
        listener.current.asked(Printed(""))
    match sheet.said[-1:]:  # a solver's trials are not heard
        case [Asked(request=Printed(before)) as last]:
            last.request = Printed(before + text[:room], len(text) > room)


def show_rich(thing: Any) -> bool:
    """Whether it was a thing that Jupyter draws, and not a value or a plain object."""
    if displays.is_figure(thing):
        displays.show_figure(thing)
    elif found := displays.foreign(thing):
        listener.current.asked(found)
    elif is_data(freeze(thing)) or (data := displays.rich(thing)) is None:
        return False
    elif isinstance(data, bytes):
        listener.current.asked(Image("", "", data, is_file=True))
    else:
        listener.current.asked(Markdown(data))
    return True


def display(*things: Any, **options: Any) -> None:
    for thing in (one for one in things if not show_rich(one)):
        if isinstance(thing, str) or not is_data(freeze(thing)):
            print(thing)
        else:
            listener.current.asked(Displayed(), thing)


def notebook_print(*things: Any, **options: Any) -> None:
    """SymPy and pandas would print as Python."""
    if options.get("file") or not any(map(displays.foreign, things)):
        print(*things, **options)
        return
    for thing in things:
        if displays.foreign(thing):
            show_rich(thing)
        else:
            print(thing)


notebook_print.stands_for = builtins.print  # type: ignore[attr-defined]
