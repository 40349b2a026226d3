"""Parse the command line, and answer wrong usage with one line."""

import argparse
import re
from collections.abc import Sequence
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from crossconv.errors import unknown_name

_BAD_USAGE = 2


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # -6,5 and -1e2 are no options

    def error(self, message: str) -> NoReturn:
        line = " ".join(message.splitlines())
        self.exit(_BAD_USAGE, f"crossconv: {line} (see `{self.prog} --help`)\n")

    def refuse(self, word: str) -> NoReturn:
        if not word.startswith("-"):
            self.error(f"{word!r} is one argument too many, or an option parts it from the others")
        options = [option for action in self._actions for option in action.option_strings]
        self.error(str(unknown_name("option", word.partition("=")[0], options)))

    def _check_value(self, action: argparse.Action, value: Any) -> None:
        if action.choices is not None and value not in action.choices:
            kind = f"{action.option_strings[-1]} choice" if action.option_strings else action.dest
            self.error(str(unknown_name(kind, str(value), map(str, action.choices))))


def parse(words: Sequence[str], commands: Sequence[str]) -> argparse.Namespace:
    """The arguments, with the command's function as `run`."""
    parser = _Parser(prog="crossconv", description="Play two sounds through each other.")
    parser.add_argument("--version", action="version", version=f"crossconv {version('crossconv')}")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND")
    named = words[0] if words else ""
    for name in [named] if named in commands else commands:
        module = import_module(f"crossconv.cli.{name.replace('-', '_')}")
        summary = (module.__doc__ or "").partition("\n")[0]
        subparser = subparsers.add_parser(name, help=summary, description=module.__doc__)
        subparser.set_defaults(run=module.run)
        module.add_arguments(subparser)
    arguments, unknown = parser.parse_known_args(words or ["--help"])
    if "files" in arguments and not arguments.files:
        # argparse takes optional files for absent if an option comes before them.
        late = _Parser(add_help=False)
        late.add_argument("files", type=Path, nargs="*")
        arguments, unknown = late.parse_known_args(unknown, arguments)
    if unknown:
        (subparser if named in commands else parser).refuse(unknown[0])
    if not arguments.command:
        parser.error("name a command")
    return arguments
