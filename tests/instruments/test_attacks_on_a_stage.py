"""An input's attacks count when they are its player's, soft ones too, and not if they are spill."""

import numpy as np
import pytest

from support.pairs import INPUT_DB, Pair
from support.playing import RATE as SURVEY_RATE
from support.playing import instrument, level_db
from support.stage import RATE, Stage, frames, hiss

SECONDS = np.arange(frames(3)) / RATE


def note(hz, peak_db, start_seconds, rise_seconds=0.001):
    since = np.maximum(SECONDS - start_seconds, 0)
    envelope = np.minimum(since / rise_seconds, 1) * np.exp(-since / 0.3)
    return 10 ** (peak_db / 20) * envelope * np.sin(2 * np.pi * hz * since)


EARLIER = note(470, -12, 0.1)


def transients_of_input_2(inputs):
    """In seconds, from the blips of its monitor."""
    blips = Stage("liveconvolver", ()).play(inputs, wet=0, monitor_2=1)
    loud = np.flatnonzero(np.abs(blips) > 0.05)
    return loud[np.diff(loud, prepend=-RATE) > frames(0.03)] / RATE


def test_a_soft_note_over_noise_is_an_attack():
    inputs = hiss(3, -45)
    inputs[1] += note(3000, -35, 2)
    assert transients_of_input_2(inputs) == pytest.approx([2.03], abs=0.03)


def test_the_first_spill_is_no_attack():
    hit = note(300, -6, 2)
    spill = np.roll(hit, frames(0.005)) * 10 ** (-25 / 20)
    inputs = np.array([hit, EARLIER + spill])
    assert transients_of_input_2(inputs) == pytest.approx([0.1], abs=0.01)


def test_a_slower_attack_that_comes_with_the_partners_counts():
    inputs = np.array([note(300, -6, 2), EARLIER + note(470, -20, 2.005, rise_seconds=0.04)])
    assert transients_of_input_2(inputs) == pytest.approx([0.1, 2.02], abs=0.02)


def test_a_swell_that_begins_with_a_hit_is_not_cut_off_from_it():
    sounds = Pair("elec_twip.flac", "ambi_soft_buzz.flac", "as they are").sounds()
    output = instrument("laivconv").render(*sounds, sample_rate=SURVEY_RATE)
    assert level_db(output) == pytest.approx(INPUT_DB, abs=5)


@pytest.mark.parametrize(
    ("name", "pair"),
    [
        ("laivconv", ("tabla_tun3.flac", "bass_hard_c.flac")),
        ("tvconvolver", ("tabla_tun3.flac", "bass_hard_c.flac")),
        ("liveconvolver", ("tabla_tas3.flac", "wave.wav")),
        ("dynconvolver", ("tabla_tas3.flac", "wave.wav")),
    ],
)
def test_spill_that_shows_only_in_a_rest_does_not_erase_the_players_sound(name, pair):
    assert Stage(name, pair).spill() > 0


@pytest.mark.parametrize("gain", [0, 0.1])
@pytest.mark.parametrize("hz", [110, 440])
def test_a_tone_that_is_cut_off_or_down_has_one_attack(hz, gain):
    time = np.arange(frames(2)) / RATE
    tone = 0.2 * np.cos(2 * np.pi * hz * time) * np.where(time < 1, 1, gain) * (time > 0.2)
    assert transients_of_input_2(np.array([0 * tone, tone])) == pytest.approx([0.2], abs=0.01)
