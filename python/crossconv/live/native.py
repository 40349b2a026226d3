"""Guards around audio libraries, which may block for ever and print what they like."""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from crossconv.errors import CsoundError

PATIENCE_SECONDS = 10
_STDERR = 2
_Result = TypeVar("_Result")


def answered(who: str, call: Callable[[], _Result]) -> _Result:
    """The result of `call`. One that blocks is left behind, in a thread that delays no exit."""
    future: Future[_Result] = Future()

    def attempt() -> None:
        try:
            future.set_result(call())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=attempt, daemon=True).start()
    try:
        return future.result(PATIENCE_SECONDS)
    except TimeoutError:
        raise CsoundError(f"{who} does not answer") from None


@contextmanager
def libraries_silenced() -> Iterator[None]:
    """ALSA and JACK print pages to the standard error, even when all is well."""
    sys.stderr.flush()
    saved = os.dup(_STDERR)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), _STDERR)
    try:
        yield
    finally:
        os.dup2(saved, _STDERR)
        os.close(saved)
