import shutil

from crossconv.core.locations import plugin_dir
from crossconv.instrument import instrument_names
from support.hosts import Track, play
from support.hosts.scenes import SAME_DB, Scene
from support.playing import level_db


def test_all_six_play_between_two_plugins_that_need_stock_opcodes(plugins):
    scene = Scene("hybridverb")
    ours = [Scene(name).track(plugins) for name in instrument_names()]
    before, after = (
        Track(plugins / f"neighbour_{kind}.vst3", scene.sound[:1000])
        for kind in ("stereo", "sidechain")
    )
    for played in play(before, *ours, after, seconds=scene.seconds):
        assert level_db(played.sound[:, 1]) > -50


def test_a_plugin_plays_where_the_library_is_installed_too(plugins, tmp_path):
    shutil.copytree(plugin_dir(), tmp_path / ".local/lib/csound/6.0/plugins64")
    scene = Scene("tvconvolver")
    [played] = scene.play(plugins, scene.track(plugins), home=tmp_path)
    assert scene.difference_db(played) < SAME_DB
