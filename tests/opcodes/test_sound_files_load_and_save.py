import time

import numpy as np
import pytest
import soundfile

from crossconv.harness import CsoundError, Performance
from support.nulling import null_db
from support.signals import noise

RATE = 48000
TABLE_SAMPLES = 20000
LOAD = 'kstatus, kframes, Smessage soundload Spath, chnget:k("go"), 1, {wait}'
SAVE = 'kframes = 15000\nkstatus, Smessage soundsave Spath, chnget:k("go"), 1, kframes, {wait}'


def transfer(call, path, table=None, wait=1, **settings):
    """Trigger once, and play until the opcode reports. Gives status, message, frames and table."""
    orchestra = f"""
        instr 1
        Spath chnget "path"
        {call.format(wait=wait)}
        chnset kstatus, "status"
        chnset kframes, "frames"
        if kstatus == 2 || kstatus == -1 then
          printf "<%s>", 1, Smessage
        endif
        endin
    """
    contents = np.ones(TABLE_SAMPLES) if table is None else table
    controls = {"path": str(path), "go": 1}
    with Performance(
        orchestra, tables={1: contents}, controls=controls, options=["-m6"], **settings
    ) as performance:
        for _ in range(20000):
            performance.process(np.zeros((64, 2)))
            performance.set_control("go", 0)
            if (status := performance.get_control("status")) != 1:
                break
            time.sleep(0.001)
        message = performance.messages.rpartition("<")[2].partition(">")[0]
        return status, message, performance.get_control("frames"), performance.table(1).copy()


@pytest.mark.parametrize("wait", [0, 1])
@pytest.mark.parametrize("zero_dbfs", [1, 32768])
def test_a_saved_table_loads_again(tmp_path, wait, zero_dbfs):
    path = tmp_path / 'é $x; "1".wav'
    samples = noise(TABLE_SAMPLES, seed=1).astype(np.float32)
    table = samples * float(zero_dbfs)
    assert transfer(SAVE, path, table, wait, zero_dbfs=zero_dbfs)[:2] == (2, "")
    assert np.array_equal(soundfile.read(path)[0], samples[:15000])
    status, _, frames, loaded = transfer(LOAD, path, None, wait, zero_dbfs=zero_dbfs)
    assert (status, frames) == (2, 15000)
    assert np.array_equal(loaded, np.pad(table[:15000], (0, 5000)))


@pytest.mark.parametrize("file_rate", [22050, 44100, 96000])
def test_a_file_is_mixed_and_resampled(tmp_path, file_rate):
    def chord(rate):
        seconds = np.arange(rate * 3 // 10) / rate
        return sum(0.2 * np.sin(2 * np.pi * hz * seconds) for hz in (100, 3000, 9900))

    too_high = 0.3 * np.sin(np.arange(file_rate * 3 // 10) * np.pi * 0.55) * (file_rate > RATE)
    channels = np.column_stack([1.5 * chord(file_rate), 0.5 * chord(file_rate) + too_high])
    soundfile.write(tmp_path / "a.wav", channels, file_rate, subtype="FLOAT")
    _, _, frames, table = transfer(LOAD, tmp_path / "a.wav")
    assert frames == pytest.approx(14400, abs=1)
    assert null_db(table[500:14000], chord(RATE)[500:14000]) < -90


def test_a_long_file_is_cut_with_a_message(tmp_path):
    soundfile.write(tmp_path / "a.flac", noise(RATE, seed=1) / 9, RATE)
    status, message, frames, _ = transfer(LOAD, tmp_path / "a.flac")
    assert (status, message, frames) == (2, "only the start of the file fits", TABLE_SAMPLES)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "does not exist"), (b"", "is empty"), (b"words " * 99, "cannot be read as sound")],
)
def test_a_bad_file_is_named_and_the_table_stays(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "bad.wav").write_bytes(content)
    status, message, _, table = transfer(LOAD, tmp_path / "bad.wav")
    assert status == -1
    assert f"bad.wav {cause}" in message
    assert (table == 1).all()


@pytest.mark.parametrize("name", ["no-folder/a.wav", "."])
def test_a_failed_save_is_reported_and_leaves_nothing(tmp_path, name):
    status, message, _, _ = transfer(SAVE, tmp_path / name)
    assert status == -1
    assert message.startswith("cannot write")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("call", [LOAD, SAVE])
def test_wrong_arguments_are_named(call):
    with pytest.raises(CsoundError, match="iwait must be a whole number from -1 to 1"):
        transfer(call, "a.wav", wait=3)


@pytest.mark.parametrize(("channel", "shares"), [(0, [0.5, 0.5]), (1, [1, 0]), (3, [0, 1])])
def test_a_channel_loads_from_a_start_time(tmp_path, channel, shares):
    samples = noise(2 * 9600, seed=1).reshape(-1, 2)
    soundfile.write(tmp_path / "stereo.wav", samples, RATE, "FLOAT")
    status, _, frames, table = transfer(f"{LOAD}, 0.1, {channel}", tmp_path / "stereo.wav")
    assert (status, frames) == (2, 4800)
    assert null_db(table[:4800], samples[4800:] @ shares) < -120
