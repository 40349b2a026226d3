"""All that a page shows, as one flat table, so that only its changes need to be sent."""

import itertools
import math
from collections import deque
from collections.abc import Iterator
from pathlib import Path

from crossconv.live.panel import Panel
from crossconv.live.window.layout import parts_of

_LOWEST_BAR, _HIGHEST_BAR = b"#}"  # as docs/opcodes/crossconv.md describes a picture


class View:
    """It reads only memory, and so never waits for a disk."""

    def __init__(self, panel: Panel, lines: deque[tuple[float, str]]) -> None:
        self.presets: list[str] = []
        self.saved_presets: list[str] = []  # the user's
        self._panel = panel
        self._lines = lines
        kinds = {
            part["channel"]: part["kind"]
            for link in panel.instrument.links
            for part in parts_of(link, panel.instrument)
        }
        self._levels = [name for name, kind in kinds.items() if name and kind in ("meter", "light")]
        self._captions = [name for name, kind in kinds.items() if name and kind == "label"]
        self._pictures = [name for name, kind in kinds.items() if name and kind == "picture"]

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
            **{name: list(self._layers(name)) for name in self._pictures},
            ":bindings": bindings,
            ":dropouts": player.dropouts if player.route.reports_dropouts else None,
            ":keys": sorted(panel.keys),
            ":learning": panel.learning,
            ":lines": list(self._lines.copy()),
            ":preset": panel.preset,
            ":presetIsChanged": panel.is_preset_changed,
            ":presets": self.presets,
            ":savedPresets": self.saved_presets,
            ":seconds": player.frames // player.route.sample_rate,
            ":unavailable": sorted(panel.unavailable),
        }

    def _layers(self, picture: str) -> Iterator[tuple[str, list[int]]]:
        """From the back: each one's colour, and its heights in percent."""
        for number in itertools.count(1):
            colour, _, bars = self._panel.player.text(f"{picture}_{number}").partition("|")
            if not bars:
                return
            steps = _HIGHEST_BAR - _LOWEST_BAR
            yield colour, [100 * (bar - _LOWEST_BAR) // steps for bar in bars.encode()]

    def _shown(self, value: float | str) -> float | str:
        if not isinstance(value, str):
            return _finite(value)
        path, folder = Path(value), self._panel.folder.path
        return path.relative_to(folder).as_posix() if path.is_relative_to(folder) else path.name


def _finite(value: float) -> float:
    return value if math.isfinite(value) else 0
