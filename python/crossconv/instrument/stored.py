"""Bring an instrument's stored settings, its own presets or a user's, into the present."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from crossconv.core.locations import instrument_dir
from crossconv.instrument.chain import SHARED_CONTROLS, Link
from crossconv.instrument.controls import NO_FILE, Control
from crossconv.instrument.presets import Preset, read_snaps

_Stored = Mapping[str, float | str]


def own_presets(links: Sequence[Link]) -> dict[str, dict[str, Any]]:
    """Those beside each link's file, or for a copy that has none, its original's."""
    presets = {}
    for link in links:
        own = link.instrument
        paths = [own.path.with_suffix(".snaps"), instrument_dir() / f"{own.model}.snaps"]
        path = next(filter(Path.is_file, paths), None)
        for name, stored in read_snaps(path).items() if path else ():
            presets[link.prefix + name] = {link.channel(key): to for key, to in stored.items()}
    return presets


def with_former(stored: _Stored, links: Sequence[Link]) -> Preset:
    """A link of which nothing is stored is left as it is."""
    former: Preset = {}
    for controls in (link.controls() for link in links):
        if (stored.keys() & controls.keys()).difference(SHARED_CONTROLS):
            former |= {
                name: each.label(each.former) if each.choices else each.former
                for name, each in controls.items()
                if each.former is not None and each.is_stored
            }
    return former | dict(stored)


def with_files_found(stored: _Stored, controls: Mapping[str, Control], folder: Path) -> Preset:
    """The settings of a preset in `folder`, with the full path of each file that is there."""
    found = dict(stored)
    for name, named in _files_to_read(stored, controls).items():
        places = [folder / named, Path(str(controls[name].value_of(stored[name])))]
        if named.is_absolute():  # its folder may have moved, together with the preset
            places += [folder.joinpath(*named.parts[n:]) for n in range(1, len(named.parts))]
        if path := next(filter(os.path.isfile, places), None):
            found[name] = str(path.absolute())
    return found


def without_missing(
    stored: _Stored, controls: Mapping[str, Control], say: Callable[[str], None]
) -> Preset:
    settings = dict(stored)
    for name, named in _files_to_read(stored, controls).items():
        # Path.is_file raises at an overlong name.
        if not os.path.isfile(os.path.expanduser(named)):  # noqa: PTH111, PTH113
            say(f"{name}: {settings.pop(name)} is missing; the other controls are recalled")
    return settings


def _files_to_read(stored: _Stored, controls: Mapping[str, Control]) -> dict[str, Path]:
    return {
        name: Path(str(stored[name]))
        for name, each in controls.items()
        if each.is_file and not each.writes_file and stored.get(name) not in (None, "", NO_FILE)
    }
