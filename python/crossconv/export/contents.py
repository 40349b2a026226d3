"""The files that an instrument needs to run in Cabbage on a machine that has only Csound."""

import os
import re
import sys
import sysconfig
from pathlib import Path

from crossconv.core.locations import library_files
from crossconv.errors import InputError
from crossconv.files.text_files import read_text
from crossconv.instrument import Instrument

Files = dict[str, bytes]  # by relative path

_LIBRARY_FOLDER = "opcodes"
_CSOUND_OF_CABBAGE = 6  # Cabbage 2 is linked to it
_FORM = re.compile(r"^(form\b.*\bbundle\()(.*)$", re.MULTILINE)
_STOCK_FOLDERS = {
    "linux": [
        f"/usr/lib/{sysconfig.get_config_var('MULTIARCH')}/csound/plugins64-6.0",
        "/usr/lib64/csound/plugins64-6.0",
        "/usr/lib/csound/plugins64-6.0",
        "/usr/local/lib/csound/plugins64-6.0",
    ],
    "darwin": ["/Library/Frameworks/CsoundLib64.framework/Versions/6.0/Resources/Opcodes64"],
    "win32": ["C:/Program Files/Csound6_x64/plugins64"],
}


def instrument_files(instrument: Instrument, system: str = sys.platform) -> Files:
    """The .csd, what its bundle() lists, and the opcode library."""
    files = {instrument.path.name: _csd_with_library(instrument, system).encode()}
    for name in form_strings(instrument, "bundle"):
        files[name] = (instrument.path.parent / name).read_bytes()
    for name, path in library_files(_CSOUND_OF_CABBAGE).items():
        files[f"{_LIBRARY_FOLDER}/{name}"] = path.read_bytes()
    return files


def form_strings(instrument: Instrument, identifier: str) -> list[str]:
    forms = [widget for widget in instrument.widgets if widget.kind == "form"]
    if not forms or not forms[0].strings(identifier):
        raise InputError(f"cannot export {instrument.path}: its form has no {identifier}()")
    return forms[0].strings(identifier)


def _csd_with_library(instrument: Instrument, system: str) -> str:
    # opcodeDir replaces Csound's stock folder for every plugin that the host starts afterwards,
    # so it must list that folder too. Cabbage puts the .csd's folder in front of the first entry.
    separator = ";" if system == "win32" else ":"
    folders = separator.join([_LIBRARY_FOLDER, *_stock_folders(system, separator)])
    return _FORM.sub(
        lambda form: f'{form[1]}"{_LIBRARY_FOLDER}", {form[2]}, opcodeDir("{folders}")',
        read_text(instrument.path),
        count=1,
    )


def _stock_folders(system: str, separator: str) -> list[str]:
    """Csound's plugin folder here, then where it may be on a machine that gets a copy."""
    usual = _STOCK_FOLDERS.get(system, _STOCK_FOLDERS["linux"])
    chosen = [entry for entry in os.environ.get("OPCODE6DIR64", "").split(separator) if entry]
    present = [folder for folder in usual if Path(folder).is_dir()]
    here = [Path(folder).absolute().as_posix() for folder in chosen] + present[:1]
    return list(dict.fromkeys(here + [folder for folder in usual if folder not in present]))
