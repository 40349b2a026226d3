"""The settings that a chain's links have stored: their own presets, and their former values."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from crossconv.core.locations import instrument_dir
from crossconv.instrument.chain import SHARED_CONTROLS, Link
from crossconv.instrument.presets import Preset, read_snaps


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


def with_former(stored: Mapping[str, float | str], links: Sequence[Link]) -> Preset:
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
