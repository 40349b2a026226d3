"""What each instrument makes of the files that `render` is given."""

from collections.abc import Mapping
from dataclasses import dataclass

from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile


@dataclass(frozen=True)
class Played:
    """A sound for the next audio input, or the next two if it is to stay stereo."""

    label: str
    inputs: int = 1
    must_mix: bool = False  # the instrument listens to the mix of its channels
    channel: int | None = None  # if it is only one channel of its file


@dataclass(frozen=True)
class Opened:
    """A file that the instrument reads itself. Its path goes to a file control."""

    label: str
    control: str


@dataclass(frozen=True)
class Imitated(Opened):
    """A file of which the instrument rebuilds the part from `start_seconds` to `end_seconds`."""

    longest_seconds: float = 60

    def check_region(self, sound: AudioFile, values: Mapping[str, float | str]) -> None:
        """Refuse a part that is too long, where the window would take its start."""
        file_seconds = sound.frames / sound.sample_rate
        start = float(values["start_seconds"])
        seconds = min(float(values["end_seconds"]) or file_seconds, file_seconds) - start
        if round(seconds, 6) > self.longest_seconds:
            raise InputError(
                f"{sound.path}: {seconds:g} s is more than the {self.longest_seconds:g} s that can"
                f" be analysed; choose a region, such as --set start_seconds={start:g}"
                f" --set end_seconds={start + self.longest_seconds:g}"
            )


_TWO_SOUNDS = (Played("first sound"), Played("second sound"))
_SOUND_AND_RESPONSE = (Played("sound played"), Played("sound recorded as response"))

FILE_ROLES: dict[str, tuple[Played | Opened, ...]] = {
    "dynconvolver": _SOUND_AND_RESPONSE,
    "hybridverb": (Played("sound", inputs=2), Opened("room's impulse response", "room_file")),
    "laivconv": _TWO_SOUNDS,
    "liveconvolver": _SOUND_AND_RESPONSE,
    "mimic": (Imitated("source", "source_file"),),
    "tvconvolver": _TWO_SOUNDS,
}


def is_take_file(control: str) -> bool:
    """Whether loading this control's file replaces what a player has recorded."""
    return control.endswith("load_file")


def has_two_players(instrument: str) -> bool:
    return FILE_ROLES.get(instrument) in (_TWO_SOUNDS, _SOUND_AND_RESPONSE)
