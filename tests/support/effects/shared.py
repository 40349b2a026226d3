"""The controls of the header and of the Input, Triggers and Output groups."""

from support.effects import Effect, ShownBy
from support.playing import noise, tone

_BEAT = ShownBy("test_beat.py::test_the_beat_triggers_the_instrument")


def _unison():
    return [tone(440, 0.5) + noise(0.5, seed) for seed in (0, 1)]


EFFECTS = {
    "panic": Effect(1, at=0.2),
    "panic_cc": Effect(20, changes=[(0.2, "cc20", 127)]),
    "gain_1_db": Effect(-30),
    "gain_2_db": Effect(-30),
    "sidechain": Effect(1),
    "swap": Effect(1),
    "whiten": Effect(1),
    "tempo_bpm": _BEAT,
    "beats": _BEAT,
    "host_sync": _BEAT,
    "highpass_hz": Effect(2000),
    "lowpass_hz": Effect(200),
    "shift_hz": Effect(20),
    "peak_cut": Effect(1, sounds=_unison),
    "auto_level": Effect(0),
    "wet": Effect(0),
    "width": Effect(1),
    "dry": Effect(1),
    "output_db": Effect(-30),
}
