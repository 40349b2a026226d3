"""Every command refuses an unusable sound file in the same one line."""

from pathlib import Path

import numpy as np
import pytest

from crossconv.audio_reader import AudioFile
from crossconv.errors import InputError
from support.sound_commands import COMMANDS, burst, run, write

BAD = Path("bad.wav")


def cut(file_format, kept_share=0.9):
    whole = write(BAD, burst(seconds=2), file_format).read_bytes()
    BAD.write_bytes(whole[: round(kept_share * len(whole))])


FAULTS = {
    "cannot read bad.wav: No such file": lambda: None,
    "bad.wav is empty": BAD.touch,
    "cannot read bad.wav as sound": lambda: BAD.write_text("no sound " * 99),
    "bad.wav is truncated": lambda: cut("MP3"),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("complaint", FAULTS)
def test_every_command_says_the_same(complaint, capfd):
    FAULTS[complaint]()
    for command in COMMANDS:
        assert run(command, BAD) == 1
        printed = capfd.readouterr()
        [line] = printed.err.replace(f"{Path.cwd()}/", "").splitlines()
        assert complaint in line
        assert not printed.out
    assert not list(Path().glob("out.*"))


@pytest.mark.parametrize("kept_share", [0.6, 0.995])
@pytest.mark.parametrize(
    "file_format", ["WAV", "WAVEX", "RF64", "W64", "AIFF", "CAF", "AU", "FLAC", "OGG", "MP3"]
)
def test_truncation_is_found_before_any_sound_is_read(file_format, kept_share):
    cut(file_format, kept_share)
    with pytest.raises(InputError, match=r"bad\.wav is truncated"):
        AudioFile(BAD)


@pytest.mark.parametrize("command", ["onsets", "hybridverb's room", "partials"])
def test_damage_in_the_middle_is_found(command, capfd):
    content = bytearray(write(BAD, burst(seconds=2), "FLAC").read_bytes())
    content[9000:9100] = bytes(100)
    BAD.write_bytes(content)
    assert run(command, BAD) == 1
    assert "bad.wav is truncated or damaged" in capfd.readouterr().err


@pytest.mark.parametrize(
    ("channels", "rate", "complaint"), [(65, 8000, "64 channels"), (1, 999, "sample rate outside")]
)
def test_the_limits_are_those_of_the_opcodes(channels, rate, complaint):
    with pytest.raises(InputError, match=complaint):
        AudioFile(write(BAD, np.zeros((9, channels)), rate=rate))
