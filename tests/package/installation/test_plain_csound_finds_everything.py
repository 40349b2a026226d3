import numpy as np
import pytest

from crossconv.core.locations import instrument_dir, user_csound_dir
from support.command_line import render_csd

CSD = """<CsoundSynthesizer>
<CsInstruments>
0dbfs = 1
instr 1
  prints "%s %s\\n", crossconvinfo("liveconv"), crossconvinfo("tvconv")
  out a(0.25)
endin
</CsInstruments>
<CsScore>
i 1 0 0.01
</CsScore>
</CsoundSynthesizer>
"""


def play(home, **environment):
    (home / "my.csd").write_text(CSD)
    audio, messages = render_csd("my.csd", home, environment=environment)
    assert "crossconv crossconv" in messages
    return np.median(audio)


def test_an_orchestra_with_our_opcodes_runs_only_while_installed(home, command):
    assert "liveconv and tvconv are now taken over" in command("install")
    assert play(home) == pytest.approx(0.25)
    assert "no longer taken over" in command("uninstall")
    with pytest.raises(AssertionError, match="syntax error"):
        play(home)


def test_an_instrument_runs_from_any_folder(home, command):
    command("install")
    text = (instrument_dir() / "tvconvolver.csd").read_text()
    before, _, rest = text.partition("<CsScore>")
    score = "<CsScore>\ne 0.01\n</CsScore>"
    (home / "my.csd").write_text(before + score + rest.partition("</CsScore>")[2])
    audio, _ = render_csd("my.csd", home, options=["-+rtaudio=null", "-+rtmidi=null"])
    assert audio.shape[1] == 2


def test_csounds_variables_are_followed(home, command, monkeypatch):
    variables = {"CS_USER_PLUGINDIR": str(home / "ops"), "CSOUND6RC": str(home / "options")}
    (home / "options").write_text("-d\n")
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    command("install")
    assert play(home, **variables) == pytest.approx(0.25)
    command("uninstall")
    assert not any((home / "ops").iterdir())


@pytest.mark.parametrize(
    ("platform", "folder"),
    [("linux", ".local/lib/csound/6.0"), ("darwin", "Library/csound/6.0"), ("win32", "csound/6.0")],
)
def test_each_system_has_the_folder_of_csounds_source(home, platform, folder):
    assert user_csound_dir(platform) == home / folder
