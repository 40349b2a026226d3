"""Run a Csound orchestra on numpy arrays."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossconv.core.blocks import Audio
from crossconv.errors import CsoundError, InputError
from crossconv.runtime.instance import Csound
from crossconv.runtime.midi import MidiInput

__all__ = ["Audio", "CsoundError", "Performance", "Result", "run"]

_BUFFER_FRAMES = 4096
_ENDLESS_SCORE = "i 1 0 -1\nf 0 z\n"
QUIET_OPTIONS = ("--nodisplays", "--messagelevel=4")  # 4: warnings only
RUNTIME_ERROR = re.compile(r"(INIT|PERF) ERROR.*")


class Performance:
    """One Csound instance. It adds no delay, and full scale is 1 at any `zero_dbfs`.

    The orchestra has no header: the keywords make it, and one that is None is left to the
    orchestra. `tables` and `controls` hold their values before the first note starts. Without a
    score, instr 1 plays for ever; after a score's end the output is silent. Instances are
    independent, so each thread may run its own.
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
        contents = {n: np.asarray(values, dtype=np.float64) for n, values in (tables or {}).items()}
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
            self._log.append(self._csound.close())
            self._csound = None

    @property
    def messages(self) -> str:
        """All that Csound has printed so far."""
        return "".join(self._log)

    def process(self, block: ArrayLike) -> Audio:
        """Perform whole control periods: (frames, input_channels) to (frames, output_channels)."""
        csound = self._open_csound()
        samples = np.asarray(block, dtype=np.float64)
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

    def set_control(self, name: str, value: float | str) -> None:
        """Set a control channel, or a string channel if the value is a string."""
        self._open_csound().set_channel(name, value)

    def send_midi(self, message: bytes) -> None:
        """Deliver a MIDI message in the next control period."""
        if self._midi is None:
            raise CsoundError("the performance was started without midi=True")
        self._midi.send(message)

    def channel_names(self) -> set[str]:
        """The channels that the orchestra or the caller has used so far."""
        return self._open_csound().channel_names()

    def get_control(self, name: str) -> float:
        """The value of a control channel; 0 if nothing has written it."""
        return self._open_csound().control(name)

    def table(self, number: int) -> Audio:
        """A writable view of a function table, valid until it is freed or the instance closed."""
        return self._open_csound().table(number)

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
    audio: Audio  # (frames, output_channels)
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

    A control is a scalar or one value per control period, of which the last is held. The other
    keywords are those of Performance.
    """
    signals = [np.asarray(signal, dtype=np.float64) for signal in inputs]
    if any(signal.ndim != 1 for signal in signals):
        raise InputError("each input must be a one-dimensional array")
    if frames is None:
        frames = max(map(len, signals), default=0)
    curves = {name: np.ravel(values) for name, values in (controls or {}).items()}
    initial = {name: curve[0] for name, curve in curves.items()}
    settings.setdefault("input_channels", max(len(signals), 2))

    with Performance(orchestra, controls=initial, **settings) as performance:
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


def _change_periods(curves: Mapping[str, NDArray[Any]], periods: int) -> list[int]:
    """The borders of the stretches in which no control changes."""
    borders = {0, periods}
    for curve in curves.values():
        used = curve[:periods]
        borders.update((np.flatnonzero(used[1:] != used[:-1]) + 1).tolist())
    return sorted(borders)
