"""Prints by how many bytes the heap grows in a thousand notes. Runs under AddressSanitizer.

Csound and the worker free all that they hold when Csound stops, so a leak shows only before that.
"""

import ctypes
import gc
import time

import numpy as np

from crossconv.harness import Performance
from fuzz.forms import FORMS, output_names
from fuzz.sanitized import ALLOWED_GROWTH_BYTES

KSMPS = 32
NOTES, WARMING_NOTES = 1000, 20
# It stands for an opcode that leaks, to show that the measure would notice.
LEAKING_CALL = "itable ftgen 0, 0, 2, 2, 0"

_heap_bytes = ctypes.CDLL(None)["__sanitizer_get_current_allocated_bytes"]
_heap_bytes.restype = ctypes.c_size_t


def _rest():
    """Gives the worker time to finish and delete the tasks of ended notes."""
    earlier, now = None, _heap_bytes()
    while earlier != now:
        time.sleep(0.03)
        earlier, now = now, _heap_bytes()


def _heap_bytes_after(performance, notes):
    performance.set_control("notes", 1)
    performance.process(np.zeros((notes * 4 * KSMPS, 2)))
    performance.set_control("notes", 0)
    return _resting_heap_bytes(performance)


def _resting_heap_bytes(performance):
    _rest()
    # Replaced partials may be kept until the next ones come, so one more load clears them away.
    for load in (1, 0):
        performance.set_control("load", load)
        performance.process(np.zeros((KSMPS, 2)))
    _rest()
    return _heap_bytes()


def growth_bytes(call, *, patience_seconds=10):
    # Of eight notes, one waits for its task and one is initialised twice.
    orchestra = f"""
        gitable ftgen 1, 0, 256, 10, 1
        gkbands[] init 16
        gkforecast[] fillarray 1, 1, 1, 1
        instr 1
          kcount init 0
          kcount += chnget:k("notes")
          kstatus, Smessage partialload "good.csv", chnget:k("load"), 1, 1
          if kcount % 4 == 1 then
            event "i", 2, 0, 2 / kr, int(kcount / 4)
          endif
        endin
        instr 2
          a1 rand 1
          iwait = p4 % 8 == 0 ? 1 : 0
          isize = 1 + p4 % 10 * 30
          kfirst init 1
          again:
          {call}
          rireturn
          if kfirst == 1 && p4 % 8 == 1 then
            reinit again
          endif
          kfirst = 0
        endin
    """
    gc.collect()  # or the last Csound might be freed during the measurement
    with Performance(orchestra, sample_rate=8000, ksmps=KSMPS) as performance:
        _resting_heap_bytes(performance)
        before = _heap_bytes_after(performance, WARMING_NOTES)
        growth = _heap_bytes_after(performance, NOTES) - before
        # On a busy machine, the worker may only have seemed to rest.
        deadline = time.monotonic() + patience_seconds
        while growth > ALLOWED_GROWTH_BYTES and time.monotonic() < deadline:
            growth = _resting_heap_bytes(performance) - before
        return growth


if __name__ == "__main__":
    print(f"<leaking {growth_bytes(LEAKING_CALL, patience_seconds=0)}>")
    for form in FORMS:
        call = f"{', '.join(output_names(form))} {form.name} {form.usual}"
        print(f"<{form} {growth_bytes(call)}>", flush=True)
