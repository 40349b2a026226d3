"""The instruments as Python objects: window section, controls, presets, changes and rendering."""

from crossconv.instrument.chain import Link
from crossconv.instrument.model import Change, Instrument, Settings, instrument_names
from crossconv.instrument.render_pass import REFUSAL

__all__ = ["REFUSAL", "Change", "Instrument", "Link", "Settings", "instrument_names"]
