"""Name the code at addresses of this process. Linux only."""

import bisect
import functools
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from crossconv.bench.meters import UnavailableError

_LIBRARY = "libcrossconv.so"


@dataclass(frozen=True)
class Location:
    file: str
    function: str | None = None  # known inside the opcode library


@functools.cache
def _functions(library: str) -> list[tuple[int, str]]:
    command = ["nm", "--demangle", "--numeric-sort", "--defined-only", library]
    try:
        listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise UnavailableError("`nm` cannot list the library; install binutils") from error
    symbols = (line.split(maxsplit=2) for line in listing.splitlines())
    functions = [(int(offset, 16), name) for offset, kind, name in symbols if kind in "tTwW"]
    if not functions:
        raise UnavailableError("the opcode library is stripped of its symbols; use `make bench`")
    return functions


def locate(addresses: Iterable[int]) -> list[Location]:
    mappings, bases = [], dict[str, int]()
    for line in Path("/proc/self/maps").read_text().splitlines():
        span, _, _, _, _, *name = line.split(maxsplit=5)
        start, path = int(span.partition("-")[0], 16), "".join(name)
        mappings.append((start, path))
        bases.setdefault(path, start)

    def find(address: int) -> Location:
        path = _last_at_or_before(mappings, address)
        if Path(path).name != _LIBRARY:
            return Location(Path(path).name)
        return Location(_LIBRARY, _last_at_or_before(_functions(path), address - bases[path]))

    return [find(address) for address in addresses]


def _last_at_or_before(entries: list[tuple[int, str]], address: int) -> str:
    return entries[bisect.bisect_right(entries, address, key=lambda entry: entry[0]) - 1][1]
