"""The controls of the header and of the Input, Triggers and Output groups."""

from support.effects import Effect, ShownBy
from support.playing import between, noise, sound, tone

_BEAT = ShownBy("test_beat.py::test_the_beat_triggers_the_instrument")


def _unison():
    return [tone(440, 0.5) + noise(0.5, seed) for seed in (0, 1)]


def _offset():
    return [noise(0.5, seed) / 10 + 0.03 for seed in (0, 1)]


def _pairs():
    drums, voice = sound("loop_amen.flac", 0.5), between(sound("fox.wav"), 0.2, 0.7)
    return drums, drums / 4, voice / 2, voice


EFFECTS = {
    "panic": Effect(1, at=0.2),
    "panic_cc": Effect(20, changes=[(0.2, "cc20", 127)]),
    "gain_1_db": Effect(-30),
    "gain_2_db": Effect(-30),
    "stage": Effect(0, at=0.3, sounds=_offset),
    "sidechain": Effect(1),
    "stereo": Effect(1, given={"sidechain": 1}, sounds=_pairs),
    "swap": Effect(1),
    "whiten": Effect(1),
    "tempo_bpm": _BEAT,
    "beats": _BEAT,
    "triplets": ShownBy("test_beat.py::test_triplets_put_three_in_the_time_of_two"),
    "host_sync": _BEAT,
    "highpass_hz": Effect(2000),
    "full_highpass_hz": Effect(3000),
    "lowpass_hz": Effect(200),
    "shift_hz": Effect(20),
    "peak_cut": Effect(1, sounds=_unison),
    "auto_level": Effect(0),
    "wet": Effect(0),
    "width": Effect(1),
    "dry": Effect(1),
    "dry_1": Effect(1),
    "dry_2": Effect(1),
    "pan_1": Effect(-1, given={"dry_1": 1}),
    "pan_2": Effect(1, given={"dry_2": 1}),
    "output_db": Effect(-30),
}
