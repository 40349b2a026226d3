"""What a player does to an instrument: two sounds, and gestures on all that its window offers."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile

from crossconv.bench.workload import SAMPLE_RATE
from crossconv.core.blocks import Audio
from crossconv.instrument import Instrument
from crossconv.instrument.controls import Control

BLOCK_FRAMES = 512  # a host sets controls between such blocks
ACT_BLOCKS = 56
LOOP_FRAMES = 376 * BLOCK_FRAMES  # 4 s
_SWEEP_BLOCKS = 12
_SLIDERS_AT_ONCE = 4

Move = tuple[int, str, float | str]  # a block of the act, a control or MIDI name, its setting


@dataclass(frozen=True)
class Act:
    """0.6 s of playing. Its controls go back to their defaults as the next act begins."""

    name: str
    moves: list[Move]
    resting_inputs: tuple[int, ...] = ()


@functools.cache
def duet() -> Audio:
    """A loop of drum hits on the left and plucked notes on the right, over a faint hiss."""
    random = np.random.default_rng(1)
    seconds = np.arange(LOOP_FRAMES) / SAMPLE_RATE
    sound = random.normal(0, 1e-4, (LOOP_FRAMES, 2))
    for hit in range(16):
        skin = np.sin(2 * np.pi * random.uniform(55, 220) * seconds)
        drum = (skin + random.normal(0, 0.5, LOOP_FRAMES)) * np.exp(-seconds / 0.06)
        sound[:, 0] += random.uniform(0.1, 0.3) * np.roll(drum, hit * LOOP_FRAMES // 16)
    for note in range(10):
        phase = 2 * np.pi * 110 * 2 ** (random.integers(24) / 12) * seconds
        string = sum(np.sin(n * phase) * np.exp(-seconds * (3 + n)) / n for n in range(1, 13))
        sound[:, 1] += random.uniform(0.1, 0.2) * np.roll(string, note * LOOP_FRAMES // 10)
    return sound


@functools.cache
def stereo_duet() -> Audio:
    """The same players as two pairs, each with one channel softer and a little late."""
    near, far = duet(), 0.6 * np.roll(duet(), 11, axis=0)
    return np.column_stack([near[:, 0], far[:, 0], far[:, 1], near[:, 1]])


@functools.cache
def spilt_duet() -> Audio:
    """Each microphone also hears the other player through a hall, 20 dB down."""
    room = np.random.default_rng(3).normal(size=SAMPLE_RATE) * np.logspace(0, -2, SAMPLE_RATE)
    room[: SAMPLE_RATE // 200] = 0
    path = np.fft.rfft(room / np.linalg.norm(room) / 10, LOOP_FRAMES)[:, None]
    return duet() + np.fft.irfft(np.fft.rfft(duet()[:, ::-1], axis=0) * path, axis=0)


def write_files(folder: Path) -> None:
    """Two stereo rooms of 3 s and two sounds of 2 s, named after the controls that read them."""
    random = np.random.default_rng(2)
    fall = np.logspace(0, -3, 3 * SAMPLE_RATE)[:, None]
    for number, notes in enumerate(np.split(duet()[:, 1], 2), 1):
        room = random.uniform(-0.5, 0.5, (len(fall), 2)) * fall
        for name, sound in {"room_file": room, "source_file": notes, "load_file": notes}.items():
            soundfile.write(folder / f"{name}-{number}.wav", sound, SAMPLE_RATE, "FLOAT")


def first_files(instrument: Instrument, folder: Path) -> dict[str, str]:
    """Files that are more work than what the instrument has built in."""
    needed = {"room_file", "source_file"} & set(instrument.controls)
    return {name: str(folder / f"{name}-1.wav") for name in needed}


def acts(instrument: Instrument, folder: Path) -> list[Act]:
    """Every button, menu entry, file, pedal and slider, in an order that gives each work to do."""
    controls = list(instrument.controls.values())
    scene = [
        Act("playing", []),
        *_choices_and_files(controls, folder),
        *_pedals(controls),
        *_sweeps(controls),
        *_stereo_switch(instrument),
        *_lfo_targets(instrument),
        Act("input 1 rests", [], (0,)),
        Act("input 2 rests", [], (1,)),
        Act("both inputs rest", [], (0, 1)),
        Act("playing again", []),
    ]
    if all(widget.kind != "keyboard" for widget in instrument.widgets):
        return scene
    run = [(n, f"note{48 + n}", 90) for n in range(20)]
    bends = [(n, "bend", 1 - (n - 20) / 10) for n in range(20, 31)]
    ends = [(32, name, 0) for _, name, _ in run]
    chord = [(at, f"note{n}", force) for n in (55, 60, 64) for at, force in ((1, 100), (30, 0))]
    scene = [Act(act.name, [*act.moves, *chord], act.resting_inputs) for act in scene]
    return [*scene, Act("more notes than voices", [*run, *bends, *ends])]


def _choices_and_files(controls: list[Control], folder: Path) -> Iterator[Act]:
    for control in controls:
        name = control.name
        if control.is_file:
            yield Act(name, [(0, name, str(folder / f"{name}-2.wav"))])
            yield Act(f"after {name}", [])
        for choice, value in control.choices.items():
            if value != control.default:
                yield Act(f"{name} {choice}", [(2, name, choice)])
        if name == "eject":
            [file] = (each.name for each in controls if each.is_file)
            yield Act("a file again", [(0, file, str(folder / f"{file}-1.wav"))])


def _stereo_switch(instrument: Instrument) -> Iterator[Act]:
    """Off until it has come to rest, and on again."""
    if "stereo" in instrument.controls:
        on: list[Move] = [(0, "sidechain", 1), (0, "stereo", 1)]
        yield Act("stereo comes on", on)
        yield Act("stereo goes off", [(0, "sidechain", 1), (0, "stereo", 0)])
        yield Act("stereo comes on again", on)


def _lfo_targets(instrument: Instrument) -> Iterator[Act]:
    if control := instrument.controls.get("lfo_1_target"):
        for target in control.choices:
            settings: dict[str, float | str] = {
                "target": target,
                "shape": "Random",
                "depth": 1.0,
                "hz": 10.0,
            }
            moves = [(0, f"lfo_1_{name}", to) for name, to in settings.items()]
            yield Act(f"an LFO on {target}", moves)


def _pedals(controls: list[Control]) -> Iterator[Act]:
    """Each is pressed twice, which leaves one that latches as it was."""
    pedals = {each.name: f"cc{each.default:.0f}" for each in controls if each.name.endswith("_cc")}
    presses = ((2, 127), (20, 0), (30, 127), (40, 0))
    for name, cc in pedals.items():
        yield Act(f"the pedal of {name}", [(at, cc, value) for at, value in presses])
    together = [cc for name, cc in pedals.items() if name != "panic_cc"]
    yield Act("all pedals", [(at, cc, value) for cc in together for at, value in presses])


def _sweeps(controls: list[Control]) -> Iterator[Act]:
    sliders = [control for control in controls if not control.choices and not control.is_file]
    for first in range(0, len(sliders), _SLIDERS_AT_ONCE):
        group = sliders[first : first + _SLIDERS_AT_ONCE]
        moves = [move for slider in group for move in _sweep(slider)]
        yield Act(", ".join(slider.name for slider in group), moves)


def _sweep(slider: Control) -> list[Move]:
    """To both ends, and to rest beside the default: some work starts only once a slider rests."""
    default = float(slider.default)
    aside = 0.1 * max(abs(default), 1)
    rest = default + aside if default + aside <= slider.maximum else default - aside
    stops = [default, slider.minimum, slider.maximum, rest]
    values = np.interp(range(_SWEEP_BLOCKS + 1), np.linspace(0, _SWEEP_BLOCKS, len(stops)), stops)
    return [(block, slider.name, float(value)) for block, value in enumerate(values)]
