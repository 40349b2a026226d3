"""Csound's own command, with no plugins but those that a test asks for."""

import os
import subprocess

import soundfile


def render_csd(csd, folder, *, options=(), environment=None, command=("csound",), timeout=60):
    """Render `csd` in `folder`, which is also its HOME. Gives float64 audio and the messages."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("OPCODE", "CROSSCONV_", "CS_", "CSOUND"))
    }
    output = folder / "rendered.wav"
    finished = subprocess.run(
        [*command, "-d", "-m0", "-W", "--format=double", "-o", output, *options, csd],
        cwd=folder,
        env={**inherited, "HOME": str(folder), **(environment or {})},
        capture_output=True,
        text=True,
        timeout=timeout,
        check=False,
    )
    assert finished.returncode == 0, finished.stderr
    return soundfile.read(output, always_2d=True)[0], finished.stderr
