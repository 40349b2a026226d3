"""Where the opcode library and the instruments are, in a wheel and in a checkout."""

import os
import sys
from pathlib import Path

from crossconv.errors import CsoundError

_PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = _PACKAGE.parent.parent


def _folder(name: str, in_checkout: str) -> Path:
    # `make setup` builds in the checkout. pip puts what CMake built beside the Python files or,
    # for an editable install, into the environment.
    candidates = [_PACKAGE / name, *(Path(entry) / "crossconv" / name for entry in sys.path)]
    if _PACKAGE.parent.name == "python":
        candidates.insert(0, _CHECKOUT / in_checkout)
    return next((path.resolve() for path in candidates if path.is_dir()), candidates[0])


def plugin_dir() -> Path:
    """The folder that holds the opcode library, for Csound's --opcode-dir."""
    override = os.environ.get("CROSSCONV_PLUGIN_DIR")
    folder = Path(override).resolve() if override else _folder("plugins", "build/plugins")
    if not any(folder.glob("*crossconv.*")):
        remedy = "check CROSSCONV_PLUGIN_DIR" if override else "reinstall, or run `make setup`"
        raise CsoundError(f"the opcode library is not in {folder}; {remedy}")
    return folder


def instrument_dir() -> Path:
    """The folder of the instruments. In a checkout it is the source, so edits apply at once."""
    return _folder("instruments", "instruments")


def meter_dir() -> Path:
    """The folder of the benchmark's measuring libraries."""
    return _folder("meters", "build/meters")
