"""What the tests share, one module per topic."""
