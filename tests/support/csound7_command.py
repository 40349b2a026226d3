"""Stands in for Csound 7's command, which cycsound's wheel lacks: LIBRARY [ARGUMENT]..."""

import ctypes
import os
import sys


def main(library, *arguments):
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
