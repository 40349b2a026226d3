"""Play one part of an instrument without Csound. tests/parts/parts.cpp names the parts."""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_void_p

import numpy as np

from crossconv.core.locations import meter_dir
from support.playing import RATE

STEP = 32
_BARS = 86


class Part:
    """Like a Performance with four inputs and four outputs."""

    ksmps = STEP

    def __init__(self, name, rate=RATE, *, offline=True, **controls):
        self._library = library = ctypes.CDLL(str(meter_dir() / "libcrossconv_parts.so"))
        library.partOpen.restype, library.partGet.restype = c_void_p, c_double
        library.partGetText.restype, library.partBars.restype = c_char_p, POINTER(c_double * _BARS)
        self._part = c_void_p(library.partOpen(name.encode(), c_double(rate), offline))
        for control, value in controls.items():
            self.set_control(control, value)

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._library.partClose(self._part)

    def set_control(self, name, value):
        if isinstance(value, str):
            self._library.partSetText(self._part, name.encode(), value.encode())
        else:
            self._library.partSet(self._part, name.encode(), c_double(value))

    def get_control(self, name):
        return self._library.partGet(self._part, name.encode())

    def get_text(self, name):
        return self._library.partGetText(self._part, name.encode()).decode()

    def bars(self, picture, layer=0):
        return np.array(self._library.partBars(self._part, picture.encode(), layer).contents)

    def set_transport(self, bpm, is_playing=False, position=0):
        self._library.partTransport(self._part, c_double(bpm), is_playing, c_double(position))

    def send_midi(self, messages):
        for first in range(0, len(messages), 3):
            self._library.partMidi(self._part, *messages[first : first + 3])

    def process(self, block):
        block = np.pad(block, ((0, 0), (0, 4 - block.shape[1]))).astype(float)
        steps = block.reshape(-1, STEP, 4).transpose(0, 2, 1).copy()
        self._library.partPlay(self._part, c_void_p(steps.ctypes.data), len(steps))
        return steps.transpose(0, 2, 1).reshape(-1, 4)

    def per_step(self, steps, output=0):
        """The first sample of each of the next steps, in silence."""
        return self.process(np.zeros((steps * STEP, 4)))[::STEP, output]
