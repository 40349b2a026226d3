"""The impulse response of hybridverb, through the real opcode."""

import io
import re
from pathlib import Path

import numpy as np
import soundfile

from crossconv.analysis.room.response import onset_sample
from crossconv.core.blocks import Audio
from crossconv.files.output_files import scratch_folder
from crossconv.harness import Performance, run

TAILS = ("network", "combs")  # in the order of the opcode's kmode
HEAD_SECONDS = 0.15

_ORCHESTRA = """
instr 1
  ain inch 1
  Spath chnget "path"
  aleft, aright hybridverb ain, ain, Spath, chnget:i("decay"), 0, 0, 1, 1, 1, 0, 0, \\
      chnget:i("mode"), 0, 0, 0, 0, 0, 0, 0, 1
  out aleft, aright
endin
"""
_REPORTING_ORCHESTRA = """
instr 1
  ain inch 1
  Spath chnget "path"
  aleft, aright, kstatus, Sreport, kring hybridverb ain, ain, Spath, 1, 0, 0, 1, 1, 1, 0, 0, \\
      -1, 0, 0, 0, 0, 0, 0, 0, 1
  printf "%s\\n", (kstatus == 2 ? 1 : 0), Sreport
endin
"""


def poor_fit_of(path: Path, sample_rate: int) -> str | None:
    """What hybridverb says of a file that its network does not fit."""
    controls = {"path": str(path)}
    with Performance(_REPORTING_ORCHESTRA, sample_rate=sample_rate, controls=controls) as reverb:
        reverb.process(np.zeros((reverb.ksmps, reverb.input_channels)))
        note = re.search("; poor fit: (.*)", reverb.messages)
    return note[1] if note else None


def hybrid_of_file(
    path: Path, sample_rate: int, frames: int, tail: str = "network", decay: float = 1
) -> Audio:
    """Both outputs for an impulse at both inputs, as (frames, 2)."""
    return run(
        _ORCHESTRA,
        [[1.0]],
        frames=frames,
        sample_rate=sample_rate,
        output_channels=2,
        controls={"path": str(path), "mode": TAILS.index(tail), "decay": decay},
    ).audio


def hybrid_of_channel(response: Audio, sample_rate: int, tail: str = "network") -> Audio:
    """The hybrid of a mono response, at its level and length."""
    with scratch_folder() as folder:
        path = folder / "response.wav"
        encoded = io.BytesIO()  # so that a full disk is a plain OSError
        soundfile.write(encoded, response, sample_rate, subtype="FLOAT", format="WAV")
        path.write_bytes(encoded.getvalue())
        hybrid = hybrid_of_file(path, sample_rate, len(response), tail)[:, 0]
    return at_level_of(response, hybrid, sample_rate)


def head_frames(response: Audio, sample_rate: int) -> int:
    """The length of the default head, with the silence before it."""
    return onset_sample(response) + round(HEAD_SECONDS * sample_rate)


def at_level_of(response: Audio, hybrid: Audio, sample_rate: int) -> Audio:
    """Undo the opcode's normalisation, by the head alone, so that errors of the tail remain."""
    head = slice(head_frames(response, sample_rate))
    gain = np.linalg.norm(response[head]) / np.linalg.norm(hybrid[head])
    return hybrid * float(gain)
