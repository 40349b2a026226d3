"""Run Csound with our opcodes, on numpy arrays."""
