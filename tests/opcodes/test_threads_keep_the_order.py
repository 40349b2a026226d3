"""With -j2, an instrument that reads what another writes must still wait for it."""

import numpy as np
import pytest
import soundfile

from crossconv.core.locations import default_major, plugin_dir
from support.command_line import render_csd
from support.signals import noise

pytestmark = pytest.mark.skipif(
    default_major() == 7, reason="Csound 7.0.0 loses that order even for its own `table`"
)

# The loop makes the writer late, so that a reader which does not wait for it shows.
RECORDER = """
    sr = 4096
    ksmps = 64
    nchnls_i = 2
    0dbfs = 1
    gitable ftgen 1, 0, 4096, -2, 0
    instr 1
    kcount = 0
    while kcount < 20000 do
      kcount += 1
    od
    tablew inch:a(2), round(line:a(0, 1, sr)), 1
    endin
"""


@pytest.mark.parametrize(
    "reader",
    [
        "aout liveconv ain, 1, 64, kfirst, 0",
        "aout xliveconv ain, 1, 64, kfirst, 0",
        "klevels[] responselevel ain, 1, kfirst, 0\naout keeplevel ain, klevels",
    ],
    ids=["liveconv", "xliveconv", "responselevel"],
)
def test_a_table_is_read_after_it_is_recorded(reader, tmp_path):
    orchestra = f"""
        {RECORDER}
        instr 2
        kfirst init 1
        ain inch 1
        {reader}
        kfirst = 0
        out aout
        endin
    """
    soundfile.write(tmp_path / "in.wav", noise((4096, 2), seed=1), 4096, subtype="DOUBLE")
    (tmp_path / "order.csd").write_text(
        f"<CsoundSynthesizer>\n<CsInstruments>{orchestra}</CsInstruments>\n"
        "<CsScore>\ni 1 0 1\ni 2 0 1\n</CsScore>\n</CsoundSynthesizer>\n"
    )
    # In a process of its own, as the threads of Csound 6.18 outlive their instance and crash.
    options = [f"--opcode-dir={plugin_dir()}", "-i", "in.wav"]
    one, two = (
        render_csd("order.csd", tmp_path, options=[*options, f"-j{threads}"])[0]
        for threads in (1, 2)
    )
    assert one.any()
    np.testing.assert_array_equal(two, one)
