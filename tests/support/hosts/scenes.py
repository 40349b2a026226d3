"""A short performance for each instrument, in a host and through the package's renderer."""

from dataclasses import dataclass, field

import numpy as np

from crossconv.instrument import Instrument
from support.hosts import SECONDS, Track, play
from support.hosts.states import state_of
from support.playing import level_db
from support.recordings import recording
from support.small_rooms import small_room
from support.small_sources import rising_tones

PERIOD = 32
SAME_DB = -80  # hosts carry sound and parameters in single precision
_FILES = {"hybridverb": ("room_file", small_room), "mimic": ("source_file", rising_tones)}


def difference_db(sound, expected):
    assert level_db(expected) > -60, "there is nothing to compare with"
    frames = min(len(sound), len(expected))
    return level_db(sound[:frames] - expected[:frames]) - level_db(expected[:frames])


@dataclass
class Scene:
    name: str
    rate: int = 44100
    controls: dict = field(default_factory=dict)

    def __post_init__(self):
        if self.name in _FILES:
            control, make_file = _FILES[self.name]
            self.controls = {control: make_file()} | self.controls
        if self.name == "mimic":  # a state without these is that of an older project
            self.controls = {"tune": 1, "auto_seek": 1} | self.controls
        # Silence while a restored file is read: see test_a_bounce_waits_for_files.py.
        self.start_seconds = 1.3 if any(isinstance(v, str) for v in self.controls.values()) else 0.3
        self.seconds = self.start_seconds + SECONDS
        self.frames = round(self.seconds * self.rate)
        self._note_seconds = (round(self.start_seconds * self.rate) + 0.25) / self.rate
        self.sound = None if self.name == "mimic" else self._players()

    def _players(self):
        sound = np.zeros((self.frames, 2), np.float32)
        start = round(self.start_seconds * self.rate)
        for channel, file in enumerate(("fox.wav", "loop_amen.flac")):
            samples = recording(file, self.rate)[0][: self.frames - start]
            sound[start : start + len(samples), channel] = 0.3 * samples
        return sound

    def track(self, plugins, **overrides):
        notes = [(64, 100, self._note_seconds, 10)] if self.name == "mimic" else []
        state = state_of(self.controls) if self.controls else b""
        settings = {"sound": self.sound, "notes": notes, "state": state} | overrides
        return Track(plugins / f"{self.name}.vst3", **settings)

    def play(self, plugins, *tracks, **session):
        """Play the tracks, and after them a neighbour, which tells how long the warm-up was."""
        kind = {"mimic": "synth", "hybridverb": "stereo"}.get(self.name, "sidechain")
        last = Track(plugins / f"neighbour_{kind}.vst3", self.sound)
        *played, neighbour = play(*tracks, last, rate=self.rate, seconds=self.seconds, **session)
        assert level_db(neighbour.sound[:, 1]) > -40, "the neighbour was silenced"
        self._lead = round(neighbour.sound[0, 0]) + PERIOD
        return played

    def rendered(self, latency, changes=(), **controls):
        """What `crossconv render` gives after the same warm-up, and `latency` samples late."""
        sounds = [] if self.sound is None else np.pad(self.sound, ((self._lead, 0), (0, 0))).T
        if self.name == "mimic":
            changes = [(self._note_seconds, "note64", 100), *changes]
        output = Instrument(self.name).render(
            *sounds,
            sample_rate=self.rate,
            controls=self.controls | controls,
            changes=[(at + self._lead / self.rate, name, value) for at, name, value in changes],
        )
        return self._as_heard(output, latency)

    def rendered_with_transport(self, latency, bpm, block):
        """The same with a transport that starts at the first sample and is told once a block."""
        sound = np.pad(self.sound, ((self._lead, PERIOD), (0, 2)))
        periods = []
        with Instrument(self.name).start(self.rate, offline=True) as performance:
            for first in range(0, len(sound) - PERIOD, PERIOD):
                if (frame := first - self._lead) >= 0:
                    # The state comes after Cabbage's first period, and so after the first beat.
                    for control, value in self.controls.items():
                        performance.set_control(control, value)
                    beats = frame // block * block / self.rate * bpm / 60
                    performance.set_control("HOST_PPQ_POS", beats)
                    performance.set_control("HOST_BPM", bpm)
                    performance.set_control("IS_PLAYING", 1)
                periods.append(performance.process(sound[first : first + PERIOD]))
        return self._as_heard(np.concatenate(periods), latency)

    def _as_heard(self, output, latency):
        return np.pad(output[self._lead :], ((latency, self.frames), (0, 0)))[: self.frames]

    def difference_db(self, played, changes=(), **controls):
        return difference_db(played.sound, self.rendered(played.latency, changes, **controls))
