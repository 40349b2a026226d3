"""Every file goes through each opcode that reads its kind, and what is accepted is played."""

from random import Random

import pytest

from fuzz import files, sanitized

_PLAY = """
  aleft, aright, kposition partialplay 1, 0, p5, p6, p4 % 3, p4 % 2, p4 % 5
  kseconds, kchannels, ksounding, klevel, kpitch, kmoment partialinfo 1, kposition
  out aleft + aright + kposition + kseconds + klevel + kpitch + kmoment
"""
_PARTIALS = f"""
  kstatus, Smessage partialload Spath, kfirst, 1, 1
  ksaved, Ssaved partialsave "saved", (kstatus == 2 ? 1 : 0), 1, 1
  kagain, Sagain partialload "saved", (ksaved == 2 ? 1 : 0), 2, 1
  printf "<unreadable %s>\\n", -kagain, Sagain
  {_PLAY}
"""
_SOUNDS = f"""
  kstatus, kframes, Smessage soundload Spath, kfirst, 1, 1
  kanalysed, Sanalysed partialanal Spath, kfirst, 1, 0, 0, 0, 128, 8, p4 % 2, 0, 1, \\
    int(p4 / 2) % 2
  anoise rand 1
  aL, aR, kbuilt, Sbuilt, kring hybridverb anoise, anoise, Spath, \\
    1, 0, 0, 1, 1, 1, 0, 0, p4 % 3, 0.02, 0, 0, 0, 0, 0, 0, 1
  out aL + aR + kring + table:a(phasor:a(sr / 512), 1, 1)
  {_PLAY}
"""


@pytest.mark.parametrize("seed", sanitized.SEEDS)
@pytest.mark.parametrize(
    ("make", "code", "count", "ending"),
    [
        (files.partials_file, _PARTIALS, 400, ""),
        (files.sdif_file, _PARTIALS.replace('"saved"', '"saved.sdif"'), 400, ".sdif"),
        (files.sound_file, _SOUNDS, 60, ""),
    ],
    ids=["partials", "sdif", "sounds"],
)
def test_each_is_refused_or_plays(make, code, count, ending, seed, tmp_path):
    random = Random(seed)
    score = []
    for n in range(count):
        (tmp_path / f"file{n}{ending}").write_bytes(make(random))
        speed, semitones = random.choice([1, 1, 0, -1, 16]), random.choice([0, 0, -96, 96])
        score.append(f"i 1 {n / 10} 0.08 {n} {speed} {semitones}")
    orchestra = f"""
        sr = 8000
        ksmps = 32
        0dbfs = 1
        gitable ftgen 1, 0, 512, 2, 0
        instr 1
          Spath sprintf "file%d{ending}", p4
          kfirst init 1
          {code}
          printf "<status %d>\\n", kfirst, kstatus
          kfirst = 0
        endin
    """
    samples, messages = sanitized.render(tmp_path, orchestra, "\n".join(score))
    accepted, refused = messages.count("<status 2>"), messages.count("<status -1>")
    assert accepted + refused == count
    assert min(accepted, refused) > 0
    assert samples.any()
    assert "<unreadable" not in messages
