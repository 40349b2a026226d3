"""Print how near partialanal and partialplay come to real recordings, as Markdown tables."""

import argparse
import sys
from pathlib import Path

import numpy as np
import soundfile
from figure_tools import Signal, print_table
from numpy.lib.stride_tricks import sliding_window_view
from scipy.signal import get_window

from crossconv.harness import run

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.recordings import FOLDERS, recording

# Spectral convergence in dB of Csound's ATS and of Loris: quoted, and not measured here.
QUOTED_DB = {
    "oboe.aiff": (-13.0, -27.7),
    "flutec3.wav": (-13.4, -28.3),
    "singFemale.aif": (-6.3, -14.0),
    "perc_bell.flac": (-6.2, -14.5),
    "marimba.aif": (-5.2, -10.9),
}
# These had no part in choosing the analysis's constants.
UNSEEN = (
    "saxophone-alto-C-octave0.wav",
    "mary.wav",
    "Mathews.wav",
    "stereoJungle.wav",
    "guit_harmonics.flac",
    "guit_e_slide.flac",
    "bass_voxy_c.flac",
    "bass_woodsy_c.flac",
    "ambi_glass_rub.flac",
    "ambi_drone.flac",
    "elec_chime.flac",
    "perc_bell2.flac",
    "misc_crow.flac",
    "tabla_na.flac",
    "drum_cowbell.flac",
    "drum_tom_mid_hard.flac",
    "drum_snare_hard.flac",
    "drum_cymbal_open.flac",
    "loop_breakbeat.flac",
    "vinyl_hiss.flac",
)
STRUCK = ("bd", "drum", "elec", "guit", "perc", "sn", "tabla")
START_LEVELS_DB = (-40, -30, -20)
TRACKED, FIXED_BINS = 0, 1
WINDOW_SAMPLES, HOP_SAMPLES = 2048, 512


def resynthesis(source: Signal, rate: int, method: int = TRACKED) -> Signal:
    """With default settings, at the source's sample rate and of its length."""
    orchestra = f"""
        instr 1
        kfirst init 1
        kstatus, Smessage partialanal 1, kfirst, 1, 0, 0, 0, 0, 0, {method}, 0, 1
        kfirst = 0
        aleft, aright, kposition partialplay 1, 0, 1
        out aleft
        endin
    """
    return run(orchestra, frames=len(source), sample_rate=rate, tables={1: source}).audio[:, 0]


def _magnitudes(signal: Signal) -> Signal:
    frames = sliding_window_view(np.pad(signal, WINDOW_SAMPLES // 2), WINDOW_SAMPLES)
    return np.abs(np.fft.rfft(frames[::HOP_SAMPLES] * get_window("hann", WINDOW_SAMPLES)))


def _ratio_db(signal: Signal, reference: Signal) -> float:
    return float(20 * np.log10(np.linalg.norm(signal) / np.linalg.norm(reference)))


def convergence_db(source: Signal, copy: Signal) -> float:
    wanted = _magnitudes(source)
    return _ratio_db(_magnitudes(copy) - wanted, wanted)


def _figures_db(source: Signal, rate: int) -> list[float]:
    tracked, fixed = (resynthesis(source, rate, method) for method in (TRACKED, FIXED_BINS))
    level = _ratio_db(tracked, source)
    return [convergence_db(source, tracked), convergence_db(source, fixed), level]


def _print_figures(rows: dict[str, list[float]], *more_columns: str) -> None:
    header = ["recording", "tracked peaks", "fixed bins", "level", *more_columns]
    rows = rows | {"mean": list(np.mean(list(rows.values()), axis=0))}
    lines = [[name, *(f"{round(db, 1) + 0:.1f}" for db in row)] for name, row in rows.items()]
    print_table(header, lines)


def _leads_ms(name: str, silence: int) -> list[float]:
    """How much earlier than the source its copy first passes each level."""
    sound, rate = recording(name)
    source = np.append(np.zeros(silence), sound[: rate // 5])
    levels = np.abs(source).max() * 10 ** (np.array(START_LEVELS_DB) / 20)
    copy = resynthesis(source, rate)
    starts = [(np.abs(signal) > levels[:, None]).argmax(axis=1) for signal in (source, copy)]
    return list(1000 * (starts[0] - starts[1]) / rate)


def _print_attacks() -> None:
    names = sorted(path.name for kind in STRUCK for path in FOLDERS[0].glob(f"{kind}_*.flac"))
    leads = np.array([_leads_ms(name, 3000 + 37 * n % 256) for n, name in enumerate(names)])
    lines = [
        [f"{db} dB", f"{np.median(ms):.1f}", f"{ms.max():.1f}", f"{(ms < 2).sum()} of {len(ms)}"]
        for db, ms in zip(START_LEVELS_DB, leads.T, strict=True)
    ]
    print_table(["level", "median, ms", "most, ms", "under 2 ms"], lines)


def _mono(path: Path) -> tuple[Signal, int]:
    channels, rate = soundfile.read(path, always_2d=True)
    return channels.mean(axis=1)[: 60 * rate], rate


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", metavar="FILE", type=Path, nargs="*", help="instead of Debian's")
    if files := parser.parse_args().files:
        _print_figures({path.name: _figures_db(*_mono(path)) for path in files})
    else:
        known = {name: [*_figures_db(*recording(name)), *db] for name, db in QUOTED_DB.items()}
        _print_figures(known, "ATS (quoted)", "Loris (quoted)")
        _print_figures({name: _figures_db(*recording(name)) for name in UNSEEN})
        _print_attacks()
