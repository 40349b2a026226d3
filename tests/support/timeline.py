"""Change controls in the middle of a block."""

import numpy as np


def process_with_changes(performance, block, changes):
    """Changes are (frame, control, value), in order. A value of bytes is a MIDI message."""
    pieces, done = [], 0
    for frame, control, value in changes:
        due = frame // performance.ksmps * performance.ksmps
        pieces.append(performance.process(block[done:due]))
        done = due
        if isinstance(value, bytes):
            performance.send_midi(value)
        else:
            performance.set_control(control, value)
    return np.concatenate([*pieces, performance.process(block[done:])])
