import numpy as np
import pytest

from crossconv.harness import CsoundError, run
from support.partial_opcodes import (
    ANALYSIS,
    PLAYING,
    RATE,
    amplitude_at,
    between,
    error_db,
    play,
    saved,
    tones,
)

SOURCE = tones({311: 0.3, 1007: 0.2}, 0.4)
TWO_SETS = """
    instr 1
    kfirst init 1
    kstatus, Smessage partialanal p4, kfirst, p5, 0, 0, -30, 0, 0, 0, 0, 1
    kfirst = 0
    endin
    instr 2
    aleft, aright, kposition partialplay p4, p5, p6
    out aleft
    endin
"""


def perform(score, **settings):
    tables = {1: SOURCE, 2: tones({2000: 0.1}, 0.4)}
    score = f"i 1 0 0.01 1 1\ni 1 0 0.01 2 64\n{score}\nf 0 1"
    result = run(
        TWO_SETS, frames=RATE // 2, score=score, sample_rate=RATE, tables=tables, **settings
    )
    return result.audio[:, 0]


@pytest.mark.parametrize("ksmps", [1, 7, 64, 1000])
def test_any_ksmps_gives_the_source(ksmps):
    copy = play(SOURCE, 0.3, ksmps=ksmps).left
    assert error_db(between(copy, 0.1, 0.3), between(SOURCE, 0.1, 0.3)) < -40


@pytest.mark.parametrize("kind", ["table", "file", "gen01"])
def test_0dbfs_changes_nothing(kind, tmp_path):
    source = 32768 * SOURCE if kind == "table" else saved(tmp_path, SOURCE)
    scaled = play(source, 0.3, zero_dbfs=32768, gen01=kind == "gen01")
    plain = play(SOURCE, 0.3)
    assert error_db(scaled.left, plain.left) < -80
    assert error_db(scaled.level, plain.level) < -80


def test_a_sample_accurate_note_starts_and_ends_on_its_samples():
    first, frames = 1000, 8000
    copy = perform(f"i 2 {first / RATE} {frames / RATE} 1 0 1", options=["--sample-accurate"])
    assert not copy[:first].any()
    assert not copy[first + frames :].any()
    assert error_db(copy[first:][3000:frames], SOURCE[3000:frames]) < -40


def test_sets_outlive_their_notes_and_voices_add_up():
    notes = ["i 2 0.1 0.4 1 0.2 0", "i 2 0.1 0.4 64 0.2 0", "i 2 0.2 0.2 1 0 1"]
    together = perform("\n".join(notes))
    assert error_db(together, sum(perform(note) for note in notes)) < -100
    assert amplitude_at(between(together, 0.1, 0.5), 2000) == pytest.approx(0.1, rel=0.01)


def test_a_second_note_sounds_like_the_first():
    first, second = perform("i 2 0.1 0.1 1 0.1 1\ni 2 0.3 0.1 1 0.1 1")[3200:].reshape(2, -1)
    assert first.any()
    assert np.array_equal(first, second)


def test_a_voice_waits_in_silence_until_its_set_is_filled():
    copy = perform("i 2 0 0.5 2 0 1\ni 1 0.2 0.01 1 2")
    assert not between(copy, 0, 0.2).any()
    assert error_db(between(copy, 0.3, 0.5), between(SOURCE, 0.1, 0.3)) < -40


@pytest.mark.parametrize("number", [0, -1, 65, 1.5])
@pytest.mark.parametrize(
    "line",
    [
        "kstatus, Smessage partialanal 1, 1, {}",
        "aleft, aright, kposition partialplay {}, 0, 1",
        "kseconds, kchannels, kpartials, klevel partialinfo {}",
    ],
)
def test_a_wrong_set_is_refused(line, number):
    with pytest.raises(CsoundError, match=r"partial\w+.*iset"):
        run(f"instr 1\n{line.format(number)}\nendin", frames=64, tables={1: SOURCE})


@pytest.mark.parametrize(
    ("arguments", "cause"), [("9, 1, 1", "table"), ("1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 7", "iwait")]
)
def test_a_missing_table_and_a_wrong_iwait_are_refused(arguments, cause):
    orchestra = f"instr 1\nkstatus, Smessage partialanal {arguments}\nendin"
    with pytest.raises(CsoundError, match=cause):
        run(orchestra, frames=64, tables={1: SOURCE})


@pytest.mark.parametrize("name", [*ANALYSIS, *PLAYING])
def test_a_wild_control_gives_no_blast(name):
    for value in (np.nan, -np.inf, 1e30):
        copy = play(0.1 * SOURCE[:3200], 0.05, **{name: value})
        assert np.abs(copy.left).max() < 1
        assert np.isfinite(copy.position).all()
