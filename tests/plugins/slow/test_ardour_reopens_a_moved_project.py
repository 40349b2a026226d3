"""Insert a plugin, play it, automate it and save; then reopen it as another user, and export."""

import base64
import re
import struct

import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from support.hosts.ardour import RATE, SECONDS, Project, installed_ardour
from support.hosts.native import project_of
from support.hosts.states import to_base64
from support.playing import level_db

_NOISE = np.random.default_rng(0).normal(0, 0.05, SECONDS * RATE)
_TAKES = {
    "liveconvolver": 'set("Recording: Record", 1) play(0.4) set("Recording: Record", 0)',
    "dynconvolver": 'set("Hold", 1) play(2)',
    "tvconvolver": 'set("Freeze 2", 1)',
}


@pytest.fixture(params=["vst3", "lv2"])
def kind(request):
    return request.param


@pytest.fixture
def open_project(plugins, kind, tmp_path):
    if not installed_ardour():
        pytest.fail("Ardour is missing: run `make test-plugins-slow`")
    # Player 1 plays in the range that is exported, and player 2 only after it.
    duet = np.zeros((20 * RATE, 2))
    duet[: len(_NOISE), 0] = _NOISE
    duet[10 * RATE :, 1] = 0.1 * np.sin(2 * np.pi * 700 * np.arange(10 * RATE) / RATE)
    (tmp_path / "first").mkdir()
    return lambda name: Project(tmp_path / "first", plugins / f"{name}.{kind}", duet)


def _output_falls(name, kind, to_db):
    """After the first second."""
    label, before, after = "Output (dB)", 0, to_db
    if kind == "vst3":
        label = "Output"
        before, after = map(Instrument(name).control("output_db").position_of, (before, after))
    return f'automate("{label}", {{0, {before}}}, {{1, {before}}}, {{1.01, {after}}})'


def _exported_elsewhere(project, tmp_path):
    (tmp_path / "second").mkdir()
    project.move_to(tmp_path / "second")
    return project.export()


def _assert_starts_with_700_hz_and_falls(output):
    start = output[: RATE // 10]
    assert level_db(start) > -70
    spectrum = np.abs(np.fft.rfft(start * np.hanning(len(start)), RATE))
    assert spectrum.argmax() == pytest.approx(700, abs=20)
    assert level_db(output[-RATE // 2 :]) < level_db(output[RATE // 2 : RATE]) - 40


def _put_state(folder, kind, state):
    """In place of choosing a file in the window."""
    if kind == "lv2":
        [path] = folder.glob("plugins/*/*/state.ttl")
        pattern, text = r'(?<=")\d+\.[\w.+]{100,}', to_base64(state)
    else:
        path, pattern = folder / "project.ardour", r"(?<=<chunk>)[^<]*"
        # A .vstpreset: its mark, version and id; where its list is; the state; the list.
        head = base64.b64decode(re.search(pattern, path.read_text())[0])[:40]
        listed = b"List" + struct.pack("<i4sqq", 1, b"Comp", 48, len(state))
        text = base64.b64encode(head + struct.pack("<q", 48 + len(state)) + state + listed).decode()
    changed, count = re.subn(pattern, text, path.read_text())
    assert count == 1
    path.write_text(changed)


def test_automation_is_exact_and_the_latency_is_made_up_for(open_project, kind, tmp_path):
    project = open_project("laivconv")
    script = 'set("Wet", 0) set("Dry", 1) roll_from(0) play(0.1) '
    project.make(script + _output_falls("laivconv", kind, -12))
    output = _exported_elsewhere(project, tmp_path)
    for part, gain_db in [(slice(RATE // 2, RATE - 2048), 0), (slice(-RATE // 2, -2048), -12)]:
        assert np.corrcoef(output[part], _NOISE[part])[0, 1] > 0.999
        assert level_db(output[part]) - level_db(_NOISE[part]) == pytest.approx(gain_db, abs=0.1)


@pytest.mark.parametrize("convolver", _TAKES)
def test_the_export_starts_with_the_take(open_project, kind, convolver, tmp_path):
    project = open_project(convolver)
    performance = f"roll_from(10) play(1.2) {_TAKES[convolver]} play(1.2)"
    project.make(f"{performance} {_output_falls(convolver, kind, -60)}")
    _assert_starts_with_700_hz_and_falls(_exported_elsewhere(project, tmp_path))


@pytest.mark.parametrize(
    ("instrument", "control", "script"),
    [
        ("hybridverb", "room_file", ""),
        ("mimic", "source_file", 'automate("Play", {0, 0}, {0.02, 0}, {0.021, 1})'),
    ],
    ids=["hybridverb", "mimic"],
)
def test_the_export_starts_with_the_file(open_project, kind, instrument, control, script, tmp_path):
    seconds = np.arange(4 * RATE) / RATE
    samples = np.sin(2 * np.pi * 700 * seconds) + np.random.default_rng(0).normal(0, 0.01, 4 * RATE)
    ringing = tmp_path / "first/ringing.wav"
    project = open_project(instrument)
    soundfile.write(ringing, 0.5 * samples * 10 ** (-0.5 * seconds), RATE)
    project.make(f"{script} {_output_falls(instrument, kind, -60)}")
    _put_state(tmp_path / "first/project", kind, project_of(instrument, {control: ringing}))
    project.resume("roll_from(5) play(0.1)")
    _assert_starts_with_700_hz_and_falls(_exported_elsewhere(project, tmp_path))
