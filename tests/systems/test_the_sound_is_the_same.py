"""Every example, and each instrument's wet sound, nulls against this machine's render."""

import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile

from support.nulling import assert_nulls, null_db
from support.playing import CONVOLVERS, RATE, noise

ROOT = Path(__file__).parents[2]


def compare(actual, expected):
    print(f"nulls at {null_db(actual, expected):.1f} dB")
    assert_nulls(actual, expected)


def test_our_code_runs_with_the_processors_vectors(system, render_there):
    _, messages = render_there(ROOT / "examples/crossconvinfo.csd")
    assert {"arm64": "using neon", "windows": "using avx"}[system] in messages
    assert all(f"{name}: crossconv" in messages for name in ("liveconv", "tvconv")), messages


def expect_a_known_miss(request, system, name):
    """docs/building.md has their figures."""
    misses = {
        "windows": ["partialanal"],
        "arm64": ["partialanal", "partialplay", "keeplevel", "mimic"],
    }
    if name in misses.get(system, ()):
        request.applymarker(pytest.mark.xfail(reason="misses -110 dB", strict=True))


@pytest.mark.parametrize("csd", sorted(ROOT.glob("examples/*.csd")), ids=lambda path: path.stem)
def test_example(csd, system, render_there, render_here, request):
    expect_a_known_miss(request, system, csd.stem)
    compare(render_there(csd)[0], render_here(csd)[0])


@pytest.mark.parametrize("name", [*CONVOLVERS, "hybridverb", "mimic"])
def test_instrument(name, system, render_there, render_here, tmp_path, request):
    expect_a_known_miss(request, system, name)
    inputs, file = tmp_path / "inputs.wav", tmp_path / "Bjørn's 部屋.wav"
    soundfile.write(inputs, np.column_stack([noise(3, seed) for seed in range(4)]), RATE)
    soundfile.write(file, noise(0.5) * np.geomspace(1, 0.001, RATE // 2), RATE)
    channels = {"dry": 0, "offline": 1, "play_once": 1}
    channels |= dict.fromkeys(["room_file", "source_file"], f'"{file}"')
    setting = "".join(f'chnset {value}, "{channel}"\n' for channel, value in channels.items())
    csd = shutil.copytree(ROOT / "instruments", tmp_path / "instruments") / f"{name}.csd"
    text = csd.read_text().replace("i 1 0 -1\nf 0 z", "i 1 0 2.9")
    csd.write_text(text.replace("</CsInstruments>", f"{setting}</CsInstruments>"))

    options = ["-i", inputs, f"--sample-rate={RATE}"]
    expected, _ = render_here(csd, *options)
    assert np.abs(expected).max() > 0.01
    compare(render_there(csd, *options)[0], expected)
