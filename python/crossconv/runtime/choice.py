"""Choose the Csound that this process drives, or say in one line why there is none."""

import ctypes
import functools
import os
from dataclasses import dataclass

from crossconv.core.csounds import HOW_TO_GET_CSOUND, VARIABLE, FoundCsound, candidates
from crossconv.core.locations import library_file
from crossconv.errors import CsoundError
from crossconv.runtime.binding import BINDINGS

_NO_SIGNAL_HANDLER, _NO_ATEXIT = 1, 2
_SAMPLE_BYTES = ctypes.sizeof(ctypes.c_double)
_MODULE_VERSIONS = {4: 6, 7: 7}  # in csoundModuleInfo, a library for Csound 6 gives that of its API


@dataclass(frozen=True)
class Choice:
    found: FoundCsound
    api: ctypes.CDLL
    passed_over: tuple[str, ...]
    """Why each preferred Csound cannot be used."""


@functools.cache
def chosen_csound() -> Choice:
    """Loaded on first use, so that the rest of the package works without Csound."""
    reasons: list[str] = []
    for found in candidates():
        try:
            api = _load(found)
        except CsoundError as error:
            reasons.append(str(error))
        else:
            api.csoundInitialize(_NO_SIGNAL_HANDLER | _NO_ATEXIT)
            return Choice(found, api, tuple(reasons))
    if reasons:
        raise CsoundError(reasons[0])
    if wish := os.environ.get(VARIABLE):
        remedy = HOW_TO_GET_CSOUND if wish == "6" else "install Csound 7 from csound.com"
        raise CsoundError(f"no Csound was found for {VARIABLE}={wish}; unset it, or {remedy}")
    raise CsoundError(f"no Csound was found; {HOW_TO_GET_CSOUND}")


def _load(found: FoundCsound) -> ctypes.CDLL:
    if found.major not in BINDINGS:
        raise CsoundError(f"{found.name} is neither Csound 6 nor 7; {HOW_TO_GET_CSOUND}")
    api = BINDINGS[found.major].load(found)
    if api.csoundGetSizeOfMYFLT() != _SAMPLE_BYTES:
        raise CsoundError(f"{found.name} has 32-bit samples, not 64; {HOW_TO_GET_CSOUND}")
    library = library_file(found.major)
    try:
        built_for = _MODULE_VERSIONS.get(ctypes.CDLL(str(library)).csoundModuleInfo() >> 16)
    except (OSError, AttributeError) as error:
        raise CsoundError(f"cannot use the opcode library ({error}); reinstall it") from error
    if built_for != found.major:
        raise CsoundError(
            f"{library} is built for Csound {built_for}, not for {found.name}; "
            f"set {VARIABLE}={built_for}, or build it for this Csound"
        )
    return api
