"""The command line. It imports nothing heavy until a command runs."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from calcdoc.version import __version__

Parser = argparse.ArgumentParser
FORMATS = ("pdf", "html", "json", "tex", "docx")
_USUAL = FORMATS[:3]
_EXIT_STATUS = "Exit status: 0, all is well. 1, a check fails or something differs. 2, an error."


def _formats(text: str) -> tuple[str, ...]:
    names = [name.strip().lower() for name in text.split(",")]
    for name in names:
        if name not in FORMATS:
            raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(FORMATS)}")
    return tuple(name for name in FORMATS if name in names)


def _seconds(text: str) -> float:
    try:
        if float(text) > 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds, above zero")


def _name(text: str) -> str:
    if not any(character.isalnum() for character in text):
        raise argparse.ArgumentTypeError("a name cannot be blank")
    return text.strip()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="calcdoc",
        description="Compile engineering calculations into a checked, numbered report.",
        epilog=_EXIT_STATUS,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"calcdoc {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    _add_building(commands)
    _add_archiving(commands)
    _add_reviewing(commands)
    return parser


def _command(commands: Any, name: str, module: str, summary: str, function: str = "") -> Parser:
    parser: Parser = commands.add_parser(
        name, help=summary, description=summary, epilog=_EXIT_STATUS, allow_abbrev=False
    )
    parser.set_defaults(run=(module, function or name))
    return parser


def _add_project(parser: Parser, what: str = "a project's folder or one sheet") -> None:
    parser.add_argument(
        "path", metavar="PATH", type=Path, nargs="?", default=Path(), help=f"{what} (default: here)"
    )


def _add_building(commands: Any) -> None:
    for name, summary in (
        ("new", "start a small project that builds"),
        ("templates", "copy out the templates and fixed words, to change them"),
    ):
        parser = _command(commands, name, "building", summary)
        parser.add_argument("path", metavar="DIR", type=Path, help="a new or empty folder")
        if name == "new":
            about = "start from this example, such as retaining-wall"
            parser.add_argument("--from", dest="example", metavar="NAME", help=about)
    build = _command(commands, "build", "building", "run the sheets and write the report")
    check = _command(commands, "check", "building", "run the sheets and print the summary", "build")
    check.set_defaults(format=(), changes=False)
    for runs in (build, check):
        _add_project(runs)
        runs.add_argument("--strict", action="store_true", help="treat warnings as errors")
        runs.add_argument(
            "--time-limit", metavar="SECONDS", type=_seconds, help="how long a sheet may run"
        )
    build.add_argument(
        "--out", metavar="DIR", type=Path, help="where to write (default: the project's build/)"
    )
    formats = f"any of {','.join(FORMATS)} (default: {','.join(_USUAL)})"
    build.add_argument("--format", metavar="LIST", type=_formats, default=_USUAL, help=formats)
    build.add_argument(
        "--engine", choices=["typst", "weasyprint"], default="typst", help="what sets the PDF"
    )
    build.add_argument(
        "--changes", action="store_true", help="mark what has changed since the last issue"
    )
    serve = _command(commands, "serve", "serving", "show the report, and update it on each save")
    _add_project(serve)
    serve.add_argument("--port", metavar="NUMBER", type=int, default=0, help="(default: any free)")
    serve.add_argument("--no-browser", action="store_true", help="do not open a browser")


def _add_archiving(commands: Any) -> None:
    issue = _command(commands, "issue", "archiving", "freeze the current revision under issued/")
    _add_project(issue, "a project's folder")
    issue.add_argument("--changes", action="store_true", help="mark changes since the last issue")
    about = "also write these, of docx,tex; the PDF, the HTML and the record are always written"
    issue.add_argument("--format", metavar="LIST", type=_formats, default=(), help=about)
    issue.add_argument("--strict", action="store_true", help="treat warnings as errors")
    issue.add_argument(
        "--anyway", action="store_true", help="go on despite failing checks or open comments"
    )
    verify = _command(commands, "verify", "verifying", "is an issued report intact?")
    seal = _command(commands, "seal", "sealing", "sign a copy of an issued report")
    restore = _command(commands, "restore", "archiving", "take the project out of an issued report")
    for reads in (verify, seal, restore):
        reads.add_argument("path", metavar="FILE", type=Path, help="an issued PDF")
    verify.add_argument(
        "--rerun", action="store_true", help="also run its sheets, with your rights, and compare"
    )
    about = "check the signers against this certificate; it may be given more than once"
    verify.add_argument(
        "--trust", metavar="CERT", type=Path, action="append", default=[], help=about
    )
    seal.add_argument("--out", metavar="FILE", type=Path, required=True, help="a new file")
    seal.add_argument("--key", default="", help="a .p12 or .pfx file, or a key's label on a token")
    seal.add_argument(
        "--pkcs11", metavar="LIBRARY", type=Path, help="sign with a token, through this"
    )
    seal.add_argument(
        "--token", metavar="LABEL", default="", help="which token, if there are several"
    )
    seal.add_argument(
        "--timestamp", metavar="URL", default="", help="a server that vouches for the time"
    )
    restore.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")


def _add_reviewing(commands: Any) -> None:
    diff = _command(commands, "diff", "comparing", "what has changed, and why")
    diff.add_argument("path", metavar="OLD", type=Path, help="a project, a record or an issued PDF")
    diff.add_argument(
        "new", metavar="NEW", type=Path, nargs="?", help="if left out, OLD against its last issue"
    )
    diff.add_argument("--out", metavar="FILE", type=Path, help="write an HTML page")
    review = _command(commands, "review", "reviewing", "comments and sign-off")
    actions = review.add_subparsers(dest="action", metavar="ACTION", required=True)
    parsers = {
        name: _command(actions, name, "reviewing", summary, "review")
        for name, summary in (
            ("import", "take in a file that a checker saved from the HTML report"),
            ("list", "show the comments, ticks and sign-offs"),
            ("reply", "answer a comment"),
            ("close", "close a comment"),
            ("sign", "record who has checked which sheets"),
        )
    }
    for name, parser in parsers.items():
        _add_project(parser, "a project's folder")
        if name in ("reply", "close"):
            parser.add_argument("number", metavar="NUMBER", type=int, help="the comment's number")
        if name in ("reply", "close", "sign"):
            parser.add_argument("--by", metavar="NAME", type=_name, required=True, help="your name")
    parsers["import"].add_argument("file", metavar="FILE", type=Path, help="the review.json")
    parsers["list"].add_argument("--all", action="store_true", help="show closed comments too")
    parsers["reply"].add_argument("--text", required=True, help="your answer")
    parsers["close"].add_argument("--text", default="", help="a last reply")
    parsers["sign"].add_argument(
        "--sheets", metavar="SHEET", nargs="+", default=[], help="which sheets (default: all)"
    )


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a legacy console lacks many symbols
    options = _parser().parse_args(arguments)
    try:
        from calcdoc.cli.commands import run

        return run(options)
    except KeyboardInterrupt:
        print("calcdoc: interrupted; the earlier files are unchanged", file=sys.stderr)
        return 2
