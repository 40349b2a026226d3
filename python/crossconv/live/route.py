"""What the user asks of the drivers, and what that comes to for Csound."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass

from crossconv.errors import InputError, unknown_name

AUDIO_DRIVERS = ("jack", "alsa", "pulse", "portaudio")
DEFAULT_DRIVER = "jack" if sys.platform == "linux" else "portaudio"
MIDI_DRIVERS = ("jack", "portmidi", "alsaraw")
NO_DEVICE = "none"
PERIOD_FRAMES = 32  # every instrument's ksmps


@dataclass(frozen=True)
class Request:
    """No names mean the driver's default devices, and None its default figure."""

    driver: str
    midi_driver: str
    inputs: Sequence[str] = ()
    outputs: Sequence[str] = ()
    midi: Sequence[str] = ()
    input_channels: int = 2
    sample_rate: int | None = None
    buffer_frames: int | None = None


@dataclass(frozen=True)
class Route:
    """Each of `options` goes to Csound whole, and is never split at a space."""

    label: str
    options: Sequence[str]
    sample_rate: int
    input_channels: int
    buffer_frames: int = PERIOD_FRAMES  # JACK's period, or all that another driver queues
    reports_dropouts: bool = False
    connections: Sequence[str] = ()
    has_own_midi: bool = True  # or Csound opens a MIDI device
    client: str = ""  # JACK's name for us; the other drivers are Csound's own
    cables: Sequence[tuple[str, str]] = ()

    @property
    def drain_frames(self) -> int:
        """After so many, a sound has left the driver."""
        return 2 * self.buffer_frames


def midi_driver_for(driver: str, asked: str | None) -> str:
    if asked is None:
        return "jack" if driver == "jack" else "portmidi"
    if asked not in MIDI_DRIVERS:
        raise unknown_name("MIDI driver", asked, MIDI_DRIVERS)
    if asked == "jack" and driver != "jack":
        raise InputError("--midi-driver jack needs --driver jack")
    return asked


def unknown_device(kind: str, name: str, known: Sequence[str]) -> InputError:
    if known:
        return unknown_name(kind, name, known)
    return InputError(f"unknown {kind} {name!r}; there is none")
