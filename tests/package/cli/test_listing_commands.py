"""`crossconv controls` and `crossconv plugin-dir` print what can be used as it stands."""

import re

import pytest

from crossconv import Instrument
from crossconv.cli import main
from crossconv.instrument import instrument_names
from support.command_line import render_csd

ONE_TAP = """<CsoundSynthesizer>
<CsInstruments>
0dbfs = 1
instr 1
  aout xtvconv upsamp(0.5), upsamp(0.25), 1, 1, 0, 1
  out aout
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
"""


@pytest.mark.parametrize("name", instrument_names())
def test_controls_lists_every_meaning_and_defaults_that_set_accepts(name, capsys):
    assert main(["controls", name]) == 0
    text, instrument = capsys.readouterr().out, Instrument(name)
    defaults = dict(re.findall(r"^(\w+) .*, default (.+)$", text, re.MULTILINE))
    assert list(defaults) == list(instrument.controls)
    assert instrument.channel_values(defaults) == instrument.channel_values()
    for control in instrument.controls.values():
        assert control.meaning in " ".join(text.split())


def test_csound_finds_the_opcodes_in_plugin_dir(tmp_path, capsys):
    assert main(["plugin-dir"]) == 0
    (tmp_path / "tap.csd").write_text(ONE_TAP)
    option = f"--opcode-dir={capsys.readouterr().out.strip()}"
    audio, _ = render_csd("tap.csd", tmp_path, options=[option])
    assert audio[:400, 0] == pytest.approx(0.125)


def test_plugin_dir_names_a_folder_without_the_library(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("CROSSCONV_PLUGIN_DIR", str(tmp_path))
    assert main(["plugin-dir"]) == 1
    assert f"not in {tmp_path}; check CROSSCONV_PLUGIN_DIR" in capsys.readouterr().err
