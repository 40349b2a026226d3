"""Play the stage scenes on pairs and levels that are drawn at random, or plot one scene."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import cycle, repeat
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.hall import Hall
from support.pairs import random_pairs
from support.playing import CONVOLVERS, settings
from support.recordings import recording
from support.stage import RATE, TUNING_PAIRS, Stage, hiss, levels_db

# Each scene, and the range from which its argument is drawn.
SCENES = {
    "the_end": (-60, -45),
    "feedback": (-25, -15),
    "spill": (-35, -25),
    "contrast": None,
    "subito_piano": None,
    "soft_playing": (-47, -43),
    "clicks": (200, 240),
    "brightness": None,
}
HALL_SCENES = {
    "loudspeakers": (-17, -15),
    "ringing": None,
    "room_spill": (-22, -20),
    "soft_entry": (-17, -15),
    "hum_in_a_rest": (-45, -42),
    "hum_at_the_end": (-45, -42),
    "a_click": None,
    "noise_sets_in": (-55, -45),
    "offset": None,
    "offset_alone": None,
    "breath": None,
}
MEASURES = ("tail_change_db", "pumping_db", "long_tone_change_db")


def playable_pairs(count, seed):
    """Two different recordings of at least a second."""
    drawn = (pair[:2] for pair in random_pairs(8 * count, seed) if pair.first != pair.second)
    long = (pair for pair in drawn if min(len(recording(name, RATE)[0]) for name in pair) > RATE)
    return [next(long) for _ in range(count)]


def margins(hall, scenes, seed):
    random = np.random.default_rng(seed)
    hall = replace(hall, playing_db=random.uniform(-23, -17))
    spans = SCENES | HALL_SCENES
    return [
        getattr(hall, scene)(*([random.uniform(*spans[scene])] if spans[scene] else []))
        for scene in scenes
    ]


def report_scenes(options):
    pairs = playable_pairs(options.pairs, options.seed)
    scenes = options.scenes or [*(HALL_SCENES if options.rooms is not None else SCENES)]
    print("| instrument |", " | ".join(scenes), "|")
    with ProcessPoolExecutor() as pool:
        for name in CONVOLVERS:
            for title, controls in settings(name, options.presets).items():
                halls = [
                    Hall(name, pair, controls=tuple(controls.items()), room=room)
                    for pair, room in zip(pairs, cycle(options.rooms or [None]))
                ]
                seeds = [(options.seed, index) for index in range(len(pairs))]
                table = np.array([*pool.map(margins, halls, repeat(scenes), seeds)])
                cells = (f"{np.sum(column > 0)} ({column.min():.1f})" for column in table.T)
                print(f"| `{name}`{title} |", " | ".join(cells), "|", flush=True)
                for row, column in np.argwhere(table <= 0):
                    print(f"    miss: {scenes[column]}, {pairs[row]}: {table[row, column]:.1f}")


def report_measures():
    for name in CONVOLVERS:
        for measure in MEASURES:
            pairs = TUNING_PAIRS[:1] if measure.startswith("long") else TUNING_PAIRS
            print(name, measure, *(f"{getattr(Stage(name, p), measure)():.1f}" for p in pairs))


def plot_feedback(path):
    figure = Figure(figsize=(9, 3.4), layout="constrained")
    axes = figure.subplots()

    def draw(samples, **style):
        levels = levels_db(samples, 0.1)
        axes.plot(np.arange(len(levels)) / 10, levels, **style)

    players = Stage("", TUNING_PAIRS[0]).players(22, stop_seconds=6) + hiss(22, -60)
    draw(players[0], color="0.75", label="player 1 and the noise")
    for name in CONVOLVERS:
        draw(Stage(name, TUNING_PAIRS[0]).feedback_output(-15), label=name, linewidth=1)
    axes.set(xlabel="seconds", ylabel="dBFS", xlim=(0, 16), ylim=(-80, -5))
    axes.set_title("Loudspeakers at -15 dB. A freeze from 4 s on; both players stop at 6 s")
    axes.legend()
    figure.savefig(path, dpi=100)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=24)
    parser.add_argument("--seed", type=int, default=41)
    parser.add_argument("--measures", action="store_true", help="tails, pumping and long tones")
    parser.add_argument("--hall", dest="rooms", nargs="*", metavar="ROOM", help="the hall's scenes")
    parser.add_argument("--scenes", nargs="+", choices=SCENES | HALL_SCENES)
    parser.add_argument("--presets", action="store_true", help="each preset in turn")
    parser.add_argument("--plot", metavar="PNG")
    options = parser.parse_args()
    if options.plot:
        plot_feedback(options.plot)
    elif options.measures:
        report_measures()
    else:
        report_scenes(options)


if __name__ == "__main__":
    main()
