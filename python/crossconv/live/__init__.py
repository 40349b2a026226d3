"""Play an instrument through Csound's own audio and MIDI drivers."""
