"""Measure sounds: their onsets, their partials, and the acoustics of a room."""
