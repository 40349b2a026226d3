"""Measure a room's impulse response. Nothing here shares code with hybridverb's fit."""
