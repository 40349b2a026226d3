"""The API against numpy's convolution, and every instrument through the command."""

import subprocess

import numpy as np
import soundfile

import crossconv

RATE = 48000
TAPS = 1024

random = np.random.default_rng(0)
first, second = random.uniform(-0.5, 0.5, (2, TAPS))
expected = np.convolve(first, second)
wet = crossconv.tvconv(first, second)
np.testing.assert_allclose(wet[: len(expected)], expected, atol=1e-4)

time = np.arange(RATE) / RATE
soundfile.write("sound.flac", 0.3 * np.sin(2 * np.pi * 220 * time) * (time % 0.25 < 0.2), RATE)
soundfile.write("room.wav", random.uniform(-0.5, 0.5, RATE) * 10 ** (-4 * time), RATE)
for name in ("laivconv", "liveconvolver", "tvconvolver", "dynconvolver", "hybridverb", "mimic"):
    rest = ["--plot", "mimic.png"] if name == "mimic" else ["room.wav", "--set", "dry=0"]
    command = ["crossconv", "render", name, "sound.flac", *rest, "-o", f"{name}.wav"]
    subprocess.run(command, check=True)
    assert np.abs(soundfile.read(f"{name}.wav")[0]).max() > 0.01, name
