"""All that a page shows, as one flat table, so that only its changes need to be sent."""

import math
from collections import deque
from pathlib import Path

import numpy as np

from crossconv.live.panel import Panel
from crossconv.live.window.layout import kind_of

_PICTURE = "picture|"  # then TABLE|AREA|COLOUR: see instruments/common/window.udo
_PICTURE_STEPS = 100


class View:
    """It reads only memory, and so never waits for a disk."""

    def __init__(self, panel: Panel, lines: deque[tuple[float, str]]) -> None:
        self.presets: list[str] = []
        self._panel = panel
        self._lines = lines
        instrument, player = panel.instrument, panel.player
        kinds = {each.string("channel"): kind_of(each, instrument) for each in instrument.widgets}
        self._levels = [name for name, kind in kinds.items() if name and kind in ("meter", "light")]
        self._captions = [name for name, kind in kinds.items() if name and kind == "label"]
        names = [name for name in player.channel_names() if name.startswith(_PICTURE)]
        self._pictures: dict[str, list[tuple[str, np.ndarray]]] = {}
        for name in sorted(names, key=player.control):  # a later table is drawn on top
            area, colour = name.split("|")[2:]
            self._pictures.setdefault(area, []).append((colour, player.table(name)))

    def state(self) -> dict[str, object]:
        """By channel. The other keys start with a colon, as no channel does."""
        panel, player = self._panel, self._panel.player
        bindings: dict[str, list[str]] = {}
        for binding in panel.midi_map.bindings:
            bindings.setdefault(binding.control.name, []).append(str(binding).partition("=")[2])
        return {
            **{name: self._shown(value) for name, value in panel.values().items()},
            **{name: round(_finite(player.control(name)), 2) for name in self._levels},
            **{name: player.text(f"{name}_text") for name in self._captions},
            **{
                area: [(colour, _heights(table)) for colour, table in layers]
                for area, layers in self._pictures.items()
            },
            ":bindings": bindings,
            ":dropouts": player.dropouts if player.route.reports_dropouts else None,
            ":keys": sorted(panel.keys),
            ":learning": panel.learning,
            ":lines": list(self._lines.copy()),
            ":preset": panel.preset,
            ":presets": self.presets,
            ":seconds": player.frames // player.route.sample_rate,
        }

    def _shown(self, value: float | str) -> float | str:
        if not isinstance(value, str):
            return _finite(value)
        path, folder = Path(value), self._panel.folder.path
        return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name


def _finite(value: float) -> float:
    return value if math.isfinite(value) else 0


def _heights(table: np.ndarray) -> list[int]:
    heights: list[int] = (np.nan_to_num(table).clip(0, 1) * _PICTURE_STEPS).astype(int).tolist()
    return heights
