"""Run a Csound orchestra on numpy arrays."""

import logging
import os
import re
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossconv.core.arguments import (
    as_samples,
    check_rate,
    check_size,
    refuse_channels_first,
    require_finite,
)
from crossconv.core.blocks import Audio
from crossconv.core.channels import columns_of
from crossconv.errors import CsoundError, InputError
from crossconv.runtime.instance import Csound
from crossconv.runtime.midi import MidiInput

_BUFFER_FRAMES = 4096
_ENDLESS_SCORE = "i 1 0 -1\nf 0 z\n"
QUIET_OPTIONS = ("--nodisplays", "--messagelevel=4")  # 4: warnings only
RUNTIME_ERROR = re.compile(r"(INIT|PERF) ERROR.*")
_log = logging.getLogger(__name__)


class Performance:
    """One Csound instance. It adds no delay, and full scale is 1 at any `zero_dbfs`.

    The orchestra has no header: the keywords make it, and one that is None is left to the
    orchestra. `tables` and `controls` hold their values before the first note starts. Without a
    score, instr 1 plays for ever; after a score's end the output is silent. Instances are
    independent, so each thread may run its own.

    score: Csound's score, as text.
    tables: {number: samples}, each made a function table.
    controls: {channel: number or text}, which the orchestra reads with `chnget`.
    options: Csound's command-line options, one in each string.
    library: False leaves out crossconv's opcodes.
    midi: True allows `send_midi`.

    int16, int32 and uint8 arrays are PCM, and are scaled. Use it in a `with` block, or `close` it.
    A non-finite sample gets only a warning, as it may be meant to test an orchestra.
    """

    def __init__(
        self,
        orchestra: str,
        *,
        score: str | None = None,
        sample_rate: float = 48000,
        ksmps: int | None = 64,
        input_channels: int | None = 2,
        output_channels: int | None = 1,
        zero_dbfs: float | None = 1.0,
        tables: Mapping[int, ArrayLike] | None = None,
        controls: Mapping[str, float | str] | None = None,
        options: Sequence[str] = (),
        library: bool = True,
        midi: bool = False,
    ) -> None:
        self._has_warned = False
        check_rate(sample_rate)
        for name, size in [("ksmps", ksmps), ("output_channels", output_channels)]:
            check_size(name, 1 if size is None else size, 2**31)
        if isinstance(options, str):
            raise InputError(f"options must be a list, such as {options.split()}")
        contents = {n: self._table_of(n, values) for n, values in (tables or {}).items()}
        header = {
            "sr": sample_rate,
            "ksmps": ksmps,
            "nchnls": output_channels,
            "nchnls_i": None if input_channels is None else max(input_channels, 1),
            "0dbfs": zero_dbfs,
        }
        lines = [f"{name} = {value:.17g}" for name, value in header.items() if value is not None]
        lines += [f"gi_table{n:d} ftgen {n:d}, 0, {-len(t)}, -2, 0" for n, t in contents.items()]

        self._log: list[str] = []
        self._ended = False
        self._position = 0
        csound = Csound(library=library)
        self._csound: Csound | None = csound
        self._end = weakref.finalize(self, csound.close)
        self._midi = MidiInput(csound) if midi else None
        if midi:
            options = [*options, *MidiInput.OPTIONS]
        try:
            self._compile("\n".join([*lines, orchestra, ""]), score, options)
            for name, value in (controls or {}).items():
                self.set_control(name, value)
            self._require(csound.start(), "Csound could not start")
            for number, values in contents.items():
                self.table(number)[:] = values
        except BaseException:
            self.close()
            raise

        self.sample_rate: float = csound.sample_rate
        self.ksmps: int = csound.ksmps
        self.input_channels, self.output_channels = csound.binding.channel_counts()
        input_ring, output_ring = csound.binding.open_rings()
        self._input: Audio = input_ring.reshape(-1, self.input_channels)
        self._output: Audio = output_ring.reshape(-1, self.output_channels)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Free the instance. Views from `table` must not be used afterwards."""
        if self._csound is not None:
            self._log.append(self._end() or "")
            self._csound = None

    @property
    def messages(self) -> str:
        """All that Csound has printed so far."""
        return "".join(self._log)

    def process(self, block: ArrayLike) -> Audio:
        """Perform whole control periods: (frames, input_channels) to (frames, output_channels)."""
        csound = self._open_csound()
        samples = self._samples_of("the block", block)
        refuse_channels_first("the block", samples, self.input_channels)
        if samples.ndim == 1 and self.input_channels == 1:
            samples = samples[:, np.newaxis]
        if (
            samples.ndim != 2
            or samples.shape[1] != self.input_channels
            or len(samples) % self.ksmps
        ):
            raise InputError(
                f"a block must have the shape (a multiple of {self.ksmps}, {self.input_channels}),"
                f" not {samples.shape}"
            )
        result = np.zeros((len(samples), self.output_channels))
        done = 0
        while done < len(samples) and not self._ended:
            frames = min(len(samples) - done, len(self._input) - self._position)
            result[done : done + frames] = self._perform(csound, samples[done : done + frames])
            done += frames
        return result

    def set_control(self, name: str, value: float | str | os.PathLike[str]) -> None:
        """Set a control channel, or a string channel if the value is a string or a path."""
        value = os.fspath(value) if isinstance(value, os.PathLike) else value
        self._open_csound().set_channel(name, value)

    def send_midi(self, message: bytes) -> None:
        """Deliver a MIDI message in the next control period."""
        if self._midi is None:
            raise CsoundError("the performance was started without midi=True")
        self._midi.send(message)

    def channel_names(self) -> set[str]:
        """The control and string channels that the orchestra or the caller has used so far."""
        return set(self._open_csound().channels())

    def get_control(self, name: str) -> float:
        """The value of a control channel; 0 if nothing has written it."""
        return self._open_csound().control(name)

    def get_text(self, name: str) -> str:
        """The text in a string channel; empty if nothing has written it."""
        return self._open_csound().string(name)

    def table(self, number: int) -> Audio:
        """A writable view of a function table, valid until it is freed or the instance closed."""
        return self._open_csound().table(number)

    def _samples_of(self, name: str, sound: ArrayLike) -> Audio:
        samples = as_samples(name, sound)
        try:
            require_finite(name, samples)
        except InputError as doubt:
            if not self._has_warned:
                _log.warning("%s", doubt)
            self._has_warned = True
        return samples

    def _table_of(self, number: int, values: ArrayLike) -> Audio:
        samples = self._samples_of(f"table {number}", values)
        if samples.ndim != 1:
            raise InputError(f"table {number} must have one dimension, not {samples.shape}")
        return samples

    def _open_csound(self) -> Csound:
        if self._csound is None:
            raise CsoundError("the performance is closed")
        return self._csound

    def _compile(self, orchestra: str, score: str | None, options: Sequence[str]) -> None:
        csound = self._open_csound()
        csound.binding.use_host_audio(_BUFFER_FRAMES)
        for option in ("--nosound", *QUIET_OPTIONS, *options):
            self._require(csound.set_option(option), f"Csound refused the option {option}")
        status = csound.compile(orchestra, _ENDLESS_SCORE if score is None else score)
        self._require(status, "the orchestra does not compile")

    def _perform(self, csound: Csound, samples: Audio) -> Audio:
        span = slice(self._position, self._position + len(samples))
        self._input[span] = samples
        self._output[span] = 0
        status = csound.binding.perform_periods(len(samples) // self.ksmps)
        self._position = span.stop % len(self._input)
        self._ended = status != 0
        self._require(min(status, 0), "Csound stopped")
        return self._output[span]

    def _require(self, status: int, failure: str) -> None:
        """Collect new messages and raise on an error. Csound only prints those of a note."""
        text = self._open_csound().take_messages()
        if text:
            self._log.append(text)
        if error := RUNTIME_ERROR.search(text):
            raise CsoundError(error.group().strip())
        if status:
            raise CsoundError(f"{failure}: {text.strip()}")


@dataclass(frozen=True)
class Result:
    """What `run` gives: `audio` of shape (frames, output_channels), and Csound's `messages`."""

    audio: Audio
    messages: str


def run(
    orchestra: str,
    inputs: Sequence[ArrayLike] = (),
    *,
    frames: int | None = None,
    controls: Mapping[str, ArrayLike] | None = None,
    **settings: Any,
) -> Result:
    """Perform `frames` samples, by default as many as the longest input; inputs are zero-padded.

    Each input fills the next input channel, or as many as it has columns. A control is a scalar or
    one value per control period, of which the last is held. The other keywords are those of
    Performance.

        run("instr 1\\n out inch:a(1) / 2\\nendin", [sound], sample_rate=44100).audio
    """
    signals = _input_channels(inputs)
    if frames is None:
        frames = max(map(len, signals), default=0)
    check_size("frames", frames, 2**40, smallest=0)
    curves = {name: np.ravel(values) for name, values in (controls or {}).items()}
    if empty := [name for name, curve in curves.items() if not len(curve)]:
        raise InputError(f"the control {empty[0]} has no value")
    initial = {name: curve[0] for name, curve in curves.items()}
    settings.setdefault("input_channels", max(len(signals), 2))

    with Performance(orchestra, controls=initial, **settings) as performance:
        if len(signals) > performance.input_channels:
            raise InputError(
                f"{len(signals)} inputs do not fit {performance.input_channels} input channels"
            )
        ksmps = performance.ksmps
        periods = -(-frames // ksmps)
        block = np.zeros((periods * ksmps, performance.input_channels))
        for channel, signal in enumerate(signals):
            block[: min(len(signal), frames), channel] = signal[:frames]
        audio = np.empty((len(block), performance.output_channels))
        for start, stop in pairwise(_change_periods(curves, periods)):
            for name, curve in curves.items():
                if start < len(curve):
                    performance.set_control(name, curve[start])
            span = slice(start * ksmps, stop * ksmps)
            audio[span] = performance.process(block[span])
    return Result(audio[:frames], performance.messages)


def _input_channels(inputs: Sequence[ArrayLike]) -> list[Audio]:
    # A bare array is one sound, unless it is wider than long: then its rows are the inputs.
    if isinstance(inputs, np.ndarray) and len(inputs) > max(inputs.shape[1:], default=0):
        inputs = [inputs]
    signals = []
    for number, sound in enumerate(inputs, 1):
        samples = as_samples(name := f"input {number}", sound)
        if samples.ndim > 2:
            raise InputError(f"{name} must have one or two dimensions, not {samples.shape}")
        refuse_channels_first(name, samples, 2)
        signals += columns_of(samples)
    return signals


def _change_periods(curves: Mapping[str, NDArray[Any]], periods: int) -> list[int]:
    """The borders of the stretches in which no control changes."""
    borders = {0, periods}
    for curve in curves.values():
        used = curve[:periods]
        borders.update((np.flatnonzero(used[1:] != used[:-1]) + 1).tolist())
    return sorted(borders)
