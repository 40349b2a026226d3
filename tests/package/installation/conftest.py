import os

import pytest

from crossconv.cli import main
from crossconv.installation import files


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """An empty home folder with an awkward name, and none of Csound's variables. For Csound 6."""
    folder = tmp_path / "my höme"
    folder.mkdir()
    monkeypatch.setenv("HOME", str(folder))
    monkeypatch.setenv("LOCALAPPDATA", str(folder))
    for name in list(os.environ):
        if name.startswith(("OPCODE6DIR", "CS_", "CSOUND", "INCDIR", "DESTDIR", "CROSSCONV_KEEP")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("CROSSCONV_CSOUND", "6")
    return folder


@pytest.fixture
def command(capsys):
    """Runs `crossconv`, checks its status, and gives all that it printed."""

    def run(*words, status=0):
        result = main(words)
        printed = "".join(capsys.readouterr())
        assert result == status, printed
        return printed

    return run


@pytest.fixture
def contents():
    def read(folder):
        paths = (path for path in folder.rglob("*") if path.is_file())
        return {path.relative_to(folder): path.read_bytes() for path in paths}

    return read


@pytest.fixture
def older_install(command, tmp_path, monkeypatch):
    """Installs a version with another library, and a file that has since gone."""
    old = tmp_path / "old"
    old.mkdir()
    library = old / files.library_file().name
    library.write_bytes(files.library_file().read_bytes() + b"older")
    with monkeypatch.context() as patch:
        patch.setattr(files, "library_files", lambda _: {library.name: library, "retired": library})
        command("install")
