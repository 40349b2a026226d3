import resource
import sys
import time

import pytest

from crossconv.bench.convolvers import typical_uses
from crossconv.bench.timing import TimedPerformance

WORKLOADS = typical_uses(2**18)


def faults(performance, periods):
    before = resource.getrusage(resource.RUSAGE_THREAD).ru_minflt
    performance.skip(periods)
    return resource.getrusage(resource.RUSAGE_THREAD).ru_minflt - before


def faults_after_the_init_pass(case):
    with TimedPerformance(WORKLOADS[case]) as performance:
        performance.skip(1)
        at_once = faults(performance, 16)
        # Until the other threads rest.
        busy = 1.0
        while busy > 1e-4:
            before = time.process_time() - time.thread_time()
            time.sleep(0.2)
            busy = time.process_time() - time.thread_time() - before
        return at_once + faults(performance, WORKLOADS[case].settle_periods)


@pytest.mark.skipif(sys.platform != "linux", reason="counts one thread's page faults")
@pytest.mark.parametrize("case", WORKLOADS)
def test_playing_touches_no_fresh_page(case):
    """A note uses over a thousand pages. A few faults come from code that runs the first time."""
    assert faults_after_the_init_pass(case) < 40
