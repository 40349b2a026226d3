"""A long room and a long source take seconds to prepare, and a bounce outruns the clock."""

import numpy as np
import pytest
import soundfile

from support.hosts import Track, play
from support.hosts.states import state_of
from support.playing import level_db
from support.recordings import recording_path

_SECONDS = 0.3


@pytest.fixture(params=["hybridverb", "mimic"])
def slow_track(request, plugins, tmp_path):
    """Gives a track for a rate, whose sound starts at a given time."""
    random = np.random.default_rng(0)
    bundle = plugins / f"{request.param}.vst3"
    if request.param == "mimic":
        state = state_of({"source_file": str(recording_path("loop_amen_full.flac"))})
        return lambda rate, start: Track(bundle, notes=[(60, 127, start, 1)], state=state)
    decay = 10 ** -np.linspace(0, 3, 4 * 48000)[:, None]
    soundfile.write(tmp_path / "hall.wav", random.normal(0, 0.1, (len(decay), 2)) * decay, 48000)
    state = state_of({"room_file": str(tmp_path / "hall.wav")})

    def track(rate, start):
        sound = np.zeros((round((start + _SECONDS) * rate), 2))
        sound[round(start * rate) :][:1000] = random.normal(0, 0.2, (1000, 2))
        return Track(bundle, sound, state=state)

    return track


@pytest.mark.parametrize(
    ("host", "start"),
    [("pedalboard", 0), ("dawdreamer", 6)],  # state before the sample rate is set, and after
)
def test_the_sound_is_there_from(slow_track, host, start):
    rate = 48000
    [played] = play(slow_track(rate, start), host=host, rate=rate, seconds=start + _SECONDS)
    assert level_db(played.sound[round((start + 0.05) * rate) :][: rate // 10]) > -60
