"""Every command refuses an unusable sound file in the same one line."""

from pathlib import Path

import numpy as np
import pytest

from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from support.sound_commands import COMMANDS, burst, run, write

BAD = Path("bad.wav")


FAULTS = {
    "cannot read bad.wav: No such file": lambda: None,
    "bad.wav is empty": BAD.touch,
    "bad.wav cannot be read as sound": lambda: BAD.write_text("no sound " * 99),
    "bad.wav holds no samples": lambda: write(BAD, []),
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
