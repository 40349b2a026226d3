"""Write a concert's folder while it is played."""

import csv
import io
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import BinaryIO

from crossconv.errors import InputError
from crossconv.files.text_files import read_text
from crossconv.instrument import Instrument, Settings
from crossconv.instrument.controls import NO_FILE
from crossconv.instrument.csd import inline_includes
from crossconv.live.concert import layout
from crossconv.live.concert.copies import Copies, plain_name, store
from crossconv.live.player import Player
from crossconv.live.recorder import TOO_SLOW, Part, Recorder, Track, new_file, require_linked
from crossconv.live.route import Route
from crossconv.live.stage import WINDOW_IS_OPEN, Entry, Kind
from crossconv.live.state_file import State
from crossconv.runtime.midi import CONTROL_CHANGE, NOTE_ON

_MIDI_NAMES = {CONTROL_CHANGE: "cc", NOTE_ON: "note"}  # on channel 1
_Row = Sequence[object]


class ConcertRecorder(Recorder):
    """The instrument starts with these `values` of its controls, and the sounds of `state`."""

    def __init__(
        self, folder: Path, instrument: Instrument, route: Route, values: Settings, state: State
    ) -> None:
        self.path = folder
        try:
            self._has_made_folder = not folder.exists()
            if self._has_made_folder:
                folder.mkdir()
            elif not folder.is_dir() or any(folder.iterdir()):
                raise InputError(f"{folder} exists; a concert needs a new or empty folder")
            with ExitStack() as undo:
                index = undo.enter_context(new_file(folder / layout.INDEX))  # claims the folder
                undo.callback(self._discard)
                tables = _Tables(folder, instrument)
                undo.callback(tables.close)
                start = layout.Index(
                    _sources_kept(folder, instrument),
                    route.sample_rate,
                    route.input_channels,
                    {name: tables.setting(name, value) for name, value in values.items()},
                    dict(state.kept),
                )
                for name, sound in state.sounds.items():
                    store(folder / layout.SOUNDS / f"{name}.wav", io.BytesIO(sound))
                _append(index, start.text().encode())
                # The tables come first, so that they cover all the sound that a kill leaves.
                parts: list[Part] = [tables]
                if route.input_channels:
                    inputs = slice(0, route.input_channels)
                    path = folder / layout.INPUT
                    parts.append(Track(path, route.sample_rate, None, inputs, is_endless=True))
                    undo.callback(parts[-1].close)
                parts.append(Track(folder / layout.OUTPUT, route.sample_rate, is_endless=True))
                undo.pop_all()
                index.close()
        except OSError as error:
            raise InputError(f"cannot write {folder}: {error.strerror}") from error
        super().__init__(folder, parts)

    def _discard(self) -> None:
        for name in (layout.FILES, layout.SOUNDS, layout.ORCHESTRAS):
            shutil.rmtree(self.path / name, ignore_errors=True)
        for name in (layout.INDEX, layout.CHANGES, layout.TIMING, layout.INPUT, layout.OUTPUT):
            (self.path / name).unlink(missing_ok=True)
        if self._has_made_folder:
            with suppress(OSError):
                self.path.rmdir()


class _Tables:
    """The stage's journal, as what the players did and as what the machine did."""

    def __init__(self, folder: Path, instrument: Instrument) -> None:
        self._instrument = instrument
        self._copies = Copies(folder)
        self._entries_read = 0
        self._changes = new_file(folder / layout.CHANGES)
        self._timing = new_file(folder / layout.TIMING)
        _append_rows(self._changes, [("seconds", "control", "value")])
        _append_rows(self._timing, [("sample", "event", "number", "name")])

    def setting(self, name: str, value: float | str) -> float | str:
        """A channel's value as a user would write it, but with every digit."""
        control = self._instrument.controls[name]
        if not isinstance(value, str):
            return control.label(value) if control.choices else value
        if not value:
            return NO_FILE
        return plain_name(value) if control.writes_file else self._copies.name_of(value)

    def catch_up(self, player: Player, end_frame: int) -> None:
        first = self._entries_read
        entries, self._entries_read = player.read_journal(first)
        if len(entries) < self._entries_read - first:
            raise InputError(TOO_SLOW)
        changes: list[_Row] = []
        timing: list[_Row] = []
        for entry in entries:
            if change := self._change_in(entry):
                changes.append((f"{entry.frame / player.route.sample_rate:.6f}", *change))
            else:
                timing += self._timing_in(entry)
        _append_rows(self._changes, changes)
        _append_rows(self._timing, timing)
        self._copies.check()

    def close(self) -> None:
        with self._changes, self._timing:
            self._copies.finish()

    def _change_in(self, entry: Entry) -> _Row:
        if entry.kind in (Kind.HEARD, Kind.SENT):
            message = entry.message
            if message[0] in _MIDI_NAMES:
                return f"{_MIDI_NAMES[message[0]]}{message[1]}", message[2]
            return "midi", message.hex(" ")
        if entry.kind == Kind.MOVE and entry.name != WINDOW_IS_OPEN:
            return entry.name, self.setting(entry.name, entry.value)
        return ()

    def _timing_in(self, entry: Entry) -> Iterator[_Row]:
        if entry.kind == Kind.MOVE:
            yield entry.frame, "window", int(entry.value), ""
            return
        if entry.kind == Kind.ASKED:  # it may read a file again
            for name, version in self._copies.renew():
                yield entry.frame, "rewritten", version, name
        yield entry.frame, Kind(entry.kind).name.lower(), int(entry.value), entry.name


def _sources_kept(folder: Path, instrument: Instrument) -> list[str]:
    """The chain's instruments: the package's by name, and any other as a copy in the folder."""
    sources = []
    for number, each in enumerate([instrument, *(link.instrument for link in instrument.later)], 1):
        source = each.source
        if Path(source).is_absolute():
            source = f"{layout.ORCHESTRAS}/{number}/{each.path.name}"
            text = inline_includes(read_text(each.path), each.path.parent)
            store(folder / source, io.BytesIO(text.encode(errors="surrogateescape")))
        sources.append(source)
    return sources


def _append_rows(file: BinaryIO, rows: Iterable[_Row]) -> None:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    _append(file, text.getvalue().encode())


def _append(file: BinaryIO, data: bytes) -> None:
    """Whole, or not at all."""
    size = file.tell()
    if data and file.write(data) < len(data):
        file.truncate(size)
        raise OSError(0, "the disk is full")
    if data:
        os.fsync(file.fileno())
    require_linked(file)
