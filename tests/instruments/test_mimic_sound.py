"""What a player hears of mimic's tuning, formants, brightness, breath and headroom."""

import itertools

import numpy as np
import pytest
from scipy.signal import welch

from support.moves import perform
from support.playing import RATE, between, instrument, level_db, silence
from support.recordings import recording
from support.scratch import scratch_wav
from support.small_sources import breathy_tone, steady_tone

TIME = np.arange(round(0.8 * RATE)) / RATE
SAW = {harmonic: 1 / harmonic for harmonic in range(1, 20)}
_NUMBERS = itertools.count()
both_modes = pytest.mark.parametrize("key_mode", ["Snapshot", "Through time"])


def file_of(samples):
    return scratch_wav(samples, RATE, f"mimic_sound_{next(_NUMBERS)}")


def harmonics(hz, amplitudes, vibrato_cents=0, peak=0.5):
    cycles = np.cumsum(hz * 2 ** (vibrato_cents / 1200 * np.cos(2 * np.pi * 5 * TIME))) / RATE
    wave = sum(level * np.sin(2 * np.pi * n * cycles) for n, level in amplitudes.items())
    return peak * wave / np.abs(wave).max()


def keys(source, notes=(60,), velocity=127, **controls):
    changes = [(0, f"note{note}", velocity) for note in notes]
    controls = {"source_file": source, "tune": 0} | controls
    output = perform("mimic", [silence(0.7)], controls, changes)
    return between(output[:, 0], 0.1, 0.7)


def cents_from_440(samples):
    """By the waveform's period, in frames of 20 ms: the shortest lag that nearly repeats it."""
    fine = np.fft.irfft(np.fft.rfft(samples), 8 * len(samples))
    size, cents = 8 * RATE // 50, []
    for first in range(0, len(fine) - 2 * size, size // 2):
        ahead = fine[first : first + size + size // 3]
        energies = np.convolve(ahead**2, np.ones(size), "valid")
        misfit = 1 - 2 * np.correlate(ahead, ahead[:size]) / (energies + energies[0])
        misfit[: (misfit > 1).argmax()] = 2
        dips = (misfit[1:-1] < misfit[2:]) & (misfit[1:-1] <= misfit[:-2])
        lag = 1 + (dips & (misfit[1:-1] < misfit.min() + 0.02)).argmax()
        before, at, after = misfit[lag - 1 : lag + 2]
        period = lag + (before - after) / (2 * (before - 2 * at + after))
        cents.append(1200 * np.log2(8 * RATE / period / 440))
    return np.mean(cents)


def test_the_estimator_hears_seven_cents():
    sharp = harmonics(440 * 2 ** (7 / 1200), {2: 1, 3: 0.5})
    assert cents_from_440(sharp) == pytest.approx(7, abs=0.3)


PITCHED = {
    "missing fundamental": lambda: harmonics(187, {3: 1, 4: 0.8, 5: 0.7}),
    "weak odd harmonics": lambda: harmonics(311, {1: 0.05, 2: 1, 3: 0.2, 4: 0.5}),
    "vibrato": lambda: harmonics(247, SAW, vibrato_cents=60),
    "low": lambda: harmonics(42, SAW),
    "high": lambda: harmonics(2500, {1: 1, 2: 0.3}),
    "flute": lambda: recording("flutec3.wav", RATE)[0][RATE // 2 :][: len(TIME)],
    "saxophone": lambda: recording("saxophone-alto-C-octave0.wav", RATE)[0][RATE // 2 :][
        : len(TIME)
    ],
    "bass": lambda: recording("bass_woodsy_c.flac", RATE)[0][: len(TIME)],
}


@both_modes
@pytest.mark.parametrize("name", PITCHED)
def test_tuned_a4_is_440_hz(name, key_mode):
    output = keys(file_of(PITCHED[name]()), [69], tune=1, key_mode=key_mode, root_note=40)
    assert abs(cents_from_440(output)) < 5


def test_an_unpitched_sound_keeps_the_root_note():
    cymbal = file_of(recording("drum_cymbal_open.flac", RATE)[0][: RATE // 2])
    untuned, tuned = (keys(cymbal, [64], tune=tune, root_note=62) for tune in (0, 1))
    assert untuned.any()
    assert np.array_equal(tuned, untuned)


@pytest.mark.parametrize(
    ("samples", "caption"),
    [
        (harmonics(258, SAW), "Pitch 258.0 Hz: C4 -24 ct"),
        (np.random.default_rng(0).normal(0, 0.1, RATE // 2), "No pitch: the root note holds"),
    ],
    ids=["pitched", "noise"],
)
def test_the_window_shows_the_pitch(samples, caption):
    with instrument("mimic").start(RATE, {"source_file": file_of(samples)}, offline=True) as played:
        played.set_control("IS_EDITOR_OPEN", 1)
        played.process(np.zeros((3200, 2)))
        assert played.get_text("pitch_caption_text") == caption


def vowel_at(hz):
    return 1 / (1 + ((hz - 700) / 150) ** 2) + 0.4 / (1 + ((hz - 2000) / 200) ** 2)


def vowel():
    return file_of(harmonics(125, {n: vowel_at(125 * n) for n in range(1, 50)}))


def amplitudes_at(samples, hz):
    spectrum = np.abs(np.fft.rfft(samples * np.blackman(len(samples)), 4 * RATE))
    return spectrum[np.round(4 * hz).astype(int)]


@pytest.mark.parametrize("note", [48, 67, 72])
def test_kept_formants_stay_in_place_at_the_same_level(note):
    hz = 125 * 2 ** ((note - 60) / 12) * np.arange(1, 50)
    hz = hz[(hz > 200) & (hz < 2800)]
    moved, kept = (keys(vowel(), [note], keep_formants=amount) for amount in (0, 1))
    moved_db, kept_db = (20 * np.log10(amplitudes_at(x, hz) / vowel_at(hz)) for x in (moved, kept))
    assert kept_db.std() < 1.5
    assert moved_db.std() > 6
    assert level_db(kept) == pytest.approx(level_db(moved), abs=0.5)


def test_a_soft_key_is_darker_and_no_softer():
    source, hz = file_of(harmonics(200, SAW)), np.array([200, 1600])
    plain = keys(source, velocity=32)
    for velocity, amount, db_per_octave in [(127, 1, 0), (64, 1, 6), (32, 0.5, 4.5)]:
        output = keys(source, velocity=velocity, velocity_brightness=amount)
        low, high = 20 * np.log10(amplitudes_at(output, hz) / amplitudes_at(plain, hz))
        assert low - high == pytest.approx(3 * db_per_octave, abs=0.5)
        expected_db = level_db(plain) + 40 * np.log10(velocity / 32)
        assert level_db(output) == pytest.approx(expected_db, abs=0.2)


def breath_of(samples):
    """The level of the noise above the harmonics against the whole, and its spectral flatness."""
    hz, power = welch(samples, RATE, nperseg=2048)
    band = power[(hz > 2000) & (hz < 8000)]
    return 10 * np.log10(band.sum() / power.sum()), np.exp(np.log(band).mean()) / band.mean()


@pytest.mark.parametrize("playing", [{}, {"key_mode": "Through time", "stretch": 16}])
def test_held_or_stretched_breath_stays_noise_at_its_level(playing):
    source_db = -20 + 10 * np.log10(6000 / (RATE / 2))
    _, as_sines = breath_of(keys(breathy_tone(), **playing))
    level, flatness = breath_of(keys(breathy_tone(), residual=1, **playing))
    lower, _ = breath_of(keys(breathy_tone(), residual=1, residual_db=-6, **playing))
    assert as_sines < 0.5
    assert flatness > 0.8
    assert level == pytest.approx(source_db, abs=2)
    assert level - lower == pytest.approx(6, abs=1.5)


def test_breath_is_stretched_with_the_partials():
    samples = harmonics(300, {1: 1}, peak=0.1)[: round(0.3 * RATE)]
    puff = between(samples, 0.1, 0.15)
    puff += np.random.default_rng(1).normal(0, 0.03, len(puff))
    output = keys(file_of(samples), residual=1, key_mode="Through time", stretch=4)
    before, during, after = (
        breath_of(between(output, at - 0.1, at))[0] for at in (0.195, 0.45, 0.6)
    )
    assert during > -12
    assert before < during - 20
    assert after < during - 3


@both_modes
@pytest.mark.parametrize(
    "source",
    [
        lambda: steady_tone(peak=1),
        lambda: file_of(harmonics(110, dict.fromkeys(range(1, 30), 1), peak=1)),
        lambda: file_of(np.sign(harmonics(220, {1: 1}))),
        lambda: file_of(PITCHED["flute"]() / np.abs(PITCHED["flute"]()).max()),
    ],
    ids=["sine", "pulses", "square", "flute"],
)
def test_six_notes_at_full_velocity_leave_the_limiter_alone(source, key_mode):
    chord = [48, 55, 60, 64, 67, 72]
    loud, quiet = (keys(source(), chord, key_mode=key_mode, output_db=db) for db in (0, -20))
    assert np.abs(loud - 10 * quiet).max() < 1e-6
    assert np.abs(loud).max() > 0.3


def test_a_quiet_source_needs_no_headroom_and_keeps_its_level():
    source = steady_tone(peak=0.1)
    assert np.array_equal(keys(source), keys(source, headroom_notes=1))
