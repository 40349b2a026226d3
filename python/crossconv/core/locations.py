"""Where our files are, in a wheel and in a checkout, and where Csound looks for a user's."""

import os
import sys
from pathlib import Path

from crossconv.core import csounds
from crossconv.errors import CsoundError

_PACKAGE = Path(__file__).resolve().parents[1]
_CHECKOUT = _PACKAGE.parent.parent
_LIBRARY_SUFFIXES = (".so", ".dylib", ".dll")
BROUGHT_LIBRARIES = "crossconv.libs"
_PLUGIN_FOLDERS = {6: "plugins", 7: "plugins7"}


def _folder(name: str, in_checkout: str) -> Path:
    # `make setup` builds in the checkout. pip puts what CMake built beside the Python files or,
    # for an editable install, into the environment.
    candidates = [_PACKAGE / name, *(Path(entry) / "crossconv" / name for entry in sys.path)]
    if _PACKAGE.parent.name == "python":
        candidates.insert(0, _CHECKOUT / in_checkout)
    return next((path.resolve() for path in candidates if path.is_dir()), candidates[0])


def libraries_in(folder: Path) -> list[Path]:
    """The copies of the opcode library that Csound would load from `folder`, renamed ones too."""
    return sorted(
        path
        for path in folder.glob("[!_]*")
        if "crossconv" in path.name and path.suffix in _LIBRARY_SUFFIXES and path.is_file()
    )


def _plugin_folder(major: int) -> Path:
    name = _PLUGIN_FOLDERS.get(major, f"plugins{major}")
    return _folder(name, f"build/{name}")


def carried_majors() -> list[int]:
    """The versions of Csound that this package has the opcode library for."""
    return [major for major in csounds.MAJORS if libraries_in(_plugin_folder(major))]


def default_major() -> int:
    """The version of the preferred Csound, among those that we have the library for."""
    if wished := csounds.wished_major():
        return wished
    carried = carried_majors() or [*csounds.MAJORS]
    return next((each.major for each in csounds.candidates() if each.major in carried), carried[0])


def plugin_dir(major: int | None = None) -> Path:
    """The folder that holds the opcode library for Csound 6 or 7, for its --opcode-dir."""
    if override := os.environ.get("CROSSCONV_PLUGIN_DIR"):
        if not libraries_in(folder := Path(override).resolve()):
            raise CsoundError(f"the opcode library is not in {folder}; check CROSSCONV_PLUGIN_DIR")
        return folder
    major = major or default_major()
    if not libraries_in(folder := _plugin_folder(major)):
        raise CsoundError(
            f"the opcode library for Csound {major} is not in {folder}; reinstall with that "
            f"Csound's headers present, or run `make {'csound7' if major == 7 else 'setup'}`"
        )
    return folder


def library_file(major: int | None = None) -> Path:
    """This package's opcode library."""
    return min(libraries_in(plugin_dir(major)), key=lambda path: len(path.name))


def library_files(major: int) -> dict[str, Path]:
    """What a working copy of the opcode library consists of, by relative path.

    A Linux wheel brings libsndfile and its codecs, which a copy seeks in a folder beside it.
    """
    library = library_file(major)
    brought = sorted((_PACKAGE.parent / BROUGHT_LIBRARIES).glob("*.so*"))
    return {library.name: library} | {f"{BROUGHT_LIBRARIES}/{path.name}": path for path in brought}


def instrument_dir() -> Path:
    """The folder of the instruments. In a checkout it is the source, so edits apply at once."""
    return _folder("instruments", "instruments")


def meter_dir() -> Path:
    """The folder of the benchmark's measuring libraries."""
    return _folder("meters", "build/meters")


def user_csound_dir(platform: str = sys.platform, *, major: int = 6) -> Path:
    """The user's own folder for Csound 6 or 7, as Top/csmodule.c finds it."""
    if platform == "win32":
        home = Path(os.environ.get("LOCALAPPDATA") or Path.home() / "AppData/Local")
    else:
        home = Path.home() / ("Library" if platform == "darwin" else ".local/lib")
    return home / f"csound/{major}.0"


def folders_in_variable(name: str) -> list[Path]:
    """The entries of a search path in the environment."""
    return [Path(entry).absolute() for entry in os.environ.get(name, "").split(os.pathsep) if entry]


def user_plugin_dirs(major: int = 6) -> list[Path]:
    """The folders whose plugins Csound loads besides its own."""
    return folders_in_variable("CS_USER_PLUGINDIR") or [user_csound_dir(major=major) / "plugins64"]


def user_options_file(major: int = 6) -> Path:
    """The file whose options Csound reads before those of a .csd."""
    named = Path(os.environ.get(f"CSOUND{major}RC", ""))
    if named.is_file():
        return named.absolute()
    return Path(os.environ.get("HOME") or Path.home()) / f".csound{major}rc"
