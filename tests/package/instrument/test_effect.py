"""An Effect gives the instrument's samples, however the sound is cut into blocks."""

import copy
import pickle
import pydoc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import soundfile

from crossconv import Effect, InputError, Instrument
from crossconv.instrument import instrument_names
from support.signals import noise, steps
from support.synthetic_rooms import decaying_noise

RATE = 8000
FRAMES = 4001
DUET = np.column_stack([noise(FRAMES, seed=1), noise(FRAMES, seed=2)]) / 10
DUET[:500] = 0
BORDERS = [1, 2, 2, 33, 64, 65, 700, *range(701, 770), 3000]


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """The controls that each instrument cannot do without."""
    folder = tmp_path_factory.mktemp("effect")
    soundfile.write(folder / "hall.wav", decaying_noise(0.3, 0.4, 0, RATE) / 10, RATE, "FLOAT")
    soundfile.write(folder / "tone.wav", np.sin(np.arange(FRAMES) / 3) / 4, RATE)
    return {name: {} for name in instrument_names()} | {
        "hybridverb": {"room_file": folder / "hall.wav"},
        "mimic": {"source_file": folder / "tone.wav", "noise_strength": 0.5},
    }


def in_blocks(fx, audio, borders=BORDERS):
    return np.concatenate([fx(block, RATE, reset=False) for block in np.split(audio, borders)])


def delayed(audio, frames):
    return np.pad(audio, ((frames, 0), (0, 0)))[: len(audio)]


@pytest.mark.parametrize("name", instrument_names())
def test_blocks_join_into_the_long_call_which_is_the_render(name, files):
    fx = Effect(name, **files[name])
    whole = fx(DUET, RATE)
    assert whole.shape == DUET.shape
    assert np.abs(whole).max() > 0.01
    rendered = Instrument(name).render(DUET, sample_rate=RATE, controls=files[name])
    assert np.array_equal(whole, rendered[:FRAMES])

    fx.reset()
    assert fx.latency_samples == 31
    assert np.array_equal(in_blocks(fx, DUET), delayed(whole, 31))
    assert np.array_equal(fx(DUET, RATE), whole)


def test_blocks_go_on_from_a_call_that_started_afresh():
    fx = Effect("tvconvolver")
    late = delayed(fx(DUET, RATE), 31)
    fx(DUET[:1001], RATE)
    assert np.array_equal(in_blocks(fx, DUET[1001:], [5]), late[1001:])


@pytest.mark.parametrize("block_size", [1, 256])
def test_the_dry_sound_is_late_by_the_latency_and_by_the_block_size(block_size):
    fx = Effect("laivconv", dry=1, wet=0, block_size=block_size)
    own = block_size if block_size > 1 else 0
    assert np.flatnonzero(fx(DUET, RATE)[:, 0])[0] == 500 + own
    fx.reset()
    assert np.flatnonzero(in_blocks(fx, DUET)[:, 0])[0] == 500 + own + fx.latency_samples


def test_a_change_is_heard_from_the_next_block(echo):
    fx = Effect(str(echo.path), gain=0.5)
    first = fx(np.ones(160), RATE, reset=False)
    fx.gain = 2
    output = np.concatenate([first, fx(np.ones(300), RATE, reset=False)])[:, 0]
    assert fx.latency_samples == 15
    assert np.array_equal(output, steps(460, {0: 0, 115: 0.5, 275: 2}))


def test_a_button_that_is_let_go_at_once_was_still_pressed():
    fx = Effect("tvconvolver")
    fx(DUET[:2048], RATE, reset=False)
    fx.restart, fx.restart = True, False
    changes = [(2048 / RATE, "restart", 1), (2080 / RATE, "restart", 0)]
    expected = Instrument("tvconvolver").render(DUET, sample_rate=RATE, changes=changes)
    assert np.array_equal(in_blocks(fx, DUET[2048:], [1]), expected[2048 - 31 : FRAMES - 31])


def test_players_may_be_a_pair_stereo_pcm_or_on_the_sidechain():
    pcm = (DUET * 32768).astype(np.int16)
    a, b = pcm.T
    expected = Effect("tvconvolver")(pcm / 32768, RATE)
    for audio in (pcm, (a, b), [a, b / 32768], (np.column_stack([a, a]), b)):
        assert np.array_equal(Effect("tvconvolver")(audio, RATE), expected)
    assert np.array_equal(Effect("tvconvolver", sidechain=True)(pcm, RATE), expected)
    assert len(Effect("tvconvolver")((a[:9], b), RATE)) == FRAMES


def test_mono_feeds_both_sides_of_a_room(files):
    fx = Effect("hybridverb", **files["hybridverb"])
    assert np.array_equal(fx(DUET[:, 0], RATE), fx(DUET[:, [0, 0]], RATE))


def test_a_pickle_and_a_copy_have_the_controls_and_run_in_threads(files):
    fx = Effect("hybridverb", preset="Vast", **files["hybridverb"])
    fx.decay = 0.5
    expected = in_blocks(fx, DUET)
    twins = [pickle.loads(pickle.dumps(fx)), copy.deepcopy(fx)]
    assert repr(twins[0]) == repr(fx)
    with ThreadPoolExecutor(2) as pool:
        for output in pool.map(in_blocks, twins, [DUET, DUET]):
            assert np.array_equal(output, expected)


def test_dir_repr_and_help_show_the_controls():
    fx = Effect("laivconv", swap="on", block_size=64)
    assert (fx.swap, fx.block_size, fx.whiten) == (True, 64, 0.4)
    assert "whiten=0.4" in repr(fx)
    assert set(fx.controls) <= set(dir(fx))
    assert "whiten: 0 to 1, default 0.4" in pydoc.render_doc(fx)
    assert not hasattr(fx, "decay")


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda fx: fx.whitten, "did you mean 'whiten'"),
        (lambda fx: setattr(fx, "whitten", 1), "did you mean 'whiten'"),
        (lambda fx: Effect("tvconvolver", whitten=1), "did you mean 'whiten'"),
        (lambda fx: setattr(fx, "whiten", 2), "from 0 to 1, not 2"),
        (lambda fx: setattr(fx, "whiten", None), "from 0 to 1, not None"),
        (lambda fx: setattr(fx, "reset", False), "reset is no control"),
        (lambda fx: setattr(fx, "preset", "Default"), "give it to Effect"),
        (lambda fx: fx(DUET, 2 * RATE, reset=False), "rate changed from 8000 to 16000"),
        (lambda fx: fx(DUET[:, 0], RATE, reset=False), "channels changed from 2 to 1"),
        (lambda fx: fx((DUET, DUET[:9]), RATE, reset=False), "same length"),
        (lambda fx: fx(DUET[:, 0], RATE), "needs two players"),
        (lambda fx: fx(np.tile(DUET, 2), RATE), "sidechain=True"),
        (lambda fx: Effect("hybridverb", room_file="absent.wav"), "absent.wav"),
        (lambda fx: Effect("mimic", source_file=DUET), "must be a file's name"),
    ],
)
def test_a_mistake_is_named(mistake, message):
    fx = Effect("tvconvolver")
    fx(DUET[:1], RATE, reset=False)
    with pytest.raises(InputError, match=message):
        mistake(fx)
    assert fx.whiten == 0.4
