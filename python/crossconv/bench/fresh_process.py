"""Measure what only a new process shows: the very first note, and memory."""

import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

from crossconv.bench.workload import Workload

Result = TypeVar("Result")


def in_fresh_process(measure: Callable[[Workload], Result], workload: Workload) -> Result:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, workload).result()
