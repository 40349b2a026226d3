import shutil

import pytest

from crossconv.core.locations import plugin_dir
from support.command_line import render_csd
from support.nulling import assert_nulls, null_db
from support.recordings import recording_path


@pytest.mark.parametrize(("example", "channel"), [("liveconv.csd", 1), ("tvconv.csd", 0)])
def test_example_sounds_as_with_the_builtin(tmp_path, example, channel):
    for name in (example, "fox.wav", "beats.wav"):
        shutil.copy(recording_path(name), tmp_path)
    ours, _ = render_csd(example, tmp_path, options=[f"--opcode-dir={plugin_dir()}"])
    builtin, _ = render_csd(example, tmp_path)
    assert_nulls(ours[:, channel], builtin[:, channel])
    # The examples scale or clip the output, so our engine shows only by its float32 rounding.
    assert null_db(ours[:, channel], builtin[:, channel]) > -200, "the same code ran twice"
