"""The instruments as Python objects: window section, controls, presets, changes and rendering."""

from crossconv.instrument.model import REFUSAL, Change, Instrument, Settings, instrument_names

__all__ = ["REFUSAL", "Change", "Instrument", "Settings", "instrument_names"]
