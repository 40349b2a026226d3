"""The line that release 0.1.0 added to Csound's options file, for #include to find its UDOs."""

from pathlib import Path

from crossconv.files.output_files import atomic_output

_MARK = b" ; added by crossconv install"


def remove(options_file: Path) -> bool:
    """Whether the file had our line. A file that held nothing else goes with it."""
    lines = options_file.read_bytes().splitlines(keepends=True) if options_file.is_file() else []
    others = [line for line in lines if not line.rstrip().endswith(_MARK)]
    if others == lines:
        return False
    if others or options_file.is_symlink():
        with atomic_output(options_file) as scratch:
            scratch.write_bytes(b"".join(others))
    else:
        options_file.unlink()
    return True
