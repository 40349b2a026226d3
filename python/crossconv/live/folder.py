"""The one folder in which the window and OSC may read and write sounds."""

import os
import re
from pathlib import Path

from crossconv.errors import InputError

_SOUND_ENDINGS = {
    *(".wav", ".w64", ".rf64", ".amb", ".aif", ".aiff", ".aifc", ".caf"),
    *(".flac", ".ogg", ".oga", ".opus", ".mp3", ".m4a", ".webm"),
}


def neighbour_of(sound: Path, steps: int) -> Path:
    """The sound so many after this one in its folder, or before it. 9 comes before 10."""
    sounds = {sound} | {
        path
        for path in sound.parent.iterdir()
        if path.suffix.lower() in _SOUND_ENDINGS and path.name[0] != "." and path.is_file()
    }
    if len(sounds) == 1:
        raise InputError(f"{sound.name} is the only sound file in its folder")
    order = sorted(
        sounds, key=lambda path: (re.sub(r"\d+", lambda n: n[0].zfill(20), path.name.lower()), path)
    )
    return order[(order.index(sound) + steps) % len(order)]


class Folder:
    """Names count from the folder. Neither `..` nor a symbolic link leads out of it."""

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        if not self.path.is_dir():
            raise InputError(f"{path} is not a folder")

    def sound(self, name: str) -> Path:
        path = self.inside(name)
        if path.suffix.lower() not in _SOUND_ENDINGS or not os.path.isfile(path):  # noqa: PTH113
            raise InputError(f"{name} is not a sound file in the folder")
        return path

    def new_sound(self, name: str) -> Path:
        path = self.inside(name)
        if path.suffix.lower() != ".wav":
            raise InputError(f"{name} must end in .wav")
        if os.path.lexists(path):
            raise InputError(f"{name} exists; choose another name")
        return path

    def listing(self, name: str = "") -> tuple[list[str], list[str]]:
        """The folders and the sounds in a folder within, without the hidden ones."""
        try:
            entries = sorted(self.inside(name).iterdir(), key=lambda path: path.name.lower())
            shown = [
                path
                for path in entries
                if not path.name.startswith(".")
                and path.name.isprintable()
                and Path(os.path.realpath(path)).is_relative_to(self.path)
            ]
            folders = [path.name for path in shown if path.is_dir()]
            sounds = [p.name for p in shown if p.suffix.lower() in _SOUND_ENDINGS and p.is_file()]
        except OSError as error:
            raise InputError(f"cannot list {name or 'the folder'}: {error.strerror}") from error
        return folders, sounds

    def inside(self, name: str) -> Path:
        if name.isprintable():
            path = Path(os.path.realpath(self.path / name))
            if path.is_relative_to(self.path):
                return path
        raise InputError(f"{name!r} is outside the folder")
