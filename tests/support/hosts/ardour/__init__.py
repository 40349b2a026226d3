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
        self._home, self._bundle, self._ardour = home, bundle, installed_ardour()
        self._install()
        self._run(f"{self._ardour}-lua", _HERE / "new_project.lua")
        self._lay_out(sound)

    def _install(self):
        folder = self._home / self._bundle.suffix
        installed = shutil.copytree(self._bundle, folder / self._bundle.name)
        if self._bundle.suffix == ".vst3":
            libraries = f"/usr/lib/{self._ardour}"
            self._run(f"{libraries}/ardour-vst3-scanner", installed, LD_LIBRARY_PATH=libraries)

    def _lay_out(self, sound):
        """Without its editor, Ardour's Lua can neither import a file nor set the export's range."""
        path, file = self._home / "project/project.ardour", self._home / "project/duet.wav"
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

        Without a window no file can be chosen, so the buttons of a Cabbage plugin start with
        `files`, this time only.
        """
        shipped = {csd: csd.read_text() for csd in self._home.glob(".vst3/*/Contents/*/*.csd")}
        for csd, text in shipped.items():
            for button, path in files.items():
                text = re.sub(
                    rf'(filebutton .*channel\("{button}"\))', rf'\1, file("{path}")', text
                )
            csd.write_text(text)
        self.resume(f'insert("{self._bundle.stem}", "{self._bundle.suffix[1:].upper()}") {script}')
        for csd, text in shipped.items():
            csd.write_text(text)

    def resume(self, script):
        """Open the project, run the Lua script, and save."""
        lines = (_HERE / "musician.lua").read_text(), script, "save()"
        (self._home / "make.lua").write_text("\n".join(lines))
        printed = self._run(f"{self._ardour}-lua", "make.lua")
        assert "saved" in printed.splitlines(), printed[-2000:]

    def move_to(self, home):
        """To another user, who has the plugin. Nothing of the first one's is left."""
        old, self._home = self._home, home
        shutil.move(old / "project", home / "project")
        shutil.rmtree(old)
        path = home / "project/project.ardour"
        path.write_text(
            path.read_text().replace(f"{old}/project/duet.wav", f"{home}/project/duet.wav")
        )
        self._install()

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
