"""Convolve two live signals with no latency."""
