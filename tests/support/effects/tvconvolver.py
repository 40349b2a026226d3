from support.effects import Effect, ShownBy

_SHORT = {"length_seconds": 0.12}
_DETECTOR = ShownBy(
    "test_tvconvolver_restarts.py::test_each_detector_control_can_make_it_miss_a_second_hit"
)


def _input(n):
    drums_here = {"swap": n - 1, f"min_time_{n}_seconds": 0.03}
    return {
        f"transients_{n}": Effect(1, given=drums_here),
        f"monitor_{n}": Effect(1, given=drums_here),
        f"release_{n}_seconds": _DETECTOR,
        f"threshold_{n}_db": _DETECTOR,
        f"low_threshold_{n}_db": _DETECTOR,
        f"min_time_{n}_seconds": _DETECTOR,
        f"freeze_{n}": Effect(1, at=0.15, given=_SHORT),
        f"pedal_{n}_cc": Effect(20, given=_SHORT, changes=[(0.15, "cc20", 127)]),
    }


EFFECTS = {
    "undo": ShownBy("test_a_take_is_never_lost.py::test_undo_brings_back_the_take_before"),
    **_input(1),
    **_input(2),
    "restart": Effect(1),
    "pedal_3_cc": Effect(20, changes=[(0.15, "cc20", 127)]),
    "beat_restarts": Effect(1, given={"beats": 0.25}),
    "length_seconds": Effect(0.05, at=0.13),
    "fill_pauses": Effect(0, given=_SHORT),
    "fade_seconds": Effect(0.005, at=0.2, given=_SHORT, changes=[(0.15, "freeze_1", 1)]),
    "freeze_at_border": Effect(1, given=_SHORT, changes=[(0.15, "freeze_1", 1)]),
}
