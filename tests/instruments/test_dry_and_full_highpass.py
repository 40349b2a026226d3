"""Each player's own dry level and place, and the high-pass that reaches 20 kHz."""

import numpy as np
import pytest
from scipy import signal

from support.moves import perform
from support.playing import CONVOLVERS, instrument, level_db, noise

PLAYERS = noise(0.5), noise(0.5, seed=1)


def gains(name, sounds=PLAYERS, **controls):
    """From each input (rows) to left and right (columns)."""
    output = perform(name, sounds, {"wet": 0} | controls, [])
    return np.linalg.lstsq(np.column_stack(sounds)[: len(output)], output, rcond=None)[0]


def near(rows):
    return pytest.approx(np.array(rows), abs=1e-6)


@pytest.mark.parametrize("name", CONVOLVERS)
def test_each_player_has_a_level_and_a_place(name):
    assert gains(name, dry_1=0.2, dry_2=0.6) == near([[0.2, 0.2], [0.6, 0.6]])
    apart = gains(name, dry_1=0.5, dry_2=0.5, pan_1=-1, pan_2=1)
    assert apart == near([[0.5**0.5, 0], [0, 0.5**0.5]])


@pytest.mark.parametrize(("name", "second"), list(zip(CONVOLVERS, [0.3, 0, 0.3, 0], strict=True)))
def test_they_add_to_dry(name, second):
    assert gains(name, dry=0.3, dry_1=0.2) == near([[0.5, 0.5], [second, second]])


def test_a_pan_keeps_the_power():
    left, right = gains("tvconvolver", dry=1, pan_1=0.4)[0]
    assert left < right
    assert (left**2 + right**2) / 2 == pytest.approx(1)


def test_a_stereo_player_stays_stereo_and_loses_no_channel_to_the_pan():
    pair = {"stereo": 1, "dry_1": 0.5}
    assert gains("laivconv", **pair) == near([[0.5, 0], [0, 0.5]])
    assert gains("laivconv", **pair, pan_1=1) == near([[0, 0.125**0.5], [0, 0.125**0.5]])


@pytest.mark.parametrize("hz", [8000, 20000])
def test_the_full_highpass_has_its_cutoff(hz):
    def spectrum_db(**controls):
        with instrument("tvconvolver").start(48000, controls | {"auto_level": 0}) as performance:
            block = np.column_stack([*PLAYERS, *PLAYERS])[:8192] / 4
            output = performance.process(block).mean(axis=1)
        assert np.abs(output).max() < 0.8 and level_db(output) > -60
        return 10 * np.log10(signal.welch(output, nperseg=480)[1])  # 100 Hz apart

    change_db = spectrum_db(full_highpass_hz=hz) - spectrum_db()
    assert change_db[hz // 100] == pytest.approx(-3, abs=0.5)
    assert change_db[hz // 400] < -23
