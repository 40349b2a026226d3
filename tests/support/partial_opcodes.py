"""One instrument around partialanal, partialplay and partialinfo, and measures of its sound."""

import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import soundfile
from scipy.signal import butter, get_window, hilbert, sosfiltfilt

from crossconv.harness import Performance, run

RATE = 32000
KSMPS = 32
TRACKED, BINS = 0, 1
SINE, SAWTOOTH, BUZZ = 0, 1, 2
FAILED, BUSY, DONE = -1, 1, 2
ANALYSIS = ("start", "end", "threshold", "fftsize", "maxpartials", "method", "shortest")
PLAYING = ("seek", "speed", "transpose", "wave")
READINGS = ("position", "status", "seconds", "channels", "partials", "level")


def _orchestra(source, wait):
    """Each change of the control `take` triggers an analysis. Messages are printed as <text>."""

    def channels(names):
        return ", ".join(f'chnget:k("{name}")' for name in names)

    return f"""
        instr 1
        ktaken init -1
        ktake chnget "take"
        ktrig = (ktake != ktaken ? 1 : 0)
        ktaken = ktake
        kstatus, Smessage partialanal {source}, ktrig, 1, {channels(ANALYSIS)}, {wait}
        printf "<%s>\\n", (kstatus == {DONE} || kstatus == {FAILED} ? ktake + 1 : 0), Smessage
        aleft, aright, kposition partialplay 1, {channels(PLAYING)}
        kseconds, kchannels, kpartials, klevel partialinfo 1, kposition
        klevel /= 0dbfs
        out aleft, aright, {", ".join(f"upsamp(k{name} * 0dbfs)" for name in READINGS)}
        endin
    """


def _setup(source, wait, gen01, settings):
    settings = {"sample_rate": RATE, "ksmps": KSMPS, "output_channels": 8} | settings
    if not isinstance(source, Path):
        return _orchestra(1, wait), settings | {"tables": {1: source}}
    if gen01:
        return f'gifile ftgen 1, 0, 0, -1, "{source}", 0, 0, 0\n{_orchestra(1, wait)}', settings
    return _orchestra(f'"{source}"', wait), settings


def heard(audio, log=""):
    """The instrument's outputs by name; the readings too have one value per sample."""
    outputs = dict(zip(("left", "right", *READINGS), audio.T, strict=True))
    return SimpleNamespace(**outputs, messages=re.findall(r"<(.*)>", log))


def play(source, seconds=1, *, gen01=False, **keywords):
    """Analyse an array or a path in the first period, and play it.

    A keyword is an opcode's argument, as a number or one value per period, or a setting of `run`.
    """
    controls = {"speed": 1}
    controls |= {k: keywords.pop(k) for k in (*ANALYSIS, *PLAYING, "take") if k in keywords}
    orchestra, settings = _setup(source, 1, gen01, keywords)
    frames = round(seconds * settings["sample_rate"])
    result = run(orchestra, frames=frames, controls=controls, **settings)
    return heard(result.audio, result.messages)


def live(source, **controls):
    """The same instrument, with the analysis in the background."""
    orchestra, settings = _setup(source, 0, False, {})
    return Performance(orchestra, controls=controls, **settings)


def saved(folder, samples, rate=RATE):
    path = folder / "source.wav"
    soundfile.write(path, samples, rate, "FLOAT")
    return path


def switch(before, after, at_seconds):
    return [before] * round(at_seconds * RATE / KSMPS) + [after]


def tones(amplitudes, seconds=1, rate=RATE):
    """Steady sines, from {hz: amplitude}."""
    time = np.arange(round(seconds * rate)) / rate
    return sum(level * np.sin(2 * np.pi * hz * time) for hz, level in amplitudes.items())


def sweep(hz, amplitude=0.5):
    """A sine that has one frequency per sample."""
    return amplitude * np.sin(2 * np.pi * np.cumsum(hz) / RATE)


def between(signal, start_seconds=0.2, end_seconds=0.8, rate=RATE):
    return signal[round(start_seconds * rate) : round(end_seconds * rate)]


def db(ratio):
    return 20 * np.log10(ratio + 1e-30)


def rms_db(signal):
    return db(np.sqrt(np.mean(signal**2)))


def error_db(signal, wanted):
    return rms_db(signal - wanted) - rms_db(wanted)


def spectrum(signal, rate=RATE):
    """Frequencies and peak amplitudes, through a window with a flat top and low side lobes."""
    window = get_window("flattop", len(signal))
    amplitudes = 2 * np.abs(np.fft.rfft(signal * window)) / window.sum()
    return np.fft.rfftfreq(len(signal), 1 / rate), amplitudes


def amplitude_at(signal, hz, rate=RATE):
    frequencies, amplitudes = spectrum(signal, rate)
    return amplitudes[np.abs(frequencies - hz).argmin()]


def stray_db(signal, allowed_hz, rate=RATE):
    """The strongest component over 20 Hz from all of `allowed_hz`, against the strongest of all."""
    frequencies, amplitudes = spectrum(signal, rate)
    away = np.abs(frequencies[:, None] - np.array(list(allowed_hz))).min(axis=1) > 20
    return db(amplitudes[away].max() / amplitudes.max())


def pitch_hz(signal):
    """The frequency of a single sine at each sample."""
    return np.gradient(np.unwrap(np.angle(hilbert(signal)))) * RATE / (2 * np.pi)


def click_db(signal, above_hz=4000):
    """The peak of what lies above a low sound, against the sound's, away from both ends."""
    high = sosfiltfilt(butter(8, above_hz, "highpass", fs=RATE, output="sos"), signal)
    margin = RATE // 10
    return db(np.abs(high[margin:-margin]).max() / np.abs(signal).max())
