from support.effects import Effect, ShownBy
from support.small_sources import breathy_tone, rising_tones

_SOURCE = {"source_file": rising_tones()}
_NOTE = [(0.06, "note60", 90)]
_SHORT_NOTE = [*_NOTE, (0.2, "note60", 0)]
_NOISY = {"noise_strength": 0.5}


def _on_keys(value, changes=_NOTE, at=0.05, **given):
    return Effect(value, at, _SOURCE | given, changes)


EFFECTS = {
    "panic": _on_keys(1, at=0.2),
    "panic_cc": _on_keys(20, [*_NOTE, (0.2, "cc20", 127)]),
    "pedal_1_cc": _on_keys(20, [*_SHORT_NOTE, (0.1, "cc20", 127)]),
    "method": _on_keys("Fixed bins"),
    "fft_size": _on_keys("8192"),
    "threshold_db": _on_keys(-6),
    "max_partials": _on_keys(1),
    "shortest_seconds": _on_keys(0.3),
    "analyse": ShownBy("test_mimic_files.py::test_analyse_reads_a_file_that_came_late"),
    "source_file": _on_keys(rising_tones(300)),
    "replay": _on_keys(1),
    "start_seconds": _on_keys(0.3),
    "end_seconds": _on_keys(0.3),
    "select_from": _on_keys(0.5),
    "select_to": _on_keys(0.5),
    "seek": _on_keys(0.7, at=0.1),
    "auto_seek": _on_keys(0, at=0.1),
    "eject": _on_keys(1),
    "play": _on_keys(1),
    "waveform": _on_keys("Sawtooth", at=0.1),
    "key_mode": _on_keys("Through time", at=0.1),
    "transpose": _on_keys(12, at=0.1),
    "stretch": _on_keys(4, at=0.1, key_mode="Through time"),
    "output_db": _on_keys(-30, at=0.1),
    "root_note": _on_keys(48, at=0.1, tune=0),
    "bend_semitones": _on_keys(12, [*_NOTE, (0.08, "bend", 1)], at=0.1),
    "velocity": _on_keys(0),
    "attack_seconds": _on_keys(1),
    "decay_seconds": _on_keys(0.01, at=0.1, sustain=0.2),
    "sustain": _on_keys(0, at=0.1),
    "release_seconds": _on_keys(0.01, _SHORT_NOTE, at=0.22),
    "vibrato_cents": _on_keys(200, at=0.1),
    "vibrato_hz": _on_keys(20, at=0.1, vibrato_cents=100),
    "tremolo": _on_keys(1, at=0.1),
    "tremolo_hz": _on_keys(20, at=0.1, tremolo=1),
    "tune": _on_keys(0, at=0.1),
    "keep_formants": _on_keys(1, at=0.1, transpose=12),
    "velocity_brightness": _on_keys(1, [(0.06, "note60", 30)], at=0.1),
    "headroom_notes": _on_keys(16, at=0.1),
    "residual": _on_keys(1, source_file=breathy_tone()),
    "residual_db": _on_keys(18, at=0.1, residual=1, source_file=breathy_tone()),
    "noise_strength": _on_keys(1),
    "noise_decay_seconds": _on_keys(2, **_NOISY),
    "noise_cutoff_hz": _on_keys(100, **_NOISY),
}
