"""The picture in docs/engine.md: how the engine tiles the products of one event."""

from figure_tools import save_from_command_line
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

SHOWN_SAMPLES = 1600
NOW = 1200
# Where each band begins and ends, its block size (None in direct form), and its colour.
BANDS = [(0, 64, None, "#e9a66b"), (64, 320, 64, "#a9cce3"), (320, SHOWN_SAMPLES, 256, "#b7dfb0")]


def draw_band(axes: Axes, begin: int, end: int, block: int | None, colour: str) -> Patch:
    """Cover the plane from `begin` on; the next band is drawn over its far corner."""
    side = block or SHOWN_SAMPLES
    corners = range(begin, SHOWN_SAMPLES, side)
    for i in corners:
        for k in corners:
            if min(i, k) < end:
                axes.add_patch(Rectangle((i, k), side, side, fc=colour, ec="white", lw=0.8))
    return Patch(color=colour, label=f"FFT blocks of {block}" if block else "direct form")


def draw() -> Figure:
    """Draw the first three bands of an event with no delay."""
    figure = Figure(figsize=(8.4, 4.8), layout="constrained")
    axes = figure.subplots()
    legend = [draw_band(axes, *band) for band in BANDS]
    due = axes.plot([0, NOW], [NOW, 0], "k", label=f"products due at sample {NOW}")
    arrived = axes.plot([0, NOW, NOW], [NOW, NOW, 0], "k:", label="input that has arrived by then")
    ticks = [0, 64, 320, 832, SHOWN_SAMPLES]
    axes.set(xlim=(0, SHOWN_SAMPLES), ylim=(0, SHOWN_SAMPLES), xticks=ticks, yticks=ticks)
    axes.set(xlabel="i, sample of a", ylabel="k, sample of b", aspect="equal")
    figure.legend(handles=legend + due + arrived, loc="outside right upper")
    return figure


if __name__ == "__main__":
    save_from_command_line(draw, __file__)
