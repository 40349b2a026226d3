"""The opcodes' definitions in numpy: short, slow, and in float64.

They take arrays as `crossconv.tvconv` does: mono or (frames, channels), floats or PCM.
Full scale is 1. Each function returns as many samples as it is given, the opcode's delay
included: pad the inputs with zeros to hear the tail. Each takes a ``convolve`` keyword, direct
convolution by default; ``scipy.signal.fftconvolve`` makes long cases fast.
"""

from .laivconv import laivconv
from .liveconv import liveconv
from .tvconv import tvconv
from .xtvconv import xtvconv

__all__ = ["laivconv", "liveconv", "tvconv", "xtvconv"]
