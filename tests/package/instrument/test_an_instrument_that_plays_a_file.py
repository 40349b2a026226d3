"""An instrument with no audio input renders from a file control, for as long as it says."""

import numpy as np
import pytest
import soundfile

from crossconv.cli import main
from crossconv.instrument import model as instrument
from crossconv.instrument.file_roles import FILE_ROLES, Opened

SYNTH = """<Cabbage>
filebutton channel("model_file"), mode("file")
</Cabbage>
<CsInstruments>
ksmps = 32
0dbfs = 1
instr 1
  iseconds filelen chnget:S("model_file")
  chnset iseconds, "tail_seconds"
  out a(k(0.25))
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>"""


def test_the_file_sets_the_rate_and_the_instrument_the_length(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(instrument, "instrument_dir", lambda: tmp_path)
    monkeypatch.setitem(FILE_ROLES, "synth", (Opened("sound to imitate", "model_file"),))
    (tmp_path / "synth.csd").write_text(SYNTH)
    soundfile.write("model.wav", np.zeros(20000), 8000)
    assert main(["render", "synth", "model.wav", "-o", "out.wav"]) == 0
    output, rate = soundfile.read("out.wav")
    assert (rate, len(output)) == (8000, 20000)
    assert output[32:] == pytest.approx(0.25)
