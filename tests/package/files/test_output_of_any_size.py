"""An output may be longer than memory or a WAV header holds, and one that clips says so."""

import tracemalloc

import numpy as np
import pytest
import soundfile

from crossconv import InputError, Instrument
from crossconv.cli import main
from crossconv.files import audio_writer
from support.signals import noise

RATE = 4000


def write(path, sound, **settings):
    with audio_writer.audio_output(path, np.array_split(sound, 7), RATE, **settings):
        pass


@pytest.fixture
def sound():
    return noise(200_000, seed=1).reshape(-1, 2) / 10


@pytest.mark.parametrize("sample_format", ["16", "24", "float"])
@pytest.mark.parametrize("expected_frames", [0, 100_000])
def test_a_wav_past_its_limit_becomes_rf64(
    sample_format, expected_frames, sound, tmp_path, monkeypatch
):
    plain, large = tmp_path / "plain.wav", tmp_path / "large.wav"
    write(plain, sound, sample_format=sample_format)
    monkeypatch.setattr(audio_writer, "_MOST_BYTES", 300_000)
    write(large, sound, sample_format=sample_format, expected_frames=expected_frames)
    assert [soundfile.info(path).format for path in (plain, large)] == ["WAV", "RF64"]
    assert np.array_equal(soundfile.read(large)[0], soundfile.read(plain)[0])
    assert len(list(tmp_path.iterdir())) == 2


def test_an_aiff_past_its_limit_is_refused_at_once(sound, tmp_path):
    with pytest.raises(InputError, match="at most 4 GB"):
        write(tmp_path / "out.aiff", sound, expected_frames=10**9)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("sample_format", "peak"), [("16", 1), ("float", 2)])
def test_only_an_integer_format_clips_and_says_so(sample_format, peak, tmp_path, caplog):
    write(tmp_path / "out.wav", np.full((100, 1), 2.0), sample_format=sample_format)
    assert soundfile.read(tmp_path / "out.wav")[0] == pytest.approx(peak, abs=1e-4)
    assert ("clipped by 6.0 dB" in caplog.text) == (peak == 1)


def traced(work):
    tracemalloc.start()
    try:
        return work(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_timed_notes_are_streamed_with_the_silence_between_them(tmp_path):
    soundfile.write(tmp_path / "tone.wav", np.sin(np.arange(RATE) / 2) / 2, RATE)
    blocks = Instrument("mimic").stream(
        [],
        sample_rate=RATE,
        controls={"source_file": str(tmp_path / "tone.wav")},
        changes=[(at + held, "note60", 100 * (1 - held)) for at in (0, 150) for held in (0, 1)],
    )
    frames, peak_bytes = traced(lambda: sum(map(len, blocks)))
    assert frames > 150 * RATE
    assert peak_bytes < 8 * frames  # half of the stereo output


def test_onsets_streams_its_file(tmp_path):
    long_sound = noise(300 * RATE, seed=1) / 10
    soundfile.write(tmp_path / "long.wav", long_sound, RATE)
    status, peak_bytes = traced(lambda: main(["onsets", str(tmp_path / "long.wav")]))
    assert status == 0
    assert peak_bytes < long_sound.nbytes / 2
