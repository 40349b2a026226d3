"""A user's presets, when folders move, files go, takes are new and controls are added."""

import json

import pytest

from crossconv import InputError, Instrument
from crossconv.instrument.preset_bank import PresetBank

REVERB = Instrument("hybridverb")


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "gig/rooms").mkdir(parents=True)
    (folder / "hall.wav").touch()
    return folder.parent


def test_a_preset_and_its_room_can_move_together(folder):
    values = {"room_file": str(folder / "rooms/hall.wav"), "decay": 2.0}
    PresetBank(REVERB, folder).save("New", values)
    path = folder / "hybridverb.snaps"
    stored = json.loads(path.read_text())
    assert stored["New"]["room_file"] == "rooms/hall.wav"
    path.write_text(json.dumps(stored | {"Old": values}))
    moved = folder.rename(folder.with_name("tour"))
    for name in ("New", "Old"):
        assert PresetBank(REVERB, moved).settings(name)["room_file"] == str(
            moved / "rooms/hall.wav"
        )


def test_the_knobs_come_back_without_the_room(folder):
    bank = PresetBank(REVERB, folder, (lines := []).append)
    bank.save("Mine", {"room_file": str(folder / "gone.wav"), "decay": 2.0})
    settings = bank.settings("Mine")
    assert (settings["decay"], "room_file" in settings) == (2, False)
    assert ["gone.wav is missing" in line for line in lines] == [True]


def test_a_recall_loads_no_file_over_a_take(folder):
    bank = PresetBank(Instrument("liveconvolver"), folder)
    bank.save("Mine", {"load_file": str(folder / "rooms/hall.wav"), "dry": 0.5})
    assert "load_file" not in bank.settings("Mine")
    assert "load_file" in bank.settings("Mine", may_load=["load_file"])


def test_presets_are_stepped_through_and_removed(folder):
    bank, own = PresetBank(REVERB, folder), REVERB.preset_names()
    assert bank.step(own[0], 1) == own[1]
    for name in ("One", "Two"):
        bank.save(name, {"dry": 1.0})
    steps = [(own[2], 1), ("One", 1), ("Two", 1), ("Two", -1), ("One", -1)]
    assert [bank.step(*step) for step in steps] == ["One", "Two", "Two", "One", "One"]
    bank.remove("one")
    bank.remove("Two")
    assert bank.names() == own
    with pytest.raises(InputError, match="own presets"):
        bank.remove(own[0])
    bank.save("Three", {"dry": 0.5})
    assert bank.settings(len(own))["dry"] == 0.5


def test_a_preset_from_before_a_control_keeps_its_sound(folder):
    (folder / "new.csd").write_text(
        '<Cabbage>\nrslider channel("dry"), range(0, 1, 0)\n'
        'rslider channel("duck"), range(0, 1, 0.1), present(0.5)\n</Cabbage>'
    )
    (folder / "old.snaps").write_text('{"Old": {"dry": 1}}')
    new = Instrument(folder / "new.csd")
    assert new.channel_values()["duck"] == 0.5
    assert new.preset(folder / "old.snaps") == {"dry": 1, "duck": 0.1}


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("head_seconds", "500 ms", 0.5),
        ("comb_cutoff_hz", "5 kHz", 5000),
        ("comb_cutoff_hz", "1.1k", 1100),
        ("output_db", "\N{MINUS SIGN}6db", -6),
        ("dry", "35 %", 0.35),
    ],
)
def test_a_value_may_have_its_unit(name, typed, value):
    assert REVERB.control(name).value_of(typed) == value
    with pytest.raises(InputError, match=f"{name} must be .*, not 1 bpm"):
        REVERB.control(name).value_of("1 bpm")
