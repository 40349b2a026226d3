"""A short performance for each instrument, in a native plugin and through the package."""

import numpy as np

from crossconv import Instrument
from support.hosts import Track, play
from support.hosts.native import state_of
from support.hosts.scenes import difference_db
from support.recordings import recording
from support.small_rooms import small_room
from support.small_sources import rising_tones

SECONDS = 2.5
_FILES = {"hybridverb": ("room_file", small_room), "mimic": ("source_file", rising_tones)}


class Scene:
    def __init__(self, plugins, name, rate=48000, **controls):
        self.bundle, self.name, self.rate = plugins / f"{name}.vst3", name, rate
        self.controls = controls
        if name in _FILES:
            control, make_file = _FILES[name]
            self.controls = {control: make_file()} | controls
        self.frames = round(SECONDS * rate)
        self._note_seconds = (32 * 100 + 0.25) / rate
        players = [recording(file, rate)[0] for file in ("fox.wav", "loop_amen.flac")]
        sound = 0.3 * np.stack([np.resize(each, self.frames) for each in players], axis=1)
        self.sound = None if name == "mimic" else sound.astype(np.float32)

    def track(self, **overrides):
        notes = [(64, 100, self._note_seconds, 10)] if self.name == "mimic" else []
        state = state_of(self.name, self.controls) if self.controls else b""
        settings = {"sound": self.sound, "notes": notes, "state": state}
        return Track(self.bundle, **settings | overrides)

    def play(self, *tracks, **session):
        """Gives a Played for each track."""
        return play(*tracks or [self.track()], rate=self.rate, seconds=SECONDS, **session)

    def rendered(self, **controls):
        sounds = [] if self.sound is None else self.sound.T
        changes = [(self._note_seconds, "note64", 100)] if self.name == "mimic" else []
        controls = self.controls | controls
        return Instrument(self.name).render(
            *sounds, sample_rate=self.rate, controls=controls, changes=changes
        )

    def difference_db(self, played, **controls):
        """From the package's render, after the latency that the plugin reports."""
        assert played.latency <= 32
        return difference_db(played.sound[played.latency :], self.rendered(**controls))
