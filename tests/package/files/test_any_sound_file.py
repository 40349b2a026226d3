"""The same sound gives the same result, however it is stored and whatever it is called."""

import functools
import logging
import os
import struct
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr

from crossconv.files.audio_reader import AudioFile
from support.nulling import assert_nulls
from support.sound_commands import COMMANDS, RATE, burst, result, write

ROOM = "hybridverb's room"
BOTH_READERS = ["hybridverb's sound", ROOM]
LOSSLESS = [
    *(("WAV", subtype) for subtype in ("PCM_U8", "PCM_24", "PCM_32", "FLOAT", "DOUBLE")),
    *((name, None) for name in ("WAVEX", "RF64", "W64", "AIFF", "CAF", "FLAC", "AU")),
]
ODD_NAME = "-o 'a' \"b\"; $c $(d) \\n %s {{é}}\n.RAW"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@functools.cache
def plain_result(command):
    return result(command, write("plain.wav", burst()))


@pytest.mark.parametrize(("file_format", "subtype"), LOSSLESS)
def test_lossless_formats_under_a_wrong_extension(file_format, subtype):
    path = write(Path("sound.MP3"), burst(), file_format, subtype)
    assert np.array_equal(next(AudioFile(path).mono_blocks()), burst())
    assert np.array_equal(result(ROOM, path), plain_result(ROOM))


@pytest.mark.parametrize(
    ("file_format", "subtype"), [("MP3", None), ("OGG", None), ("OGG", "OPUS")]
)
def test_both_readers_decode_lossy_formats_alike(file_format, subtype):
    path = write("sound.wav", burst(), file_format, subtype)
    decoded = write("decoded.wav", soundfile.read(path)[0], subtype="FLOAT")
    assert_nulls(result(ROOM, path), result(ROOM, decoded), limit_db=-60)


def test_an_mp3_has_no_gap_between_blocks_or_at_the_start_of_a_region():
    path = write(Path("tone.mp3"), np.sin(np.arange(3 * RATE) / 5) / 2, "MP3")
    whole = soundfile.read(path)[0]
    assert_nulls(np.concatenate(list(AudioFile(path).mono_blocks())), whole, limit_db=-100)
    region = ["--set=start_seconds=1.3", "--set=end_seconds=1.5"]
    expected = result("mimic", write("decoded.wav", whole, subtype="FLOAT"), *region)
    assert_nulls(result("mimic", path, *region), expected, limit_db=-60)


@pytest.mark.parametrize("command", BOTH_READERS)
@pytest.mark.parametrize("is_piped", [False, True])
def test_a_wav_with_extra_chunks_or_of_unknown_length(is_piped, command):
    whole = Path(write("sound.wav", burst())).read_bytes()
    extra = b"note" + struct.pack("<I", 3) + b"odd\0"
    length, end = (b"\xff" * 4, b"") if is_piped else (whole[40:44], extra)
    body = whole[8:36] + extra + b"data" + length + whole[44:] + end
    Path("sound.wav").write_bytes(b"RIFF" + struct.pack("<I", len(body)) + body)
    assert np.array_equal(result(command, "sound.wav"), plain_result(command))


@pytest.mark.parametrize("command", COMMANDS)
def test_six_equal_channels_at_a_long_and_odd_path(command, caplog):
    caplog.set_level(logging.ERROR)  # xdist cannot pass on a warning that names this path
    folder = Path(*["-" + "d" * 200] * 7)
    folder.mkdir(parents=True)
    path = folder / (os.fsdecode(b"\xff") + ODD_NAME)
    write(path, np.tile(burst()[:, None], 6), "W64")
    assert np.array_equal(result(command, path), plain_result(command))


@pytest.mark.parametrize("command", [*BOTH_READERS, "partials"])
def test_two_equal_channels_in_a_file_called_dash(command):
    path = write("-", np.tile(burst()[:, None], 2))
    assert np.array_equal(result(command, path), plain_result(command))


@pytest.mark.parametrize(("channels", "used", "layout"), [(3, 2, "Detected"), (9, 4, "AmbiX")])
def test_a_room_of_many_channels_plays_its_first(channels, used, layout):
    room = np.column_stack([burst(seed) for seed in range(channels)])
    expected = result(ROOM, write("few.wav", room[:, :used]), f"--set=layout={layout}")
    assert np.array_equal(result(ROOM, write("many.wav", room)), expected)


def test_another_sample_rate_is_converted():
    tone = np.sin(np.arange(RATE) / 3) * np.hanning(RATE) / 2
    path = write("high.wav", soxr.resample(tone, RATE, 44100, "VHQ"), subtype="DOUBLE", rate=44100)
    converted = np.concatenate(list(AudioFile(Path(path), RATE).mono_blocks()))
    assert_nulls(converted, tone, limit_db=-100)
