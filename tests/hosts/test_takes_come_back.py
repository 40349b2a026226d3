import numpy as np
import pytest

from support.hosts import Track, play
from support.playing import level_db

_RATE = 44100
_SWITCHES = {"liveconvolver": None, "dynconvolver": "hold", "tvconvolver": "freeze_2"}


@pytest.mark.parametrize("convolver", _SWITCHES)
def test_a_take_is_there_from_the_start_in_another_host_at_another_rate(
    plugins, convolver, tmp_path
):
    bundle, seconds = plugins / f"{convolver}.vst3", np.arange(4 * _RATE) / _RATE
    duet = np.outer(np.sin(2 * np.pi * 700 * seconds) * (seconds > 0.2), [0, 0.1])
    switch = _SWITCHES[convolver]
    parameters = {switch: (seconds > 1.5).astype(np.float32)} if switch else {}
    [first] = play(Track(bundle, duet, parameters=parameters), seconds=4, home=tmp_path)

    noise = np.outer(np.random.default_rng(0).normal(0, 0.05, 4800), [1, 0])
    track = Track(bundle, noise, state=first.state)
    [later] = play(track, host="pedalboard", rate=48000, seconds=0.1, home=tmp_path)
    heard = later.sound[:, 0]
    assert level_db(heard) > -50
    spectrum = np.abs(np.fft.rfft(heard * np.hanning(len(heard)), 48000))
    assert spectrum.argmax() == pytest.approx(700, abs=20)
