"""Real recordings from Debian's sonic-pi-samples and csound-doc."""

import functools
import gzip
import shutil
from pathlib import Path

import pytest
import soundfile
import soxr

from support.scratch import scratch_path

FOLDERS = (Path("/usr/share/sonic-pi/samples"), Path("/usr/share/doc/csound-doc/html/examples"))


@functools.cache
def recording_path(name):
    """A readable path for a file of either package. Debian gzips most of csound-doc's."""
    for folder in FOLDERS:
        if (folder / name).is_file():
            return folder / name
        if (packed := folder / f"{name}.gz").is_file():
            unpacked = scratch_path(name)
            unpacked.write_bytes(gzip.decompress(packed.read_bytes()))
            return unpacked
    if not shutil.which("apt-get"):
        pytest.skip(f"{name} comes only in a Debian package", allow_module_level=True)
    raise FileNotFoundError(f"{name} is in neither sonic-pi-samples nor csound-doc; run make setup")


def recording(name, sample_rate=None):
    """The recording as mono float64, and its sample rate, resampled if a rate is given."""
    samples, rate = _decoded(name, sample_rate)
    return samples.copy(), rate


@functools.lru_cache(maxsize=16)
def _decoded(name, sample_rate):
    channels, file_rate = soundfile.read(recording_path(name), always_2d=True)
    samples = channels.mean(axis=1)
    if sample_rate in (None, file_rate):
        return samples, file_rate
    return soxr.resample(samples, file_rate, sample_rate), sample_rate
