"""Stands in for Csound 7's command, which cycsound's wheel lacks: LIBRARY STOCK [ARGUMENT]..."""

import ctypes
import os
import shlex
import sys


def write_command(folder, csound):
    """Make `folder`/csound run a packaged Csound."""
    words = [sys.executable, "-I", "-S", __file__, csound.library, str(csound.stock_plugins)]
    (folder / "csound").write_text(f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n')
    (folder / "csound").chmod(0o755)


def main(library, stock_plugins, *arguments):
    os.environ.setdefault("OPCODE7DIR64", stock_plugins)
    api = ctypes.CDLL(library)
    api.csoundCreate.restype = ctypes.c_void_p
    csound = ctypes.c_void_p(api.csoundCreate(None, None))
    words = [b"csound", *map(os.fsencode, arguments)]
    status = api.csoundCompile(csound, len(words), (ctypes.c_char_p * len(words))(*words))
    status = status or api.csoundStart(csound)
    while status == 0:
        status = api.csoundPerformKsmps(csound)
    failed = status < 0 or api.csoundErrCnt(csound) > 0
    api.csoundDestroy(csound)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
