"""Csound 7's usual way to find a table would end the performance instead."""

import pytest

CSD = """<CsoundSynthesizer>
<CsInstruments>
giResponse ftgen 7, 0, 4096, 10, 1
instr 1
  aWet xliveconv poscil:a(1, 100), giResponse, 1, metro(20), 0
endin
instr 2
  ftfree giResponse, 0
endin
instr 3
  prints "still playing"
endin
</CsInstruments>
<CsScore>
i 1 0 1
i 2 0.3 0.1
i 3 0.6 0.1
</CsScore>
</CsoundSynthesizer>
"""


def test_the_error_names_the_table_and_later_notes_play(render7, tmp_path):
    csd = tmp_path / "freed.csd"
    csd.write_text(CSD)
    with pytest.raises(AssertionError, match=r"(?s)table 7 was freed.*still playing"):
        render7(csd)
