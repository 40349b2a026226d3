"""Turn a command's failure into one line and an exit status."""

import io
import logging
import os
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from crossconv.errors import CrossconvError

_FAILED = 1
_PLACE_IN_ORCHESTRA = re.compile(r"(INIT|PERF) ERROR in instr .*? line \d+: ")


def exit_status(command: Callable[[], None]) -> int:
    logging.basicConfig(format="crossconv: warning: %(message)s")
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.errors == "strict":
        sys.stdout.reconfigure(errors="backslashreplace")  # a file's name may be in any encoding
    try:
        try:
            command()
        finally:
            _flush(sys.stdout)
    except (CrossconvError, OSError, MemoryError) as error:
        with suppress(OSError):
            print("crossconv:", " ".join(_cause(error).splitlines()), file=sys.stderr)
        with suppress(OSError):
            _flush(sys.stderr)
        return _FAILED
    return 0


def _cause(error: Exception) -> str:
    if isinstance(error, BrokenPipeError):
        return "stopped, as the pipe was closed"
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return _PLACE_IN_ORCHESTRA.sub("", str(error))


def _flush(stream: TextIO | None) -> None:
    """What cannot be written is dropped, or Python would complain of it again as it exits."""
    if stream:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            raise
