"""Play blocks of any length through an instrument, which itself takes whole control periods."""

import logging
from collections.abc import Iterable

import numpy as np

from crossconv.core.blocks import Audio
from crossconv.errors import InputError
from crossconv.instrument.model import Instrument, Settings
from crossconv.instrument.render_pass import POOR_FIT, REFUSAL

_PIECE_FRAMES = 4096  # small enough to stay in the cache through every copy
_log = logging.getLogger(__name__)


class BlockStream:
    """A started instrument. `process` is `latency` samples late: one short of a control period."""

    def __init__(self, instrument: Instrument, sample_rate: float, settings: Settings) -> None:
        self._performance = instrument.start(sample_rate, settings, offline=True)
        self.close = self._performance.close
        for link in instrument.links:
            self._performance.set_control(link.channel("play_once"), 1)
        self.input_channels = self._performance.input_channels
        self.latency = self._performance.ksmps - 1
        self._values = instrument.channel_values(settings)
        self._taps: set[str] = set()
        self._unplayed = np.zeros((0, self.input_channels))
        self._unheard = np.zeros((self.latency, self._performance.output_channels))
        self._characters_read = 0

    def set_values(self, values: Settings, pressed: Iterable[str]) -> None:
        """From the next period on. A button that was `pressed` is down for at least that one."""
        self._taps.update(pressed)
        for name, value in values.items():
            if value != self._values[name]:
                self._performance.set_control(name, value)
        self._values = dict(values)

    def process(self, block: Audio, silent_frames: int = 0) -> Audio:
        """The output for the block, and for so much silence after it."""
        output = np.empty((len(block) + silent_frames, self._performance.output_channels))
        for first in range(0, len(block), _PIECE_FRAMES):
            piece = block[first : first + _PIECE_FRAMES]
            output[first : first + len(piece)] = self._process(piece)
        if silent_frames:
            output[len(block) :] = self._process(np.zeros((silent_frames, self.input_channels)))
        self._read_messages()
        return output

    def _process(self, block: Audio) -> Audio:
        waiting = np.concatenate([self._unplayed, block])
        whole = len(waiting) - len(waiting) % self._performance.ksmps
        self._unplayed = waiting[whole:].copy()
        output = np.concatenate([self._unheard, *self._perform(waiting[:whole])])
        self._unheard = output[len(block) :].copy()
        return output[: len(block)]

    def _perform(self, periods: Audio) -> list[Audio]:
        performance = self._performance
        if not len(periods):
            return []
        if not self._taps:
            return [performance.process(periods)]
        for name in self._taps:
            performance.set_control(name, 1)
        first = performance.process(periods[: performance.ksmps])
        while self._taps:
            name = self._taps.pop()
            performance.set_control(name, self._values[name])
        return [first, performance.process(periods[performance.ksmps :])]

    def _read_messages(self) -> None:
        news = self._performance.messages[self._characters_read :]
        self._characters_read += len(news)
        if refusal := REFUSAL.search(news):
            raise InputError(refusal[1])
        for note in dict.fromkeys(POOR_FIT.findall(news)):
            _log.warning("%s", note)
