import numpy as np
import pytest
import soundfile

from crossconv import Instrument
from support.released import SAMPLES, run_crossconv

RATE = 48000
# laivconv.csv is as a person types it, and mimic.csv as a spreadsheet with decimal commas saves it.
MEANINGS = {
    "laivconv": [
        (0, "block_size", "64"),
        (0.1, "cut", 1),
        (0.11, "cut", 0),
        (0.15, "length_seconds", 0.1),
        (0.2, "dry", 0.5),
        (0.25, "cc64", 127),
        (0.26, "cc64", 0),
    ],
    "mimic": [
        (0, "note60", 100),
        (0.1, "bend", -0.5),
        (0.15, "transpose", 3.5),
        (0.2, "waveform", 2),
        (0.3, "note60", 0),
    ],
}


@pytest.mark.parametrize("name", MEANINGS)
def test_the_file_plays_as_the_changes_that_it_meant(name, tmp_path):
    sound = np.random.default_rng(0).normal(0, 0.1, RATE // 3).astype(np.float32)
    file, output = tmp_path / "in.wav", tmp_path / "out.wav"
    soundfile.write(file, sound, RATE, "FLOAT")
    if name == "mimic":
        files, sounds, controls = [file], [], {"source_file": str(file)}
    else:
        files, sounds, controls = [file, file], [sound, sound], {}
    changes = SAMPLES / f"changes/{name}.csv"
    run_crossconv(tmp_path, "render", name, *files, "--changes", changes, "-o", output)
    expected = Instrument(name).render(
        *sounds, sample_rate=RATE, controls=controls, changes=MEANINGS[name]
    )
    assert np.abs(expected).max() > 0.01
    np.testing.assert_allclose(soundfile.read(output)[0], expected, atol=1e-6)
