"""Run a Cabbage instrument without Cabbage."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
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
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.controls import Control, controls_of
from crossconv.instrument.csd import inline_includes, section
from crossconv.instrument.file_roles import has_two_players, missing_file
from crossconv.instrument.presets import Preset, locate_preset, read_snaps, settings_of
from crossconv.instrument.render_pass import POOR_FIT, RenderPass
from crossconv.runtime.midi import NOTE_ON, midi_message

Settings = Mapping[str, float | str]
Change = tuple[float, str, float | str]  # seconds, control, value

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
    """One of the package's instruments, by name, or any Cabbage .csd file, by path.

        duet = Instrument("tvconvolver").render(drums, voice, sample_rate=44100)

    The names are dynconvolver, hybridverb, laivconv, liveconvolver, mimic and tvconvolver.
    `controls` has each control's `minimum`, `maximum`, `default`, `choices` and `meaning`.
    `render` gives the whole tail and takes timed changes. To go block by block, use Effect.
    """

    def __init__(self, source: FileName) -> None:
        if isinstance(source, str) and not source.lower().endswith(".csd"):
            if source not in instrument_names():
                raise unknown_name("instrument", source, instrument_names())
            source = instrument_dir() / f"{source}.csd"
        self.path = source = as_path("the instrument", source)
        self.name = source.stem
        self._text = read_text(source)
        self.widgets = parse_widgets(self._text)
        self.controls = controls_of(self.widgets)

    def __repr__(self) -> str:
        return f"Instrument({self.source!r})"

    @property
    def source(self) -> str:
        """The name, or for an instrument that is not the package's, the path."""
        return self.name if self.path.parent == instrument_dir() else str(self.path.absolute())

    @property
    def kept_channels(self) -> list[str]:
        """The string channels that a session holds besides the controls, such as kept_take."""
        channels = (widget.string("channel") for widget in self.widgets)
        return [name for name in channels if name.startswith("kept_")]

    def control(self, name: str) -> Control:
        """The control of this name, or an InputError that suggests the nearest."""
        if name not in self.controls:
            raise unknown_name(f"{self.name} control", name, self.controls)
        return self.controls[name]

    def channel_values(self, controls: Settings | None = None) -> dict[str, float | str]:
        """Every control's value: the given ones, checked, and the defaults of the rest."""
        if not isinstance(controls, Mapping | None):
            raise InputError(f"controls must be a dict of values by name, not {controls!r}")
        defaults = {name: control.default for name, control in self.controls.items()}
        given = {name: self.control(name).value_of(to) for name, to in (controls or {}).items()}
        if "auto_mode" in defaults and "mode" not in given:  # a mode that is named is kept
            defaults["auto_mode"] = 1.0
        if given.get("stereo") and has_two_players(self.name):  # only pairs can be stereo
            defaults["sidechain"] = 1.0
        return defaults | given

    def plays_stereo(self, controls: Settings | None, changes: Iterable[Change]) -> bool:
        """Whether this is a convolver that has `stereo` on at some time."""
        if not has_two_players(self.name):
            return False
        return bool(self.channel_values(controls).get("stereo")) or any(
            self.change_value(name, to) for _, name, to in changes if name == "stereo"
        )

    def change_value(self, name: str, setting: float | str) -> float | str | bytes:
        """A control's checked value, or the MIDI message for cc64, note60, bend and the like."""
        return midi_message(name, setting) or self.control(name).value_of(setting)

    def preset_names(self) -> list[str]:
        """The presets in the .snaps file beside the instrument."""
        path = self.path.with_suffix(".snaps")
        return list(read_snaps(path)) if path.is_file() else []

    def preset(self, name: FileName | None = None, path: FileName | None = None) -> Preset:
        """Settings for `controls`, from the instrument's .snaps file or another.

        Without a name it is the file's first preset. Case does not matter. As with `--preset`,
        the name may also be that of a file, or FILE:NAME.
        """
        name = None if name is None else str(name)
        if name and not path:
            name, path = locate_preset(name, self.preset_names())
        presets = read_snaps(as_path("path", path or self.path.with_suffix(".snaps")))
        named = [key for key in presets if name is None or key.lower() == name.lower()]
        if not named:
            raise unknown_name(f"{self.name} preset", str(name), presets)
        displays = {widget.string("channel") for widget in self.widgets}
        name = name if name in presets else named[0]
        try:
            return settings_of(presets[name], self.controls, displays)
        except InputError as error:
            raise InputError(f"preset {name}: {error}") from error

    def orchestra(self) -> str:
        """The Csound code with its includes in place. It sets no sample rate."""
        return inline_includes(section(self._text, "CsInstruments"), self.path.parent)

    def score(self) -> str:
        """The Csound score, or an endless one if there is none."""
        return section(self._text, "CsScore").strip() or "f 0 z"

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
            if len(sounds) == 2 and has_two_players(self.name):
                samples = (left_and_right if as_pairs else mixed)(name, samples)
            streams += [[column] for column in columns_of(samples)]
        blocks = self.stream(streams, sample_rate=sample_rate, controls=controls, changes=changes)
        output = np.concatenate(list(blocks))
        values = self.channel_values(controls) | {name: to for _, name, to in changes if to}
        if missing := missing_file(self.name, values):
            _log.warning("%s", missing)
        elif len(streams) > 2 and has_two_players(self.name) and not values["sidechain"]:
            _log.warning("inputs 3 and 4 are not heard, as sidechain is off")
        elif not output.any() and any(column.any() for (column,) in streams):
            hint = f": {self.name} needs both players" * has_two_players(self.name)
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
        values = self.channel_values(controls).values()
        fewest = 0 if any(isinstance(value, str) and value for value in values) else 1
        timed = [(at, name, self.change_value(name, to)) for at, name, to in as_changes(changes)]
        midi = [value for _, _, value in timed if isinstance(value, bytes)]
        if "auto_mode" in self.controls.keys() - {name for _, name, _ in timed}:
            timed += [(at, "auto_mode", 0.0) for at, name, _ in timed if name == "mode"]
        with self.start(sample_rate, controls, offline=True, midi=bool(midi)) as performance:
            if not fewest <= len(sounds) <= performance.input_channels:
                raise InputError(
                    f"{self.name} takes 1 to {performance.input_channels} sounds or channels,"
                    f" not {len(sounds)}"
                )
            performance.set_control("play_once", all(each[0] & 0xF0 != NOTE_ON for each in midi))
            yield from RenderPass(performance, timed).blocks(
                [_mono_blocks(number, sound) for number, sound in enumerate(sounds, 1)]
            )
            for note in dict.fromkeys(POOR_FIT.findall(performance.messages)):
                _log.warning("%s", note)


def _mono_blocks(number: int, sound: Any) -> Iterator[Audio]:
    # The rows of a wider array are blocks.
    is_whole = isinstance(sound, str | Path) or (
        isinstance(sound, np.ndarray) and sound.shape[1:] in [(), (1,), (2,)]
    )
    for block in [sound] if is_whole else sound:
        yield as_mono(f"a block of sound {number}", block)
