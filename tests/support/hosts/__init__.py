"""Play plugins in real hosts, each time with an empty home folder and environment."""

import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

SECONDS = 1.2


@dataclass
class Track:
    bundle: Path
    sound: np.ndarray | None = None  # (frames, channels); channels 3 and 4 are the sidechain
    notes: Sequence = ()  # (key, velocity, start, duration)
    # By name or by index. From 0 to 1: a number, or one a frame.
    parameters: Mapping = field(default_factory=dict)
    state: bytes = b""


class Played(NamedTuple):
    sound: np.ndarray
    latency: int
    state: bytes
    parameters: Sequence = ()  # their names, from dawdreamer only
    units: Sequence = ()


def play(*tracks, host="dawdreamer", rate=44100, block=512, bpm=120, seconds=SECONDS, home=None):
    """Load the tracks' plugins in order into one host, and bounce. Gives a Played for each."""
    session = {"host": host, "rate": rate, "block": block, "bpm": bpm}
    session["frames"] = round(seconds * rate)
    session["tracks"] = [asdict(track) | {"bundle": str(track.bundle)} for track in tracks]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "session").write_bytes(pickle.dumps(session))
        finished = subprocess.run(
            [sys.executable, Path(__file__).with_name("player.py"), folder],
            cwd=folder,
            env={"HOME": str(home or folder), "PATH": os.defpath},
            capture_output=True,
            text=True,
            errors="replace",
            timeout=120,
            check=False,
        )
        assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr[-2000:]
        return [Played(*each) for each in pickle.loads((folder / "played").read_bytes())]
