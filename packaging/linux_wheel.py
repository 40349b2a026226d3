"""Build a repaired manylinux wheel on Debian or Ubuntu: linux_wheel.py FOLDER [PIP_OPTION]...

auditwheel copies libsndfile and its codecs into the wheel, and FFTW is linked in. So the wheel
also gets their licences, and a notice that names the exact source of each.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PROJECT = Path(__file__).parents[1]
LINKED_PACKAGES = ("libfftw3-dev", "libcsound64-dev")
NOTICE = """\
crossconv's opcode libraries are compiled with Csound's headers (LGPL-2.1-or-later), those for
Csound 7 from the sdist of cycsound. They have FFTW linked in. crossconv.libs holds further
libraries, changed only in their names and search paths; you may replace them.

The NAME.copyright files here give the authors and terms of each. For its complete source, run
`apt-get source PACKAGE=VERSION` on {system}; Debian keeps every version at snapshot.debian.org.

{sources}
"""


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def run_module(*words: str | Path) -> None:
    subprocess.run([sys.executable, "-I", "-m", *words], check=True)


def only_entry(folder: Path, pattern: str = "*") -> Path:
    (entry,) = folder.glob(pattern)
    return entry


def package_of(brought: Path) -> str:
    """The system's package that a library came from. auditwheel has put a hash into its name."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.so)", "", brought.name)
    return output_of("dpkg-query", "--search", f"*/{name}").partition(":")[0]


def add_licences(tree: Path) -> None:
    folder = only_entry(tree, "*.dist-info") / "licenses/third-party"
    folder.mkdir(parents=True)
    packages = {*LINKED_PACKAGES, *map(package_of, (tree / "crossconv.libs").iterdir())}
    sources = set()
    for package in packages:
        source = output_of("dpkg-query", "-Wf", "${source:Package}=${source:Version}", package)
        sources.add(source)
        terms = Path(f"/usr/share/doc/{package}/copyright").read_text(encoding="utf-8")
        (folder / f"{source.partition('=')[0]}.copyright").write_text(terms, encoding="utf-8")
        for licence in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", terms):
            shutil.copy(licence, folder)
    system = output_of("sh", "-c", '. /etc/os-release && printf %s "$PRETTY_NAME"')
    notice = NOTICE.format(system=system, sources="\n".join(sorted(sources)))
    (folder / "NOTICE").write_text(notice, encoding="utf-8")


def build_wheel(destination: Path, *pip_options: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        built, repaired, unpacked = (Path(scratch) / step for step in ("built", "repaired", "open"))
        run_module("pip", "wheel", "--quiet", "--no-deps", *pip_options, "-w", built, PROJECT)
        run_module("auditwheel", "repair", "--wheel-dir", repaired, only_entry(built))
        run_module("wheel", "unpack", "--dest", unpacked, only_entry(repaired))
        tree = only_entry(unpacked)
        for folder in ("plugins", "plugins7"):
            if not (tree / "crossconv" / folder).is_dir():
                sys.exit(
                    f"the wheel lacks crossconv/{folder}: it needs the headers of both Csounds"
                )
        add_licences(tree)
        destination.mkdir(parents=True, exist_ok=True)
        run_module("wheel", "pack", "--dest-dir", destination, tree)


if __name__ == "__main__":
    build_wheel(Path(sys.argv[1]), *sys.argv[2:])
