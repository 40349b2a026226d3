"""Put the library and the UDOs where plain Csound finds them, and check that it does."""
