"""The three LFOs, each input's brightening and the long delay."""

import numpy as np
import pytest
import soundfile
from scipy import signal

from support.moves import perform
from support.playing import RATE, between, level_db, noise, play, silence, strongest_hz, tone

PLAIN = {"whiten": 0, "auto_level": 0, "width": 0, "fade_in_seconds": 0, "fade_out_seconds": 0.005}
PLAIN |= {"transients_2": 0}


def lfo(target, shape="Square", depth=1, n=1, **more):
    settings = {"target": target, "shape": shape, "depth": depth, "hz": 1} | more
    return {f"lfo_{n}_{name}": value for name, value in settings.items()}


def clicks(seconds, *times):
    samples = silence(seconds)
    samples[[round(at * RATE) for at in times]] = 0.5
    return samples


@pytest.fixture
def through(tmp_path):
    """Plays a sound through a response from a file, which by default changes nothing."""

    def played(sound, controls, response=None, **host):
        response = clicks(0.02, 0) * 2 if response is None else response
        soundfile.write(path := tmp_path / "response.wav", response, RATE, "FLOAT")
        settings = PLAIN | {"load_file": path} | controls
        return perform("liveconvolver", [sound], settings, [], **host)[:, 0]

    return played


def gains_at(output, times):
    """Of a tone with a peak of 0.1."""
    return [np.abs(between(output, at - 0.002, at + 0.002)).max() / 0.1 for at in times]


@pytest.mark.parametrize(
    ("shape", "wave"),
    [
        ("Sine", [0.71, 0.71, -0.71, -0.71]),
        ("Triangle", [0.5, 0.5, -0.5, -0.5]),
        ("Saw up", [-0.75, -0.25, 0.25, 0.75]),
        ("Saw down", [0.75, 0.25, -0.25, -0.75]),
        ("Square", [1, 1, -1, -1]),
    ],
)
def test_a_level_follows_the_wave(through, shape, wave):
    output = through(tone(1000, 1), lfo("Wet", shape, depth=0.8))
    expected = 1 - 0.8 * (1 - np.array(wave)) / 2
    assert gains_at(output, [0.14, 0.39, 0.64, 0.89]) == pytest.approx(expected, abs=0.02)


def test_random_holds_a_new_value_for_each_cycle_and_each_lfo(through):
    steps = []
    for n in 1, 2:
        output = through(tone(1000, 2), lfo("Wet", "Random", n=n, hz=5))
        early, late = (gains_at(output, np.arange(10) / 5 + at) for at in (0.1, 0.19))
        assert early == pytest.approx(late, abs=0.02)
        assert np.std(early) > 0.15
        steps.append(early)
    assert np.std(np.subtract(*steps)) > 0.15


def test_three_work_at_once_and_leave_the_dry_sound(through):
    three = lfo("Input", depth=0.5) | lfo("Wet", depth=0.5, n=2, hz=2) | lfo("Wet", n=3, hz=0.5)
    times = [0.2, 0.45, 0.7, 0.95, 1.2]
    expected = [1, 0.5, 0.5, 0.25, 0]
    assert gains_at(through(tone(1000, 1.3), three), times) == pytest.approx(expected, abs=0.02)
    dry = through(tone(1000, 1.3), three | {"wet": 0, "dry": 1})
    assert gains_at(dry, times) == pytest.approx([1] * 5, abs=0.02)


@pytest.mark.parametrize(
    ("host", "edges"),
    [
        ({}, [0.3, 0.6, 0.9]),
        ({"HOST_BPM": 150, "IS_PLAYING": 1, "HOST_PPQ_POS": 8.25}, [0.1, 0.3, 0.5, 0.7, 0.9]),
    ],
)
def test_on_the_beat_it_takes_tempo_and_position(through, host, edges):
    controls = lfo("Wet", on_beat=1, beats=1, hz=7) | {"tempo_bpm": 100}
    output = through(tone(1000, 1), controls, **host)
    is_loud = np.abs(signal.hilbert(output))[200:-200] > 0.05
    heard = (np.flatnonzero(np.diff(is_loud)) + 200) / RATE
    assert heard == pytest.approx(np.add(edges, 0.01), abs=0.004)


@pytest.mark.parametrize(
    ("target", "knob", "halves_db"),
    [("High-pass", "highpass_hz", [-12.3, -0.3]), ("Low-pass", "lowpass_hz", [-0.3, -12.3])],
)
def test_a_filter_swings_by_octaves(through, target, knob, halves_db):
    output = through(tone(500, 1), lfo(target, depth=0.2) | {knob: 500})
    assert 20 * np.log10(gains_at(output, [0.4, 0.9])) == pytest.approx(halves_db, abs=0.3)


def test_the_shift_swings(through):
    output = through(tone(500, 1), lfo("Shift", depth=0.5))
    assert [strongest_hz(between(output, at, at + 0.4)) for at in (0.05, 0.55)] == [510, 490]


def test_the_response_is_reshaped(through):
    def answers(response, controls):
        output = through(clicks(3, 0.2, 1.7), controls, response)
        return between(output, 0.2, 1.2), between(output, 1.7, 2.7)

    def span(answer):
        return tuple(np.flatnonzero(np.abs(answer) > 0.005)[[0, -1]] / RATE)

    def near(*seconds):
        return pytest.approx(seconds, abs=0.01)

    note = tone(600, 0.4)
    high, low = answers(note, lfo("Pitch", depth=0.5, hz=0.4))
    assert [strongest_hz(high), strongest_hz(low)] == [1200, 300]
    high, low = answers(note, lfo("Delay", depth=0.2, hz=0.4))
    assert [span(high), span(low)] == [near(0.5, 0.9), near(0, 0.4)]
    high, low = answers(note, lfo("Trim", depth=0.5, hz=0.4))
    assert [span(high), span(low)] == [near(0, 0.21), near(0, 0.4)]
    high, low = answers(np.append(tone(600, 0.1), silence(0.3)), lfo("Reverse", hz=0.4))
    assert [span(high), span(low)] == [near(0.3, 0.4), near(0, 0.1)]


def test_it_records_while_it_is_high():
    notes = np.concatenate([tone(hz, 0.5, peak=0.01) for hz in (400, 600, 800, 1000)])
    output = play("liveconvolver", clicks(2, 0.01, 1.01), notes, **PLAIN, **lfo("Record"))
    assert [strongest_hz(between(output, at, at + 1)) for at in (0, 1)] == [400, 800]
    assert level_db(between(output, 0.6, 0.9)) < level_db(between(output, 0.1, 0.4)) - 40


def test_it_sets_the_length_of_new_takes():
    beat = {"beat_records": 1, "beats": 2, "length_seconds": 0.3}
    controls = PLAIN | beat | lfo("Length", depth=0.5, hz=0.6)
    output = play("liveconvolver", clicks(2, 0.02, 1.02), tone(600, 2), **controls)
    lengths = [np.flatnonzero(np.abs(between(output, at, at + 0.9)) > 0.01)[-1] for at in (0, 1)]
    assert np.divide(lengths, RATE) == pytest.approx([0.62, 0.17], abs=0.01)


@pytest.mark.parametrize(
    ("controls", "seconds"),
    [({"long_delay_seconds": 2.5}, 2.5), ({"long_delay_seconds": 0.2, "delay_seconds": 0.5}, 0.5)],
)
def test_the_longer_delay_counts(controls, seconds):
    take = {"record": 1, "changes": [(0.1, "record", 0)]}
    output = play("liveconvolver", clicks(0.2, 0.01), noise(0.2), **PLAIN, **take, **controls)
    heard = np.flatnonzero(np.abs(output) > 0.005)[[0, -1]] / RATE
    assert heard == pytest.approx([seconds + 0.01, seconds + 0.115], abs=0.005)


@pytest.mark.parametrize("control", ["brighten_1_db", "brighten_2_db"])
def test_brightening_an_input_lifts_the_treble_and_keeps_the_level(control):
    dull = [signal.lfilter([0.6], [1, -0.8], noise(1.5, seed)) for seed in (0, 1)]

    def tilt_and_level_db(**controls):
        output = play("liveconvolver", *dull, until_seconds=1.5, length_seconds=0.3, **controls)
        hz, power = signal.welch(output, RATE)
        return 10 * np.log10(power[hz > 6000].mean() / power[hz < 300].mean()), level_db(output)

    for given in {"whiten": 0}, {}:
        plain, bright = tilt_and_level_db(**given), tilt_and_level_db(**given, **{control: 12})
        assert bright[0] - plain[0] > (8 if given else 4)
        assert bright[1] == pytest.approx(plain[1], abs=2)
