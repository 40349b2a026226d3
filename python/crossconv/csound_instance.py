"""Create Csound instances that hold exactly the opcodes asked for, and read their messages."""

import functools
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from crossconv.errors import CsoundError
from crossconv.locations import plugin_dir

_OMIT_VARIABLE = "CS_OMIT_LIBS"
_LIBRARY_NAMES = "libcrossconv,crossconv"
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_creation_lock = threading.Lock()


@functools.cache
def _ctcsound() -> Any:
    """Import ctcsound on first use, so that the rest of the package works without Csound."""
    try:
        import ctcsound
    except (ImportError, OSError, AttributeError, TypeError) as error:
        remedy = (
            "on Debian or Ubuntu run `sudo apt install csound libcsound64-dev libcsnd-dev`"
            if sys.platform == "linux"
            else "install Csound 6.18 from csound.com"
        )
        raise CsoundError(f"cannot load Csound 6 ({error}); {remedy}") from error
    ctcsound.csoundInitialize(ctcsound.CSOUNDINIT_NO_SIGNAL_HANDLER | ctcsound.CSOUNDINIT_NO_ATEXIT)
    return ctcsound


@contextmanager
def _installed_copies_omitted() -> Iterator[None]:
    """Csound loads its plugin folders while it is created; only the environment can stop it."""
    previous = os.environ.get(_OMIT_VARIABLE)
    os.environ[_OMIT_VARIABLE] = f"{previous},{_LIBRARY_NAMES}" if previous else _LIBRARY_NAMES
    try:
        yield
    finally:
        if previous is None:
            del os.environ[_OMIT_VARIABLE]
        else:
            os.environ[_OMIT_VARIABLE] = previous


@functools.cache
def _keep_plugins_loaded() -> None:
    """Csound unloads its plugins with its last instance, and JACK's library crashes the process
    after some hundred reloads. So one idle instance is never destroyed."""
    _ctcsound().libcsound.csoundCreate(None)


def create_csound(*, library: bool) -> Any:
    """A ctcsound.Csound that buffers its messages, with this package's library or with none."""
    with _creation_lock:
        ctcsound = _ctcsound()
        folder = plugin_dir() if library else None
        with _installed_copies_omitted():
            _keep_plugins_loaded()
            csound = ctcsound.Csound()
        csound.createMessageBuffer(False)
        if folder:
            ctcsound.libcsound.csoundLoadPlugins(csound.csound(), os.fsencode(folder))
    return csound


def take_messages(csound: Any) -> str:
    """Empty the message buffer of an instance from create_csound."""
    # ctcsound's own firstMessage raises on text that is not UTF-8.
    first_message = _ctcsound().libcsound.csoundGetFirstMessage
    pieces = []
    for _ in range(csound.messageCnt()):
        pieces.append(first_message(csound.csound()))
        csound.popFirstMessage()
    return _COLOUR_CODE.sub("", b"".join(pieces).decode(errors="replace"))
