"""The scenes of the instruments' benchmark reach what they are meant to time."""

import pytest

from crossconv.bench import scenes
from crossconv.bench.groups.instruments import mean_rows, time_scene
from crossconv.bench.host import Host, InstrumentHost
from crossconv.instrument import Instrument, instrument_names

COUNT_ATTACKS = """
ksmps = 32
nchnls = 2
0dbfs = 1
instr 1
  kcount init 0
  kcount += transients:k(inch:a(chnget:i("input")))
  chnset kcount, "attacks"
endin
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("scene")
    scenes.write_files(path)
    return path


@pytest.mark.parametrize(("number", "played"), [(1, 16), (2, 10)])
def test_both_players_have_attacks(number, played):
    with Host(COUNT_ATTACKS, controls={"input": number}) as host:
        host.ns_per_sample(scenes.LOOP_FRAMES)
        assert host.get_control("attacks") == played


@pytest.mark.parametrize("name", instrument_names())
def test_the_scene_moves_every_control(name, folder):
    instrument = Instrument(name)
    acts = scenes.acts(instrument, folder)
    assert {name for act in acts for _, name, _ in act.moves} >= set(instrument.controls)
    assert len({act.name for act in acts}) == len(acts)


def test_midi_reaches_the_instrument(folder):
    with InstrumentHost(Instrument("mimic"), folder) as host:
        for moves in [], [], [(0, "note60", 100)]:
            for periods in host.blocks(scenes.Act("", moves)):
                host.each_period_us(periods)
            assert (host.output_peak() > 0) == bool(moves)


def test_the_stereo_case_has_two_different_channels(folder):
    with InstrumentHost(Instrument("tvconvolver"), folder, stereo=True) as host:
        host.set_control("width", 0)
        host.ns_per_sample(scenes.LOOP_FRAMES // 4)
        meters = [host.get_control(f"output_meter_{side}") for side in ("left", "right")]
    assert min(meters) > 0 and meters[0] != meters[1]


def test_each_case_has_its_target(folder):
    rows = mean_rows(Instrument("laivconv"), folder, 1)
    assert [row.at_most for row in rows] == [7.5, 7.5, 3, 2]


def test_each_act_is_timed(folder):
    instrument = Instrument("laivconv")
    timed = list(time_scene(instrument, folder, 1).slowest_us)
    assert timed[1:] == [act.name for act in scenes.acts(instrument, folder)]
