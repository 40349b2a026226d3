"""The `crossconv` command.

Each subcommand is a module whose docstring is its help, with `add_arguments(parser)` and
`run(arguments)`. It reports a failure by raising CrossconvError.
"""

import sys
from collections.abc import Sequence

_COMMANDS = (
    "render",
    "convolve",
    "export",
    "live",
    "replay",
    "controls",
    "onsets",
    "room",
    "partials",
    "bench",
    "install",
    "uninstall",
    "doctor",
    "plugin-dir",
)
_INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Without `argv` the process is the command's own, and a signal ends it."""
    # Ctrl-C may come during any import, so they wait until it is handled.
    if argv is None:
        try:
            from crossconv.core.stop_signals import end_process_on_signals

            end_process_on_signals()
        except KeyboardInterrupt:
            print("crossconv: interrupted", file=sys.stderr)
            return _INTERRUPTED
    from crossconv.cli import failures, parsing

    def run() -> None:
        arguments = parsing.parse(sys.argv[1:] if argv is None else argv, _COMMANDS)
        arguments.run(arguments)

    return failures.exit_status(run)
