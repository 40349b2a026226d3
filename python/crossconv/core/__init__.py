"""What every other package uses: where our files are, audio as blocks, and stop signals."""
