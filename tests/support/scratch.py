"""A folder that lasts as long as the process, for files that several tests share."""

import functools
import itertools
import tempfile
from pathlib import Path

import soundfile

_numbers = itertools.count()


@functools.cache
def _folder():
    return tempfile.TemporaryDirectory(prefix="crossconv-tests-")


def scratch_path(name):
    return Path(_folder().name) / name


def scratch_wav(samples, rate, stem=None):
    """The path of a new file that holds `samples`, as a string for a file control."""
    path = scratch_path(f"{stem or f'sound{next(_numbers)}'}.wav")
    soundfile.write(path, samples, rate, "FLOAT")
    return str(path)
