"""Up to full scale, the limiter leaves dry sound alone."""

import numpy as np
import pytest

from support.playing import CONVOLVERS, RATE, instrument, silence, sound


def dry_of(name, peak):
    drums = sound("loop_amen.flac", 0.5)
    drums *= peak / np.abs(drums).max()
    is_reverb = name == "hybridverb"
    sounds = [drums] if is_reverb else [drums, silence(0.5)]
    controls = {"dry": 1, "wet": 0} | ({"mode": "Convolution"} if is_reverb else {})
    output = instrument(name).render(*sounds, sample_rate=RATE, controls=controls)
    return drums, output[: len(drums), 0]


@pytest.mark.parametrize("name", [*CONVOLVERS, "hybridverb"])
def test_a_normalised_file_passes_untouched_and_a_louder_one_stays_under_full_scale(name):
    drums, output = dry_of(name, 1)
    assert output == pytest.approx(drums, abs=1e-7)
    assert 0.99 < np.abs(dry_of(name, 1.5)[1]).max() < 1
