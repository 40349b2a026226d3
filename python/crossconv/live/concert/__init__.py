"""Record all that a concert was made of, and play it again. docs/concerts.md has the format."""
