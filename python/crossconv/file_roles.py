"""What each instrument makes of the files that `render` is given."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Played:
    """A sound for the next audio input, or the next two if it is to stay stereo."""

    label: str
    inputs: int = 1


@dataclass(frozen=True)
class Opened:
    """A file that the instrument reads itself. Its path goes to a file control."""

    label: str
    control: str


_TWO_SOUNDS = (Played("first sound"), Played("second sound"))
_SOUND_AND_RESPONSE = (Played("sound played"), Played("sound recorded as response"))

FILE_ROLES: dict[str, tuple[Played | Opened, ...]] = {
    "dynconvolver": _SOUND_AND_RESPONSE,
    "hybridverb": (Played("sound", inputs=2), Opened("room's impulse response", "room_file")),
    "laivconv": _TWO_SOUNDS,
    "liveconvolver": _SOUND_AND_RESPONSE,
    "tvconvolver": _TWO_SOUNDS,
}
