from support.effects import Effect, ShownBy
from support.small_rooms import small_room

_NETWORK = {"room_file": small_room(), "head_seconds": 0.03}
_COMBS = _NETWORK | {"mode": "Combs"}
# Nothing is fitted in this mode, so it is the quickest for a control that is the same in all.
_PLAIN = _NETWORK | {"mode": "Convolution"}

EFFECTS = {
    "panic": Effect(1, at=0.2, given=_PLAIN),
    "panic_cc": Effect(20, given=_PLAIN, changes=[(0.2, "cc20", 127)]),
    "pedal_1_cc": Effect(20, given=_NETWORK, changes=[(0.1, "cc20", 127)]),
    "input_db": Effect(-30, given=_PLAIN),
    "room_file": Effect(small_room(seed=1), given=_PLAIN),
    "reload": ShownBy("test_hybridverb_files.py::test_reload_reads_a_file_that_came_late"),
    "previous_room": ShownBy("test_hybridverb_files.py::test_the_buttons_step_through_a_folder"),
    "next_room": ShownBy("test_hybridverb_files.py::test_the_buttons_step_through_a_folder"),
    "eject": Effect(1, given=_PLAIN | {"built_in_room": "Studio"}),
    "built_in_room": Effect("Chamber", given={"mode": "Convolution", "built_in_room": "Studio"}),
    "size": Effect(2, given=_PLAIN),
    "reverse": Effect(1, given=_PLAIN),
    "input_width": Effect(0, given=_PLAIN | {"room_file": small_room(2)}),
    "shelf_all_tails": Effect(0, given=_PLAIN | {"shelf_db": 12}),
    "highpass_hz": Effect(2000, given=_PLAIN),
    "lowpass_hz": Effect(200, given=_PLAIN),
    "duck": Effect(1, given=_PLAIN),
    "mode": Effect("Combs", given=_PLAIN),
    "auto_mode": ShownBy("test_hybridverb_files.py::test_only_a_named_network_plays_a_poor_fit"),
    "head_seconds": Effect(0.15, given=_COMBS),
    "layout": Effect("AmbiX", given=_PLAIN | {"room_file": small_room(4)}),
    "decay": Effect(4, given=_NETWORK),
    "damping": Effect(1, given=_NETWORK),
    "predelay_seconds": Effect(0.1, given=_PLAIN),
    "early": Effect(0, given=_PLAIN),
    "late": Effect(4, given=_PLAIN),
    "freeze": Effect(1, at=0.1, given=_NETWORK),
    "comb_feedback": Effect(0.95, given=_COMBS),
    "comb_cutoff_hz": Effect(200, given=_COMBS),
    "shelf_db": Effect(12, given=_COMBS),
    "shelf_hz": Effect(2000, given=_COMBS | {"shelf_db": 12}),
    "wet": Effect(0, given=_PLAIN),
    "width": Effect(0, given=_PLAIN),
    "dry": Effect(1, given=_PLAIN),
    "output_db": Effect(-30, given=_PLAIN),
}
