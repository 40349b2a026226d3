"""The hybridverb instrument is its opcode, with rooms of its own and what shapes a room."""

import numpy as np
import pytest
import soundfile
from scipy.signal import butter, sosfilt, welch

from crossconv.harness import run
from support.moves import perform
from support.playing import RATE, between, instrument, level_db, noise, silence, sound
from support.scratch import scratch_wav
from support.small_rooms import small_room

ROOM = {"room_file": small_room(), "head_seconds": 0.05}


def burst_and_rest(*after):
    return [np.concatenate([noise(0.2, seed), silence(0.6), *after]) for seed in (0, 1)]


def test_by_default_it_gives_exactly_half_of_the_opcode():
    sounds, room = burst_and_rest(), small_room(2)
    played = perform("hybridverb", sounds, {"room_file": room}, [])
    orchestra = f"""instr 1
        aleft, aright hybridverb inch:a(1), inch:a(2), "{room}", 1, 0, 0, 1, 1, 1, \\
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1
        out aleft, aright
        endin"""
    bare = run(orchestra, sounds, sample_rate=RATE, ksmps=32, output_channels=2).audio
    assert level_db(played) > -40
    assert np.array_equal(2 * played, bare[: len(played)])


def test_the_pedal_freezes_and_panic_drops_what_is_frozen():
    changes = [(0.15, "cc64", 127), (0.16, "cc64", 0), (0.7, "panic", 1), (0.702, "panic", 0)]
    output = perform("hybridverb", burst_and_rest(silence(0.2), noise(0.2)), ROOM, changes)
    assert level_db(between(output, 0.6, 0.7)) > -50
    assert np.abs(between(output, 0.71, 1)).max() < 1e-5
    assert level_db(between(output, 1.1, 1.2)) > -30


def test_each_preset_has_a_sound_of_its_own():
    verb = instrument("hybridverb")
    outputs = [
        perform("hybridverb", [noise(0.2)], verb.preset(name) | {"room_file": small_room()}, [])
        for name in verb.preset_names()
    ]
    assert len({output.tobytes() for output in outputs}) == len(outputs)
    assert all(-50 < level_db(output) < -20 for output in outputs)


def heard(left, right=None, **controls):
    return perform("hybridverb", [left, left if right is None else right], controls, [])


def click(seconds):
    return np.eye(1, round(seconds * RATE))[0]


def decay_seconds(response):
    """T20 around 1 kHz, by Schroeder's integral."""
    band = sosfilt(butter(3, (700, 1400), "bandpass", fs=RATE, output="sos"), response)
    left_db = 10 * np.log10(np.cumsum(band[::-1] ** 2)[::-1] / np.sum(band**2) + 1e-30)
    return 3 * ((left_db < -25).argmax() - (left_db < -5).argmax()) / RATE


@pytest.mark.parametrize(
    ("room", "seconds"),
    [("Studio", 0.45), ("Chamber", 1.1), ("Hall", 1.9), ("Church", 3.8), ("Plate", 2.4)],
)
def test_a_built_in_room_has_its_decay_and_is_wide_and_playable(room, seconds):
    output = heard(click(seconds), built_in_room=room)
    whole = heard(click(seconds), built_in_room=room, mode="Convolution")
    assert not np.array_equal(output, whole), "it fits too badly for its decay to be played"
    assert decay_seconds(output[:, 0]) == pytest.approx(seconds, rel=0.15)
    assert abs(np.corrcoef(between(output, 0.1, 0.4).T)[0, 1]) < 0.2


@pytest.mark.parametrize("channels", [2, 4], ids=["stereo", "B-format"])
def test_the_image_is_kept_unless_the_input_is_narrowed(channels):
    room = {"room_file": small_room(channels), "layout": "FuMa", "head_seconds": 0.05}
    voice = sound("fox.wav", 0.6)
    mono, left = heard(voice, **room), heard(voice, 0 * voice, **room)
    assert level_db(left[:, 0]) - level_db(left[:, 1]) > 60
    assert level_db(heard(voice, -voice, **room)) == pytest.approx(level_db(mono), abs=0.1)
    assert heard(voice, 0 * voice, input_width=0, **room) == pytest.approx(mono / 2, abs=1e-6)


@pytest.mark.parametrize(
    ("controls", "gains_db"),
    [
        ({"highpass_hz": 800}, {200: -24, 800: -3, 6400: 0}),
        ({"lowpass_hz": 800}, {200: 0, 800: -3, 1600: -12.5}),
        ({"shelf_db": 12, "shelf_hz": 400}, {43: 12, 6400: 0.5}),
        ({"shelf_db": 12, "shelf_hz": 400, "mode": "Convolution"}, {43: 12, 6400: 0.5}),
        ({"shelf_db": 12, "shelf_all_tails": 0}, {43: 0}),
    ],
)
def test_the_filters_shape_the_room_alone(controls, gains_db):
    plain = {name: value for name, value in controls.items() if name == "mode"}
    shaped, usual = (heard(noise(2), **ROOM, **each)[:, 0] for each in (controls, plain))
    hz, powers = welch(np.array([shaped, usual]), RATE, nperseg=2048)
    found_db = np.interp(list(gains_db), hz, 10 * np.log10(powers[0] / powers[1]))
    assert found_db == pytest.approx(list(gains_db.values()), abs=1)
    dry = heard(noise(0.5), wet=0, dry=1, **ROOM, **controls)[:, 0]
    assert np.array_equal(dry, noise(0.5)[: len(dry)])


@pytest.mark.parametrize("rms_db", [-20, -45])
@pytest.mark.parametrize("name", ["flutec3.wav", "loop_amen.flac", "singFemale.aif"])
def test_ducking_lowers_the_room_under_playing_and_not_in_the_pause(name, rms_db):
    phrase = np.append(sound(name, 1.5, rms_db), silence(1))
    phrase += noise(2.5) * 10 ** ((rms_db - 40) / 20)
    ducked, plain = (heard(phrase, duck=amount, mode="Convolution") for amount in (0.5, 0))
    under, after = (
        level_db(between(ducked, *span)) - level_db(between(plain, *span))
        for span in ((0.5, 1.5), (1.95, 2.2))
    )
    assert -12.5 < under < -9
    assert after > -1


@pytest.mark.parametrize("size", [0.5, 2])
@pytest.mark.parametrize("mode", ["Network", "Convolution"])
def test_size_stretches_echoes_and_decay_and_keeps_the_loudness(size, mode):
    room = soundfile.read(small_room())[0]
    room[round(0.02 * RATE)] = 1
    given = {"room_file": scratch_wav(room, RATE), "mode": mode, "head_seconds": 0.06}
    sized, plain = (heard(click(1), size=each, **given)[:, 0] for each in (size, 1))
    assert np.abs(sized).argmax() / RATE == pytest.approx(0.02 * size, abs=1e-4)
    assert decay_seconds(sized) / decay_seconds(plain) == pytest.approx(size, rel=0.2)
    low = sosfilt(butter(4, 3000, fs=RATE, output="sos"), noise(1))
    assert level_db(heard(low, size=size, **given)) == pytest.approx(
        level_db(heard(low, **given)), abs=1.5
    )


def test_reverse_plays_the_room_backwards_without_its_padding():
    room = soundfile.read(small_room())[0]
    padded = scratch_wav(np.append(room, 1e-5 * noise(3)), RATE)
    output = heard(click(0.5), room_file=padded, reverse=1)[:, 0]
    end = np.abs(output).argmax()
    assert end / RATE == pytest.approx(0.3, abs=0.005)
    assert output[end::-1] == pytest.approx(room[: end + 1] * output[end] / room[0], abs=1e-6)
    assert np.abs(heard(click(0.5), room_file=padded, reverse=1, early=0)[end]).max() < 1e-6
