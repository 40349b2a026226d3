"""In Ardour: insert a plugin, play it, automate it and save; then reopen and export at once."""

import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from support.hosts.ardour import RATE, SECONDS, Project, installed_ardour
from support.playing import level_db

_NOISE = np.random.default_rng(0).normal(0, 0.05, SECONDS * RATE)
_TAKES = {
    "liveconvolver": 'set("record", 1) play(0.4) set("record", 0)',
    "dynconvolver": 'set("hold", 1) play(2)',
    "tvconvolver": 'set("freeze_2", 1)',
}


@pytest.fixture
def open_project(plugins, tmp_path):
    if not installed_ardour():
        pytest.fail("Ardour is missing: run `make test-hosts CABBAGE=PATH`")
    # Player 1 plays in the range that is exported, and player 2 only after it.
    duet = np.zeros((20 * RATE, 2))
    duet[: len(_NOISE), 0] = _NOISE
    duet[10 * RATE :, 1] = 0.1 * np.sin(2 * np.pi * 700 * np.arange(10 * RATE) / RATE)
    return lambda name: Project(tmp_path, plugins / f"{name}.vst3", duet)


def output_falls(name, to_db):
    """After the first second."""
    before, after = map(Instrument(name).control("output_db").position_of, (0, to_db))
    return f'automate("output_db", {{0, {before}}}, {{1, {before}}}, {{1.01, {after}}})'


def assert_starts_with_700_hz_and_falls(output):
    start = output[: RATE // 10]
    assert level_db(start) > -70
    assert np.abs(np.fft.rfft(start * np.hanning(len(start)), RATE)).argmax() == pytest.approx(
        700, abs=20
    )
    assert level_db(output[-RATE // 2 :]) < level_db(output[RATE // 2 : RATE]) - 40


def test_automation_is_exact_and_the_latency_is_made_up_for(open_project):
    project = open_project("laivconv")
    project.make(
        'set("wet", 0) set("dry", 1) roll_from(0) play(0.1) ' + output_falls("laivconv", -12)
    )
    output = project.export()
    for part, gain_db in [(slice(RATE // 2, RATE - 2048), 0), (slice(-RATE // 2, -2048), -12)]:
        assert np.corrcoef(output[part], _NOISE[part])[0, 1] > 0.999
        assert level_db(output[part]) - level_db(_NOISE[part]) == pytest.approx(gain_db, abs=0.1)


@pytest.mark.parametrize("convolver", _TAKES)
def test_the_export_starts_with_the_take(open_project, convolver):
    project = open_project(convolver)
    performance = f"roll_from(10) play(1.2) {_TAKES[convolver]} play(1.2)"
    project.make(f"{performance} {output_falls(convolver, -60)}")
    assert_starts_with_700_hz_and_falls(project.export())


@pytest.fixture
def ringing(tmp_path):
    """Long enough to take a while."""
    seconds = np.arange(4 * RATE) / RATE
    samples = np.sin(2 * np.pi * 700 * seconds) + np.random.default_rng(0).normal(0, 0.01, 4 * RATE)
    soundfile.write(tmp_path / "ringing.wav", 0.5 * samples * 10 ** (-0.5 * seconds), RATE)
    return tmp_path / "ringing.wav"


def test_the_export_starts_with_the_room(open_project, ringing):
    project = open_project("hybridverb")
    script = 'set("dry", 0) roll_from(5) play(0.1) ' + output_falls("hybridverb", -60)
    project.make(script, room_file=ringing)
    assert_starts_with_700_hz_and_falls(project.export())


def test_the_export_starts_with_the_source(open_project, ringing):
    project = open_project("mimic")
    script = 'automate("play", {0, 0}, {0.02, 0}, {0.021, 1}) ' + output_falls("mimic", -60)
    project.make(script, source_file=ringing)
    assert_starts_with_700_hz_and_falls(project.export())
