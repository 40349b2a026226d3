"""Measure what only a new process shows: the very first note, and memory."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from typing import TypeVar, cast

from crossconv.bench.workload import Workload
from crossconv.errors import CrossconvError

Result = TypeVar("Result")

# Not multiprocessing, whose workers print tracebacks on Ctrl-C and outlive a terminated parent.
_PROGRAM = """
import pickle, sys
measure, workload = pickle.load(sys.stdin.buffer)
pickle.dump(measure(workload), sys.stdout.buffer)
"""


def in_fresh_process(measure: Callable[[Workload], Result], workload: Workload) -> Result:
    finished = subprocess.run(
        [sys.executable, "-P", "-c", _PROGRAM],
        input=pickle.dumps((measure, workload)),
        capture_output=True,
        check=False,
    )
    if finished.returncode:
        cause = finished.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise CrossconvError(
            f"a measuring process ended with status {finished.returncode}: {cause}"
        )
    return cast(Result, pickle.loads(finished.stdout))
