"""A bad partials file gets its line and cause named, and nothing is lost."""

import random

import numpy as np
import pytest

from crossconv.harness import Performance, run
from support.partials_files import VERSION_1, header, load_and_save

ROW = "1,1,0,440,0.5,0\n"
WITH_KINDS = header().replace("partials,1", "partials,2").replace("phase", "phase,kind")


def chord(partials):
    return "".join(f"1,{n},0,440,0.001,0\n" for n in range(partials))


FAULTS = {
    "the file is empty": "",
    "line 1: this is not a partials file": "time,hz\n0,440\n",
    "line 1: this is not UTF-8": "\0".join(header()),
    "line 1: version 3 needs a newer crossconv": header().replace("partials,1", "partials,3"),
    "line 7: kind must be sine, noise or attack": WITH_KINDS + "1,1,0,440,1,0,saw",
    "line 7: the band of noise must be from 1 to 32": WITH_KINDS + "1,33,0,440,1,0,noise",
    "line 8: band 3 already has noise": WITH_KINDS + 2 * "1,3,0,100,1,0,noise\n",
    "line 7: there is an attack outside the sound": WITH_KINDS + "1,0,0.2,0,0,0,attack",
    "two attacks in the hop after 0.01": WITH_KINDS + 2 * "1,0,0.012,0,0,0,attack\n",
    "line 2: sample_rate must be from": header(rate=0),
    "line 2: sample_rate has more than one value": header(rate="44,100"),
    "line 3: hop_samples must be a whole number": header(hop=1.5),
    "line 5: channels must be from 1 to 2": header(channels=3),
    "line 6: the header lacks '# channels'": header().replace("# channels", "# remark"),
    "line 6: the columns must be": header().replace("amplitude", "level"),
    "line 6: hz is given twice": header().replace("phase", "phase,Hz"),
    "line 6: the units must be": header().replace("phase", "phase (radians)"),
    "line 7: the units must be": header() + ",,s,Hz,dB,cycles\n" + ROW,
    "holds no partials": header(),
    "line 7: channel must be from 1 to 1": header() + "2,1,0,440,1,0",
    "line 7: hz must be a number, not 'A4'": header() + "1,1,0,A4,1,0",
    "line 7: hz must be from": header() + "1,1,0,-440,1,0",
    "line 7: amplitude must be from": header() + "1,1,0,440,nan,0",
    "line 7: phase must be from": header() + "1,1,0,440,1,1e60",
    "line 7: phase is missing": header() + "1,1,0,440,1",
    "line 7: there are more than 6 cells": header() + "1,1,0,440,0,5,0",
    "line 7: a quote is not closed": header() + '1,1,0,"440,1,0',
    "line 7: the time is between two frames": header() + "1,1,0.005,440,1,0",
    "line 7: the time is after the last frame": header() + "1,1,0.12,440,1,0",
    "line 7: the line is too long": header() + "1" * 70000,
    "line 8: partial 1 already has a point at this time, in line 7": header() + 2 * ROW,
    "more than 2048 partials sound at 0.0": header() + chord(2049),
    "more than 2000000 frames": header(hop=1, length=2_000_000_000) + ROW,
    "too much memory": header(hop=1, length=100_000) + chord(2048),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_the_cause_is_named(cause, tmp_path):
    (tmp_path / "bad.csv").write_text(FAULTS[cause])
    (tmp_path / "old.csv").write_text("old")
    message, audio = load_and_save(tmp_path / "bad.csv", tmp_path / "old.csv")
    assert message.startswith("cannot read bad.csv: ")
    assert cause in message
    assert message.endswith("there is nothing to save")
    assert not audio.any()
    assert (tmp_path / "old.csv").read_text() == "old"


def test_a_missing_file_or_folder_is_named(tmp_path):
    assert "absent.csv does not exist" in load_and_save(tmp_path / "absent.csv", "")[0]
    assert "cannot write" in load_and_save(VERSION_1, tmp_path / "absent" / "copy.csv")[0]


def test_a_failure_keeps_the_set(tmp_path):
    (tmp_path / "bad.csv").write_text(header() + ROW + "oops")
    orchestra = f"""
    instr 1
      k1, S1 partialload "{VERSION_1}", 1, 1, 1
      k2, S2 partialload "{tmp_path}/bad.csv", 1, 1, 1
      kseconds, kchannels, kpartials, klevel partialinfo 1
      out a(k2), a(kseconds)
    endin
    """
    assert run(orchestra, frames=128, output_channels=2).audio[-1] == pytest.approx([-1, 0.05])


def test_damaged_files_are_refused_or_play_finite_sound(tmp_path):
    orchestra = f"""
    instr 1
      kstatus, Smessage partialload "{tmp_path}/damaged.csv", 1, 1, 1
      chnset kstatus, "status"
      aleft, aright, kposition partialplay 1, 0.02, 0
      out aleft + aright
    endin
    """
    chance = random.Random(3)
    pieces = [b"", b"\xff", b"e5", b"99999", b"inf", *(bytes([c]) for c in b'0129-.,;"#\n')]
    statuses = set()
    with Performance(orchestra) as performance:
        for _ in range(1000):
            text = bytearray(VERSION_1.read_bytes())
            for _ in range(chance.randint(1, 3)):
                at = chance.randrange(len(text))
                text[at : at + chance.randint(0, 2)] = chance.choice(pieces)
            (tmp_path / "damaged.csv").write_bytes(text)
            assert np.isfinite(performance.process(np.zeros((64, 2)))).all()
            statuses.add(performance.get_control("status"))
    assert statuses == {-1, 2}
