"""The `crossconv` command.

Each subcommand is a module whose docstring is its help, with `add_arguments(parser)` and
`run(arguments)`. It reports a failure by raising CrossconvError.
"""

import argparse
import logging
import sys
from collections.abc import Sequence
from importlib.metadata import version
from typing import NoReturn

from crossconv.cli import (
    bench,
    controls,
    doctor,
    export,
    install,
    live,
    onsets,
    partials,
    plugin_dir,
    render,
    room,
    uninstall,
)
from crossconv.errors import CrossconvError, unknown_name

_COMMANDS = {
    "render": render,
    "export": export,
    "live": live,
    "controls": controls,
    "onsets": onsets,
    "room": room,
    "partials": partials,
    "bench": bench,
    "install": install,
    "uninstall": uninstall,
    "doctor": doctor,
    "plugin-dir": plugin_dir,
}
_FAILED, _BAD_USAGE, _INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(_BAD_USAGE, f"crossconv: {message} (see `{self.prog} --help`)\n")


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    logging.basicConfig(format="crossconv: warning: %(message)s")
    parser = _build_parser()
    if words and not words[0].startswith("-") and words[0] not in _COMMANDS:
        parser.error(str(unknown_name("command", words[0], _COMMANDS)))
    arguments = parser.parse_args(words or ["--help"])
    try:
        _COMMANDS[arguments.command].run(arguments)
    except BrokenPipeError:  # the reader, such as `head`, has had enough
        return _FAILED
    except (CrossconvError, OSError) as error:
        print("crossconv:", " ".join(str(error).splitlines()), file=sys.stderr)
        return _FAILED
    except KeyboardInterrupt:
        print("crossconv: interrupted", file=sys.stderr)
        return _INTERRUPTED
    return 0


def _build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="crossconv", description="Play two sounds through each other.")
    parser.add_argument("--version", action="version", version=f"crossconv {version('crossconv')}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, module in _COMMANDS.items():
        summary = (module.__doc__ or "").partition("\n")[0]
        module.add_arguments(commands.add_parser(name, help=summary, description=module.__doc__))
    return parser
