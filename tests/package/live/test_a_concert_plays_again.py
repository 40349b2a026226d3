"""`--record-concert` on a real JACK server, and `crossconv replay`."""

import csv
import json
import resource
import shutil
import threading
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv import InputError, Instrument
from crossconv.cli import main
from crossconv.live.concert import copies
from crossconv.live.concert.replay import replay
from support.jack_stage import BAND_PORTS, RATE, Band, live, playing, wait_for
from support.small_rooms import small_room
from support.small_sources import steady_tone

# Written by `crossconv live tvconvolver --then hybridverb` at 8000 Hz.
SAMPLE = Path(__file__).parents[2] / "data/concerts/version-1"
STATE = Path(__file__).parents[2] / "data/states/version-1.state"


@pytest.fixture
def band(server):
    bursts = np.random.default_rng(0).normal(0, 0.1, (2, 30 * RATE))
    with Band(server) as active:
        active.play(*(bursts * (np.arange(30 * RATE) % 9000 < 4000)))
        yield active


def play_on(session, seconds=0.15):
    end = session.seconds + seconds
    wait_for(lambda: session.seconds > end)


def heard_and_replayed(folder, *options):
    output = folder.with_name("again.wav")
    assert main(["replay", str(folder), "-o", str(output), "-q", *options]) == 0
    return soundfile.read(folder / "output.wav")[0], soundfile.read(output)[0]


def write_noise(path, seed):
    noise = np.random.default_rng(seed).normal(0, 0.2, seed * RATE // 5)
    soundfile.write(path, noise * np.exp(-np.arange(len(noise)) / 1500), RATE)


def test_a_chain_with_files_pedals_and_a_state_replays_from_another_place(server, band, tmp_path):
    files = tmp_path / "files"
    files.mkdir()
    options = {"then": "hybridverb", "record_concert": "night", "maps": ["hybridverb.dry=cc1"]}
    options |= {"state": shutil.copy(STATE, files)}
    options |= {"controls": {"hybridverb.room_file": shutil.copy(small_room(), files)}}
    with playing(server, tmp_path, "liveconvolver", **options) as session:
        play_on(session)
        session.panel.player.set_control("IS_EDITOR_OPEN", 1)
        session["width"] = 1 / 3
        for pedal in (127, 0):
            band.send(0xB2, 64, pedal)
            band.send(0xB0, 1, pedal // 2)
            play_on(session, 0.3)
        for seed in (1, 2):  # the same name, and another sound
            write_noise(response := files / "=a, b;c.wav", seed)
            session.lines.clear()
            session["load_file"] = session["hybridverb.room_file"] = str(response)
            wait_for(lambda: any("Loaded" in line for line in session.lines))
            play_on(session, 0.6)
        session["save_file"] = str(files / "take.wav")
        session["cc69"], session["cc69"] = 127, 0
        session["dry"] = 0.2
        play_on(session, 0.3)
    shutil.rmtree(files)
    night = (tmp_path / "night").rename(tmp_path / "moved")

    heard, again = heard_and_replayed(night)
    assert np.abs(heard).max() > 0.01
    np.testing.assert_array_equal(again, heard)
    assert not files.exists()
    assert np.isin(heard[-4096:, 0], band.heard()).all()
    rows = [row[1:] for row in csv.reader((night / "changes.csv").read_text().splitlines())]
    for row in (["midi", "b2 40 7f"], ["cc69", "127"], ["load_file", "files/2-_a__b_c.wav"]):
        assert row in rows

    # The inputs themselves, which shows that a control that is set outlasts its recorded moves.
    only_dry = ["--set=dry=1", "--set=wet=0", "--set=hybridverb.dry=1", "--set=hybridverb.wet=0"]
    _, other = heard_and_replayed(night, *only_dry, "--set=panic_cc=3")
    first_player = soundfile.read(night / "input.wav")[0][:, 0]
    assert np.corrcoef(other[:, 0], first_player)[0, 1] > 0.99


def test_notes_replay_through_an_edited_copy_that_is_gone(server, band, tmp_path):
    text = (
        Instrument("mimic").path.read_text().replace("out aleft, aright", "out aright / 2, aleft")
    )
    (copy := tmp_path / "my synth.csd").write_text(text)
    with playing(server, tmp_path, copy, steady_tone(), record_concert="night") as session:

        def sounds():
            band.send(0x91, 72, 100)
            session["note60"], session["bend"] = 90, 0.3
            play_on(session)
            band.send(0x81, 72, 0)
            session["note60"] = 0
            return band.heard().any()

        wait_for(sounds)
    copy.unlink()
    heard, again = heard_and_replayed(tmp_path / "night")
    assert heard.any()
    np.testing.assert_array_equal(again, heard)


def test_a_key_starts_no_second_copy_of_a_bare_orchestra(server, band, tmp_path):
    (orchestra := tmp_path / "mine.orc").write_text(
        "ksmps = 10\nnchnls = 2\n0dbfs = 32768\ninstr 1\n"
        'aleft, aright crossconv "tvconvolver", "duet.", inch:a(1), inch:a(2)\n'
        "out aleft, aright\nendin\n"
    )
    options = {"controls": {"duet.dry": 1, "duet.wet": 0}, "record_concert": "night"}
    with playing(server, tmp_path, orchestra, **options) as session:
        band.send(0x90, 60, 100)
        session["note62"] = 100
        play_on(session, 0.5)
    heard, again = heard_and_replayed(tmp_path / "night")
    np.testing.assert_array_equal(again, heard)
    players = soundfile.read(tmp_path / "night/input.wav")[0].sum(axis=1)
    assert heard[:, 0] @ players / (players @ players) == pytest.approx(1, abs=0.15)


def test_the_recording_goes_on_while_a_file_is_copied(server, band, tmp_path, monkeypatch):
    may_copy, store = threading.Event(), copies.store
    monkeypatch.setattr(copies, "store", lambda *what: may_copy.wait(60) and store(*what))
    write_noise(response := tmp_path / "large.wav", 1)
    with playing(server, tmp_path, "liveconvolver", record_concert="night") as session:
        session["load_file"] = str(response)
        frames = (session.seconds + 1) * RATE
        wait_for(lambda: soundfile.info(tmp_path / "night/output.wav").frames > frames)
        assert not (tmp_path / "night/files").exists()
        may_copy.set()
    heard, again = heard_and_replayed(tmp_path / "night")
    np.testing.assert_array_equal(again, heard)


@pytest.mark.parametrize("fault", ["kill", "full disk"])
def test_all_but_the_last_second_replays_after_a_fault(server, band, tmp_path, fault):
    arguments = ["tvconvolver", *BAND_PORTS, "--set=length_seconds=0.1", "--map=width=cc1"]
    night = tmp_path / "night"
    with live(server, tmp_path, *arguments, "--record-concert", night) as run:
        run.wait_for_text("is playing")
        first = len(band.heard())
        band.send(0xB0, 1, 30)
        if fault == "kill":
            wait_for(lambda: len(band.heard()) > first + 1.5 * RATE)
            run.process.kill()
            least_frames = RATE / 2
        else:
            limit = (night / "output.wav").stat().st_size + 8 * RATE
            resource.prlimit(run.process.pid, resource.RLIMIT_FSIZE, (limit, limit))
            run.wait_for_text("the recording has ended, and the sound goes on")
            band.wait_for_level(lambda peak: peak > 0.01)
            run.process.terminate()
            least_frames = limit / 8 - RATE / 2
        assert run.finish()[0] != 0
    with (night / "changes.csv").open("a") as table:
        table.write("99.1,wid")  # as a power cut may leave it
    heard, again = heard_and_replayed(night)
    assert min(len(heard), len(again)) >= least_frames
    assert heard.any()
    np.testing.assert_array_equal(again[: len(heard)], heard[: len(again)])


def test_the_first_format_still_plays(tmp_path):
    """Later versions may sound otherwise, but each move must keep its place."""
    replay(SAMPLE, tmp_path / "again.wav")
    heard, again = (soundfile.read(at)[0] for at in (SAMPLE / "output.wav", tmp_path / "again.wav"))
    assert again.shape == heard.shape
    assert np.corrcoef(again[:, 0], heard[:, 0])[0, 1] > 0.9
    replay(SAMPLE, tmp_path / "again.wav", controls={"hybridverb.output_db": -20})
    lower = soundfile.read(tmp_path / "again.wav")[0]
    np.testing.assert_allclose(lower, again / 10, atol=1e-5)


def with_index(**changes):
    def damage(folder):
        index = folder / "concert.json"
        index.write_text(json.dumps(json.loads(index.read_text()) | changes))

    return damage


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda folder: (folder / "concert.json").unlink(), "not a folder of --record-concert"),
        (lambda folder: (folder / "concert.json").write_text("{"), "damaged"),
        (lambda folder: (folder / "timing.csv").write_text("a\nb\n"), "damaged"),
        (lambda folder: (folder / "changes.csv").write_text("1,dyr,1\n"), "did you mean 'dry'"),
        (lambda folder: (folder / "input.wav").write_text("text"), "cannot read"),
        (lambda folder: shutil.rmtree(folder / "files"), "which is missing"),
        (with_index(version=2), "another version"),
        (with_index(sample_rate=44100), "another rate"),
        (with_index(instruments=[]), "damaged"),
        (with_index(controls={"dry": []}), "damaged"),
        (with_index(kept={"kept_freeze_1": "../take"}), "damaged"),
    ],
    ids=range(11),
)
def test_a_damaged_folder_is_refused(tmp_path, damage, cause):
    damage(folder := shutil.copytree(SAMPLE, tmp_path / "night"))
    with pytest.raises(InputError, match=cause):
        replay(folder, tmp_path / "again.wav")
    assert not (tmp_path / "again.wav").exists()


def test_a_replay_replaces_nothing_of_the_concert(tmp_path):
    folder = shutil.copytree(SAMPLE, tmp_path / "night")
    with pytest.raises(InputError, match="is also an input"):
        replay(folder, folder / "output.wav")
