"""The six instruments compile in Csound 7 and give the same wet sound, without Cabbage."""

import shutil

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import instrument_dir
from support.nulling import assert_nulls
from support.playing import CONVOLVERS, RATE, noise


@pytest.mark.parametrize("name", [*CONVOLVERS, "hybridverb", "mimic"])
def test_instrument_nulls(name, render7, render6, tmp_path):
    inputs, file = tmp_path / "inputs.wav", tmp_path / "file.wav"
    soundfile.write(inputs, np.column_stack([noise(3, seed) for seed in range(4)]), RATE)
    soundfile.write(file, noise(0.5) * np.geomspace(1, 0.001, RATE // 2), RATE)
    channels = {"dry": 0, "offline": 1, "play_once": 1}
    channels |= dict.fromkeys(["room_file", "source_file"], f'"{file}"')
    setting = "".join(f'chnset {value}, "{channel}"\n' for channel, value in channels.items())
    csd = shutil.copytree(instrument_dir(), tmp_path / "instruments") / f"{name}.csd"
    text = csd.read_text().replace("i 1 0 -1\nf 0 z", "i 1 0 2.9")
    csd.write_text(text.replace("</CsInstruments>", f"{setting}</CsInstruments>"))

    options = ["-i", inputs, f"--sample-rate={RATE}"]
    expected, _ = render6(csd, *options)
    assert np.abs(expected).max() > 0.01
    assert_nulls(render7(csd, *options)[0], expected)
