import io
import re
from importlib import import_module

import numpy as np
import pytest
import soundfile
from crossconv.old_names import MOVED

from support.released import record

NAMES = record("modules")


@pytest.mark.parametrize("module", [*(f"crossconv.{old}" for old in MOVED), "crossconv.instrument"])
def test_an_old_path_has_its_public_names(module):
    assert set(NAMES[module]) <= set(dir(import_module(module)))


def test_a_bare_csound_takes_channels_and_gives_its_messages():
    from crossconv import csound_instance as old

    assert re.fullmatch(r"Csound [\d.]+, 64-bit samples", old.describe_csound())
    if not old.describe_csound().startswith("Csound 6"):
        pytest.skip("ctcsound drives only Csound 6")
    csound = old.create_csound(library=True)
    csound.setOption("--nosound")
    csound.start()
    old.set_channel(csound, "word", "tvconv")
    old.set_channel(csound, "number", 3)
    csound.compileOrc('prints "<%s %d>", crossconvinfo(chnget:S("word")), chnget:i("number")')
    assert "<crossconv 3>" in old.take_messages(csound)
    csound.destroyMessageBuffer()


def test_every_released_module_imports():
    assert all(map(import_module, NAMES))


@pytest.mark.parametrize("kind", ["WAV", "AIFF", "OGG", "MP3"])
def test_is_truncated_tells_a_cut_file_from_a_whole_one(kind):
    from crossconv.truncation import is_truncated

    whole = io.BytesIO()
    soundfile.write(whole, np.random.default_rng(1).normal(0, 0.1, 96000), 48000, format=kind)
    assert not is_truncated(whole)
    assert is_truncated(io.BytesIO(whole.getvalue()[:-3000]))
