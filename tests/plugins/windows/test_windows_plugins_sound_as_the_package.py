import os
import subprocess

import numpy as np
import pytest

from crossconv import Instrument
from support.hosts.native import project_of
from support.hosts.native_scene import Scene
from support.hosts.scenes import SAME_DB, difference_db


def test_a_bounce_under_wine_sounds_as_the_render(plugins, name, tmp_path):
    if not (host := os.environ.get("CROSSCONV_WINDOWS_HOST")):
        pytest.skip("needs wine: run `make test-plugins-windows`")
    scene = Scene(plugins, name)
    sound = np.zeros((scene.frames, 2), np.float32) if scene.sound is None else scene.sound
    sound.T.tofile(tmp_path / "in")
    (tmp_path / "state").write_bytes(project_of(name, scene.controls))
    binary = scene.bundle / f"Contents/x86_64-win/{name}.vst3"
    command = ["wine", host, binary, "in", "out", "state"]
    latency = int(subprocess.check_output(command, cwd=tmp_path, timeout=300))
    assert latency == 32

    played = np.fromfile(tmp_path / "out", np.float32).reshape(2, -1).T[latency:]
    expected = Instrument(name).render(
        *([] if scene.sound is None else sound.T),
        controls=scene.controls,
        changes=[(0, "note64", 127)] if name == "mimic" else [],
    )
    print(f"{name}: {difference_db(played, expected):.0f} dB")
    assert difference_db(played, expected) < SAME_DB
