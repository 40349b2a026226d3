"""show_message writes the window's line of messages, and the same text to the channel "message"."""

import numpy as np
import pytest

from crossconv.harness import Performance
from support.moves import instrument
from support.odd_sounds import encoded
from support.sound_commands import burst

_READER = """
instr ReadMessage
  prints "<%s>\\n", chnget:S("message")
endin
schedule "ReadMessage", 0.09, 0
"""


@pytest.mark.parametrize(
    ("name", "cause"),
    [("gone.wav", "does not exist"), ("0.wav", "is empty"), ("cut.wav", "is truncated")],
)
@pytest.mark.parametrize(
    ("plugin", "control"),
    [("hybridverb", "room_file"), ("liveconvolver", "load_file"), ("mimic", "source_file")],
)
def test_the_line_names_the_file_and_the_cause(plugin, control, name, cause, tmp_path):
    (tmp_path / "0.wav").touch()
    (tmp_path / "cut.wav").write_bytes(encoded(burst(), "WAV")[:-99])
    played = instrument(plugin)
    with Performance(
        played.orchestra() + _READER,
        score=played.score(),
        controls=played.channel_values({}) | {"offline": 1},
        **dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"]),
    ) as performance:
        silence = np.zeros((2560, performance.input_channels))
        performance.process(silence)
        performance.set_control(control, str(tmp_path / name))
        performance.process(silence)
    assert f"{name} {cause}" in performance.messages.rpartition("<")[2].partition(">")[0]
