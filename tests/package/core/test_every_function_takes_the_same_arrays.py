"""PCM is scaled, and a hurried user's mistake is named, whichever function is called."""

import inspect

import numpy as np
import pytest
import soundfile

import crossconv
from crossconv import Effect, InputError, Instrument, reference
from crossconv.harness import Performance, run
from support.synthetic_rooms import decaying_noise

RATE = 8000
THROUGH = "instr 1\n out inch:a(1), inch:a(2)\nendin"
DECAY = decaying_noise(0.1, 0.2, 0, RATE)[:1536]
PCM = (np.column_stack([DECAY, DECAY / 2]) / np.abs(DECAY).max() * 30000).astype(np.int16)
SOUND = PCM / 32768


def through_a_block(sound, rate):
    with Performance(THROUGH, sample_rate=rate) as performance:
        return performance.process(sound)


WITH_RATE = {
    "Effect": lambda sound, rate: Effect("tvconvolver")(sound, rate),
    "render": lambda sound, rate: Instrument("tvconvolver").render(sound, sample_rate=rate),
    "onsets": lambda sound, rate: crossconv.onsets(sound, rate, low_threshold_db=-1),
    "room": lambda sound, rate: crossconv.room_acoustics(sound, rate)[1000].energy_db,
    "run": lambda sound, rate: run(THROUGH, [sound], sample_rate=rate).audio,
    "process": through_a_block,
}
ALL = WITH_RATE | {
    "tvconv": lambda sound, _: crossconv.tvconv(sound, [1, 2]),
    "laivconv": lambda sound, _: crossconv.laivconv([1, 2], sound),
    "liveconv": lambda sound, _: crossconv.liveconv([1, 2], [1], changes={0: sound}),
    "reference.tvconv": lambda sound, _: reference.tvconv(sound, sound, partition=1, length=64),
    "reference.liveconv": lambda sound, _: reference.liveconv(sound, [1, 2], partition=1),
}


@pytest.mark.parametrize("call", ALL.values(), ids=ALL)
def test_stereo_pcm_gives_what_its_floats_give(call):
    assert np.array_equal(call(PCM, RATE), call(SOUND, RATE))


@pytest.mark.parametrize(
    ("samples", "expected"),
    [
        (np.array([-32768, 16384], np.int16), [-1, 0.5]),
        (np.array([-32768, 16384], ">i2"), [-1, 0.5]),
        (np.array([-(2**31), 2**30], np.int32), [-1, 0.5]),
        (np.array([0, 192], np.uint8), [-1, 0.5]),
        (np.array([-3, 200], np.int64), [-3, 200]),
        (np.array([-3, 200], np.float32), [-3, 200]),
        ([-3, 200], [-3, 200]),
    ],
)
def test_pcm_is_scaled_and_other_numbers_are_not(samples, expected):
    assert run(THROUGH, [samples]).audio[:, 0].tolist() == expected
    with Performance(THROUGH, tables={1: samples}) as performance:
        assert performance.table(1).tolist() == expected


@pytest.mark.parametrize("name", ALL)
def test_a_non_finite_sample_is_named(name, caplog):
    broken = SOUND.copy()
    broken[7, 1] = np.inf
    if name in ("run", "process"):  # released programs test their orchestras with such samples
        ALL[name](broken, RATE)
        assert caplog.text.count("inf at frame 7") == 1
    else:
        with pytest.raises(InputError, match=r"non-finite.*inf at frame 7"):
            ALL[name](broken, RATE)


@pytest.mark.parametrize("call", ALL.values(), ids=ALL)
def test_a_wrong_sound_is_named(call):
    for sound, message in [
        (SOUND.T, r"\(channels, frames\)"),
        (SOUND.T[:1], r"\(channels, frames\)"),
        (SOUND * 1j, "not complex"),
        (np.array(["1", "2"]), "not text"),
        (PCM.astype(np.uint16), "no PCM format"),
        ("drums.wav", "not the name 'drums.wav'"),
        (None, "not NoneType"),
        (RATE, "order of the arguments"),
        ((RATE, PCM), "without the sample rate"),
        (SOUND[:, :, None], r"\(1536, 2, 1\)"),
    ]:
        with pytest.raises(InputError, match=message):
            call(sound, RATE)


@pytest.mark.parametrize("call", WITH_RATE.values(), ids=WITH_RATE)
def test_a_senseless_rate_is_named(call):
    for rate in (0, -8000, 44.1, 1e9, np.nan, None, "8000", True, SOUND):
        with pytest.raises(InputError, match="sample rate must be a number from 1000 to 768000"):
            call(SOUND, rate)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: crossconv.onsets(SOUND, RATE, threshold=9), "did you mean 'threshold_db'"),
        (lambda: crossconv.room_acoustics(SOUND, RATE, channel=0), "channel must be .* 1 to 2"),
        (lambda: crossconv.save_partials(SOUND, "out.csv"), "sound_file must be a file's name"),
        (lambda: crossconv.measure_room(SOUND), "response_file must be a file's name"),
        (lambda: crossconv.render_files("mimic", [SOUND], "out.wav"), "must be a file's name"),
        (lambda: Instrument("laivconv").render(SOUND, changes=(1, "cut", 1)), "list of"),
        (lambda: Instrument("laivconv").render(SOUND, changes=[("cut", 1, 1)]), "list of"),
        (lambda: Instrument("laivconv").render(SOUND, controls="Default"), "must be a dict"),
        (lambda: list(Instrument("laivconv").stream([SOUND])), "must be mono"),
        (lambda: run(THROUGH, [SOUND], input_channels=1), "2 inputs do not fit 1"),
        (lambda: run(THROUGH, frames=0.5), "frames must be a whole number"),
        (lambda: run(THROUGH, ksmps=0), "ksmps must be a whole number"),
        (lambda: run(THROUGH, options="-m0"), "options must be a list"),
        (lambda: reference.xtvconv([1, 2], [1], max_length=2), "same length"),
    ],
)
def test_another_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Effect("tvconvolver")(PCM.astype(float), RATE), "full scale is 1"),
        (lambda: crossconv.onsets(PCM.mean(axis=1), RATE), "full scale is 1"),
        (lambda: crossconv.onsets(np.outer(DECAY, [1, -1]), RATE), "cancel"),
        (lambda: Instrument("tvconvolver").render(DECAY, sample_rate=RATE), "both players"),
        (lambda: Instrument("laivconv").render(DECAY, DECAY, DECAY, sample_rate=RATE), "not heard"),
    ],
)
def test_what_is_probably_a_mistake_gets_a_warning(call, message, caplog):
    call()
    assert message in caplog.text


def test_two_stereo_sounds_are_two_players():
    render = Instrument("tvconvolver").render
    other = SOUND[::-1]
    mixes = render(SOUND.mean(axis=1), other.mean(axis=1), sample_rate=RATE)
    assert np.array_equal(render(SOUND, other, sample_rate=RATE), mixes)


def test_files_are_named_by_strings_and_changes_are_tuples(tmp_path, monkeypatch, echo):
    monkeypatch.chdir(tmp_path)
    soundfile.write("a.wav", PCM[:, 0], RATE)
    keywords = {"controls": {"dry": 0.5}, "changes": [(0.1, "freeze_1", True)]}
    done = crossconv.render_files("tvconvolver", ["a.wav", "a.wav"], "out.wav", **keywords)
    expected = Instrument("tvconvolver").render(PCM[:, [0, 0]], sample_rate=RATE, **keywords)
    assert np.allclose(soundfile.read("out.wav")[0], expected, atol=1e-7)
    assert done.seconds == len(expected) / RATE

    with pytest.raises(InputError, match="names a sound file"):
        crossconv.save_partials("a.wav", "out.wav")

    (tmp_path / "mine.snaps").write_text('{"Loud": {"gain": 2}}')
    assert Instrument("echo.csd").preset("loud", "mine.snaps") == {"gain": 2}


@pytest.mark.parametrize("name", crossconv.__all__)
def test_help_explains_every_keyword(name):
    thing = getattr(crossconv, name)
    parameters = inspect.signature(thing).parameters.values() if inspect.isfunction(thing) else []
    keywords = [each.name for each in parameters if each.kind is each.KEYWORD_ONLY]
    assert thing.__doc__
    assert not [word for word in keywords if word not in thing.__doc__]
