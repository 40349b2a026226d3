"""Meters on one line of a terminal, under the messages; elsewhere a plain log."""

import shutil
import sys
from collections.abc import Mapping

import segno

_RANGE_DB = 60  # as in the instruments' meters
_LOG_SECONDS = 10
_LONGEST_BAR = 20
_CLEAR_LINE = "\r\x1b[K"


def clock(seconds: float) -> str:
    return f"{int(seconds) // 60}:{int(seconds) % 60:02d}"


class Display:
    def __init__(self) -> None:
        self._is_terminal = sys.stdout.isatty()
        self._peaks: dict[str, float] = {}
        self._logged_seconds = 0.0
        self._logged_dropouts = 0

    def say(self, line: str) -> None:
        self.clear()
        print(line, flush=True)

    def show_code(self, address: str) -> None:
        """As a QR code, for a tablet's camera. A log has no use for it."""
        if self._is_terminal:
            segno.make_qr(address).terminal(compact=True)

    def clear(self) -> None:
        if self._is_terminal:
            print(_CLEAR_LINE, end="", flush=True)

    def show(self, seconds: float, meters: Mapping[str, float], dropouts: int | None) -> None:
        """A meter runs from 0, which is -60 dBFS, to 1. None is a driver that tells no dropouts."""
        count = "" if dropouts is None else f"  dropouts {dropouts}"
        if self._is_terminal:
            self._draw(clock(seconds), meters, count)
            return
        self._peaks = {name: max(at, self._peaks.get(name, 0)) for name, at in meters.items()}
        wait_seconds = 1 if (dropouts or 0) > self._logged_dropouts else _LOG_SECONDS
        if seconds >= self._logged_seconds + wait_seconds:
            peaks = "".join(
                f"  {name} {(at - 1) * _RANGE_DB:.0f} dB" for name, at in self._peaks.items()
            )
            self.say(f"{clock(seconds)}{peaks}{count}")
            self._peaks, self._logged_seconds, self._logged_dropouts = {}, seconds, dropouts or 0

    def _draw(self, time: str, meters: Mapping[str, float], count: str) -> None:
        columns = shutil.get_terminal_size().columns - 1  # a line that wraps cannot be redrawn

        def line(width: int) -> str:
            bars = (f" {name} [{'#' * round(at * width):<{width}}]" for name, at in meters.items())
            return time + "".join(bars) + count

        width = (columns - len(line(0))) // max(len(meters), 1)
        print(_CLEAR_LINE + line(min(max(width, 1), _LONGEST_BAR))[:columns], end="", flush=True)
