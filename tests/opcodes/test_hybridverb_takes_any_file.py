import numpy as np
import pytest
import soundfile

from crossconv.harness import CsoundError, run
from support.nulling import assert_nulls
from support.playing import RATE, level_db, noise, silence, sound
from support.reverb_opcode import (
    CONVOLUTION,
    DONE,
    FAILED,
    TAILS,
    click,
    feed,
    level_between,
    response,
    reverb,
    room,
    saved,
    start,
)

NO_ROOMS = {
    "speech": lambda: sound("fox.wav", 0.6),
    "noise": lambda: noise(0.5),
    "a tone": lambda: np.sin(np.arange(RATE // 2) / 8),
    "an offset": lambda: np.ones(RATE // 4),
    "a reversed room": lambda: room()[::-1],
    "two clicks": lambda: click(0.5) + click(0.5, 0.4),
    "one sample": lambda: [1e-6],
    "three samples": lambda: [1e6, -1e6, 1e6],
    "non-finite samples": lambda: np.where(np.arange(RATE // 2)[:, None] % 99, room(), np.nan),
}
REFUSED = {
    "missing": (lambda path: None, "room.wav"),
    "empty": (lambda path: path.write_bytes(b""), "room.wav is empty"),
    "text": (lambda path: path.write_text("no sound" * 20), "room.wav cannot be read as sound"),
    "no frames": (lambda path: soundfile.write(path, [], RATE), "room.wav holds no samples"),
    "silent": (lambda path: soundfile.write(path, silence(0.5), RATE), "room.wav is silent"),
}


def test_echo_times_and_level_are_the_same_at_every_sample_rate():
    echo_seconds = [0.01, 0.06, 0.13, 0.3]
    echoes = sum(0.7**n * click(0.4, at, 48000) for n, at in enumerate(echo_seconds))
    echoes[-1] = 1e-5  # the resampler cuts off the ripple that follows a file's last sound
    path = saved(echoes, 48000)
    spectra = []
    for rate in (44100, 48000, 96000):
        output = reverb(path, click(0.4, rate=rate), rate=rate, mode=CONVOLUTION)[:, 0]
        for at in echo_seconds:
            first = round((at - 0.005) * rate)
            assert first + np.argmax(output[first : first + rate // 100]) == round(at * rate)
        spectra.append(np.abs(np.fft.rfft(output))[:6000])
    assert_nulls(spectra[0], spectra[1], limit_db=-50)
    assert_nulls(spectra[2], spectra[1], limit_db=-50)


def test_the_fitted_tail_is_the_same_at_every_sample_rate():
    path, levels = saved(room(rate=48000), 48000), []
    for rate in (44100, 96000):
        tail = reverb(path, click(0.5, rate=rate), rate=rate, early=0)[:, 0]
        levels.append(level_db(np.abs(np.fft.rfft(tail))[100:4000]))
    assert np.ptp(levels) < 0.5


def test_a_minute_of_zeros_at_the_end_changes_nothing():
    assert_nulls(reverb(saved(np.pad(room(), ((0, 60 * RATE), (0, 0)))), click(1)), response())


@pytest.mark.parametrize(("channels", "gain"), [(1, 1e-4), (2, 1), (4, 100)])
def test_a_click_comes_out_with_its_own_energy(channels, gain):
    samples = room(channels)
    samples[0, 1:3] = 0
    output = reverb(saved(gain * samples), click(1))
    assert 10 * np.log10(np.sum(output**2) / 2) == pytest.approx(0, abs=0.5)


@pytest.mark.parametrize("mode", TAILS.values(), ids=TAILS)
@pytest.mark.parametrize("name", NO_ROOMS)
def test_what_is_no_room_stays_calm(name, mode):
    with start(saved(NO_ROOMS[name]()), mode=mode, decay=4) as performance:
        output = feed(performance, np.concatenate([noise(1), silence(2)]))
    assert output[0, 2] == DONE
    wet = output[:, 0]
    assert -30 < level_between(wet, 0.5, 1.5) < -8
    assert level_between(wet, 2.5, 3) <= level_between(wet, 1.5, 2)
    if name in ("noise", "a tone", "a reversed room"):
        assert "it is no decaying room" in performance.messages


@pytest.mark.parametrize(("write", "words"), REFUSED.values(), ids=REFUSED)
def test_an_unusable_file_gets_a_message_and_the_dry_sound_goes_on(write, words, tmp_path):
    write(tmp_path / "room.wav")
    with start(tmp_path / "room.wav", dry=1) as performance:
        output = feed(performance, noise(0.05))
    assert output[0, 2] == FAILED
    assert words in performance.messages
    assert_nulls(output[:, 0], noise(0.05))


def test_without_a_status_output_a_failure_is_an_error():
    line = f'a1, a2 hybridverb a1, a1, "nowhere.wav"{", 1" * 11}{", 0" * 5}, 1'
    with pytest.raises(CsoundError, match=r"hybridverb: .*nowhere\.wav"):
        run(f"instr 1\na1 inch 1\n{line}\nendin", [click(0.01)])
