import io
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


def test_every_released_module_imports():
    assert all(map(import_module, NAMES))


@pytest.mark.parametrize("kind", ["WAV", "AIFF", "OGG", "MP3"])
def test_is_truncated_tells_a_cut_file_from_a_whole_one(kind):
    from crossconv.truncation import is_truncated

    whole = io.BytesIO()
    soundfile.write(whole, np.random.default_rng(1).normal(0, 0.1, 96000), 48000, format=kind)
    assert not is_truncated(whole)
    assert is_truncated(io.BytesIO(whole.getvalue()[:-3000]))
