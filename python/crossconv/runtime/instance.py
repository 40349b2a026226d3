"""Create Csound instances that hold exactly the opcodes asked for, and read their messages."""

import ctypes
import ctypes.util
import functools
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from crossconv.core.locations import plugin_dir
from crossconv.errors import CsoundError

_OMIT_VARIABLE = "CS_OMIT_LIBS"
_LIBRARY_NAMES = "libcrossconv,crossconv"
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_creation_lock = threading.Lock()
_DISCARD_MESSAGE = ctypes.CFUNCTYPE(None)(lambda: None)
HOW_TO_GET_CSOUND = (
    "on Debian or Ubuntu run `sudo apt install csound libcsound64-dev libcsnd-dev`"
    if sys.platform == "linux"
    else "install Csound 6.18 from csound.com"
)


def _dotted(version: int) -> str:
    return f"{version // 1000}.{version % 1000 // 10}.{version % 10}"


def _version_of_system_csound() -> int | None:
    """As csoundGetVersion gives it, from the library that ctcsound would load or else any other."""
    for name in ("libcsound64.so", *map(ctypes.util.find_library, ("csound64", "CsoundLib64"))):
        if name:
            with suppress(OSError, AttributeError):
                return int(ctypes.CDLL(name).csoundGetVersion())
    return None


def _why_csound_is_unusable(error: Exception) -> str:
    version = _version_of_system_csound()
    if version is None:
        return f"cannot load Csound 6: no Csound was found ({error}); {HOW_TO_GET_CSOUND}"
    if version >= 7000:
        return (
            f"cannot load Csound 6: found Csound {_dotted(version)}, which the Python package "
            f"cannot drive (the opcode library alone can be built for it); {HOW_TO_GET_CSOUND}"
        )
    return (
        f"cannot load Csound 6: Csound {_dotted(version)} is there, but ctcsound fails "
        f"({error}); {HOW_TO_GET_CSOUND}"
    )


@functools.cache
def _ctcsound() -> Any:
    """Import ctcsound on first use, so that the rest of the package works without Csound."""
    try:
        import ctcsound
    except (ImportError, OSError, AttributeError, TypeError) as error:
        raise CsoundError(_why_csound_is_unusable(error)) from error
    ctcsound.csoundInitialize(ctcsound.CSOUNDINIT_NO_SIGNAL_HANDLER | ctcsound.CSOUNDINIT_NO_ATEXIT)
    return ctcsound


def describe_csound() -> str:
    """The version and the sample size of the Csound that this package drives."""
    api = _ctcsound().libcsound
    return f"Csound {_dotted(api.csoundGetVersion())}, {8 * api.csoundGetSizeOfMYFLT()}-bit samples"


@contextmanager
def _installed_copies_omitted() -> Iterator[None]:
    """Csound loads its plugin folders while it is created; only the environment can stop it."""
    previous = os.environ.get(_OMIT_VARIABLE)
    os.environ[_OMIT_VARIABLE] = f"{previous},{_LIBRARY_NAMES}" if previous else _LIBRARY_NAMES
    # Csound would warn of each omitted copy on stderr, before a message buffer can exist.
    set_default_callback = _ctcsound().libcsound["csoundSetDefaultMessageCallback"]
    set_default_callback(_DISCARD_MESSAGE)
    try:
        yield
    finally:
        set_default_callback(None)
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


def compile_piece(csound: Any, orchestra: str, score: str) -> int:
    """Csound's status. An instance that has compiled no .csd reads the user's .csound6rc files
    when it starts, and their options then override ours. So the two are made into one."""
    return int(
        csound.compileCsdText(
            f"<CsoundSynthesizer>\n<CsInstruments>\n{orchestra}\n</CsInstruments>\n"
            f"<CsScore>\n{score}\n</CsScore>\n</CsoundSynthesizer>\n"
        )
    )


def set_channel(csound: Any, name: str, value: float | str) -> None:
    """Set a control channel, or a string channel if the value is a string."""
    if isinstance(value, str):
        # ctcsound's own setStringChannel raises on a path that is not UTF-8.
        set_string = _ctcsound().libcsound.csoundSetStringChannel
        set_string(csound.csound(), name.encode(), os.fsencode(value))
    else:
        csound.setControlChannel(name, float(value))


def take_messages(csound: Any) -> str:
    """Empty the message buffer of an instance from create_csound."""
    # ctcsound's own firstMessage raises on text that is not UTF-8.
    first_message = _ctcsound().libcsound.csoundGetFirstMessage
    pieces = []
    for _ in range(csound.messageCnt()):
        pieces.append(first_message(csound.csound()))
        csound.popFirstMessage()
    return _COLOUR_CODE.sub("", b"".join(pieces).decode(errors="replace"))
