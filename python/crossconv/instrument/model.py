"""Run a Cabbage instrument without Cabbage."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import FileName, as_path, as_sound, warn_if_unscaled
from crossconv.core.blocks import Audio, as_mono
from crossconv.core.channels import columns_of, left_and_right, mixed
from crossconv.core.locations import instrument_dir
from crossconv.errors import InputError, unknown_name
from crossconv.files.text_files import read_text
from crossconv.harness import Performance
from crossconv.instrument import stored
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.chain import Link, chain_code, controls_with, link_after, outlook_of
from crossconv.instrument.controls import Control, controls_of
from crossconv.instrument.csd import inline_includes, section
from crossconv.instrument.file_roles import FILE_ROLES, Played, has_two_players
from crossconv.instrument.orchestra import (
    Call,
    calls_in,
    header_value,
    last_note_seconds,
    plain_code,
    take_settings,
    with_keys_unassigned,
)
from crossconv.instrument.presets import (
    Preset,
    locate_preset,
    read_snaps,
    settings_of,
    with_files_found,
    without_missing,
)
from crossconv.instrument.render_pass import POOR_FIT, Outlook, RenderPass, Tail
from crossconv.runtime.midi import NOTE_ON, midi_message

Settings = Mapping[str, float | str]
Change = tuple[float, str, float | str]  # seconds, control, value

_OVERRULED = {"mode": "auto_mode", "root_note": "tune", "seek": "auto_seek"}
_CSOUNDS_KSMPS = 10
_log = logging.getLogger(__name__)


def instrument_names() -> list[str]:
    return sorted(path.stem for path in instrument_dir().glob("*.csd"))


def as_changes(changes: Iterable[Change]) -> list[Change]:
    listed = [changes] if isinstance(changes, str | Mapping) else list(changes)
    for change in listed:
        match change:
            case (Real(), str(), _):
                pass
            case _:
                raise InputError(
                    f"changes must be a list of (seconds, control, value), and hold no {change!r}"
                )
    return listed  # type: ignore[return-value]


class Instrument:
    """One of the package's instruments, by name, or any .csd or .orc file, by path.

        duet = Instrument("tvconvolver").render(drums, voice, sample_rate=44100)

    The names are dynconvolver, hybridverb, laivconv, liveconvolver, mimic and tvconvolver.
    `controls` has each control's `minimum`, `maximum`, `default`, `choices` and `meaning`.
    `render` gives the whole tail and takes timed changes. To go block by block, use Effect.
    `then` makes a chain, and `links` lists what is in it.
    """

    def __init__(self, source: FileName) -> None:
        if isinstance(source, str) and not source.lower().endswith((".csd", ".orc")):
            if source not in instrument_names():
                raise unknown_name("instrument", source, instrument_names())
            source = instrument_dir() / f"{source}.csd"
        self.path = source = as_path("the instrument", source)
        self.name = source.stem
        self._text = read_text(source)
        self.widgets = parse_widgets(self._text)
        self.controls = controls_of(self.widgets)
        self.later: tuple[Link, ...] = ()  # the links that `then` has added
        is_bare = source.suffix.lower() == ".orc"
        code = self._text if is_bare else section(self._text, "CsInstruments")
        self._code = plain_code(inline_includes(code, source.parent))
        self.ksmps = header_value(self._code, "ksmps", _CSOUNDS_KSMPS)
        self.output_channels = header_value(self._code, "nchnls", 1)
        self.input_channels = header_value(self._code, "nchnls_i", self.output_channels)
        calls = [call for call in calls_in(self._code) if call.model in FILE_ROLES]
        self.model = _model_of(calls, self.input_channels, self.name)
        self.links: tuple[Link, ...] = (Link("", self),) if self.widgets or not calls else ()
        for model, prefix in calls if self.source not in FILE_ROLES else ():
            link = Link(prefix, Instrument(model))
            self.links += (link,) * all(prefix != other.prefix for other in self.links)
            self.controls |= link.controls() | self.controls
        self._code, settings = take_settings(self._code, list(self.controls))
        for name, setting in settings.items():
            control = self.controls[name]
            value = str(source.parent / setting) if control.is_file else float(setting)
            self.controls[name] = replace(control, default=value)

    def __repr__(self) -> str:
        later = (f".then({link.instrument.source!r})" for link in self.later)
        return f"Instrument({self.source!r}){''.join(later)}"

    @property
    def source(self) -> str:
        """The name, or for an instrument that is not the package's, the path. A chain's first."""
        is_ours = self.path.parent == instrument_dir()
        return self.path.stem if is_ours else str(self.path.absolute())

    @property
    def kept_channels(self) -> list[str]:
        """The string channels that a session holds besides the controls, such as kept_take."""
        return [
            link.channel(name)
            for link in self.links
            for widget in link.instrument.widgets
            if (name := widget.string("channel")).startswith("kept_")
        ]

    def then(self, *others: "FileName | Instrument") -> "Instrument":
        """A chain in which this one's left and right are the next one's two inputs, undelayed.

            chain = Instrument("liveconvolver").then("hybridverb")
            chain.render(a, b, controls={"hybridverb.decay": 2})

        A later one's controls are INSTRUMENT.CONTROL, and INSTRUMENT2.CONTROL the second time.
        A pedal whose controller is taken moves to the next free one from 102 on.
        """
        chain = copy(self)
        for given in others:
            other = given if isinstance(given, Instrument) else Instrument(given)
            first = Instrument(other.path) if other.later else other
            for each in [first, *(link.instrument for link in other.later)]:
                chain._append(each)
        return chain

    def _append(self, other: "Instrument") -> None:
        if self.output_channels != 2:
            raise InputError(f"{self.name} needs nchnls = 2 to come first in a chain")
        if other.model == "mimic":
            raise InputError(f"{other.name} has no input, so it can only come first in a chain")
        if not other._is_plain():
            raise InputError(
                f"{other.source} has an orchestra of its own, so it can only come first in a chain"
            )
        link = link_after(self.links, other)
        self.links += (link,)
        self.later += (link,)
        self.controls = controls_with(self.controls, link)
        self.name += f"+{other.name}"

    def _is_plain(self) -> bool:
        """Whether its orchestra is that of one of the six."""
        if self.source in FILE_ROLES or not self.model:
            return bool(self.model)
        return self._code.split() == Instrument(self.model)._code.split()

    def _tail(self) -> Tail:
        if re.search(r'chnset.*"tail_seconds"', self._code):
            return Tail.OWN
        return Tail.OPCODES if self._is_plain() else Tail.UNTOLD

    def control(self, name: str) -> Control:
        """The control of this name, or an InputError that suggests the nearest."""
        if name not in self.controls:
            raise unknown_name(f"{self.name} control", name, self.controls)
        return self.controls[name]

    def channel_values(self, controls: Settings | None = None) -> dict[str, float | str]:
        """Every control's value: the given ones, checked, and the defaults of the rest."""
        if not isinstance(controls, Mapping | None):
            raise InputError(f"controls must be a dict of values by name, not {controls!r}")
        values = {name: control.default for name, control in self.controls.items()}
        given = {name: self.control(name).value_of(to) for name, to in (controls or {}).items()}
        for name in given:
            values |= self.implied_by(name)
        if given.get("stereo") and has_two_players(self.model):  # only pairs can be stereo
            values["sidechain"] = 1.0
        return values | given

    def implied_by(self, name: str) -> dict[str, float]:
        """What moves when a control is set: a choice that is named ends the automatic one."""
        return {
            link.channel(automatic): 0.0
            for link in self.links
            for chosen, automatic in _OVERRULED.items()
            if name == link.channel(chosen) and link.channel(automatic) in self.controls
        }

    def with_former(self, settings: Settings) -> Preset:
        """Stored settings, and for each control that is newer than they, what keeps their sound."""
        return stored.with_former(settings, self.links)

    def outlook(self, read: Callable[[str], float]) -> Outlook:
        """That of the whole chain, from a function that reads a channel while it plays."""
        return outlook_of(self.links, self.later, read)

    def plays_stereo(self, controls: Settings | None, changes: Iterable[Change]) -> bool:
        """Whether this is a convolver that has `stereo` on at some time."""
        if not has_two_players(self.model):
            return False
        return bool(self.channel_values(controls).get("stereo")) or any(
            self.change_value(name, to) for _, name, to in changes if name == "stereo"
        )

    def change_value(self, name: str, setting: float | str) -> float | str | bytes:
        """A control's checked value, or the MIDI message for cc64, note60, bend and the like."""
        return midi_message(name, setting) or self.control(name).value_of(setting)

    def preset_names(self) -> list[str]:
        """The presets in the .snaps file beside the instrument; a later link's have its prefix."""
        return list(stored.own_presets(self.links))

    def preset(self, name: FileName | None = None, path: FileName | None = None) -> Preset:
        """Settings for `controls`, from the instrument's .snaps file or another.

        Without a name it is the file's first preset. Case does not matter. As with `--preset`,
        the name may also be that of a file, or FILE:NAME.
        """
        name = None if name is None else str(name)
        if name and not path:
            name, path = locate_preset(name, self.preset_names())
        presets = read_snaps(as_path("path", path)) if path else stored.own_presets(self.links)
        if not presets:
            raise InputError(f"{path} is empty" if path else f"{self.name} has no presets")
        named = [key for key in presets if name is None or key.lower() == name.lower()]
        if not named:
            raise unknown_name(f"{self.name} preset", str(name), presets)
        displays = {
            link.channel(widget.string("channel"))
            for link in self.links
            for widget in link.instrument.widgets
        }
        name = name if name in presets else named[0]
        try:
            settings = settings_of(presets[name], self.controls, displays)
        except InputError as error:
            raise InputError(f"preset {name}: {error}") from error
        settings = with_files_found(settings, self.controls, Path(path or self.path).parent)
        return self.with_former(settings) if path else settings

    def over_preset(self, preset: FileName | None, controls: Settings) -> Preset:
        """The controls, and for the rest a preset's settings, less its files that are gone."""
        recalled = self.preset(preset) if preset else {}
        for name in controls if recalled else ():
            recalled |= self.implied_by(name)
        kept = {name: to for name, to in recalled.items() if name not in controls}
        return self.without_missing(kept) | dict(controls)

    def without_missing(
        self, settings: Settings, say: Callable[[str], None] = _log.warning
    ) -> Preset:
        """A preset or state less the sound files that are gone, of which `say` is told."""
        return without_missing(settings, self.controls, say)

    def orchestra(self) -> str:
        """The Csound code with its includes in place. It sets no sample rate."""
        return with_keys_unassigned(self._code) + chain_code(self.links, self.later)

    def score(self) -> str:
        """The Csound score, or an endless one if there is none."""
        is_bare = self.path.suffix.lower() == ".orc"
        return section(self._text, "CsScore").strip() or "i 1 0 -1\n" * is_bare + "f 0 z"

    def start(
        self,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        *,
        offline: bool = False,
        **settings: Any,
    ) -> Performance:
        """The instrument as a host would run it: block by block, its latency left in.

        Offline, it waits for the files that it reads and writes, so that every run is the same.
        The other keywords are those of Performance, such as `midi=True`.
        """
        return Performance(
            self.orchestra(),
            score=self.score(),
            sample_rate=sample_rate,
            ksmps=None,
            input_channels=None,
            output_channels=None,
            zero_dbfs=None,
            controls=self.channel_values(controls) | {"offline": float(offline)},
            **settings,
        )

    def render(
        self,
        *sounds: ArrayLike,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        changes: Iterable[Change] = (),
    ) -> Audio:
        """Play arrays, and return (frames, channels) with no latency and with the whole tail.

        Each sound is (frames,) or (frames, channels), and fills the next inputs: a convolver's
        two players, or hybridverb's left and right. Of two sounds for a convolver, each is mixed
        to mono unless `stereo` is on. mimic takes none. int16, int32 and uint8 arrays are PCM,
        and are scaled.

        sample_rate: that of the sounds, in Hz. Nothing is resampled.
        controls: values by name, such as {"dry": 0.3, "room_file": "hall.wav"}, or a `preset`.
        changes: (seconds, control, value) tuples; see `stream`.
        """
        changes = as_changes(changes)
        if as_pairs := len(sounds) == 2 and self.plays_stereo(controls, changes):
            controls = {**(controls or {}), "sidechain": 1}
        streams = []
        for number, sound in enumerate(sounds, 1):
            samples = as_sound(name := f"sound {number}", sound)
            warn_if_unscaled(name, samples)
            if len(sounds) == 2 and has_two_players(self.model):
                samples = (left_and_right if as_pairs else mixed)(name, samples)
            streams += [[column] for column in columns_of(samples)]
        blocks = self.stream(streams, sample_rate=sample_rate, controls=controls, changes=changes)
        output = np.concatenate(list(blocks))
        values = self.channel_values(controls) | {name: to for _, name, to in changes if to}
        if len(streams) > 2 and has_two_players(self.model) and not values["sidechain"]:
            _log.warning("inputs 3 and 4 are not heard, as sidechain is off")
        elif not output.any() and any(column.any() for (column,) in streams):
            hint = f": {self.name} needs both players" * has_two_players(self.model)
            _log.warning("the output is silent%s", hint)
        return output

    def stream(
        self,
        sounds: Sequence[Iterable[Audio]],
        *,
        sample_rate: float = 48000,
        controls: Settings | None = None,
        changes: Iterable[Change] = (),
    ) -> Iterator[Audio]:
        """Play streams of mono blocks, and yield the output without latency and with its tail.

        The output is at least as long as the longest sound. Each change takes effect in the
        control period that holds its time. The names cc64, note60 (with a velocity; 0 ends it) and
        bend send MIDI. A synth needs no sounds: it plays the notes, or else its file once.
        """
        fewest = int(any(isinstance(role, Played) for role in FILE_ROLES.get(self.model, ())))
        timed = [(at, name, self.change_value(name, to)) for at, name, to in as_changes(changes)]
        midi = [value for _, _, value in timed if isinstance(value, bytes)]
        named = {name for _, name, _ in timed}
        timed += [
            (at, other, to)
            for at, name, _ in timed
            if name in self.controls
            for other, to in self.implied_by(name).items()
            if other not in named
        ]
        with self.start(sample_rate, controls, offline=True, midi=bool(midi)) as performance:
            if not fewest <= len(sounds) <= performance.input_channels:
                raise InputError(
                    f"{self.name} takes 1 to {performance.input_channels} sounds or channels,"
                    f" not {len(sounds)}"
                )
            has_notes = any(each[0] & 0xF0 == NOTE_ON for each in midi)
            for link in self.links:
                performance.set_control(link.channel("play_once"), not has_notes)
            buttons = {name for name, control in self.controls.items() if control.is_momentary}
            yield from RenderPass(performance, timed, buttons, self.outlook).blocks(
                [_mono_blocks(number, sound) for number, sound in enumerate(sounds, 1)],
                least_seconds=0 if sounds else last_note_seconds(self.score()),
                tail=self._tail(),
            )
            for note in dict.fromkeys(POOR_FIT.findall(performance.messages)):
                _log.warning("%s", note)


Later = FileName | Instrument | list[FileName | Instrument] | tuple[FileName | Instrument, ...]


def chain_of(first: FileName | Instrument, then: Later = ()) -> Instrument:
    """For a caller's `instrument` and `then`."""
    instrument = first if isinstance(first, Instrument) else Instrument(first)
    later = then if isinstance(then, list | tuple) else [then] if then else []
    return instrument.then(*later) if later else instrument


def _model_of(calls: Sequence[Call], inputs: int, name: str) -> str:
    """Which of the six an orchestra stands for: it has that one's inputs and names of controls."""
    if not calls:
        return name if name in FILE_ROLES else ""
    model, prefix = calls[0]
    return model if not prefix and inputs >= (4 if has_two_players(model) else 2) else ""


def _mono_blocks(number: int, sound: Any) -> Iterator[Audio]:
    # The rows of a wider array are blocks.
    is_whole = isinstance(sound, str | Path) or (
        isinstance(sound, np.ndarray) and sound.shape[1:] in [(), (1,), (2,)]
    )
    for block in [sound] if is_whole else sound:
        yield as_mono(f"a block of sound {number}", block)
