import numpy as np
import pytest

from crossconv.harness import CsoundError, run
from support.nulling import assert_nulls
from support.signals import noise, two_noises
from support.takes import assert_engine_ran

LIMIT = 2**23
A_MINUTE_AT_96_KHZ = 60 * 96000
A, B = two_noises(2048)


def play(call, table_size=16):
    orchestra = f"""
        gitable ftgen 1, 0, -{table_size}, -2, 0.3, -0.7
        instr 1
        a1 inch 1
        a2 inch 2
        inan = sqrt(p1 - 2)
        aout {call}
        out aout
        endin
    """
    return run(orchestra, [A, B], sample_rate=96000).audio[:, 0]


def wrong(call, name, values, allowed):
    return [(call.format(value), name, allowed) for value in values]


NOT_SIZES = [0, -1, 1.5, LIMIT + 1, 1e30, "inan"]
FROM_1 = f"1 to {LIMIT}"
FROM_0 = f"0 to {LIMIT}"


@pytest.mark.parametrize(
    ("call", "name", "allowed"),
    [
        *wrong("laivconv a1, a2, {}, 1, 4", "iblock", NOT_SIZES, FROM_1),
        *wrong("laivconv a1, a2, 1, {}, 4", "imaxblocks", NOT_SIZES, FROM_1),
        *wrong("laivconv a1, a2, 4096, {}, 4", "imaxblocks", [2049], f"(2048|{LIMIT})"),
        *wrong("laivconv a1, a2, 65536, {}, 4", "imaxblocks", [65536], f"(128|{LIMIT})"),
        *wrong("laivconv a1, a2, 64, 8, {}", "imaxprocs", [0, -1, 1.5, "inan"], "1"),
        *wrong("laivconv a1, a2, 64, 8, 4, 0, 0, {}", "inorm", [-1, 3, 0.5, "inan"], "0.* 2"),
        *wrong("xtvconv a1, a2, 1, 1, 0, {}", "imaxlen", NOT_SIZES, FROM_1),
        *wrong("xtvconv a1, a2, 1, 1, {}, 64", "idelay", NOT_SIZES[1:], FROM_0),
        *wrong("xliveconv a1, 1, {}, 1, 0", "iplen", [*NOT_SIZES, 3, 96, 2 * LIMIT], FROM_1),
        *wrong("liveconv a1, 1, {}, 1, 0", "iplen", [0, -64, 3, 96, 2 * LIMIT, "inan"], FROM_1),
        *wrong("tvconv a1, a2, 1, 1, {}, 64", "ipartsize", [-1, "inan"], str(LIMIT)),
        *wrong("tvconv a1, a2, 1, 1, 0, {}", "ifilsize", [-1, LIMIT + 1, "inan"], str(LIMIT)),
        *wrong("tvconv a1, a2, 1, 1, 64, {}", "ifilsize", [2 * LIMIT, 1e30], str(LIMIT)),
    ],
)
def test_error_names_the_argument_and_its_range(call, name, allowed):
    with pytest.raises(CsoundError, match=rf"\b{call.split()[0]}: .*{name}.*{allowed}"):
        play(call)


@pytest.mark.parametrize("opcode", ["liveconv", "xliveconv"])
def test_missing_table(opcode):
    with pytest.raises(CsoundError, match=rf"\b{opcode}: .*ift.*99"):
        play(f"{opcode} a1, 99, 64, 1, 0")


@pytest.mark.parametrize("opcode", ["liveconv", "xliveconv"])
def test_table_above_the_limit(opcode):
    with pytest.raises(CsoundError, match=rf"\b{opcode}: .*ift.*{LIMIT}"):
        play(f"{opcode} a1, 1, 64, 1, 0", table_size=LIMIT + 1)


def test_unknown_information_key():
    with pytest.raises(CsoundError, match=r"crossconvinfo: .*colour"):
        run('instr 1\nSvalue crossconvinfo "colour"\nendin', [noise(64, seed=1)])


@pytest.mark.parametrize(
    "call",
    [
        f"laivconv a1, a2, 1, {A_MINUTE_AT_96_KHZ}, 2, 0, 0, 1",
        f"xtvconv a1, a2, 1, 1, 0, {LIMIT}",
        f"tvconv a1, a2, 1, 1, 1, {A_MINUTE_AT_96_KHZ}",
    ],
)
def test_a_minute_at_96_khz_is_accepted(call):
    audio = play(call)
    assert_engine_ran(audio)
    assert_nulls(audio, np.convolve(A, B)[: len(A)])


def test_table_at_the_limit_is_accepted():
    audio = play("liveconv a1, 1, 64, 1, 0", table_size=LIMIT)
    assert_engine_ran(audio)
    assert_nulls(audio[64:], np.convolve(A, [0.3, -0.7])[: len(A) - 64])
