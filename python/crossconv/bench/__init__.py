"""The benchmark behind `crossconv bench`. Its cases are in `crossconv.bench.groups`."""
