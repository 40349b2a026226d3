"""The convolvers as workloads, ours and Csound's."""

from collections.abc import Callable
from dataclasses import replace

from crossconv.bench.workload import KSMPS, NEVER, ONCE, Pulses, Workload, periods_in

SMALLEST_BUILTIN_PARTITION = {"tvconv": 1, "liveconv": 4}

_SHORTEST_CYCLE_SAMPLES = 32768
_PRODUCTS_PER_STRETCH = 2**23
_MOST_PRODUCTS_TO_SETTLE = 2**28
_FEW_PARTITIONS = 16  # with more, a cold first block weighs little
_LAIVCONV_EVENTS = 10


def _ours(code: str, taps: int, partition: int) -> Workload:
    # The load repeats with the segment. It is steady once the first one's spread work is done.
    cycle = periods_in(taps * -(-_SHORTEST_CYCLE_SAMPLES // taps))
    settle = periods_in(taps * 5 // 4 + partition)
    return Workload(code, settle_periods=settle, cycle_periods=cycle)


def _builtin(ours: Workload, taps: int, partition: int) -> Workload:
    # A built-in does the same work in every block, from the first on, so a short stretch will do.
    block = periods_in(partition)
    affordable = _PRODUCTS_PER_STRETCH * partition // (taps * KSMPS)
    cycle = block * max(1, min(affordable, periods_in(_SHORTEST_CYCLE_SAMPLES)) // block)
    return replace(ours, library=False, settle_periods=cycle, cycle_periods=cycle)


def tvconv(taps: int, partition: int, *, builtin: bool = False) -> Workload:
    ours = _ours(f"aout tvconv a1, a2, 1, 1, {partition}, {taps}", taps, partition)
    return _builtin(ours, taps, partition) if builtin else ours


def liveconv(taps: int, partition: int, *, builtin: bool = False) -> Workload:
    """A fixed response, loaded as the note starts."""
    ours = _ours(f"aout liveconv a1, 1, {partition}, kevent, kclear", taps, partition)
    ours = replace(ours, table_samples=taps, events=ONCE)
    if not builtin:
        return ours
    theirs = _builtin(ours, taps, partition)
    if taps * taps // partition > _MOST_PRODUCTS_TO_SETTLE:
        # The load would take many seconds. Without one, it does the same arithmetic on zeros.
        return replace(theirs, events=NEVER)
    return replace(theirs, settle_periods=periods_in(taps + partition))


def longest_safe_hold(taps: int, partition: int) -> int:
    """Periods for which `kupdate` may stay at 1. The built-in liveconv writes outside its buffers
    once it has been held for as many blocks as the response has partitions."""
    return max(1, (taps - partition) // KSMPS)


def held_liveconv(taps: int, partition: int, *, builtin: bool = False) -> Workload:
    """`kupdate` is held for as long as the built-in bears, then released until all loads end."""
    lap = 2 * periods_in(taps)
    laps = -(-_PRODUCTS_PER_STRETCH * partition // (16 * taps * taps))
    return replace(
        liveconv(taps, partition),
        library=not builtin,
        events=Pulses(lap, width=longest_safe_hold(taps, partition)),
        settle_periods=lap if laps > 1 or taps <= _FEW_PARTITIONS * partition else 0,
        cycle_periods=lap * min(laps, 8),
    )


def xtvconv(taps: int) -> Workload:
    """No latency, with a trigger."""
    return _ours(f"aout xtvconv a1, a2, 1, 1, 0, {taps}, {taps}, kevent", taps, 1)


def laivconv(taps: int, block: int) -> Workload:
    code = f"aout laivconv a1, a2, {block}, {taps // block}, {_LAIVCONV_EVENTS}, kevent"
    return _ours(code, taps, block)


STOCK_OPCODES = {"tvconv": tvconv, "liveconv": liveconv}


def label(opcode: str, partition: int) -> str:
    size = "block" if opcode == "laivconv" else "partition"
    return f"{opcode}, " + ("no latency" if partition == 1 else f"{size} {partition}")


def typical_uses(taps: int) -> dict[str, Workload]:
    """Each of our convolvers with no latency and at partition 64, by label."""
    opcodes: dict[str, Callable[[int, int], Workload]] = {**STOCK_OPCODES, "laivconv": laivconv}
    return {
        label(name, size): make(taps, size) for size in (1, 64) for name, make in opcodes.items()
    }
