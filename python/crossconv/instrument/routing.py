"""Put the channels that an Effect is given on its instrument's inputs."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from crossconv.core.arguments import as_sound
from crossconv.core.blocks import Audio
from crossconv.core.channels import columns_of
from crossconv.errors import InputError
from crossconv.instrument.file_roles import has_two_players
from crossconv.instrument.model import Instrument, Settings

_WITH_SIDECHAIN = 4
# An Effect's two players always come as pairs, so that `stereo` can be switched between blocks.
ON_PAIRS: Settings = {"sidechain": 1.0}


def as_columns(
    instrument: Instrument, audio: ArrayLike | Sequence[ArrayLike], *, may_pad: bool
) -> tuple[Audio, int]:
    """The audio as (frames, columns), and the number of channels that it counts as.

    Of a pair of sounds each is one channel, and as a player it has two columns.
    """
    if not (pair := _pair_in(audio)):
        samples = as_sound("the audio", audio, usual_channels=_WITH_SIDECHAIN, may_be_empty=True)  # type: ignore[arg-type]
        columns = samples[:, np.newaxis] if samples.ndim == 1 else samples
        return columns.copy(), columns.shape[1]
    are_players = has_two_players(instrument.model)
    sounds = [
        _with_columns(as_sound(f"sound {number}", sound, may_be_empty=True), 1 + are_players)
        for number, sound in enumerate(pair, 1)
    ]
    shorter, longer = sorted(map(len, sounds))
    if shorter != longer and not (may_pad and are_players):
        raise InputError(f"the two sounds must have the same length, not {shorter} and {longer}")
    return np.hstack([np.pad(sound, ((0, longer - len(sound)), (0, 0))) for sound in sounds]), 2


def routed(
    instrument: Instrument, values: Settings, columns: Audio, channels: int, inputs: int
) -> Audio:
    """The block for an instrument with so many inputs, or an error if a channel would be lost."""
    if has_two_players(instrument.model):
        _check_players(instrument, values, channels)
        is_one_stereo_player = channels == 2 and values.get("stereo") and values.get("load_file")
        if columns.shape[1] < _WITH_SIDECHAIN and not is_one_stereo_player:
            columns = columns.repeat(2, axis=1)
    elif channels > inputs:
        hint = "; transpose (channels, frames) with .T" * (channels > len(columns))
        raise InputError(f"{instrument.name} takes at most {inputs} channels, not {channels}{hint}")
    elif channels == 1:
        columns = columns.repeat(min(inputs, 2), axis=1)
    missing = inputs - columns.shape[1]
    return np.pad(columns, ((0, 0), (0, missing))) if missing else columns


def _with_columns(samples: Audio, count: int) -> Audio:
    """A sound with another number of channels is mixed."""
    columns = columns_of(samples)
    return np.column_stack(columns if len(columns) == count else [np.mean(columns, axis=0)] * count)


def _pair_in(audio: object) -> Sequence[ArrayLike]:
    """Two lists in a list are two frames, as they are to numpy."""
    if not isinstance(audio, tuple | list) or len(audio) != 2:
        return ()
    kinds = (np.ndarray, list, tuple) if isinstance(audio, tuple) else np.ndarray
    return audio if all(isinstance(part, kinds) for part in audio) else ()


def _check_players(instrument: Instrument, values: Settings, channels: int) -> None:
    plays_alone = channels == 1 and values.get("load_file")
    if not (channels == 2 or plays_alone or (channels == _WITH_SIDECHAIN and values["sidechain"])):
        raise InputError(
            f"{instrument.name} needs two players, not {channels} channel{'s' * (channels > 1)}:"
            " give a pair (a, b), an array of shape (frames, 2), or four channels with"
            " sidechain=True"
        )
