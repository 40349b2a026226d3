"""Export instruments as folders for Cabbage, and as VST3 bundles for a host."""
