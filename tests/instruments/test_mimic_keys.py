"""mimic's keys play in tune and at the source's level, sixteen at a time."""

import numpy as np
import pytest

from support.moves import perform
from support.playing import RATE, between, instrument, level_db, play, silence
from support.small_sources import steady_tone


def keys(changes, seconds=0.5, peak=0.25, **controls):
    controls |= {"source_file": steady_tone(peak=peak), "max_partials": 1, "headroom_notes": 1}
    return perform("mimic", [silence(seconds)], {"tune": 0} | controls, changes)[:, 0]


def amplitudes(samples):
    """One per hertz."""
    window = np.blackman(len(samples))
    return np.abs(np.fft.rfft(samples * window, RATE)) * 2 / window.sum()


def hz_of(note):
    return round(440 * 2 ** ((note - 60) / 12))


def test_key_root_wheel_and_transpose_add_up_and_velocity_scales():
    output = keys([(0, "note67", 64), (0, "bend", -1)], root_note=62, transpose=4)
    spectrum = amplitudes(between(output, 0.2, 0.5))
    assert spectrum.argmax() == pytest.approx(hz_of(67), abs=1)
    assert spectrum.max() == pytest.approx(0.25 * (64 / 127) ** 2, rel=0.02)


def test_the_envelope_has_its_times():
    envelope = {
        "attack_seconds": 0.1,
        "decay_seconds": 0.05,
        "sustain": 0.5,
        "release_seconds": 0.2,
    }
    output = np.abs(keys([(0, "note84", 127), (0.25, "note84", 0)], **envelope))
    peaks = [between(output, at - 0.001, at + 0.001).max() for at in (0.05, 0.1, 0.2, 0.35)]
    assert peaks == pytest.approx([0.125, 0.25, 0.125, 0.125 * 10**-1.5], rel=0.1)


def test_the_seventeenth_note_takes_the_place_of_the_first_without_a_click():
    notes = range(56, 90, 2)
    changes = [(0.01 * n, f"note{note}", 127) for n, note in enumerate(notes)]
    output = keys(changes, seconds=0.6, peak=0.05)
    first, *others = amplitudes(between(output, 0.25, 0.6))[list(map(hz_of, notes))]
    assert first < 1e-4
    assert others == pytest.approx([0.05] * 16, rel=0.03)
    assert amplitudes(between(output, 0.155, 0.2))[5000:].max() < 1e-5


def test_a_loud_chord_stays_under_full_scale():
    output = keys([(0, f"note{note}", 127) for note in range(50, 66)], peak=1)
    assert 0.9 < np.abs(output).max() < 1


def test_panic_ends_the_notes_and_the_keys_play_on():
    changes = [(0, "note60", 127), (0.1, "panic", 1), (0.102, "panic", 0), (0.35, "note60", 127)]
    output = keys(changes)
    assert not between(output, 0.11, 0.345).any()
    assert np.abs(between(output, 0.4, 0.5)).max() == pytest.approx(0.25, rel=0.02)


@pytest.mark.parametrize("controller", range(123, 128))
def test_a_mode_message_lifts_the_keys_and_a_reset_lifts_the_pedal(controller):
    changes = [(0, "cc64", 127), (0, "note60", 127), (0.1, f"cc{controller}", 0), (0.3, "cc121", 0)]
    output = keys(changes, release_seconds=0.01)
    assert np.abs(between(output, 0.25, 0.3)).max() == pytest.approx(0.25, rel=0.02)
    assert not between(output, 0.4, 0.5).any()


def test_a_render_of_notes_lasts_until_their_release_has_ended():
    changes = [(1, "note60", 127), (1.2, "note60", 0)]
    controls = {"source_file": steady_tone(), "release_seconds": 0.2, "headroom_notes": 1}
    output = play("mimic", changes=changes, **controls)
    assert not between(output, 0, 0.99).any()
    assert level_db(between(output, 1.1, 1.2)) == pytest.approx(-15, abs=0.5)
    assert len(output) / RATE == pytest.approx(1.42, abs=0.02)


def test_a_key_that_is_struck_again_sounds_until_its_own_note_off():
    changes = [(0, "note60", 127), (0.1, "note60", 127), (0.2, "note60", 0), (0.35, "note60", 0)]
    output = keys(changes, release_seconds=0.01)
    assert np.abs(between(output, 0.3, 0.35)).max() == pytest.approx(0.25, rel=0.02)
    assert not between(output, 0.42, 0.5).any()


@pytest.mark.parametrize("reset", [[(0.1, "cc123", 0)], [(0.1, "panic", 1), (0.102, "panic", 0)]])
def test_a_lost_note_off_is_forgotten_at_a_reset(reset):
    changes = [(0, "note60", 127), *reset, (0.3, "note60", 127), (0.35, "note60", 0)]
    assert not between(keys(changes, release_seconds=0.01), 0.42, 0.5).any()


def registered(channel, parameter, coarse):
    return f"b{channel:x} 65 00, b{channel:x} 64 {parameter:02x}, b{channel:x} 06 {coarse:02x}"


BENDS = {
    "a range of 12": (f"{registered(0, 0, 12)}, 90 3c 7f, e0 00 00", [48]),
    "with cents": (f"{registered(0, 0, 1)}, b0 26 32, 90 3c 7f, e0 00 00", [58.5]),
    "another parameter": (f"{registered(0, 1, 12)}, 90 3c 7f, e0 00 00", [58]),
    "an NRPN": (f"{registered(0, 0, 3)}, b0 63 00, b0 06 0c, 90 3c 7f, e0 00 00", [57]),
    "a reset keeps the range": (f"{registered(0, 0, 5)}, b0 79 00, 90 3c 7f, e0 00 00", [55]),
    "its own channel": ("90 3c 7f, 91 43 7f, e1 00 00", [60, 65]),
    "MPE": (f"{registered(0, 6, 4)}, 91 3c 7f, 92 3c 7f, e1 00 50, e0 00 00", [58, 70]),
    "MPE's members share a range": (
        f"{registered(15, 6, 3)}, {registered(14, 0, 12)}, 9c 3c 7f, ec 00 00",
        [48],
    ),
}


@pytest.mark.parametrize("case", BENDS)
def test_a_bend_has_the_range_and_the_channels_that_the_keyboard_sent(case):
    messages, notes = BENDS[case]
    controls = {"source_file": steady_tone(), "tune": 0, "headroom_notes": 1}
    with instrument("mimic").start(RATE, controls, offline=True, midi=True) as performance:
        for message in messages.split(","):
            performance.send_midi(bytes.fromhex(message))
        spectrum = amplitudes(performance.process(np.zeros((6400, 2)))[3200:, 0])
    assert spectrum[list(map(hz_of, notes))] == pytest.approx(0.25, rel=0.02)
