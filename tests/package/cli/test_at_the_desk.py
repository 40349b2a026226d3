"""A recorder's file, chains, orchestras of one's own, `convolve`, and how a render ends."""

import pickle
from pathlib import Path

import numpy as np
import pytest
import soundfile

from crossconv import Effect, Instrument
from crossconv.cli import main
from support.manual import ROOT
from support.nulling import assert_nulls
from support.playing import RATE, between, level_db, noise
from support.small_rooms import small_room

A, B = noise(0.4), noise(0.4, 1)
SHORT = "--set=length_seconds=0.1"
OWN = """<CsInstruments>
sr = 96000
ksmps = 32
nchnls = 2
0dbfs = 1
chnset 0.1, "duo.length_seconds"
; crossconv "mimic", "unused."
instr 1
  a1, a2 crossconv "tvconvolver", "duo.", inch:a(1), inch:a(2)
  out a1, {right}
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
"""


@pytest.fixture(autouse=True)
def sounds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, samples in {"a": A, "b": B, "both": np.column_stack([A, B])}.items():
        soundfile.write(f"{name}.wav", samples, RATE, "DOUBLE")


def run(*words):
    assert main([*map(str, words), "-q", "-o", "out.wav"]) == 0
    audio, rate = soundfile.read("out.wav")
    assert rate == RATE
    return audio


def duet(*options):
    return run("render", "tvconvolver", "a.wav", "b.wav", SHORT, *options)


@pytest.mark.parametrize("stereo", ["off", "on"])
def test_one_file_of_two_channels_is_two_players(stereo):
    option = f"--set=stereo={stereo}"
    assert_nulls(run("render", "tvconvolver", "both.wav", SHORT, option), duet(option))


def test_then_takes_settings_changes_and_files_after_options():
    Path("c.csv").write_text("0, hybridverb.predelay_seconds, 100 ms")
    chain = ["--then", "hybridverb", f"--set=hybridverb.room_file={small_room()}"]
    late = run("render", "tvconvolver", *chain, SHORT, "a.wav", "b.wav", "--changes=c.csv")
    assert_nulls(late, duet(*chain, "--set=hybridverb.predelay_seconds=0.1"))
    assert not between(late, 0, 0.09).any()


def test_an_effect_may_be_a_chain():
    fx = Effect("tvconvolver", then="hybridverb", length_seconds=0.1)
    fx.hybridverb.room_file = small_room()
    rendered = duet("--then=hybridverb", f"--set=hybridverb.room_file={small_room()}")
    assert_nulls(pickle.loads(pickle.dumps(fx))((A, B), RATE), rendered[: len(A)])


def test_an_edited_copy_plays_its_edit_and_has_the_presets():
    text = Instrument("tvconvolver").path.read_text()
    Path("mine.csd").write_text(text.replace("out aleft, aright", "out aleft / 2, aright / 2"))
    preset = f"--preset={Instrument('tvconvolver').preset_names()[1]}"
    mine, original = run("render", "mine.csd", "both.wav", SHORT, preset), duet(preset)
    assert_nulls(2 * mine[: len(original)], original)


@pytest.mark.parametrize("files", [["a.wav", "b.wav"], ["both.wav"]])
def test_an_orchestra_has_the_controls_of_its_opcodes(files):
    Path("own.csd").write_text(OWN.format(right="a2"))
    assert_nulls(run("render", "own.csd", *files)[: len(A)], duet()[: len(A)])
    longer = run("render", "own.csd", *files, "--set=duo.length_seconds=0.2")
    assert_nulls(longer[: len(A)], duet("--set=length_seconds=0.2")[: len(A)])


def test_a_key_does_not_start_the_orchestra_a_second_time():
    Path("own.csd").write_text(OWN.format(right="a2"))
    Path("c.csv").write_text("0.1, note60, 100\n0.3, note60, 0")
    plain = run("render", "own.csd", "both.wav")
    assert_nulls(run("render", "own.csd", "both.wav", "--changes=c.csv"), plain)


def test_an_effect_of_the_orchestras_own_keeps_its_tail():
    Path("own.csd").write_text(OWN.format(right="delay:a(a1, 1.5)"))
    audio = run("render", "own.csd", "both.wav")
    assert_nulls(between(audio[:, 1], 1.5, 2), between(audio[:, 0], 0, 0.5))


def test_an_orchestra_that_needs_no_file_plays_its_score():
    assert main(["render", str(ROOT / "examples/crossconv.csd"), "-o", "out.wav"]) == 0
    assert soundfile.info("out.wav").duration == pytest.approx(4, abs=0.01)


def test_a_render_that_ends_under_a_freeze_fades_out():
    Path("c.csv").write_text("0.25, freeze_1, on\n0.25, freeze_2, on")
    audio = duet("--changes=c.csv")
    levels = [level_db(part) for part in np.array_split(audio[-2 * RATE :], 10)]
    assert levels[0] > level_db(between(audio, 0.3, 0.4)) - 6
    assert levels == sorted(levels, reverse=True)
    assert levels[-1] < levels[0] - 60


def test_a_tap_within_one_period_is_a_tap():
    Path("c.csv").write_text("0.2, panic, on\n0.2, panic, off")
    assert not between(duet("--changes=c.csv"), 0.22, 0.28).any()


def test_convolve_is_the_whole_convolution_of_each_side():
    long = np.random.default_rng(2).normal(0, 0.1, (7 * RATE, 2))
    soundfile.write("long.wav", long, RATE, "DOUBLE")
    size = len(long) + len(A) - 1
    spectra = np.fft.rfft(long, size, axis=0) * np.fft.rfft(A, size)[:, None]
    expected = np.fft.irfft(spectra, size, axis=0)
    expected *= 10 ** (-1 / 20) / np.abs(expected).max()
    assert_nulls(run("convolve", "a.wav", "long.wav"), expected)


def test_whiten_brightens_two_dull_sounds():
    soundfile.write("dull.wav", np.convolve(A, 0.9 ** np.arange(99)) / 4, RATE)

    def treble_db(*options):
        audio = run("convolve", "dull.wav", "dull.wav", *options)[:, 0]
        return level_db(np.diff(audio)) - level_db(audio)

    assert treble_db("--set=whiten=0.5") > treble_db() + 6


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("convolve a.wav b.wav --set=witen=1", "did you mean 'whiten'"),
        ("convolve a.wav silent.wav", "silent.wav is silent"),
        ("render tvconvolver a.wav", "one of two channels"),
        ("render tvconvolver both.wav --then=mimic", "mimic has no input"),
    ],
)
def test_a_mistake_is_named(words, cause, capsys):
    soundfile.write("silent.wav", 0 * A, RATE)
    assert main([*words.split(), "-o", "out.wav"]) == 1
    assert cause in capsys.readouterr().err


def test_the_room_and_the_source_are_optional():
    assert len(run("render", "hybridverb", "a.wav")) > RATE
    assert Effect("hybridverb")(A, RATE).any()
    Path("c.csv").write_text("0, note60, 100\n0.3, note60, 0")
    assert main(["render", "mimic", "--changes=c.csv", "-o", "out.wav"]) == 0
    assert level_db(soundfile.read("out.wav")[0]) > -40
