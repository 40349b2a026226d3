from support.effects import Effect

_BY_HAND = {"transients_1": 0, "transients_2": 0, "length_seconds": 0.2}


def _detector(n):
    alone = {f"transients_{3 - n}": 0, f"min_time_{n}_seconds": 0.03, "length_seconds": 0.4}
    # The drums have the transients, so they go to the input under test.
    alone["swap"] = n - 1
    return {
        f"transients_{n}": Effect(0, given=alone),
        f"release_{n}_seconds": Effect(1, at=0, given=alone),
        f"threshold_{n}_db": Effect(24, given=alone),
        f"low_threshold_{n}_db": Effect(0, given=alone),
        f"min_time_{n}_seconds": Effect(2, at=0, given=alone),
        f"monitor_{n}": Effect(1, given=alone),
    }


EFFECTS = {
    **_detector(1),
    **_detector(2),
    "cut": Effect(1, given=_BY_HAND),
    "pedal_1_cc": Effect(20, given=_BY_HAND, changes=[(0.1, "cc20", 127)]),
    "beat_cuts": Effect(1, given=_BY_HAND | {"beats": 0.25}),
    "length_seconds": Effect(0.05, at=0.13, given=_BY_HAND),
    "own_length_2": Effect(1, at=0.13, given=_BY_HAND | {"length_2_seconds": 0.02}),
    "length_2_seconds": Effect(0.02, at=0.13, given=_BY_HAND | {"own_length_2": 1}),
    "processes": Effect(1, at=0.12, given=_BY_HAND, changes=[(0.1, "cut", 1)]),
    "block_size": Effect(1024, at=0.13, given=_BY_HAND),
    "fill_pauses": Effect(0),
}
