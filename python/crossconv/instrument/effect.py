"""An instrument as a callable object whose attributes are its controls."""

import inspect
import textwrap
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from crossconv.core.arguments import FileName, check_rate, warn_if_unscaled
from crossconv.core.blocks import Audio
from crossconv.errors import InputError, UnknownControlError, unknown_name
from crossconv.files.audio_reader import AudioFile
from crossconv.files.output_files import check_writable
from crossconv.instrument.block_stream import BlockStream
from crossconv.instrument.controls import Control
from crossconv.instrument.file_roles import FILE_ROLES, Imitated, has_two_players
from crossconv.instrument.model import Instrument, Later, Settings, chain_of
from crossconv.instrument.routing import ON_PAIRS, as_columns, routed


@dataclass
class _Run:
    """All that `reset` forgets."""

    sample_rate: float
    channels: int
    stream: BlockStream | None = None
    whole_call: tuple[Settings, Audio] | None = None
    has_warned: bool = False


class Effect:
    """An instrument that is called on arrays, whole or block by block.

        fx = Effect("hybridverb", room_file="hall.wav", decay=2)
        wet = fx(audio, sample_rate)  # (frames,) or (frames, channels)
        fx.decay = 0.5  # checked against the control's range
        fx.reset()
        for block in blocks:
            play(fx(block, sample_rate, reset=False))

    The instrument is dynconvolver, laivconv, liveconvolver or tvconvolver, which take two players;
    hybridverb, with a `room_file`; mimic, with a `source_file`; or the path of a .csd.
    `then` names one to follow it, or several, whose controls are such as `fx.hybridverb.decay`.
    `preset` is the name of one of its presets, or a .snaps file. The other keywords set controls.

    Each control is an attribute, and `help(fx)` lists them. A switch takes True or False, a menu
    the name of an entry, and a file a path or None. A change is heard from the next block on.

    The audio is (frames,) or (frames, channels), with full scale at 1; int16, int32 and uint8
    arrays are PCM, and are scaled. Two players are two columns, or a pair: `fx((a, b), rate)`.
    With `stereo=True`, each of a pair may be stereo.
    mimic takes only the length from it, and plays its resynthesis once. The result is float64 of
    shape (frames, 2), as long as the input: append silence to hear the tail.

    A call starts afresh and has no latency. With `reset=False` it goes on from the last one, and
    blocks of any lengths join into the samples of one long call, `latency_samples` later.

    A copy or a pickle has the controls, and starts afresh. Two effects can run in two threads.
    """

    _instrument: Instrument
    _settings: dict[str, Any]
    _values: dict[str, float | str]
    _pressed: set[str]
    _run: _Run | None
    _lock: threading.RLock

    def __init__(
        self,
        instrument: FileName | Instrument,
        *,
        then: Later = (),
        preset: FileName | None = None,
        **controls: Any,
    ) -> None:
        self._instrument = instrument = chain_of(instrument, then)
        self._settings, self._values = {}, instrument.channel_values()
        self._pressed, self._run, self._lock = set(), None, threading.RLock()
        for name, setting in instrument.over_preset(preset, controls).items():
            self._set(self._control(name), setting)
        self._pressed.clear()
        self.__doc__ = f"{inspect.getdoc(Effect)}\n\n{_describe_controls(instrument)}"

    def __call__(
        self, audio: ArrayLike | Sequence[ArrayLike], sample_rate: float, *, reset: bool = True
    ) -> Audio:
        """Play `audio`, and return as many frames. With `reset=False`, go on from the last call."""
        columns, channels = as_columns(self._instrument, audio, may_pad=reset)
        check_rate(sample_rate)
        with self._lock:
            if reset:
                self.reset()
            run = self._run or _Run(sample_rate, channels)
            _check_continues(run, sample_rate, channels)
            stream = run.stream or self._start(run)
            block = routed(self._instrument, self._values, columns, channels, stream.input_channels)
            run.has_warned = run.has_warned or warn_if_unscaled("the audio", columns)
            stream.set_values(self._as_played(self._values), self._pressed)
            self._pressed.clear()
            if not reset:
                run.stream, run.whole_call, self._run = stream, None, run
                return stream.process(block)
            output = stream.process(block, stream.latency)
            stream.close()
            run.whole_call, self._run = (self._as_played(self._settings), block), run
            return output[stream.latency :]

    def reset(self) -> None:
        """Forget all sound, the sample rate and the number of channels. The controls stay."""
        with self._lock:
            if self._run and self._run.stream:
                self._run.stream.close()
            self._run = None
            self._pressed.clear()

    @property
    def latency_samples(self) -> int:
        """How much later blocks come with `reset=False`: 31, one short of a control period.

        A delay that a control asks for, such as laivconv's `block_size`, is part of the sound in
        either kind of call, and is not counted.
        """
        return self._instrument.ksmps - 1

    @property
    def controls(self) -> Mapping[str, Control]:
        """Each control's `minimum`, `maximum`, `default`, `choices` and `meaning`, by name."""
        return dict(self._instrument.controls)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if any(link.prefix == f"{name}." for link in self._instrument.links):
            return _LinkControls(self, f"{name}.")
        return _python_value(self._control(name), self._values[name])

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("_"):
            super().__setattr__(name, value)
        elif name == "preset" or hasattr(type(self), name):
            hint = "; give it to Effect(..., preset=...)" * (name == "preset")
            raise UnknownControlError(f"{name} is no control, and cannot be set{hint}")
        else:
            self._set(self._control(name), value)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._instrument.controls]

    def __repr__(self) -> str:
        controls = (f"{name}={getattr(self, name)!r}" for name in self._instrument.controls)
        then = [f"then={self._later()!r}"] * bool(self._later())
        return f"Effect({', '.join([repr(self._instrument.source), *then, *controls])})"

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(
            type(self), self._instrument.source, then=self._later(), **self._settings
        ), ()

    def _later(self) -> list[FileName | Instrument]:
        return [link.instrument.source for link in self._instrument.later]

    def _control(self, name: str) -> Control:
        controls = self._instrument.controls
        if name not in controls:
            known = [*controls, "latency_samples", "reset"]
            raise UnknownControlError(
                str(unknown_name(f"{self._instrument.name} control", name, known))
            )
        return controls[name]

    def _set(self, control: Control, setting: Any) -> None:
        value = control.value_of(setting)
        if control.is_file and value:
            (check_writable if control.writes_file else AudioFile)(Path(str(value)))
        with self._lock:
            self._settings[control.name] = _python_value(control, value)
            self._values = self._instrument.channel_values(self._settings)
            if control.is_momentary and value:
                self._pressed.add(control.name)

    def _as_played(self, settings: Settings) -> Settings:
        return {**settings, **(ON_PAIRS if has_two_players(self._instrument.model) else {})}

    def _start(self, run: _Run) -> BlockStream:
        for role in FILE_ROLES.get(self._instrument.model, ()):
            if isinstance(role, Imitated) and self._values[role.control]:
                role.check_region(AudioFile(Path(str(self._values[role.control]))), self._values)
        if not run.whole_call:
            return BlockStream(self._instrument, run.sample_rate, self._as_played(self._settings))
        # That call had to fill its last period with silence, so going on means playing it again.
        settings, block = run.whole_call
        stream = BlockStream(self._instrument, run.sample_rate, settings)
        stream.process(block)
        return stream


class _LinkControls:
    """The controls of one of a chain's instruments, as attributes."""

    def __init__(self, effect: Effect, prefix: str) -> None:
        vars(self).update(_effect=effect, _prefix=prefix)

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self)["_effect"], vars(self)["_prefix"] + name)

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(self._effect, self._prefix + name, value)


def _check_continues(run: _Run, sample_rate: float, channels: int) -> None:
    for what, old, new in [
        ("sample rate", run.sample_rate, sample_rate),
        ("number of channels", run.channels, channels),
    ]:
        if old != new:
            raise InputError(
                f"the {what} changed from {old:g} to {new:g} with reset=False; call reset() first"
            )


def _python_value(control: Control, value: float | str) -> float | str | None:
    if control.is_file:
        return value or None
    if not control.choices:
        return value
    if list(control.choices) == ["off", "on"]:
        return bool(value)
    label = control.label(value)
    return int(label) if label.isdecimal() else label


def _describe_controls(instrument: Instrument) -> str:
    lines = [f"The controls of {instrument.name}:", ""]
    for name, default in instrument.channel_values().items():
        control = instrument.controls[name]
        lines.append(f"{name}: {control.span()}, default {control.label(default)}")
        lines += textwrap.wrap(control.meaning, 96, initial_indent="    ", subsequent_indent="    ")
    return "\n".join([*lines, "", f"Presets: {', '.join(instrument.preset_names()) or 'none'}"])
