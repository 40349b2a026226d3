"""A chain sounds as its instruments do one after the other, and is one instrument to its user."""

import numpy as np
import pytest

from crossconv import InputError, Instrument
from crossconv.harness import Performance
from crossconv.instrument.midi_map import MidiMap
from crossconv.instrument.preset_bank import PresetBank
from support.nulling import assert_nulls
from support.playing import RATE, between, noise
from support.small_rooms import small_room

CHAIN = Instrument("tvconvolver").then("hybridverb")
PLAYERS = noise(0.5), noise(0.5, 1)


def play(changes=(), **controls):
    controls = {"length_seconds": 0.1, "hybridverb.room_file": small_room(), **controls}
    return CHAIN.render(*PLAYERS, sample_rate=RATE, controls=controls, changes=changes)


def test_it_is_two_renders_in_one_with_both_tails():
    dry = {"dry": 1, "wet": 0}  # so that what the loudspeakers play does not matter
    first = Instrument("tvconvolver").render(*PLAYERS, sample_rate=RATE, controls=dry)
    both = Instrument("hybridverb").render(
        first, sample_rate=RATE, controls={"room_file": small_room()}
    )
    chained = play(**dry)
    frames = min(len(both), len(chained))
    assert frames > 0.9 * RATE
    assert_nulls(chained[:frames], both[:frames])


def test_one_panic_silences_every_link_and_so_does_its_pedal():
    assert between(play(), 0.52, 0.6).any()
    assert not between(play([(0.5, "panic", 1)]), 0.52, 2).any()
    assert not between(play([(0.5, "cc20", 127)], panic_cc=20), 0.52, 2).any()


def test_the_convolver_is_told_the_end_of_the_chain():
    listener = '\ninstr last\n outch 2, -chnget:a("loudspeaker_right")\nendin'
    code, score = CHAIN.orchestra() + listener, CHAIN.score() + '\ni "last" 0 -1'
    header = dict.fromkeys(["ksmps", "input_channels", "output_channels"])
    with Performance(code, score=score, controls={"dry": 1, "offline": 1}, **header) as played:
        left, right = played.process(np.tile(PLAYERS[0][:9600, None], 4)).T
    assert np.abs(left).max() > 0.01
    assert np.abs(right).max() < 1e-12


def test_a_later_freeze_is_held_and_let_go():
    frozen = play([(0.4, "hybridverb.freeze", 1)])
    assert 5 < len(frozen) / RATE < 10
    assert np.abs(between(frozen, 4, 5)).max() > 1e-3 > np.abs(frozen[-100:]).max()


def test_links_have_their_own_names_and_pedals():
    chain = Instrument("liveconvolver").then("hybridverb").then(Instrument("hybridverb"))
    assert [link.prefix for link in chain.links] == ["", "hybridverb.", "hybridverb2."]
    assert "hybridverb2.decay" in chain.controls
    assert [name for name in chain.controls if name.endswith("panic")] == ["panic"]
    pedals = [to for name, to in chain.channel_values().items() if name.endswith("_cc")]
    assert len(set(pedals)) == len(pedals)
    assert list(MidiMap(chain, "hybridverb2.dry=cc1").changes(b"\xb0\x01\x7f")) == [
        ("hybridverb2.dry", 1)
    ]
    with pytest.raises(InputError, match="mimic has no input"):
        chain.then("mimic")


def test_a_preset_holds_the_whole_chain(tmp_path):
    values = CHAIN.channel_values({"dry": 0.25, "hybridverb.decay": 3})
    PresetBank(CHAIN, tmp_path).save("Night", values)
    assert CHAIN.channel_values(PresetBank(CHAIN, tmp_path).settings("night")) == values
    assert CHAIN.preset("hybridverb.Vast")["hybridverb.decay"] == 4
