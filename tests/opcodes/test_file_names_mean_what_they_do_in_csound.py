import os
import subprocess

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import plugin_dir

ORCHESTRA = """
sr = 8000
ksmps = 8
0dbfs = 1
gitable ftgen 1, 0, 8, 2, 0
instr 1
  kstatus, kframes, Smessage soundload "a.wav", 1, 1
  printf "<status %d, ours %d, Csound's %d>\\n", 1, kstatus, kframes, round(sr * filelen("a.wav"))
endin
schedule 1, 0, 0.001
event_i "e", 0, 0.002
"""


def printed(folder, *options, **variables):
    (folder / "a.orc").write_text(ORCHESTRA)
    command = ["csound", f"--opcode-dir={plugin_dir()}", *options, "--orc", "a.orc"]
    environment = {"PATH": os.environ["PATH"], "HOME": str(folder), **variables}
    return subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=60
    ).stderr


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5])
def test_the_search_order(count, tmp_path):
    for frames, name in enumerate(["f1", "f2", "s1", "s2", "."][:count], 1):
        (tmp_path / name).mkdir(exist_ok=True)
        soundfile.write(tmp_path / name / "a.wav", np.zeros(frames), 8000)
    log = printed(tmp_path, "-oout.wav", SFDIR="f1:f2", SSDIR="s1:s2")
    assert f"ours {count}, Csound's {count}>" in log


@pytest.mark.parametrize(
    "option", ["-odacapo.wav", "-odac1.wav", "-odevaudio.wav", "-iadc_take1.wav"]
)
def test_a_name_that_starts_like_a_device_is_a_file(option, tmp_path):
    """Only a render to a file waits for the load, and so has it in the first period."""
    for name in ("a.wav", "adc_take1.wav"):
        soundfile.write(tmp_path / name, np.zeros(4), 8000)
    assert "<status 2," in printed(tmp_path, "-oout.wav", option)
