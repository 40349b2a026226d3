"""Csound 6 as the oracle, also where the tests run on Csound 7."""

import functools
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor

from crossconv.core.csounds import VARIABLE
from crossconv.core.locations import default_major
from crossconv.harness import run


def run_on_csound6(*arguments, **settings):
    """The harness's `run`. A process drives one Csound, so from 7 it needs another."""
    if default_major() == 6:
        return run(*arguments, **settings)
    return _other_process().submit(run, *arguments, **settings).result()


@functools.cache
def _other_process():
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), _choose_csound6)


def _choose_csound6():
    os.environ[VARIABLE] = "6"
