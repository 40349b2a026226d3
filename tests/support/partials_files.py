"""Partials files, passed through `partialload` and `partialsave`."""

from pathlib import Path

import numpy as np

from crossconv.harness import Performance

# 50 ms at 8000 Hz: on the left 0.5 cos(2 pi 1000 t), on the right 0.25 sin(2 pi 1500 t).
# It stands for users' files, so it is never written again.
VERSION_1 = Path(__file__).parents[1] / "data" / "partials-version-1.csv"
# 40 ms at 8000 Hz: from an attack at 12.5 ms, 0.5 cos(2 pi 1000 t) and noise of 0.01 in band 18.
VERSION_2 = VERSION_1.with_name("partials-version-2.csv")
# Loris wrote it, at uneven times: 0.5 cos(2 pi 440 t) for 0.1 s, and 0.25 sin(2 pi 1250 t) from
# 34 ms to 84 ms.
FROM_LORIS = VERSION_1.with_name("two-partials-from-loris.sdif")
# The same two tones in Loris's own type of frame, the second from 21 ms to 90 ms.
RBEP_FROM_LORIS = VERSION_1.with_name("two-partials-as-rbep.sdif")

_ORCHESTRA = """
instr 1
  Sfrom chnget "from"
  Sto chnget "to"
  kloaded, Sloading partialload Sfrom, chnget:k("load"), 1, 1
  ksaved, Ssaving partialsave Sto, chnget:k("save"), 1, 1
  printf "<%s%s>\\n", (kloaded < 0 || ksaved < 0 ? 1 : 0), Sloading, Ssaving
  aleft, aright, kposition partialplay 1, 0, 1
  outs aleft, aright
endin
"""


def load_and_save(source, target, *, frames=64, sample_rate=8000):
    """Gives the opcodes' messages, and what the set then plays."""
    controls = {"from": str(source), "to": str(target), "load": 1, "save": 1}
    with Performance(
        _ORCHESTRA, controls=controls, sample_rate=sample_rate, ksmps=16, output_channels=2
    ) as performance:
        first = performance.process(np.zeros((16, 2)))
        performance.set_control("load", 0)
        performance.set_control("save", 0)
        audio = np.concatenate([first, performance.process(np.zeros((frames - 16, 2)))])
        return performance.messages.partition("<")[2].rpartition(">")[0], audio


def header(rate=8000, hop=80, length=800, channels=1):
    return (
        f"# crossconv partials,1\n# sample_rate,{rate}\n# hop_samples,{hop}\n"
        f"# length_samples,{length}\n# channels,{channels}\n"
        "channel,partial,seconds,hz,amplitude,phase\n"
    )


def read_points(path):
    return np.genfromtxt(path, delimiter=",", skip_header=5, names=True, ndmin=1)
