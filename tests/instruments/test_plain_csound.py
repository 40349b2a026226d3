"""The files run as they are in the csound command, from any folder, with the window's defaults."""

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import plugin_dir
from support.command_line import render_csd
from support.moves import perform
from support.nulling import null_db
from support.playing import CONVOLVERS, RATE, instrument, noise


@pytest.mark.parametrize("name", CONVOLVERS)
def test_sounds_as_it_does_in_render(name, tmp_path):
    played = instrument(name)
    numbers = {key: knob.default for key, knob in played.controls.items() if not knob.is_file}
    printing = "".join(f'prints "{key}=%.9g;", chnget:i("{key}")\n' for key in numbers)
    text = played.path.read_text().replace("i 1 0 -1\nf 0 z", "i 1 0 0.5")
    copy = tmp_path / "plugin" / f"{name}.csd"
    copy.parent.mkdir()
    copy.write_text(text.replace("endin", f"{printing}endin"))
    sounds = noise(0.5), noise(0.5, seed=1)
    inputs = np.column_stack([*sounds, np.zeros((len(sounds[0]), 2))])
    soundfile.write(tmp_path / "in.wav", inputs, RATE, "DOUBLE")

    options = [f"--opcode-dir={plugin_dir()}", "-i", "in.wav", f"--sample-rate={RATE}"]
    output, messages = render_csd(copy, tmp_path, options=options)
    assert not [key for key, value in numbers.items() if f"{key}={value:.9g};" not in messages]
    assert null_db(output[:10000].ravel(), perform(name, sounds, {}, [])[:10000].ravel()) < -110
