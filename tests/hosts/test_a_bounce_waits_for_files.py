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
    """Gives a track for a rate, with more in its state if wanted."""
    random = np.random.default_rng(0)
    bundle = plugins / f"{request.param}.vst3"
    if request.param == "mimic":
        source = {"source_file": str(recording_path("loop_amen_full.flac"))}
        return lambda _, more: Track(bundle, notes=[(60, 127, 0, 1)], state=state_of(source | more))
    decay = 10 ** -np.linspace(0, 3, 4 * 48000)[:, None]
    soundfile.write(tmp_path / "hall.wav", random.normal(0, 0.1, (len(decay), 2)) * decay, 48000)

    def track(rate, more):
        sound = np.zeros((round(_SECONDS * rate), 2))
        sound[:1000] = random.normal(0, 0.2, (1000, 2))
        return Track(
            bundle, sound, state=state_of({"room_file": str(tmp_path / "hall.wav")} | more)
        )

    return track


# pedalboard restores before it sets the rate, and Cabbage starts anew unless that is 44100.
@pytest.mark.parametrize(
    ("host", "rate"), [("pedalboard", 44100), ("pedalboard", 48000), ("dawdreamer", 48000)]
)
@pytest.mark.parametrize("mark", [{}, {"window_restored": "-1"}], ids=["older", "marked"])
def test_the_sound_is_there_from_the_start(slow_track, host, rate, mark):
    [played] = play(slow_track(rate, mark), host=host, rate=rate, seconds=_SECONDS)
    assert level_db(played.sound[rate // 20 :][: rate // 20]) > -60
