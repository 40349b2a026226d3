"""Give each of a render's files its part: a sound for some inputs, or a file for a control."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.instrument.file_roles import FILE_ROLES, Opened, Played, has_two_players
from crossconv.instrument.model import Instrument, Settings

Cast = list[tuple[Played | Opened, AudioFile]]


def cast_of(instrument: Instrument, paths: Sequence[Path], values: Settings) -> Cast:
    """Each file, open at the first one's sample rate, with what the instrument makes of it."""
    roles = FILE_ROLES.get(instrument.model)
    if roles and not any(isinstance(role, Played) for role in roles) and not paths:
        paths = [Path(str(values[role.control])) for role in _opened(roles) if values[role.control]]
    if roles and not (len(paths) <= len(roles) and (paths or roles == _opened(roles))):
        raise _wrong_count(instrument, roles, f"{len(paths)}")
    sounds = [AudioFile(path) for path in paths[:1]]
    sounds += [AudioFile(path, sounds[0].sample_rate) for path in paths[1:]]
    if not roles:
        return _input_by_input(instrument, sounds)
    if has_two_players(instrument.model) and len(sounds) == 1:
        return _from_one_file(instrument, sounds[0], values)
    return list(zip(roles, sounds, strict=False))


def _opened(roles: Sequence[Played | Opened]) -> tuple[Opened, ...]:
    return tuple(role for role in roles if isinstance(role, Opened))


def _from_one_file(instrument: Instrument, sound: AudioFile, values: Settings) -> Cast:
    roles = [role for role in FILE_ROLES[instrument.model] if isinstance(role, Played)]
    if values.get("load_file"):  # that is the response, and this file its one player
        return [(roles[0], sound)]
    if sound.channels != len(roles):
        kind = "mono" if sound.channels == 1 else f"{sound.channels}-channel"
        raise _wrong_count(instrument, roles, f"1 {kind} file; one of two channels would do")
    return [(replace(role, channel=channel), sound) for channel, role in enumerate(roles)]


def _input_by_input(instrument: Instrument, sounds: list[AudioFile]) -> Cast:
    """For any other orchestra. Where the channels do not fit its inputs, each file is mixed."""
    inputs = instrument.input_channels
    if len(sounds) > inputs:
        raise InputError(f"{instrument.name} has {inputs} inputs (nchnls_i), not {len(sounds)}")
    widths = [sound.channels for sound in sounds]
    if widths == [1] or sum(widths) > inputs:
        widths = [min(inputs, 2) if len(sounds) == 1 else 1] * len(sounds)
    return [(Played("sound", width), sound) for width, sound in zip(widths, sounds, strict=True)]


def _wrong_count(
    instrument: Instrument, roles: Sequence[Played | Opened], given: str
) -> InputError:
    wanted = f"{len(roles)} file{'s' * (len(roles) > 1)}"
    labels = ", ".join(role.label for role in roles)
    return InputError(f"{instrument.name} takes {wanted} ({labels}), not {given}")
