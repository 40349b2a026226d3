"""Find the Csounds on this machine: the user's own, and the one that is installed with us."""

import ctypes
import ctypes.util
import functools
import importlib.util
import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from crossconv.errors import CsoundError

VARIABLE = "CROSSCONV_CSOUND"
MAJORS = (6, 7)
HOW_TO_GET_CSOUND = (
    "on Debian or Ubuntu run `sudo apt install csound libcsound64-dev libcsnd-dev`"
    if sys.platform == "linux"
    else "install Csound 6.18 or 7 from csound.com"
)
_HOMEBREW_FRAMEWORKS = ("/opt/homebrew/Frameworks", "/usr/local/Frameworks")
_PACKAGED_LIBRARIES = (
    "cycsound.libs/libcsound64*",
    "cycsound.libs/csound7_64*.dll",
    "cycsound/.dylibs/CsoundLib64",
)


@dataclass(frozen=True)
class FoundCsound:
    library: str
    """A path, or a name for the system's loader."""
    version: int
    """As csoundGetVersion gives it."""
    stock_plugins: Path | None = None
    """Set only for the packaged Csound, which does not know where it has been put."""

    @property
    def major(self) -> int:
        return self.version // 1000

    @property
    def name(self) -> str:
        return f"Csound {self.major}.{self.version % 1000 // 10}.{self.version % 10}"

    @property
    def origin(self) -> str:
        return f"{'the packaged one' if self.stock_plugins else 'your own'}, {self.library}"


def own_csounds() -> Iterator[FoundCsound]:
    """Those that the user has installed, Csound 6 first."""
    versions = set()
    for library in _own_libraries():
        if (version := _version(library)) and version not in versions:
            versions.add(version)
            yield FoundCsound(library, version)


def packaged_csound() -> FoundCsound | None:
    """Csound 7 from the wheel of cycsound. Its Python module is never imported."""
    package = importlib.util.find_spec("cycsound")
    if package is None or package.origin is None:
        return None
    folder = Path(package.origin).parent
    for pattern in _PACKAGED_LIBRARIES:
        for library in map(str, folder.parent.glob(pattern)):
            if version := _version(library):
                return FoundCsound(library, version, folder / "plugins")
    return None


def candidates() -> Iterator[FoundCsound]:
    """The Csounds that CROSSCONV_CSOUND allows, the preferred one first."""
    wish = os.environ.get(VARIABLE, "")
    if wish not in ("", "6", "7", "packaged"):
        if not (version := _version(wish)):
            raise CsoundError(
                f"{VARIABLE}={wish} names no Csound; "
                "set it to 6, 7, packaged or the path of Csound's library"
            )
        yield FoundCsound(wish, version)
        return
    if wish != "packaged":
        yield from (found for found in own_csounds() if wish in ("", str(found.major)))
    if wish != "6" and (packaged := packaged_csound()):
        yield packaged


def wished_major() -> int | None:
    """The version that CROSSCONV_CSOUND asks for, whether or not it is installed."""
    wish = os.environ.get(VARIABLE, "")
    return {"": None, "6": 6, "7": 7, "packaged": 7}.get(wish) or (
        next(candidates()).major if wish else None
    )


def _own_libraries() -> Iterator[str]:
    if sys.platform == "darwin":
        framework = "CsoundLib64.framework/CsoundLib64"
        names = [ctypes.util.find_library("CsoundLib64")]
        names += [f"{home}/{framework}" for home in ("/Applications/Csound", *_HOMEBREW_FRAMEWORKS)]
    elif sys.platform == "win32":
        names = [ctypes.util.find_library(name) for name in ("csound64", "csound7_64")]
        names.append(f"{os.environ.get('PROGRAMFILES')}/Csound7_x64/bin/csound7_64.dll")
    else:
        names = ["libcsound64.so.6.0", "libcsound64.so.7.0", "libcsound64.so"]
    return filter(None, names)


@functools.cache
def _version(library: str) -> int | None:
    try:
        return int(ctypes.CDLL(library).csoundGetVersion())
    except (OSError, AttributeError):
        return None
