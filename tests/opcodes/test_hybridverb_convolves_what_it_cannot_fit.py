import numpy as np
import pytest

from crossconv.harness import run
from support.nulling import assert_nulls, null_db
from support.odd_responses import ODD_RESPONSES, odd_response
from support.playing import RATE
from support.reverb_opcode import (
    AUTOMATIC,
    NETWORK,
    click,
    feed,
    response,
    room_file,
    saved,
    scaled_like,
    start,
)


def heard(samples, mode):
    with start(saved(samples), mode=mode) as performance:
        return feed(performance, click(1))[: len(samples), 0], performance.messages


@pytest.mark.parametrize("name", ODD_RESPONSES)
def test_what_is_no_room_sounds_like_the_file_and_says_so(name):
    samples = odd_response(name)
    output, messages = heard(samples, AUTOMATIC)
    assert_nulls(output, scaled_like(samples, output))
    assert "; poor fit: " in messages and "the whole file is convolved" in messages


def test_a_network_that_is_asked_for_stays_and_says_that_it_fits_badly():
    samples = odd_response("gated")
    output, messages = heard(samples, NETWORK)
    assert null_db(output, scaled_like(samples, output)) > -10
    assert "; poor fit: " in messages and "only convolution will sound like the file" in messages


@pytest.mark.parametrize("channels", [1, 2])
def test_a_room_gets_the_network_and_no_warning(channels):
    with start(room_file(channels), mode=AUTOMATIC) as performance:
        assert np.array_equal(feed(performance, click(1))[:, :2], response(channels))
        assert "poor fit" not in performance.messages


@pytest.mark.parametrize(("given", "convolves"), [(0, True), (8, True), (9, False)])
def test_a_line_without_kmode_names_no_mode_and_csound_prints_the_warning(given, convolves):
    samples = odd_response("gated")
    controls = [1, 0, 0, 1, 1, 1, 0, 0, NETWORK][:given]
    line = ", ".join([f'a1, a2 hybridverb a1, a1, "{saved(samples)}"', *map(str, controls)])
    orchestra = f"instr 1\na1 inch 1\n{line}\nout a1\nendin"
    messages = run(orchestra, [click(0.01)], sample_rate=RATE).messages
    assert "WARNING: hybridverb: mono" in messages
    assert ("the whole file is convolved" in messages) == convolves
