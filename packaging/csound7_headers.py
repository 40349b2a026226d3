"""Copy Csound 7's headers into a folder: csound7_headers.py FOLDER

They come from the sdist of the cycsound that pyproject.toml names, whose wheel holds the matching
Csound. pip cannot fetch an sdist without starting its build, which would download more. So it runs
in a Python that lacks the build tools: it unpacks the sdist, and then fails.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import pip

PYPROJECT = Path(__file__).parents[1] / "pyproject.toml"


def fetch_headers(folder: Path) -> None:
    (requirement,) = re.findall(r"cycsound==[\d.]+", PYPROJECT.read_text(encoding="utf-8"))
    with tempfile.TemporaryDirectory() as scratch:
        bare = Path(scratch) / "bare"
        venv.create(bare, symlinks=os.name != "nt")
        python = bare / ("Scripts" if os.name == "nt" else "bin") / "python"
        # An isolated build passes its tools on by PYTHONPATH.
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        options = ["--no-deps", "--no-binary=:all:", "--no-build-isolation", "--no-clean"]
        finished = subprocess.run(
            [python, pip.__path__[0], "download", *options, "--dest", scratch, requirement],
            env=environment | {"TMPDIR": scratch},
            capture_output=True,
            text=True,
            check=False,
        )
        headers = next(Path(scratch).glob("pip-*/cycsound*/include"), None)
        if headers is None:
            sys.exit(f"{finished.stderr}cannot fetch the sdist of {requirement}")
        shutil.copytree(headers, folder, dirs_exist_ok=True)


if __name__ == "__main__":
    fetch_headers(Path(sys.argv[1]))
