from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import plugin_dir
from support.command_line import render_csd
from support.modes import MODES, SIZE, TABLE
from support.nulling import assert_nulls
from support.signals import noise, two_noises
from support.takes import laivconv_take, liveconv_take, tvconv_take, xtvconv_take


def test_instances_on_several_threads_give_the_same_bits():
    a, b = two_noises(60_000)
    takes = 2 * [
        laivconv_take(a, b, block=100, max_blocks=200, max_processes=4, ksmps=1000),
        xtvconv_take(b, a, max_length=25_000, ksmps=1000),
        tvconv_take(a, b, partition=64, length=16384, ksmps=1000),
        liveconv_take(a, noise(25_000, seed=3), partition=16, ksmps=1000),
    ]
    together = Barrier(len(takes))

    def play(take):
        together.wait(timeout=30)
        return take.play()

    with ThreadPoolExecutor(len(takes)) as pool:
        results = list(pool.map(play, takes))
    for take, audio in zip(takes, results, strict=True):
        assert_nulls(audio, take.expected)
        assert np.array_equal(audio, take.play())


@pytest.mark.parametrize("threads", [1, 2])
def test_all_opcodes_in_one_orchestra(threads, tmp_path):
    """Run by Csound's command: through the API, its worker threads outlive their instance."""
    a, b = two_noises(3000)
    soundfile.write(tmp_path / "inputs.wav", np.column_stack([a, b]), 3000, subtype="DOUBLE")
    soundfile.write(tmp_path / "table.wav", TABLE, 3000, subtype="DOUBLE")
    numbered = list(enumerate(MODES.values(), start=1))
    instruments = "".join(
        mode.orchestra()
        .replace("instr 1", f"instr {number}")
        .replace("out aout", f"outch {number}, aout")
        for number, mode in numbered
    )
    score = "\n".join(f"i{number} 0 1" for number, _ in numbered)
    (tmp_path / "all.csd").write_text(
        f"""<CsoundSynthesizer>\n<CsInstruments>
        sr = 3000\nksmps = 500\nnchnls = {len(numbered)}\nnchnls_i = 2\n0dbfs = 1
        gitable ftgen 1, 0, -{len(TABLE)}, -1, "table.wav", 0, 0, 1
        {instruments}\n</CsInstruments>\n<CsScore>\n{score}\n</CsScore>\n</CsoundSynthesizer>"""
    )
    options = ["-i", "inputs.wav", f"--opcode-dir={plugin_dir()}", f"--num-threads={threads}"]
    audio, _ = render_csd("all.csd", tmp_path, options=options)
    for number, mode in numbered:
        mode.check(audio[:, number - 1], a, b, SIZE)
