from support.effects import Effect, ShownBy
from support.playing import between, sound

# The drums have the transients, so they go to the input that is recorded.
_DRUMS_RECORDED = {"swap": 1, "min_time_2_seconds": 0.03, "length_seconds": 0.05}
_BY_HAND = {"transients_2": 0, "swap": 1}
_FILES = "test_liveconvolver_files.py"


def _tap(at, control, down=1):
    return [(at, control, down), (at + 0.01, control, 0)]


def _drums_on_drums():
    drums = sound("loop_amen.flac")
    return between(drums, 0, 0.5), between(drums, 0.85, 1.35)


def _detector(value, **settings):
    return Effect(value, given=_DRUMS_RECORDED, sounds=_drums_on_drums, **settings)


def _slots(value, at, *changes):
    """A first take, then a second one from 0.15 s on."""
    takes = [*_tap(0, "record"), *_tap(0.15, "record")]
    return Effect(value, at, _BY_HAND, [*takes, *changes], _drums_on_drums)


def _lfo(n):
    tremolo = {f"lfo_{n}_target": "Wet", f"lfo_{n}_depth": 1, f"lfo_{n}_hz": 3}
    return {
        f"lfo_{n}_target": Effect("Shift", given=tremolo),
        f"lfo_{n}_shape": Effect("Square", given=tremolo),
        f"lfo_{n}_depth": Effect(0, given=tremolo),
        f"lfo_{n}_hz": Effect(10, given=tremolo),
        f"lfo_{n}_on_beat": Effect(1, given=tremolo),
        f"lfo_{n}_beats": Effect(0.25, given=tremolo | {f"lfo_{n}_on_beat": 1}),
    }


EFFECTS = {
    "undo": ShownBy("test_a_take_is_never_lost.py::test_undo_brings_back_the_take_before"),
    **_lfo(1),
    **_lfo(2),
    **_lfo(3),
    "gain_2_db": Effect(-30, sounds=_drums_on_drums),  # the shared voice is all but over by then
    "transients_2": _detector(0),
    "release_2_seconds": _detector(1, at=0),
    "threshold_2_db": _detector(24),
    "low_threshold_2_db": _detector(0),
    "min_time_2_seconds": _detector(2, at=0),
    "monitor_2": _detector(1),
    "record": Effect(1, at=0.03),
    "pedal_1_cc": Effect(20, at=0.01, changes=[(0.03, "cc20", 127)]),
    "beat_records": Effect(1, given=_BY_HAND | {"beats": 0.25}, sounds=_drums_on_drums),
    "length_seconds": Effect(0.3, at=0),
    "lookback_seconds": Effect(0.05, at=0),
    "reverse": Effect(1, at=0.12),
    "transpose": Effect(7, at=0.12),
    "trim_percent": Effect(80, at=0.12),
    "delay_seconds": Effect(0.1, at=0.12),
    "long_delay_seconds": Effect(0.1, at=0.12),
    "fade_in_seconds": Effect(1, at=0.12),
    "fade_out_seconds": Effect(0.005, at=0.12),
    "brighten_db": Effect(24),
    "brighten_1_db": Effect(24),
    "brighten_2_db": Effect(24, at=0.01),
    "store": _slots(1, 0.1, *_tap(0.3, "recall")),
    "pedal_2_cc": _slots(20, 0.05, *_tap(0.1, "cc20", 127), *_tap(0.3, "recall")),
    "recall": _slots(1, 0.27, *_tap(0.1, "store")),
    "pedal_3_cc": _slots(20, 0.2, *_tap(0.1, "store"), *_tap(0.3, "cc20", 127)),
    "slot": _slots(2, 0.2, *_tap(0.1, "store"), *_tap(0.3, "recall")),
    "load_file": ShownBy(f"{_FILES}::test_a_file_becomes_the_response"),
    "reload": ShownBy(f"{_FILES}::test_reload_brings_the_file_back"),
    "save_file": ShownBy(f"{_FILES}::test_a_take_is_saved_as_it_was_recorded"),
}
