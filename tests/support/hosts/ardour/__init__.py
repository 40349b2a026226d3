"""Make a project in Ardour without a screen, and export it from another process."""

import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import soundfile

RATE = 48000
SECONDS = 2
_HERE = Path(__file__).parent


def installed_ardour():
    """The name of its newest version, such as ardour7, or None."""
    scripts = [*Path("/usr/bin").glob("ardour*-lua")]
    return max(scripts).name.removesuffix("-lua") if scripts else None


class Project:
    """One track, which plays a stereo sound into the plugin. `home` is that of a new user."""

    def __init__(self, home, bundle, sound):
        self._home, self._name, self._ardour = home, bundle.stem, installed_ardour()
        installed = shutil.copytree(bundle, home / ".vst3" / bundle.name)
        [self._csd] = installed.glob("Contents/*/*.csd")
        libraries = f"/usr/lib/{self._ardour}"
        self._run(f"{libraries}/ardour-vst3-scanner", installed, LD_LIBRARY_PATH=libraries)
        self._run(f"{self._ardour}-lua", _HERE / "new_project.lua")
        self._lay_out(sound)

    def _lay_out(self, sound):
        """Without its editor, Ardour's Lua can neither import a file nor set the export's range."""
        path, file = self._home / "project/project.ardour", self._home / "duet.wav"
        soundfile.write(file, sound, RATE, "FLOAT")
        tree = ElementTree.parse(path)
        ticks = int(tree.find("TempoMap").get("superclocks-per-second"))

        def add(parent, tag, attributes):
            ElementTree.SubElement(tree.find(parent), tag, attributes)

        region = {"id": "9000", "name": "duet", "type": "audio", "channels": "2", "start": "a0"}
        region |= {"length": f"a{len(sound) * ticks // RATE}@a0", "fade-in-active": "0"}
        for channel in "01":
            source = {"id": f"901{channel}", "name": file.name, "type": "audio", "flags": ""}
            add("Sources", "Source", source | {"channel": channel, "origin": str(file)})
            region[f"source-{channel}"] = region[f"master-source-{channel}"] = source["id"]
        add("Playlists/Playlist", "Region", region)
        exported = {"id": "9020", "name": "session", "flags": "IsSessionRange", "locked": "0"}
        add("Locations", "Location", exported | {"start": "a0", "end": f"a{SECONDS * ticks}"})
        tree.write(path)

    def make(self, script, **files):
        """Insert the plugin, run the Lua script, and save.

        Without a window no file can be chosen, so the buttons start with `files`, this time only.
        """
        shipped = text = self._csd.read_text()
        for button, path in files.items():
            text = re.sub(rf'(filebutton .*channel\("{button}"\))', rf'\1, file("{path}")', text)
        self._csd.write_text(text)
        lines = (_HERE / "musician.lua").read_text(), f'insert("{self._name}")', script
        (self._home / "make.lua").write_text("\n".join([*lines, "save()"]))
        printed = self._run(f"{self._ardour}-lua", "make.lua")
        assert "saved" in printed.splitlines(), printed[-2000:]
        self._csd.write_text(shipped)

    def export(self):
        """The mean of left and right."""
        self._run(f"{self._ardour}-export", "-b", "float", "-o", "out.wav", "project", "project")
        samples, rate = soundfile.read(self._home / "out.wav")
        assert (rate, len(samples)) == (RATE, SECONDS * RATE)
        return samples.mean(axis=1)

    def _run(self, *command, **variables):
        finished = subprocess.run(
            command,
            cwd=self._home,
            env={"HOME": str(self._home), "PATH": os.defpath} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=120,
            check=False,
        )
        assert finished.returncode == 0, finished.stdout[-2000:]
        return finished.stdout
