import pytest

from support.modes import SIZE, every_mode, play
from support.signals import two_noises

SAMPLE_RATE = 32768  # Every sample's time is then exact in binary.
KSMPS = 64
A, B = two_noises(40 * KSMPS)


@every_mode
@pytest.mark.parametrize(("start", "end"), [(5, 2020), (127, 1985)])
def test_note_is_exact_and_silent_outside(mode, start, end):
    # Global signals, because inch and out would themselves silence what lies outside the note.
    code = mode.code("gaout").replace("a1", "ga1").replace("a2", "ga2")
    orchestra = f"""
        instr 1
        ga1 inch 1
        ga2 inch 2
        gaout = 0.5
        endin
        instr 2
        isize = {SIZE}
        {code}
        endin
        instr 3
        out gaout
        endin
    """
    audio = play(
        orchestra,
        [A, B],
        score=f"i1 0 1\ni3 0 1\ni2 {start / SAMPLE_RATE:.15f} {(end - start) / SAMPLE_RATE:.15f}",
        sample_rate=SAMPLE_RATE,
        ksmps=KSMPS,
        options=["--sample-accurate"],
    )
    mode.check(audio[start:end], A[start:end], B[start:end])
    assert not audio[start - start % KSMPS : start].any()
    assert not audio[end : end + -end % KSMPS].any()
