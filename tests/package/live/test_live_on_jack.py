"""`crossconv live` as a process on a real JACK server."""

import signal

import numpy as np
import pytest
import soundfile

from crossconv.cli import main
from crossconv.live.jack_client import JackClient
from support import rig_faults
from support.jack_stage import BAND_PORTS, RATE, Band, Server, live, tones, wait_for
from support.small_sources import steady_tone


def share_near(hz, sound):
    power = np.abs(np.fft.rfft(sound * np.hanning(len(sound)))) ** 2
    return power[np.abs(np.fft.rfftfreq(len(sound), 1 / RATE) - hz) < 100].sum() / power.sum()


def test_two_players_are_convolved_a_pedal_acts_and_ctrl_c_leaves_a_whole_take(server, tmp_path):
    settings = ["--set", "length_seconds=0.1", "--set", "panic_cc=20", "--record", "take.wav"]
    with Band(server) as band, live(server, tmp_path, "tvconvolver", *BAND_PORTS, *settings) as run:
        run.wait_for_text(f"playing at {RATE} Hz")
        band.play(tones(500, 1000), tones(1000, 2000))
        band.wait_for_level(lambda peak: peak > 0.02)
        # Convolution multiplies spectra, so only the tone that both play comes through.
        wait_for(lambda: share_near(1000, band.heard()[-8192:]) > 0.99)

        band.send(0xB0, 20, 127)
        wait_for(lambda: not band.heard()[-8192:].any())
        band.send(0xB0, 20, 0)
        band.wait_for_level(lambda peak: peak > 0.02)

        run.process.send_signal(signal.SIGINT)
        assert run.finish() == (0, [])
    take, rate = soundfile.read(tmp_path / "take.wav")
    assert (rate, take.shape[1]) == (RATE, 2)
    assert f"take.wav: {len(take) / RATE:.2f} s" in run.output()
    assert "dropouts" in run.output()
    assert "\x1b" not in run.output()
    # Up to the end of the fade, the take is what went to the server.
    heard = band.heard()
    assert np.isin(take[-2048:, 0], heard).all()
    assert np.abs(take[-32:]).max() < 0.05 * np.abs(take[-4096:]).max()


def test_a_key_plays_mimic_and_sigterm_stops_it(server, tmp_path):
    with Band(server) as band, live(server, tmp_path, "mimic", steady_tone(), *BAND_PORTS) as run:
        run.wait_for_text("is playing")
        assert not band.heard().any()

        def struck_until_analysed():
            band.send(0x90, 72, 100)
            for _ in range(4):
                band.wait_for_level(lambda peak: True)
            sound = band.heard()[-2048:]
            band.send(0x80, 72, 0)
            return sound.any() and share_near(523, sound) > 0.9

        wait_for(struck_until_analysed)
        run.process.terminate()
        assert run.finish() == (0, [])


def test_a_room_is_convolved_and_a_server_that_dies_ends_the_run(tmp_path):
    random = np.random.default_rng(0)
    room = random.normal(0, 0.1, RATE // 4) * np.exp(-np.arange(RATE // 4) / 1500)
    room[0] = 1
    soundfile.write(tmp_path / 'a "room" -odac.wav', room, RATE, "FLOAT")
    burst = random.normal(0, 0.05, 1024)
    expected = np.convolve(burst, room)
    settings = ["--set", "dry=0", "--set", "head_seconds=1", "--record", "take.flac"]
    arguments = ["hybridverb", 'a "room" -odac.wav', *settings]

    def comes_back_convolved(band):
        first = len(band.heard())
        band.play(burst, burst)
        wait_for(lambda: len(band.heard()) > first + 2 * len(expected))
        heard = band.heard()[first:]
        spectra = [np.fft.rfft(sound, 2 * len(heard)) for sound in (heard, expected)]
        match = np.fft.irfft(spectra[0] * spectra[1].conj()).max()
        return match > 0.9999 * np.linalg.norm(heard) * np.linalg.norm(expected)

    with Server() as server, live(server, tmp_path, *arguments) as run:
        with Band(server) as band:
            run.wait_for_text("is playing")
            band.client.connect("band:out1", "hybridverb:input1")
            band.client.connect("band:out2", "hybridverb:input2")
            band.client.connect("hybridverb:output1", "band:in")
            cables = band.client.get_all_connections("hybridverb:output2")
            assert [port.name for port in cables] == ["system:playback_2"]
            wait_for(lambda: comes_back_convolved(band))
        server.stop()
        assert run.finish() == (1, ["crossconv: the JACK server has stopped"])
    assert soundfile.read(tmp_path / "take.flac")[0].any()


def test_a_frozen_sound_outlasts_every_change_of_period(tmp_path):
    with Server() as server:
        rig_faults.periods_change(server, tmp_path)


def test_a_port_that_vanishes_is_named_and_connected_when_it_returns(server, tmp_path):
    rig_faults.ports_vanish(server, tmp_path)


def test_a_server_that_is_killed_ends_the_run_with_one_line(tmp_path):
    with Server() as server, live(server, tmp_path, "mimic", steady_tone()) as run:
        run.wait_for_text("is playing")
        server.process.kill()
        assert run.finish() == (1, ["crossconv: the JACK server has stopped"])


def test_a_new_sample_rate_ends_the_run_with_one_line(server, monkeypatch, capfd):
    monkeypatch.setenv("JACK_DEFAULT_SERVER", server.name)
    monkeypatch.setattr(JackClient, "sample_rate", 96000)  # jackd's dummy card keeps its rate
    assert main(["live", "laivconv", "--midi", "none"]) == 1
    (line,) = capfd.readouterr().err.splitlines()
    assert "has changed to 96000 Hz" in line


def test_the_ports_are_listed(server, monkeypatch, capfd):
    monkeypatch.setenv("JACK_DEFAULT_SERVER", server.name)
    assert main(["live", "--list-devices", "--driver", "jack"]) == 0
    inputs, outputs = capfd.readouterr().out.split("--output")
    assert f"{RATE} Hz" in inputs
    assert "system:capture_2" in inputs
    assert "system:playback_2" in outputs


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--input", "system:capture_3"], "unknown JACK input 'system:capture_3'"),
        (["--output", "system:.*"], "unknown JACK output"),
        (["--midi", "pedal"], "unknown JACK MIDI input 'pedal'"),
        (["--buffer", "32"], "has periods of"),
        (["--sample-rate", "96000"], f"runs at {RATE} Hz"),
    ],
)
def test_what_the_server_lacks_gets_one_line(server, monkeypatch, capfd, arguments, cause):
    monkeypatch.setenv("JACK_DEFAULT_SERVER", server.name)
    assert main(["live", "laivconv", *arguments]) == 1
    (line,) = capfd.readouterr().err.splitlines()
    assert cause in line


def test_no_server_gets_one_line(monkeypatch, capfd):
    monkeypatch.setenv("JACK_DEFAULT_SERVER", Server().name)
    assert main(["live", "laivconv"]) == 1
    (line,) = capfd.readouterr().err.splitlines()
    assert "no JACK server is running" in line
