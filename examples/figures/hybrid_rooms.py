"""Print how far hybridverb lies from the rooms in some folders, as Markdown tables."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from figure_tools import Signal, print_table
from tail_texture import flutter, late_part, least_echo_density, ringing_db

from crossconv import CrossconvError, room_acoustics
from crossconv.analysis.room.acoustics import Octave
from crossconv.analysis.room.hybrid import TAILS, at_level_of, head_frames, hybrid_of_file

OCTAVES_HZ = (125, 250, 500, 1000, 2000, 4000, 8000)
TARGET_HZ = OCTAVES_HZ[1:-1]
TARGETS = {"T20 (%)": (5, 10), "C80 (dB)": (0.5, 1), "energy (dB)": (0.5, 1)}  # median, worst


@dataclass(frozen=True)
class Comparison:
    errors: Signal  # (channels, OCTAVES_HZ, TARGETS); NaN where the room gives no figure
    head_null_db: float


def room_and_hybrid(
    path: Path, tail: str = "network", decay: float = 1, stretch: float = 1
) -> tuple[list[tuple[Signal, Signal]], int]:
    """Each channel with its hybrid, `stretch` times as long, and the sample rate.

    Four channels are taken for B-format, whose omni is the mean of the outputs.
    """
    room, rate = soundfile.read(path, always_2d=True)
    hybrid = hybrid_of_file(path, rate, round(stretch * len(room)), tail, decay)
    if room.shape[1] == 4:
        hybrid = hybrid.mean(axis=1, keepdims=True)
    pairs = zip(room.T, hybrid.T, strict=False)
    return [(real, at_level_of(real, ours, rate)) for real, ours in pairs], rate


def compare(pairs: Sequence[tuple[Signal, Signal]], rate: int) -> Comparison:
    errors, nulls = [], []
    head = slice(min(head_frames(room, rate) for room, _ in pairs))
    for room, hybrid in pairs:
        real, ours = room_acoustics(room, rate), room_acoustics(hybrid, rate)
        errors.append([_errors(real[hz], ours[hz]) for hz in OCTAVES_HZ])
        nulls.append(np.linalg.norm(hybrid[head] - room[head]) / np.linalg.norm(room[head]))
    return Comparison(np.array(errors), float(20 * np.log10(max(nulls))))


def median_and_worst(errors: Signal, octaves_hz: Sequence[int] = TARGET_HZ) -> Signal:
    """Of the absolute errors in these octaves, as (TARGETS, 2)."""
    sizes = np.abs(errors[:, [OCTAVES_HZ.index(hz) for hz in octaves_hz]])
    known = [column[~np.isnan(column)] for column in sizes.reshape(-1, len(TARGETS)).T]
    return np.array([(np.median(k), k.max()) if len(k) else (np.nan, np.nan) for k in known])


def late_decay_ratios(plain: Signal, stretched: Signal, rate: int) -> Signal:
    """T30 of the second response's tail over that of the first, in OCTAVES_HZ."""
    tails = (room_acoustics(late_part(response, rate), rate) for response in (plain, stretched))
    before, after = (np.array([t[hz].t30_seconds for hz in OCTAVES_HZ], float) for t in tails)
    return after / before


def t20_seconds(response: Signal, rate: int) -> Signal:
    """In TARGET_HZ."""
    octaves = room_acoustics(response, rate)
    return np.array([octaves[hz].t20_seconds for hz in TARGET_HZ], float)


def _texture(response: Signal, rate: int) -> list[float]:
    tail = late_part(response, rate)[:rate]
    return [least_echo_density(response, rate), ringing_db(tail, rate), flutter(tail, rate)]


def _errors(room: Octave, hybrid: Octave) -> list[float]:
    """A figure that only the hybrid lacks is infinitely wrong."""
    real, ours = (np.array([o.t20_seconds, o.c80_db, o.energy_db], float) for o in (room, hybrid))
    return list((np.where(np.isnan(ours), np.inf, ours) - real) * [100 / real[0], 1, 1])


def _cells(figures: Signal) -> list[str]:
    return [
        f"{median:.{digits}f} / {worst:.{digits}f}".replace("nan", "-")
        for (median, worst), digits in zip(figures, (1, 2, 2), strict=True)
    ]


def _range(values: Signal, digits: int) -> str:
    low, middle, high = np.nanpercentile(values, (0, 50, 100))
    return f"{middle:.{digits}f} ({low:.{digits}f} to {high:.{digits}f})"


def report(paths: Sequence[Path], tail: str) -> None:
    rooms, ratios, textures, sums, shortened = {}, [], [], [], []
    for path in paths:
        try:
            # Twice the file's length, so that the hybrid is not cut short where the file is.
            pairs, rate = room_and_hybrid(path, tail, stretch=2)
            rooms[path.stem] = compare(pairs, rate)
            room, hybrid = pairs[0]
            doubled = room_and_hybrid(path, tail, decay=2, stretch=4)[0][0][1]
            ratios.append(late_decay_ratios(hybrid, doubled, rate))
            short = room_and_hybrid(path, tail, decay=0.25)[0][0][1]
            shortened.append(t20_seconds(short, rate) / t20_seconds(room, rate))
            if len(pairs) == 2:
                (left, our_left), (right, our_right) = pairs
                sums.append(compare([(left + right, our_left + our_right)], rate).errors)
        except (CrossconvError, soundfile.LibsndfileError) as error:
            print(f"{path.name}: {error}\n")
            continue
        if (room_acoustics(room, rate)[1000].t20_seconds or 0) > 1:
            textures.append([_texture(room, rate), _texture(hybrid, rate)])
    if not ratios:
        return
    print(f"Tail: {tail}. Absolute errors as median / worst; else the median and the range.\n")
    rows = [
        [name, *_cells(median_and_worst(room.errors)), f"{room.head_null_db:.0f}"]
        for name, room in rooms.items()
    ]
    print_table(["room, 250 Hz to 4 kHz", *TARGETS, "head (dB)"], rows)
    errors = np.concatenate([room.errors for room in rooms.values()])
    spans = {"250 to 4000": TARGET_HZ} | {str(hz): (hz,) for hz in OCTAVES_HZ}
    rows = [
        [
            name,
            *_cells(median_and_worst(errors, span)),
            _range(np.array(ratios)[:, np.isin(OCTAVES_HZ, span)], 2),
        ]
        for name, span in spans.items()
    ]
    print_table(["octave (Hz)", *TARGETS, "`decay` = 2"], rows)
    if sums:
        cells = _cells(median_and_worst(np.concatenate(sums)))
        print_table(["summed to mono", *TARGETS], [[f"{len(sums)} stereo rooms", *cells]])
    quarters = np.array(shortened)[np.isfinite(shortened)]
    near = f"{np.count_nonzero(abs(quarters / 0.25 - 1) <= 0.1)} of {len(quarters)}"
    print_table(
        ["`decay`", "T20 over the room's", "octaves within 10%"],
        [["0.25", _range(quarters, 2), near]],
    )
    if textures:
        sides = zip(("room", tail), np.transpose(textures, (1, 2, 0)), strict=True)
        rows = [[name, *map(_range, figures, (2, 1, 2))] for name, figures in sides]
        print_table(["rooms over 1 s", "echo density", "ringing (dB)", "flutter"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", type=Path, nargs="+", help="of .wav files")
    parser.add_argument("--tail", choices=TAILS, help="default: both")
    arguments = parser.parse_args()
    files = [path for folder in arguments.folders for path in sorted(folder.glob("*.wav"))]
    if not files:
        parser.error("there is no .wav file in these folders")
    for chosen in [arguments.tail] if arguments.tail else TAILS:
        report(files, chosen)
