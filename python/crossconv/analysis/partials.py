"""Analysing a sound file into a partials file, through `partialanal` and `partialsave`."""

import logging
import math
import time
from dataclasses import dataclass

import numpy as np

from crossconv.core.arguments import FileName, as_path
from crossconv.errors import InputError, unknown_name
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import names_a_sound
from crossconv.files.output_files import atomic_output, refuse_overwriting
from crossconv.harness import Performance

METHODS = ("tracks", "bins")

_LONGEST_SECONDS = 60
_MOST_PARTIALS = 2048
_FFT_SIZES = [2**n for n in range(7, 15)]
_POLLING_SECONDS = 0.004
_DONE, _FAILED = 2, -1
_FAILURE_MARK = "failure: "
_log = logging.getLogger(__name__)

# The work is left to the background, so that Ctrl-C is heard.
_ORCHESTRA = f"""
instr 1
  Ssound chnget "sound"
  Scsv chnget "csv"
  kfirst init 1
  kanalysed, Sanalysing partialanal Ssound, kfirst, 1, chnget:k("start"), chnget:k("end"), \\
      chnget:k("threshold"), chnget:k("fft_size"), chnget:k("max_partials"), \\
      chnget:k("method"), chnget:k("shortest"), 0, chnget:k("residual")
  kfirst = 0
  ksaved, Ssaving partialsave Scsv, (kanalysed == {_DONE} ? 1 : 0), 1, 0
  kstatus = (kanalysed == {_FAILED} ? kanalysed : ksaved)
  printf "{_FAILURE_MARK}%s%s\\n", (kstatus == {_FAILED} ? 1 : 0), Sanalysing, Ssaving
  kseconds, kchannels, kpartials, klevel, kpitch, kmoment partialinfo 1
  chnset kpitch, "pitch"
  chnset kstatus, "status"
  chnset kseconds, "seconds"
  chnset kchannels, "channels"
endin
"""


@dataclass(frozen=True)
class SavedPartials:
    """The length, the number of channels and the pitch, if any, of what was analysed."""

    seconds: float
    channels: int
    pitch_hz: float | None = None


def save_partials(
    sound_file: FileName,
    csv_file: FileName,
    *,
    start_seconds: float = 0,
    end_seconds: float | None = None,
    threshold_db: float | None = None,
    fft_size: int | None = None,
    max_partials: int | None = None,
    method: str = METHODS[0],
    shortest_seconds: float = 0,
    residual: bool = False,
) -> SavedPartials:
    """Analyse up to 60 s of a sound file, and write its partials, atomically.

    csv_file: a name that ends in .sdif gets SDIF, and any other CSV.
    start_seconds, end_seconds: the region; by default the whole file.
    threshold_db: relative to the strongest peak, from -120 to below 0; by default -80.
    fft_size: a power of two from 128 to 16384; by default it is chosen from the sound.
    max_partials: the most at once in a channel, from 1 to 2048; by default 600.
    method: "tracks" follows peaks, and "bins" keeps fixed frequencies.
    shortest_seconds: leaves out partials that live shorter.
    residual: keeps noise as levels in bands, and not as many brief partials.
    """
    if method not in METHODS:
        raise unknown_name("method", method, METHODS)
    if threshold_db is not None and not -120 <= threshold_db < 0:
        raise InputError(f"the threshold must be from -120 to below 0 dB, not {threshold_db}")
    if fft_size is not None and fft_size not in _FFT_SIZES:
        raise InputError(f"the FFT size must be a power of two from 128 to 16384, not {fft_size}")
    if max_partials is not None and max_partials not in range(1, _MOST_PARTIALS + 1):
        raise InputError(f"the limit on partials must be from 1 to 2048, not {max_partials}")
    if not 0 <= shortest_seconds <= _LONGEST_SECONDS:
        raise InputError(f"the shortest life must be from 0 to 60 s, not {shortest_seconds}")
    sound, output = AudioFile(as_path("sound_file", sound_file)), as_path("csv_file", csv_file)
    _check_region(sound, start_seconds, end_seconds)
    refuse_overwriting(output, [sound.path])
    if names_a_sound(output):
        raise InputError(f"the partials are written as CSV, and {output} names a sound file")
    if sound.channels > 2:
        _log.warning("%s has %d channels; the first two are used", sound.path, sound.channels)

    with atomic_output(output) as scratch:
        # The opcode chooses the format by the ending.
        written = scratch.with_suffix(".sdif" if output.suffix.lower() == ".sdif" else ".csv")
        controls: dict[str, float | str] = {
            "sound": str(sound.path.absolute()),
            "csv": str(written),
            "start": start_seconds,
            "end": end_seconds or 0,
            "threshold": threshold_db or 0,
            "fft_size": fft_size or 0,
            "max_partials": max_partials or 0,
            "method": METHODS.index(method),
            "shortest": shortest_seconds,
            "residual": float(residual),
        }
        with Performance(_ORCHESTRA, controls=controls) as performance:
            if _wait_for_status(performance) == _FAILED:
                cause = performance.messages.partition(_FAILURE_MARK)[2].strip()
                raise InputError(cause.replace(str(written), str(output)))
            written.replace(scratch)
            return SavedPartials(
                performance.get_control("seconds"),
                round(performance.get_control("channels")),
                performance.get_control("pitch") or None,
            )


def _check_region(sound: AudioFile, start: float, end: float | None) -> None:
    seconds = sound.frames / sound.sample_rate
    if not 0 <= start < seconds:
        raise InputError(f"the start must lie within the {seconds:g} s of {sound.path}: {start:g}")
    if end is not None and not end > start:
        raise InputError(f"the region is empty: its end, {end:g} s, must come after {start:g} s")
    length = min(seconds, end or math.inf) - start
    if length > _LONGEST_SECONDS + 0.5 / sound.sample_rate:
        raise InputError(
            f"{length:g} s of {sound.path} are too long to analyse; choose a start and an end at"
            f" most {_LONGEST_SECONDS} s apart, such as --start {start:g}"
            f" --end {start + _LONGEST_SECONDS:g}"
        )


def _wait_for_status(performance: Performance) -> float:
    period = np.zeros((performance.ksmps, performance.input_channels))
    try:
        while (status := performance.get_control("status")) not in (_DONE, _FAILED):
            time.sleep(_POLLING_SECONDS)
            performance.process(period)
    except KeyboardInterrupt as interrupt:
        # A traceback would keep Csound alive, and writing, after the scratch file is removed.
        raise interrupt.with_traceback(None) from None
    return status
