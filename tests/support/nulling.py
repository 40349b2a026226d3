"""Null tests: how far below a signal's peak its difference from another one lies."""

import numpy as np

NULL_DB = -110


def null_db(actual, expected):
    """Peak error over the expected peak, in dB: -inf for no error, +inf for a non-finite one."""
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert actual.shape == expected.shape, f"shape {actual.shape}, expected {expected.shape}"
    error, peak = np.abs(actual - expected).max(), np.abs(expected).max()
    if error == 0:
        return -np.inf
    if peak == 0 or not np.isfinite(error):
        return np.inf
    return float(20 * np.log10(error / peak))


def assert_nulls(actual, expected, limit_db=NULL_DB):
    """Fail unless `actual` nulls against `expected`. Two silences prove nothing, and fail too."""
    assert np.any(expected), "the expected signal is silent"
    depth_db = null_db(actual, expected)
    if depth_db > limit_db:
        allowed = np.abs(expected).max() * 10 ** (limit_db / 20)
        wrong = np.argwhere(~(np.abs(np.subtract(actual, expected)) <= allowed))[:, 0]
        raise AssertionError(
            f"nulls at {depth_db:.1f} dB, not {limit_db} dB: {len(wrong)} of {len(expected)} "
            f"samples are off, from {wrong[0]} to {wrong[-1]}"
        )
