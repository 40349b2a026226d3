"""Make a VST3 bundle from Cabbage's generic plugin, as Cabbage's own export does.

Cabbage's CLIConverter is not used: it fails on paths with spaces, deletes an earlier bundle on
macOS with the presets in it, and on Linux writes loose files that hosts do not load.
"""

import logging
import os
import platform
import plistlib
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from crossconv.errors import InputError
from crossconv.export.contents import Files, form_strings, instrument_files
from crossconv.export.writing import write_files
from crossconv.instrument import Instrument

_EFFECT, _SYNTH = "CabbagePluginEffect", "CabbagePluginSynth"
_PLACEHOLDER_IDS = (b"RORY", b"YROR")
_PROGRAMS = ("Cabbage", "cabbage", "CLIConverter")
_USUAL_FOLDERS = ("/Applications/Cabbage.app", "C:/Program Files/Cabbage", "/usr/local/bin")
_SUBFOLDERS = (".", "bin", "install/bin", "Contents", "Cabbage.app/Contents")


def find_cabbage(named: Path | None = None) -> Path | None:
    """The folder of Cabbage's generic plugins, given its program or folder, or else looked for."""
    if named is None and (variable := os.environ.get("CROSSCONV_CABBAGE")):
        named = Path(variable)
    if named is None:
        places = [*filter(None, map(shutil.which, _PROGRAMS)), *_USUAL_FOLDERS]
        return next(filter(None, (_plugin_folder(Path(place)) for place in places)), None)
    if not named.expanduser().exists():
        raise InputError(f"there is no Cabbage at {named}: it does not exist")
    if folder := _plugin_folder(named.expanduser()):
        return folder
    raise InputError(f"there is no {_EFFECT}.vst3 at {named}; name Cabbage's program or folder")


def _plugin_folder(place: Path) -> Path | None:
    place = place.resolve()
    # A program on macOS lies one folder below the plugins.
    folders = place.parents[:2] if place.is_file() else [place / name for name in _SUBFOLDERS]
    return next((folder for folder in folders if (folder / f"{_EFFECT}.vst3").exists()), None)


@dataclass(frozen=True)
class _Layout:
    """Where a bundle's binary lies, and where that looks for its .csd."""

    binary_folder: str
    binary_suffix: str
    csd_folder: str


def _layout(system: str) -> _Layout:
    if system == "darwin":
        return _Layout("Contents/MacOS", "", "Contents")
    if system == "win32":
        return _Layout("Contents/x86_64-win", ".vst3", "Contents/x86_64-win")
    folder = f"Contents/{platform.machine()}-linux"
    return _Layout(folder, ".so", folder)


def write_bundle(
    instrument: Instrument, cabbage: Path, folder: Path, system: str = sys.platform
) -> Path:
    """Write NAME.vst3 into `folder`. An instrument with a keyboard becomes a synth."""
    is_synth = any(widget.kind == "keyboard" for widget in instrument.widgets)
    generic = cabbage / f"{_SYNTH if is_synth else _EFFECT}.vst3"
    layout = _layout(system)
    binary = f"{layout.binary_folder}/{instrument.name}{layout.binary_suffix}"
    files = {binary: _binary_with_id(generic, layout, form_strings(instrument, "pluginId")[0])}
    if system == "darwin":
        files |= _macos_metadata(generic, instrument.name)
    for name, content in instrument_files(instrument, system).items():
        files[f"{layout.csd_folder}/{name}"] = content

    bundle = folder / f"{instrument.name}.vst3"
    write_files(bundle, files, record_folder=layout.csd_folder)
    (bundle / binary).chmod(0o755)
    if system == "darwin":
        _sign(bundle)
    return bundle


def _binary_with_id(generic: Path, layout: _Layout, plugin_id: str) -> bytes:
    inside = generic / layout.binary_folder / f"{generic.stem}{layout.binary_suffix}"
    path = generic if generic.is_file() else inside
    if not path.is_file():
        raise InputError(f"Cabbage's plugin {path} is missing; reinstall Cabbage")
    binary = path.read_bytes()
    if not any(placeholder in binary for placeholder in _PLACEHOLDER_IDS):
        raise InputError(f"{path} is not Cabbage 2's generic plugin: it has no place for an id")
    for placeholder in _PLACEHOLDER_IDS:
        binary = binary.replace(placeholder, plugin_id.encode())
    return binary


def _macos_metadata(generic: Path, name: str) -> Files:
    info = plistlib.loads((generic / "Contents/Info.plist").read_bytes())
    info |= dict.fromkeys(("CFBundleExecutable", "CFBundleName", "CFBundleDisplayName"), name)
    info["CFBundleIdentifier"] = f"org.crossconv.{name}"
    others = [generic / "Contents/PkgInfo", *(generic / "Contents/Resources").rglob("*")]
    return {"Contents/Info.plist": plistlib.dumps(info)} | {
        path.relative_to(generic).as_posix(): path.read_bytes() for path in others if path.is_file()
    }


def _sign(bundle: Path) -> None:
    """The new id breaks Cabbage's signature, and Apple's processors load nothing without one."""
    command = ["codesign", "--force", "--deep", "--sign", "-", str(bundle)]
    try:
        subprocess.run(command, check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        logging.warning("%s is not signed; run `%s`", bundle, " ".join(command))
