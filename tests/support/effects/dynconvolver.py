from support.effects import Effect, ShownBy
from support.playing import between, sound

_HELD = {"hold": 1}
_MIX = ShownBy("test_dynconvolver_sound.py::test_the_mix_weighs_attack_against_sustain")


def _two_loops():
    return sound("loop_amen.flac", 0.5), between(sound("loop_amen.flac"), 0.85, 1.35)


def _on_loops(value, **settings):
    return Effect(value, sounds=_two_loops, **settings)


def _steps(test):
    return ShownBy(f"test_dynconvolver_steps.py::test_{test}")


def _input(n):
    # The detector matters where attack and sustain differ.
    split = {f"sustain_{n}": 0.2, f"min_time_{n}_seconds": 0.03}
    return {
        f"transients_{n}": _on_loops(0, given=split),
        f"release_{n}_seconds": _on_loops(1, at=0, given=split),
        f"threshold_{n}_db": _on_loops(24, given=split),
        f"low_threshold_{n}_db": _on_loops(0, given=split),
        f"min_time_{n}_seconds": _on_loops(2, at=0, given=split),
        f"monitor_{n}": _on_loops(1, given=split),
        f"decay_{n}_seconds": _MIX,
        f"transient_{n}": _on_loops(0),
        f"sustain_{n}": _on_loops(0),
        f"highpass_{n}_hz": _on_loops(5000),
        f"lowpass_{n}_hz": _on_loops(200),
    }


EFFECTS = {
    "undo": ShownBy("test_a_take_is_never_lost.py::test_undo_brings_back_the_take_before"),
    **_input(1),
    **_input(2),
    "update": _on_loops(1, at=0.2, given=_HELD),
    "pedal_1_cc": _on_loops(20, given=_HELD, changes=[(0.2, "cc20", 127)]),
    "hold": _on_loops(1),
    "pedal_2_cc": _on_loops(20, changes=[(0.08, "cc20", 127)]),
    "length_seconds": _on_loops(6),
    "fade_in_seconds": _steps("takes_have_their_envelope"),
    "fade_out_seconds": _steps("takes_have_their_envelope"),
    "crossfade_seconds": _steps("the_old_response_fades_out_over_the_crossfade"),
    "whole_beats": _steps("a_response_of_whole_beats_starts_on_the_beat"),
    "start_on_transient": _steps("a_response_starts_just_before_its_transient"),
    "wait_for_take": _on_loops(1),
    "cross_filter": _on_loops(1),
}
