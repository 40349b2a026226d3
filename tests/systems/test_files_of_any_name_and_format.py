"""Names with spaces and letters beyond ASCII, and the formats that libsndfile's codecs read."""

from pathlib import Path

import numpy as np
import pytest
import soundfile

from support.nulling import assert_nulls

EXAMPLES = Path(__file__).parents[2] / "examples"
RATE = 48000
TONE = 0.5 * np.sin(2 * np.pi * 440 * np.arange(RATE // 4) / RATE)
PLAYER = """<CsoundSynthesizer>
<CsInstruments>
sr = 48000
ksmps = 32
0dbfs = 1
giSound ftgen 0, 0, -sr, -2, 0
instr 1
  kFirst init 1
  kState, kFrames, SMessage soundload "{name}", kFirst, giSound
  kFirst = 0
  printf "%s\\n", (kState < 0 ? 1 : 0), SMessage
  out table:a(line:a(0.5, 1, sr + 0.5), giSound)
endin
</CsInstruments>
<CsScore>
i 1 0 0.25
</CsScore>
</CsoundSynthesizer>
"""


def player(folder, name):
    (csd := folder / "player.csd").write_text(PLAYER.format(name=name))
    return csd


@pytest.mark.parametrize(
    "example, file", [("soundload", "chord.wav"), ("partialload", "chord.csv")]
)
def test_a_file_is_saved_over_an_old_one_and_loaded(
    example, file, render_there, render_here, tmp_path
):
    (folder := tmp_path / "Øyvind's Ωμέγα 音").mkdir()
    (saved := folder / f"blå 和音 🎻 {file}").write_text("old")
    csd = tmp_path / "example.csd"
    csd.write_text((EXAMPLES / f"{example}.csd").read_text().replace(f'"{file}"', f'"{saved}"'))
    audio, _ = render_there(csd)
    assert list(folder.iterdir()) == [saved]
    assert saved.stat().st_size > 1000
    assert_nulls(audio, render_here(EXAMPLES / f"{example}.csd")[0])


def test_a_file_is_found_beside_a_csd_that_the_command_line_names(render_there, tmp_path):
    (folder := tmp_path / "Åse på taket").mkdir()
    soundfile.write(folder / "tone é 音.wav", TONE, RATE, "FLOAT")
    audio, _ = render_there(player(folder, "tone é 音.wav"))
    assert_nulls(audio[:, 0], TONE)


def test_a_file_is_found_in_a_folder_that_the_environment_names(render_there, tmp_path):
    # Windows passes this folder on in its code page, and the orchestra names the file in UTF-8.
    (folder := tmp_path / "Åse på taket").mkdir()
    soundfile.write(folder / "tone é 音.wav", TONE, RATE, "FLOAT")
    audio, _ = render_there(player(tmp_path, "tone é 音.wav"), SSDIR=str(folder))
    assert_nulls(audio[:, 0], TONE)


def test_a_missing_file_is_named(render_there, tmp_path):
    _, messages = render_there(player(tmp_path, "ingen lyd på 音.wav"))
    assert "ingen lyd på 音.wav does not exist" in messages


@pytest.mark.parametrize(
    "suffix, subtype", [("flac", None), ("ogg", "VORBIS"), ("ogg", "OPUS"), ("mp3", None)]
)
def test_a_compressed_file_is_read(suffix, subtype, render_there, tmp_path):
    soundfile.write(file := tmp_path / f"tone.{suffix}", TONE, RATE, subtype)
    audio, _ = render_there(player(tmp_path, file))
    assert_nulls(audio[:, 0], soundfile.read(file)[0])
