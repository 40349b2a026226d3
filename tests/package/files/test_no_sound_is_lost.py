"""All the sound in a file is read, by the commands and the opcodes alike, and repairs are told."""

from pathlib import Path

import numpy as np
import pytest

from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.harness import Performance
from support.nulling import assert_nulls
from support.odd_sounds import (
    APE,
    ID3,
    ID3_V1,
    LYRICS,
    by_ffmpeg,
    decoded,
    encoded,
    with_length,
    without_xing,
)
from support.sound_commands import COMMANDS, RATE, burst, result, write

SOUND = burst(seconds=2)
UNCOMPRESSED = ["WAV", "WAVEX", "RF64", "W64", "AIFF", "CAF", "AU"]
LOAD = """
instr 1
  kfirst init 1
  kstatus, kframes, Smessage soundload chnget:S("path"), kfirst, 1, 1, chnget:k("start")
  printf "<%s>", kfirst, Smessage
  chnset kframes, "frames"
  kfirst = 0
endin
"""


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def read(caplog):
    """Gives the mix and the warnings, once `soundload` has agreed on both."""

    def both(content, name="a.wav"):
        Path(name).write_bytes(content)
        file = AudioFile(Path(name))
        samples = np.concatenate(list(file.mono_blocks()))
        assert len(samples) == file.frames
        for start in (0, file.frames * 3 // 4):
            controls = {"path": name, "start": start / RATE}
            tables = {1: np.zeros(8 * RATE)}
            with Performance(LOAD, sample_rate=RATE, tables=tables, controls=controls) as loading:
                loading.process(np.zeros((loading.ksmps, 2)))
                loaded = loading.table(1)[: round(loading.get_control("frames"))].copy()
                assert f"<{'; '.join(caplog.messages)}>" in loading.messages
            np.testing.assert_allclose(loaded, samples[start:], atol=1e-6)
        return samples, caplog.messages

    return both


@pytest.mark.parametrize("length", [0, 1000, 10**8, -1])
@pytest.mark.parametrize("file_format", UNCOMPRESSED)
def test_a_wrong_length_is_mended(file_format, length, read):
    samples, [warning] = read(with_length(encoded(SOUND, file_format), length))
    assert np.array_equal(samples, SOUND)
    assert "a.wav is truncated or unfinished" in warning


def test_a_dead_recorders_wav_of_over_4_gb():
    with Path("a.wav").open("wb") as file:
        file.write(with_length(encoded(SOUND, "WAV", "PCM_24"), 0))
        file.truncate(44 + 3 * 2**31)
    assert AudioFile(Path("a.wav")).frames == 2**31


@pytest.mark.parametrize("length", [0, 1000, 4096, len(SOUND) - 1, len(SOUND) + 1])
def test_flac_from_a_pipe_or_with_a_wrong_length(length, read):
    samples, [_] = read(with_length(encoded(SOUND, "FLAC"), length))
    assert np.array_equal(samples, SOUND)


@pytest.mark.parametrize("kept_share", [0.8, 0.995])
@pytest.mark.parametrize("file_format", [*UNCOMPRESSED, "FLAC", "OGG", "MP3"])
def test_a_truncated_file_gives_what_is_left(file_format, kept_share, read, capfd):
    whole = encoded(np.tile(SOUND, 3), file_format)
    samples, [warning] = read(whole[: round(kept_share * len(whole))])
    assert "a.wav is truncated" in warning
    assert len(samples) > (kept_share - 0.2) * 3 * len(SOUND)
    assert_nulls(samples, decoded(whole)[: len(samples)], limit_db=-100)
    assert not capfd.readouterr().err


@pytest.mark.parametrize(
    ("file_format", "subtype"),
    [("MP3", None), ("OGG", None), ("OGG", "OPUS"), ("FLAC", None), ("WAV", None), ("AIFF", None)],
)
def test_joined_files_are_read_whole(file_format, subtype, read):
    first = encoded(SOUND, file_format, subtype)
    second = encoded(np.column_stack([burst(1), burst(2)]), file_format, subtype)
    tags = ID3_V1 + ID3 if file_format == "MP3" else b""
    samples, warnings = read(first + tags + second)
    assert_nulls(samples, np.append(decoded(first), decoded(second).mean(axis=1)), limit_db=-100)
    assert not warnings


@pytest.mark.parametrize("glue", [b"", ID3_V1 + ID3], ids=len)
def test_files_of_different_formats_may_be_joined(glue, read):
    formats = ["MP3", "OGG", "WAV", "MP3", "AIFF", "OGG", "MP3", "WAV", "FLAC"]
    files = [encoded(burst(seed), file_format) for seed, file_format in enumerate(formats)]
    samples, warnings = read(glue.join(files))
    assert_nulls(samples, np.concatenate([decoded(file) for file in files]), limit_db=-100)
    assert not warnings


@pytest.mark.parametrize("end", [ID3_V1, APE + LYRICS + ID3_V1, b"x" * 999], ids=len)
@pytest.mark.parametrize("file_format", ["MP3", "OGG", "FLAC"])
def test_only_tags_are_left_out_without_a_word(file_format, end, caplog):
    Path("a").write_bytes(encoded(SOUND, file_format) + end)
    assert sum(map(len, AudioFile(Path("a")).blocks())) == len(SOUND)
    assert len(caplog.messages) == (0 if end.endswith(ID3_V1) else 1)


def test_joined_m4a_files_are_told(caplog):
    Path("a").write_bytes(by_ffmpeg(write("b.wav", SOUND), "b.m4a").read_bytes() * 2)
    AudioFile(Path("a"))
    assert caplog.messages == ["a joins several MP4 files; only the first is used"]


def test_joined_files_of_two_rates_are_refused():
    Path("a.ogg").write_bytes(encoded(SOUND, "OGG") + encoded(SOUND, "OGG", rate=8000))
    with pytest.raises(InputError, match="different sample rates"):
        AudioFile(Path("a.ogg"))


def test_a_variable_bit_rate_without_a_xing_frame(read, capfd):
    whole = encoded(np.append(burst(), np.sin(np.arange(3 * RATE) / 9) / 9), "MP3")
    samples, warnings = read(without_xing(whole))
    delay, expected = 576 + 529, decoded(whole)  # only the Xing frame tells a decoder to drop it
    assert_nulls(samples[delay : delay + len(expected)], expected, limit_db=-100)
    assert not warnings
    assert not capfd.readouterr().err


def test_a_variable_bit_rate_inside_a_wav(read):
    write("b.wav", np.append(burst(), np.sin(np.arange(3 * RATE) / 9) / 9))
    wav = by_ffmpeg("b.wav", "c.wav", "-c:a", "libmp3lame", "-q:a", "2").read_bytes()
    samples, warnings = read(wav)
    assert len(samples) >= 3.2 * RATE
    assert not warnings


def test_leftovers_between_a_tag_and_the_frames(read):
    whole = encoded(SOUND, "MP3")
    samples, [_] = read(ID3 + b"\xff old title" * 9 + whole)
    assert_nulls(samples, decoded(whole), limit_db=-100)


@pytest.mark.parametrize(
    "front", [ID3 + bytes(1), ID3 + bytes(70000), ID3 + ID3, bytes(99)], ids=len
)
def test_tags_and_zeros_around_an_mp3(front, read):
    whole = encoded(SOUND, "MP3")
    samples, warnings = read(front + whole + ID3_V1)
    assert_nulls(samples, decoded(whole), limit_db=-100)
    assert not warnings


@pytest.mark.parametrize("file_format", ["MP3", "OGG"])
def test_the_sound_after_a_hole_is_read(file_format, caplog):
    content = bytearray(encoded(np.tile(SOUND, 9), file_format))
    content[len(content) // 2 : len(content) // 2 + 400] = b"x" * 400
    Path("a").write_bytes(content)
    assert sum(map(len, AudioFile(Path("a")).blocks())) > 8 * len(SOUND)
    assert len(caplog.messages) == 1


@pytest.mark.parametrize(("name", "codec"), [("a.m4a", "aac"), ("a.webm", "libopus")])
def test_ffmpeg_reads_other_formats(name, codec, caplog):
    tone = np.sin(np.arange(48000) / 9) * np.hanning(48000) / 2
    path = by_ffmpeg(write("tone.wav", tone, rate=48000), name, "-c:a", codec)
    samples = np.concatenate(list(AudioFile(path).mono_blocks()))
    assert_nulls(samples[: len(tone)], tone, limit_db=-20)
    assert not caplog.messages


def test_ffmpeg_takes_a_name_as_a_name(read):
    lossless = by_ffmpeg(write("b.wav", SOUND), "b.m4a", "-c:a", "alac").read_bytes()
    samples, warnings = read(lossless, "-concat:a b;$(c)")
    assert np.array_equal(samples, SOUND)
    assert not warnings


def test_a_playlist_is_not_followed():
    write("b.wav", SOUND)
    Path("a.m4a").write_text("ffconcat version 1.0\nfile b.wav\n")
    with pytest.raises(InputError, match="cannot be read as sound"):
        AudioFile(Path("a.m4a"))


def test_a_missing_ffmpeg_is_named(monkeypatch, tmp_path):
    Path("a.m4a").write_bytes(b"\0\0\0\x1cftypM4A " + bytes(99))
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(InputError, match="need ffmpeg, which is not installed"):
        AudioFile(Path("a.m4a"))


@pytest.mark.parametrize(("gains", "used"), [([1, -1], 1), ([0.75, -1], -1), ([1, -1, 1, -1], 1)])
def test_channels_that_cancel_are_not_mixed(gains, used, read):
    samples, [warning] = read(encoded(np.outer(SOUND, gains), "WAV"))
    assert np.array_equal(samples, used * SOUND)
    assert "inverted" in warning


@pytest.mark.parametrize("command", ["onsets", "laivconv", "load_file"])
def test_an_inverted_side_sounds_as_the_other(command, caplog):
    expected = result(command, write("mono.wav", burst()))
    assert np.array_equal(result(command, write("a.wav", np.outer(burst(), [1, -1]))), expected)
    assert caplog.text.count("channels that cancel") == 1


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_warns_once(command, caplog):
    Path("a.wav").write_bytes(with_length(encoded(burst(), "WAV"), 0))
    assert np.array_equal(result(command, "a.wav"), result(command, write("b.wav", burst())))
    assert caplog.text.count("unfinished") == 1
