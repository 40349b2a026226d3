"""Put the library where plain Csound finds it, and check that it does."""
