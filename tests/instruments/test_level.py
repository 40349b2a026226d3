"""With default settings every instrument gives a sensible level, and never passes full scale."""

import numpy as np
import pytest

from support.level_opcodes import loudest_db
from support.pairs import flatness_db
from support.playing import (
    CONVOLVERS,
    RATE,
    between,
    instrument,
    level_db,
    noise,
    play,
    silence,
    sound,
    tone,
)

pytestmark = pytest.mark.parametrize("name", CONVOLVERS)


@pytest.mark.parametrize(
    "pair",
    [
        ("ambi_drone.flac", "ambi_drone.flac"),
        ("bass_thick_c.flac", "drum_cymbal_open.flac"),
        ("fox.wav", "ambi_swoosh.flac"),
    ],
    ids="*".join,
)
def test_real_recordings_keep_their_level(name, pair):
    first, second = (sound(recording, 2) for recording in pair)
    output = play(name, first, second)
    assert level_db(output[: len(first)]) == pytest.approx(-20, abs=5)
    assert np.abs(output).max() < 1


def test_a_short_second_sound_serves_to_the_end_of_the_first(name):
    output = play(
        name, sound("loop_amen_full.flac", 4), sound("drum_snare_hard.flac"), until_seconds=4
    )
    assert level_db(between(output, 3, 4)) > -28


def test_quiet_playing_gives_a_quiet_output(name):
    drums, voice = sound("loop_amen.flac"), sound("fox.wav", 1.5)
    loud, quiet = (
        play(name, gain * drums, gain * voice, until_seconds=len(drums) / RATE)
        for gain in (1, 0.25)
    )
    assert level_db(loud) - level_db(quiet) == pytest.approx(12, abs=2)


def test_the_loudest_settings_stay_under_full_scale(name):
    loudest = tone(220, 1, peak=1)
    output = play(name, loudest, loudest, gain_1_db=24, gain_2_db=24, output_db=12, dry=1)
    assert 0.5 < np.abs(output).max() < 1


def test_a_late_entry_is_no_blast(name):
    entry = 640 * 32 / RATE  # rounding noise may fill the control period that it falls in
    output = play(name, noise(1.5), np.concatenate([silence(entry), noise(0.5, seed=1)]))
    assert not between(output, 0, entry).any()
    assert -26 < level_db(between(output, entry, entry + 0.2)) < -14
    assert np.abs(output).max() < 0.5


def test_a_pause_over_a_noise_floor_is_quiet_and_ends_without_a_blast(name):
    phrases = [sound("ambi_drone.flac", 1), sound("bass_thick_c.flac", 1)]
    output = play(
        name,
        *(
            np.concatenate([phrase, silence(4), phrase]) + noise(6, seed) / 300
            for seed, phrase in enumerate(phrases)
        ),
        until_seconds=6,
    )
    assert level_db(between(output, 4.5, 5)) < -65
    assert -24 < loudest_db(between(output, 5, 6)) < max(map(loudest_db, phrases)) + 5


def test_whitening_flattens_the_output_and_keeps_its_level(name):
    sounds = sound("guit_e_fifths.flac", 1), sound("fox.wav", 1)
    plain, white = (play(name, *sounds, whiten=amount, until_seconds=1) for amount in (0, 1))
    assert flatness_db(white) > flatness_db(plain) + 10
    assert level_db(white) == pytest.approx(level_db(plain), abs=3)


def test_silence_stays_silent(name):
    assert not play(name, silence(0.2), silence(0.2)).any()


def test_a_non_finite_sample_does_no_lasting_harm(name):
    broken = noise(1)
    broken[[1000, 2000, 3000]] = np.nan, np.inf, -np.inf
    block = np.pad(np.column_stack([broken, broken]), ((0, 3 * RATE // 32 * 32 - RATE), (0, 2)))
    with instrument(name).start(RATE, {"dry": 0.1}) as performance:
        output = performance.process(block).mean(axis=1)
    assert np.isfinite(output).all()
    assert level_db(between(output, 0.5, 1)) > -30


def test_a_hit_lasts_through_a_soft_steady_sound(name):
    hit, crackle = sound("glitch_perc4.flac"), sound("vinyl_hiss.flac", 8)
    assert level_db(play(name, hit, crackle, until_seconds=8)) == pytest.approx(-20, abs=5)
