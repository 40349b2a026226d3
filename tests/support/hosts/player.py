"""Play one session in a real host: `python player.py FOLDER`, from and to pickles in FOLDER.

It has a process of its own, as plugins change their process and may crash it.
"""

import pickle
import sys
from pathlib import Path

import numpy as np


def _dawdreamer(session, folder):
    import dawdreamer

    engine = dawdreamer.RenderEngine(session["rate"], session["block"])
    engine.set_bpm(session["bpm"])
    graph, plugins = [], []
    for number, track in enumerate(session["tracks"]):
        plugin = engine.make_plugin_processor(f"plugin{number}", track["bundle"])
        plugin.record = True
        if track["state"]:
            (folder / "state").write_bytes(track["state"])
            plugin.load_state(str(folder / "state"))
        indices = {each["name"]: each["index"] for each in plugin.get_parameters_description()}
        for name, value in track["parameters"].items():
            if np.ndim(value):
                plugin.set_automation(indices.get(name, name), value)
            else:
                plugin.set_parameter(indices.get(name, name), value)
        for note in track["notes"]:
            plugin.add_midi_note(*note)
        sources = []
        if track["sound"] is not None:
            plugin.enable_all_buses()
            sound = np.zeros((plugin.get_num_input_channels(), session["frames"]), np.float32)
            frames, channels = track["sound"].shape
            sound[:channels, :frames] = track["sound"].T
            sources.append(f"sound{number}")
            graph.append((engine.make_playback_processor(sources[0], sound), []))
        graph.append((plugin, sources))
        plugins.append(plugin)
    engine.load_graph(graph)
    engine.render(session["frames"] / session["rate"])
    for plugin in plugins:
        plugin.save_state(str(folder / "state"))
        state = (folder / "state").read_bytes()
        described = plugin.get_parameters_description()
        names, units = ([each[key] for each in described] for key in ("name", "label"))
        yield plugin.get_audio().T, plugin.get_latency_samples(), state, names, units


def _pedalboard(session, _folder):
    import pedalboard

    for track in session["tracks"]:
        plugin = pedalboard.load_plugin(track["bundle"])
        if track["state"]:
            plugin.raw_state = track["state"]
        rate, options = session["rate"], {"buffer_size": session["block"], "reset": False}
        if plugin.is_instrument:
            midi = [(bytes([0x90, key, velocity]), at) for key, velocity, at, _ in track["notes"]]
            output = plugin(midi, session["frames"] / rate, rate, **options)
        else:
            output = plugin(track["sound"].T.astype(np.float32), rate, **options)
        yield output.T, plugin.reported_latency_samples, plugin.raw_state


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    session = pickle.loads((folder / "session").read_bytes())
    host = {"dawdreamer": _dawdreamer, "pedalboard": _pedalboard}[session["host"]]
    (folder / "played").write_bytes(pickle.dumps(list(host(session, folder))))
