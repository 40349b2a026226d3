"""Run a Cabbage instrument without Cabbage."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.blocks import Audio, as_mono
from crossconv.core.locations import instrument_dir
from crossconv.errors import InputError, unknown_name
from crossconv.files.text_files import read_text
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.controls import Control, controls_of
from crossconv.instrument.csd import inline_includes, section
from crossconv.instrument.presets import Preset, locate_preset, read_snaps, settings_of
from crossconv.instrument.render_pass import POOR_FIT, RenderPass
from crossconv.runtime.harness import Performance
from crossconv.runtime.midi import NOTE_ON, midi_message

Settings = Mapping[str, float | str]
Change = tuple[float, str, float | str]  # seconds, control, value

_log = logging.getLogger(__name__)


def instrument_names() -> list[str]:
    return sorted(path.stem for path in instrument_dir().glob("*.csd"))


class Instrument:
    """One of the package's instruments, given its name, or any other, given a Path to its .csd."""

    def __init__(self, source: str | Path) -> None:
        if isinstance(source, str):
            if source not in instrument_names():
                raise unknown_name("instrument", source, instrument_names())
            source = instrument_dir() / f"{source}.csd"
        self.path = source
        self.name = source.stem
        self._text = read_text(source)
        self.widgets = parse_widgets(self._text)
        self.controls = controls_of(self.widgets)

    def control(self, name: str) -> Control:
        if name not in self.controls:
            raise unknown_name(f"{self.name} control", name, self.controls)
        return self.controls[name]

    def channel_values(self, controls: Settings | None = None) -> dict[str, float | str]:
        """Every control's value: the given ones, checked, and the defaults of the rest."""
        defaults = {name: control.default for name, control in self.controls.items()}
        given = {name: self.control(name).value_of(to) for name, to in (controls or {}).items()}
        if "auto_mode" in defaults and "mode" not in given:  # a mode that is named is kept
            defaults["auto_mode"] = 1.0
        return defaults | given

    def change_value(self, name: str, setting: float | str) -> float | str | bytes:
        """A control's checked value, or the MIDI message for cc64, note60, bend and the like."""
        return midi_message(name, setting) or self.control(name).value_of(setting)

    def preset_names(self) -> list[str]:
        path = self.path.with_suffix(".snaps")
        return list(read_snaps(path)) if path.is_file() else []

    def preset(self, name: str | None = None, path: Path | None = None) -> Preset:
        """Settings for `controls`, from the instrument's .snaps file or another.

        Without a name it is the file's first preset. Case does not matter. As with `--preset`,
        the name may also be that of a file, or FILE:NAME.
        """
        if name and not path:
            name, path = locate_preset(name, self.preset_names())
        presets = read_snaps(path or self.path.with_suffix(".snaps"))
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
        """Play mono arrays into inputs 1, 2 and so on. Returns (frames, channels); see `stream`."""
        streams = [[as_mono(f"sound {n}", sound)] for n, sound in enumerate(sounds, 1)]
        blocks = self.stream(streams, sample_rate=sample_rate, controls=controls, changes=changes)
        return np.concatenate(list(blocks))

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
        timed = [(at, name, self.change_value(name, to)) for at, name, to in changes]
        midi = [value for _, _, value in timed if isinstance(value, bytes)]
        if "auto_mode" in self.controls.keys() - {name for _, name, _ in timed}:
            timed += [(at, "auto_mode", 0.0) for at, name, _ in timed if name == "mode"]
        with self.start(sample_rate, controls, offline=True, midi=bool(midi)) as performance:
            if not fewest <= len(sounds) <= performance.input_channels:
                raise InputError(
                    f"{self.name} takes 1 to {performance.input_channels} sounds, not {len(sounds)}"
                )
            performance.set_control("play_once", all(each[0] & 0xF0 != NOTE_ON for each in midi))
            yield from RenderPass(performance, timed).blocks(sounds)
            for note in dict.fromkeys(POOR_FIT.findall(performance.messages)):
                _log.warning("%s", note)
