import random

import mido
import numpy as np
import pytest
import soundfile

from crossconv import InputError, Instrument
from crossconv.cli import main
from crossconv.instrument.midi_file import read_midi_file
from crossconv.instrument.midi_map import MidiMap
from crossconv.instrument.preset_bank import PresetBank
from support.small_sources import steady_tone

INSTRUMENT = Instrument("liveconvolver")
RATE = 24000


def cc(number, value, channel=0, time=0):
    return mido.Message("control_change", control=number, value=value, channel=channel, time=time)


def song(path, *tracks, kind=1, division=480):
    tracks = [mido.MidiTrack(track) for track in tracks]
    mido.MidiFile(type=kind, ticks_per_beat=division, tracks=tracks).save(path)
    return path


def read(path, *bindings):
    return read_midi_file(path, MidiMap(INSTRUMENT, bindings), PresetBank(INSTRUMENT, path.parent))


@pytest.mark.parametrize(
    ("binding", "values"),
    [
        ("dry=cc1", [0, 0.5, 1]),
        ("dry=cc1:0.8:0.2", [0.8, 0.5, 0.2]),
        ("highpass_hz=cc1", [20, round(20 + 1980 * (64 / 127) ** (1 / 0.3)), 2000]),
        ("transpose=cc1", [-24, 0, 24]),
        ("slot=cc1", [1, 3, 4]),
        ("reverse=cc1", [0, 1, 1]),
        ("reverse = CC1@3:on:off", [1, 0, 0]),
    ],
)
def test_a_controller_follows_the_knobs_curve(binding, values):
    bound = MidiMap(INSTRUMENT, [binding])
    got = [to for data in (0, 64, 127) for _, to in bound.changes(bytes([0xB2, 1, data]))]
    assert got == pytest.approx(values)


def test_a_map_comes_back_from_its_file(tmp_path):
    bound = MidiMap(INSTRUMENT, ["dry=cc1@2", "gain_1_db=cc7:-12:6", "record=cc20:on:off"])
    bound.save(tmp_path / "map")
    loaded = MidiMap(INSTRUMENT)
    loaded.load(tmp_path / "map")
    assert loaded.bindings == bound.bindings
    assert not list(loaded.changes(bytes([0xB0, 1, 127])))
    assert list(loaded.changes(bytes([0xB0, 121, 0]))) == [("record", 0)]


@pytest.mark.parametrize(
    ("binding", "cause"),
    [
        ("dyr=cc1", "did you mean 'dry'"),
        ("dry=1", "expected CONTROL=ccN"),
        ("dry=cc121", "from 0 to 119"),
        ("dry=cc1@0", "from 1 to 16"),
        ("dry=cc1:0:2", "dry must be a number from 0 to 1"),
        ("load_file=cc1", "takes a file"),
    ],
)
def test_a_wrong_binding_is_explained(binding, cause, tmp_path):
    (tmp_path / "map").write_text(f"# pedals\n{binding}\n")
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        MidiMap(INSTRUMENT).load(tmp_path / "map")


@pytest.mark.parametrize(
    ("kind", "division", "seconds"), [(0, 480, 1.5), (1, 480, 1.5), (1, -25 * 256 + 40, 0.96)]
)
def test_times_follow_the_tempo(kind, division, seconds, tmp_path):
    slower = mido.MetaMessage("set_tempo", tempo=1_000_000, time=480)
    tracks = [[slower], [cc(1, 127, time=960)]] if kind else [[slower, cc(1, 127, time=480)]]
    path = song(tmp_path / "a.mid", *tracks, kind=kind, division=division)
    assert read(path, "dry=cc1")[-1] == (pytest.approx(seconds), "dry", 1)


def test_program_changes_recall_the_presets_and_then_the_users(tmp_path, caplog):
    names = INSTRUMENT.preset_names()
    PresetBank(INSTRUMENT, tmp_path).save("Mine", {"dry": 0.75, "panic": 1})
    programs = [mido.Message("program_change", program=n) for n in (1, len(names), 99)]
    *own, users = read(song(tmp_path / "a.mid", programs))
    assert {name: to for _, name, to in own} == INSTRUMENT.preset(names[1])
    assert users == (0, "dry", 0.75)
    assert "there is no program 99" in caplog.text


def test_a_damaged_file_is_read_or_refused(tmp_path):
    whole = song(tmp_path / "a.mid", [mido.MetaMessage("set_tempo"), *[cc(1, 2, time=9)] * 4])
    data, chance, refusals = whole.read_bytes(), random.Random(1), 0
    for _ in range(500):
        damaged = bytearray(data[: chance.choice([len(data), chance.randrange(1, len(data))])])
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        whole.write_bytes(damaged)
        try:
            read(whole, "dry=cc1")
        except InputError:
            refusals += 1
    assert 0 < refusals < 500
    with pytest.raises(InputError, match="type 2"):
        read(song(whole, [cc(1, 2)], kind=2))


def test_mimic_plays_a_tune_on_any_channel(tmp_path):
    tune = []
    for note in (60, 67):
        tune.append(mido.Message("note_on", note=note, channel=4))
        tune.append(mido.Message("note_off", note=note, channel=4, time=480))
    path, out = song(tmp_path / "a.mid", tune), tmp_path / "out.wav"
    assert main(["render", "mimic", str(steady_tone()), "--midi", str(path), "-o", str(out)]) == 0
    audio, rate = soundfile.read(out)
    pitches = [
        np.abs(np.fft.rfft(audio[int(at * rate) :, 0][: rate // 5], rate)).argmax()
        for at in (0.25, 0.75)
    ]
    assert pitches == pytest.approx([261.6, 392], abs=2)


def test_a_swept_controller_makes_no_zipper_noise(tmp_path):
    tone = 0.1 * np.sin(2 * np.pi * 1000 * np.arange(2 * RATE) / RATE)
    soundfile.write(tmp_path / "tone.wav", tone, RATE, subtype="FLOAT")
    sweep = song(tmp_path / "a.mid", [cc(7, value, time=15) for value in range(128)])
    files = [str(tmp_path / "tone.wav")] * 2
    options = ["--set=wet=0", "--set=dry=1", "--map=output_db=cc7:-30:0", f"--midi={sweep}"]
    assert main(["render", "tvconvolver", *files, *options, "-o", str(tmp_path / "o.wav")]) == 0
    output = soundfile.read(tmp_path / "o.wav")[0][RATE // 2 : 2 * RATE, 0]
    assert np.abs(output[-2000:]).max() > 5 * np.abs(output[:2000]).max()
    power = np.abs(np.fft.rfft(output * np.hanning(len(output)))) ** 2
    is_far = np.abs(np.fft.rfftfreq(len(output), 1 / RATE) - 1000) > 200
    assert 10 * np.log10(power[is_far].sum() / power.sum()) < -70
