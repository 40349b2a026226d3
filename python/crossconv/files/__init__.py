"""Read and write sounds, text and plots. Nothing here runs Csound."""
