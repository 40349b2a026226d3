"""Files as exporters and recorders write them, byte by byte from the SMF specification."""

import struct

import numpy as np
import pytest

from crossconv import Instrument, render_files
from crossconv.files.audio_reader import AudioFile
from crossconv.files.midi_reader import read_midi_messages
from support.small_sources import steady_tone

ON, OFF = bytes.fromhex("903c64"), bytes.fromhex("803c00")
NOTE = "00 903c64 8360 803c00"  # half a second
SECOND = "8740"


def song(folder, events, before=b"", end="00 ff2f00"):
    track = bytes.fromhex(events + end)
    header = struct.pack(">4sIHHH", b"MThd", 6, 0, 1, 480)
    path = folder / "song.mid"
    path.write_bytes(header + before + struct.pack(">4sI", b"MTrk", len(track)) + track)
    return path


def play(folder, events, **keywords):
    """The strongest frequency in each quarter of a second; 0 in silence."""
    render_files("mimic", steady_tone(), folder / "o.wav", midi=song(folder, events), **keywords)
    file = AudioFile(folder / "o.wav")
    audio, step = np.concatenate(list(file.mono_blocks())), file.sample_rate // 4
    parts = [audio[start : start + step] for start in range(0, len(audio), step)]
    return [np.abs(np.fft.rfft(part, 4 * step)).argmax() * (part.std() > 1e-3) for part in parts]


@pytest.mark.parametrize(
    "event",
    [
        "ff08 01 41",
        "ff60 00",
        "ff59 02 0800",
        "ff58 01 04",
        "f0 02 4312",
        "f7 02 f301",
        "f2 0101",
        "fe",
    ],
)
def test_an_event_that_is_not_played_keeps_its_wait(event, tmp_path):
    assert read_midi_messages(song(tmp_path, SECOND + event + NOTE)) == [(1, ON), (1.5, OFF)]


@pytest.mark.parametrize("event", ["ff01 01 41", "f0 02 43f7"])
def test_running_status_outlasts_other_events(event, tmp_path):
    path = song(tmp_path, f"00 903c64 00 {event} 8360 3c00")
    assert read_midi_messages(path) == [(0, ON), (0.5, bytes.fromhex("903c00"))]


def test_a_chunk_of_another_name_is_skipped(tmp_path):
    path = song(tmp_path, NOTE, before=b"XFIH\0\0\0\4MTrk")
    assert read_midi_messages(path) == [(0, ON), (0.5, OFF)]


def test_a_file_that_is_cut_off_plays_with_a_line(tmp_path, caplog):
    assert read_midi_messages(song(tmp_path, NOTE, end="00 90")) == [(0, ON), (0.5, OFF)]
    assert "ends early" in caplog.text


def test_a_long_rest_does_not_end_the_render(tmp_path):
    pitches = play(tmp_path, NOTE + "9e00 903c64 8360 803c00")
    assert pitches[1] == pitches[19] > pitches[16] == 0


def test_a_program_change_recalls_only_when_asked_and_never_over_a_setting(tmp_path):
    octave = {"transpose": 12, "tune": "off"}
    for programs in (False, True):
        higher = play(tmp_path, "00 c000" + NOTE, controls=octave, programs=programs)
        assert higher[1] == pytest.approx(880, abs=2)
    mimic = Instrument("mimic")
    other = f"00 c0{mimic.preset_names().index('Choir'):02x}"
    sounds = []
    for events, programs in [(NOTE, False), (other + NOTE, False), (other + NOTE, True)]:
        play(tmp_path, events, programs=programs)
        sounds.append(next(AudioFile(tmp_path / "o.wav").blocks()).tobytes())
    assert sounds[0] == sounds[1] != sounds[2]


@pytest.mark.parametrize(
    ("others", "is_heard"),
    [("", True), (NOTE, False), ("00 b06500 00 6406 00 060f" + NOTE, True)],
    ids=["alone", "beside a tune", "in an MPE zone"],
)
def test_channel_10(others, is_heard, tmp_path, caplog):
    pitches = play(tmp_path, others + "8f00 993c64 8360 893c00")
    assert any(pitches[8:]) == is_heard
    assert caplog.text.count("drums") == (not is_heard)


@pytest.mark.parametrize("count", [1023, 5000])
def test_a_flood_of_controllers_loses_no_note(count, tmp_path):
    assert play(tmp_path, "00 b00101" * count + NOTE)[1] == play(tmp_path, NOTE)[1] > 0


def test_a_performance_takes_a_flood_too():
    with Instrument("tvconvolver").start(midi=True) as performance:
        for message in [b"\xb0\x01\x01"] * 2047 + [b"\xb0\x40\x7f"]:
            performance.send_midi(message)
        performance.process(np.zeros((128, 4)))
        assert performance.get_control("freeze_1") == 1
