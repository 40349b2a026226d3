"""With no control touched, the convolvers hold up in each scene of support/hall.py."""

import numpy as np
import pytest
import soundfile
from scipy import signal

from support.hall import Hall, hum, room_paths, through
from support.playing import CONVOLVERS, level_db
from support.stage import RATE, TUNING_PAIRS, at_level, frames, hiss, spectral_distance_db

DRUMS_AND_CHOIR, VOICE_AND_GUITAR = TUNING_PAIRS
# The survey plays every scene on every convolver. Here each scene has those that it tries hardest.
CASES = [
    *((scene, name) for scene in ("loudspeakers", "room_spill") for name in CONVOLVERS),
    ("hum_in_a_rest", "tvconvolver"),
    ("soft_entry", "liveconvolver"),
    ("ringing", "dynconvolver"),
    ("hum_at_the_end", "laivconv"),
    ("a_click", "liveconvolver"),
    ("a_click", "tvconvolver"),
    ("offset", "liveconvolver"),
    ("offset_alone", "laivconv"),
    ("breath", "liveconvolver"),
    ("breath", "dynconvolver"),
]


@pytest.mark.parametrize(("scene", "name"), CASES)
def test_the_scene_holds(scene, name):
    assert getattr(Hall(name, DRUMS_AND_CHOIR), scene)() > 0


@pytest.mark.parametrize(
    ("scene", "name"),
    [("ringing", "tvconvolver"), ("loudspeakers", "dynconvolver"), ("room_spill", "liveconvolver")],
)
def test_the_scene_holds_while_a_guitar_fades_away(scene, name):
    assert getattr(Hall(name, VOICE_AND_GUITAR), scene)() > 0


def test_loudspeakers_are_found_in_a_dark_room(tmp_path):
    dark = signal.sosfilt(signal.butter(4, 350, fs=RATE, output="sos"), room_paths())
    soundfile.write(tmp_path / "dark.wav", dark.T, RATE, "FLOAT")
    pair = ("bass_hard_c.flac", "loop_mehackit1.flac")
    assert Hall("dynconvolver", pair, room=str(tmp_path / "dark.wav")).loudspeakers() > 0


def test_a_howl_is_found_under_a_ringing_bell():
    assert Hall("liveconvolver", ("perc_bell.flac", "ir.wav")).loudspeakers() > 0


def test_loud_loudspeakers_are_found_though_no_microphone_is_far_under_them():
    assert Hall("dynconvolver", ("drum_splash_soft.flac", "ambi_piano.flac")).ringing() > 0


def test_a_tonal_partner_is_cut_out_of_the_take():
    assert Hall("tvconvolver", ("tabla_ghe3.flac", "loop_mehackit2.flac")).room_spill() > 0


def test_a_drum_keeps_its_share_of_a_pitch_that_the_loudspeakers_return():
    assert Hall("tvconvolver", ("drum_tom_lo_hard.flac", "ambi_glass_rub.flac")).loudspeakers() > 0


def test_an_entry_under_the_partners_attack_starts_a_take():
    assert Hall("liveconvolver", ("drum_tom_lo_hard.flac", "ambi_glass_rub.flac")).soft_entry() > 0


def test_a_drone_after_a_quiet_second_is_no_rumble():
    assert Hall("laivconv", ("loop_drone_g_97.flac", "drum_cymbal_hard.flac")).hum_in_a_rest() > 0


def with_the_stage_on_and_off(pair, name="tvconvolver", seconds=8):
    halls = [Hall(name, pair, controls=(("stage", on),)) for on in (1, 0)]
    return [hall.heard(hall.players(seconds))[frames(2) :] for hall in halls]


def test_clean_tracks_sound_the_same_with_the_stage_off():
    on, off = with_the_stage_on_and_off(DRUMS_AND_CHOIR)
    assert level_db(on - off) < level_db(off) - 100


def test_a_chance_likeness_to_the_output_is_no_hall():
    drones = ("ambi_drone.flac", "loop_drone_g_97.flac")
    on, off = with_the_stage_on_and_off(drones, "liveconvolver", seconds=30)
    assert level_db(on - off) < level_db(off) - 30


def test_a_recording_with_hiss_of_its_own_is_not_coloured():
    on, off = with_the_stage_on_and_off(VOICE_AND_GUITAR)
    assert level_db(on - off) < level_db(off) - 30
    assert spectral_distance_db(on, off) < 0.2


@pytest.mark.parametrize("pitches_hz", [(220, 330), (110, 440), (220, 220)], ids=str)
def test_drones_with_shared_partials_are_no_howl(pitches_hz):
    turns = 2 * np.pi * np.arange(frames(12)) / RATE
    drones = [sum(np.sin(n * hz * turns) / n for n in range(1, 9)) for hz in pitches_hz]
    shown = captions(np.array([at_level(drones[0], -20), at_level(drones[1], -32)]))
    assert all("Input" in caption and "loudspeakers" not in caption for caption in shown[:2])


def test_with_the_stage_off_hum_is_a_sound():
    output = Hall("tvconvolver", (), controls=(("stage", 0),)).heard(hum(3, -42, 50))
    assert level_db(output[frames(2) :]) == pytest.approx(-42, abs=5)


def captions(inputs, return_db=None):
    with Hall("tvconvolver", ()).perform(return_db) as performance:
        through(performance, inputs)
        return [performance.get_text(f"{n}_caption_text") for n in ("input_1", "input_2", "howl")]


def figure(caption, what):
    return int(caption.split(what)[1].split()[0])


def test_noise_and_hum_are_shown():
    first, second, howl = captions(hiss(4, -60) + hum(4, -45, 60) * np.array([[0], [1]]))
    assert figure(first, "noise") == pytest.approx(-60, abs=3)
    assert figure(second, "60 Hz hum") == pytest.approx(-45, abs=3)
    assert "hum" not in first
    assert not howl


@pytest.mark.parametrize(("return_db", "warns"), [(-4, True), (-16, False)])
def test_loud_loudspeakers_bring_a_warning(return_db, warns):
    solo = Hall("", DRUMS_AND_CHOIR).solo()[:, : frames(14)]
    _, second, howl = captions(solo + hiss(14, -65), return_db)
    assert return_db - 20 < figure(second, "loudspeakers") < return_db
    assert bool(howl) == warns


@pytest.mark.parametrize("bass", ["bass_voxy_c.flac", "bass_hard_c.flac"])
@pytest.mark.parametrize("partner", ["flute.aiff", "ambi_piano.flac"])
def test_a_held_bass_on_headphones_does_not_pass_for_loudspeakers(bass, partner):
    shown = captions(Hall("", (bass, partner)).players(10) + hiss(10, -65))
    assert all("Input" in caption and "loudspeakers" not in caption for caption in shown[:2])


def test_clean_tracks_do_not_pass_for_loudspeakers():
    shown = captions(Hall("tvconvolver", VOICE_AND_GUITAR).players(8))
    assert all("Input" in caption and "loudspeakers" not in caption for caption in shown[:2])
