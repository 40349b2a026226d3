"""Play the stage scenes on pairs and levels that are drawn at random, or plot one scene."""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.pairs import random_pairs
from support.playing import CONVOLVERS
from support.recordings import recording
from support.stage import RATE, TUNING_PAIRS, Stage, frames, hiss, levels_db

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
MEASURES = ("tail_change_db", "pumping_db", "long_tone_change_db")
REMEDIES = {"neither": (), "shift": (("shift_hz", 5),), "peak cut": (("peak_cut", 1),)}


def playable_pairs(count, seed):
    """Two different recordings of at least a second."""
    drawn = (pair[:2] for pair in random_pairs(8 * count, seed) if pair.first != pair.second)
    long = (pair for pair in drawn if min(len(recording(name, RATE)[0]) for name in pair) > RATE)
    return [next(long) for _ in range(count)]


def margins(name, pair, seed):
    random = np.random.default_rng(seed)
    stage = Stage(name, pair, playing_db=random.uniform(-23, -17))
    return [
        getattr(stage, scene)(*([random.uniform(*span)] if span else []))
        for scene, span in SCENES.items()
    ]


def report_scenes(pairs, seed):
    print("| instrument |", " | ".join(SCENES), "|")
    with ProcessPoolExecutor() as pool:
        for name in CONVOLVERS:
            seeds = [(seed, index) for index in range(len(pairs))]
            table = np.array([*pool.map(margins, [name] * len(pairs), pairs, seeds)])
            cells = (f"{np.sum(column > 0)} ({column.min():.1f})" for column in table.T)
            print(f"| `{name}` |", " | ".join(cells), "|")
            for row, column in np.argwhere(table <= 0):
                print(f"    miss: {[*SCENES][column]}, {pairs[row]}: {table[row, column]:.1f}")


def report_measures():
    for name in CONVOLVERS:
        for measure in MEASURES:
            pairs = TUNING_PAIRS[:1] if measure.startswith("long") else TUNING_PAIRS
            print(name, measure, *(f"{getattr(Stage(name, p), measure)():.1f}" for p in pairs))


def report_remedies():
    """For how many seconds the loudspeakers keep the sound going."""
    for return_db in (-15, -8):
        for label, controls in REMEDIES.items():
            stages = [
                Stage(name, pair, -20, controls) for name in CONVOLVERS for pair in TUNING_PAIRS
            ]
            after = [
                levels_db(stage.feedback_output(return_db)[frames(6) :], 0.1) for stage in stages
            ]
            seconds = [np.flatnonzero(levels > -54).max(initial=0) / 10 for levels in after]
            print(
                f"{return_db} dB, {label}: mean {np.mean(seconds):.1f}, longest {max(seconds):.1f}"
            )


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
    parser.add_argument("--remedies", action="store_true", help="those against feedback")
    parser.add_argument("--plot", metavar="PNG")
    options = parser.parse_args()
    if options.plot:
        plot_feedback(options.plot)
    elif options.measures:
        report_measures()
    elif options.remedies:
        report_remedies()
    else:
        report_scenes(playable_pairs(options.pairs, options.seed), options.seed)


if __name__ == "__main__":
    main()
