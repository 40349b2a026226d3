"""The released functions on a bare ctcsound.Csound. The package itself uses instance.Csound."""

import os
from typing import Any

from crossconv.core.csounds import HOW_TO_GET_CSOUND
from crossconv.errors import CsoundError
from crossconv.runtime.binding import Binding6
from crossconv.runtime.choice import chosen_csound
from crossconv.runtime.instance import Csound, plain_text

__all__ = ["HOW_TO_GET_CSOUND", "create_csound", "describe_csound", "set_channel", "take_messages"]


def describe_csound() -> str:
    """The version and the sample size of the Csound that this package drives."""
    choice = chosen_csound()
    return f"{choice.found.name}, {8 * choice.api.csoundGetSizeOfMYFLT()}-bit samples"


def create_csound(*, library: bool) -> Any:
    """A ctcsound.Csound that buffers its messages, with this package's library or with none."""
    binding = Csound(library=library).binding
    if not isinstance(binding, Binding6):
        raise CsoundError("create_csound needs Csound 6; use crossconv.harness.Performance")
    return binding.ctcsound_object()


def set_channel(csound: Any, name: str, value: float | str) -> None:
    """Set a control channel, or a string channel if the value is a string."""
    if isinstance(value, str):
        set_string = chosen_csound().api.csoundSetStringChannel
        set_string(csound.csound(), name.encode(), os.fsencode(value))
    else:
        csound.setControlChannel(name, float(value))


def take_messages(csound: Any) -> str:
    """Empty the message buffer of an instance from create_csound."""
    pieces = []
    for _ in range(csound.messageCnt()):
        pieces.append(chosen_csound().api.csoundGetFirstMessage(csound.csound()))
        csound.popFirstMessage()
    return plain_text(b"".join(pieces))
