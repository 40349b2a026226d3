"""Playing live: the delay of a control, and dropouts under a flood."""

import asyncio
import json
import random
import socket
import time
from collections import Counter
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, closing, suppress
from itertools import count
from typing import Any
from urllib.parse import urlsplit

import aiohttp
import numpy as np
from pythonosc.osc_message_builder import build_msg

from crossconv.bench.findings import Findings, Row, Settings, Table
from crossconv.bench.rig import PERIOD_FRAMES, Listener, Stage, jack_server, on_stage
from crossconv.bench.workload import SAMPLE_RATE
from crossconv.errors import CrossconvError
from crossconv.live.address import LOOPBACK

_TARGET_MS = 30
_SHARES = {"a tenth": 0.1, "half": 0.5}  # of the step
_SETTLE_SECONDS = 0.2
_FLOODING_PAGES = 4
_TURN_SECONDS = 5
_BATCH = 100


def run(settings: Settings) -> Findings:
    with jack_server() as client:
        with (
            closing(Listener(client)) as listener,
            on_stage("liveconvolver", "--set=wet=0", "--map=dry=cc1", *Listener.PORTS) as stage,
        ):
            delays = asyncio.run(_delays_ms(stage, listener, 10 if settings.quick else 40))
        with on_stage("liveconvolver") as stage:
            turns = 1 if settings.quick else 4
            flood = asyncio.run(_flood_in_turns(stage, turns))
            priority = "with" if stage.is_realtime() else "without"

    periods = turns * _TURN_SECONDS * SAMPLE_RATE // PERIOD_FRAMES
    rows = [
        Row(f"{way}, to half of the step", "the limit", ms, _TARGET_MS, "ms", at_most=1)
        for way, shares in delays.items()
        for ms in [float(np.percentile(shares["half"], 95, method="higher"))]
    ]
    rows += [
        Row("dropouts, undisturbed", "played", flood["calm"], periods, "periods"),
        Row("dropouts, in a flood", "played", flood["flooded"], periods, "periods", at_most=0),
    ]
    lines = [
        [way, *(f"{sum_up(ms):.1f} ms" for ms in shares.values() for sum_up in (np.median, max))]
        for way, shares in delays.items()
    ]
    header = [f"to {share}, {figure}" for share in _SHARES for figure in ("median", "slowest")]
    note = (
        f"It played {priority} real-time priority. The flood was {flood['OSC']} OSC messages and"
        f" {flood['window']} of the window's, with {flood['stalled']} stalled pages."
        f" Resident memory grew by {flood['kB'] / 1000:.1f} MB."
    )
    data = {"delays_ms": delays, "flood": dict(flood)}
    return Findings(rows, [Table(["delay", *header], lines)], [note], data)


async def _delays_ms(
    stage: Stage, listener: Listener, steps: int
) -> dict[str, dict[str, list[float]]]:
    """From sending dry = 1 until it is at the output."""
    moments = random.Random(0)
    async with _page(stage, {}) as page:
        with _osc_socket(stage) as osc:

            async def by_osc(value: int) -> None:
                osc.send(build_msg("/crossconv/dry", value).dgram)

            async def by_midi(value: int) -> None:
                listener.send_midi(bytes([0xB0, 1, 127 * value]))

            ways: dict[str, Callable[[int], Awaitable[None]]] = {
                "window": lambda value: page.send_json(["set", "dry", value]),
                "OSC": by_osc,
                "MIDI": by_midi,
            }
            delays: dict[str, dict[str, list[float]]] = {
                way: {name: [] for name in _SHARES} for way in ways
            }
            for way, send in list(ways.items()) * steps:
                await send(0)
                await asyncio.sleep(_SETTLE_SECONDS * moments.uniform(1, 1.2))
                sent = listener.now()
                await send(1)
                await asyncio.sleep(_SETTLE_SECONDS)
                for name, share in _SHARES.items():
                    # One that has not come counts as the whole wait.
                    frames = min(listener.frames_until(sent, share), _SETTLE_SECONDS * SAMPLE_RATE)
                    delays[way][name].append(1000 * frames / SAMPLE_RATE)
    return delays


async def _flood_in_turns(stage: Stage, turns: int) -> Counter[str]:
    """Calm and flood take turns, so that dropouts which the machine causes show in both."""
    # aiohttp leaves an unread error behind for each flooding page that is dropped.
    asyncio.get_running_loop().set_exception_handler(lambda loop, context: None)
    tally: Counter[str] = Counter()
    state: dict[str, Any] = {}
    async with _page(stage, state) as onlooker:
        await asyncio.sleep(1)
        tally["kB"] -= stage.resident_kb()
        for phase in ("calm", "flooded") * turns:
            senders = [_flood_osc, _stall, *[_flood_window] * _FLOODING_PAGES]
            tasks = [asyncio.create_task(send(stage, tally)) for send in senders if phase != "calm"]
            tally[phase] -= state[":dropouts"]
            await asyncio.sleep(_TURN_SECONDS)
            for task in tasks:
                task.cancel()
                with suppress(asyncio.CancelledError):
                    await task
            await asyncio.sleep(1)  # what is still queued belongs to this turn
            tally[phase] += state[":dropouts"]
        tally["kB"] += stage.resident_kb()
        if onlooker.closed:
            raise CrossconvError("the flood has cost an orderly page its connection")
    return tally


async def _flood_osc(stage: Stage, tally: Counter[str]) -> None:
    packets = [build_msg("/crossconv/width", n / _BATCH).dgram for n in range(_BATCH)]
    packets[::10] = [build_msg("/crossconv/unknown", 1).dgram] * (_BATCH // 10)
    end = time.monotonic() + _TURN_SECONDS

    def send() -> None:
        with _osc_socket(stage) as osc:
            while time.monotonic() < end:
                for packet in packets:
                    osc.send(packet)
                tally["OSC"] += _BATCH

    await asyncio.to_thread(send)


async def _flood_window(stage: Stage, tally: Counter[str]) -> None:
    """Its answers queue behind its flood, so it is dropped as a stalled one is, and comes back."""
    moves = [["set", "wet", n / _BATCH] for n in range(_BATCH)]
    texts = [json.dumps(each) for each in [*moves, ["set", "unknown", 1], ["list", ""]]]
    while True:
        with suppress(ConnectionError, aiohttp.ClientError):
            async with _page(stage, {}) as page:
                for n in count():
                    await page.send_str(texts[n % len(texts)])
                    tally["window"] += 1
                    if n % _BATCH == 0:
                        await asyncio.sleep(0)


async def _stall(stage: Stage, tally: Counter[str]) -> None:
    while True:
        async with _page(stage, None) as page:
            tally["stalled"] += 1
            await page.send_json(["set", "record", 1])
            await asyncio.sleep(_TURN_SECONDS / 2)


@asynccontextmanager
async def _page(stage: Stage, state: dict[str, Any] | None) -> AsyncIterator[Any]:
    """It keeps `state` up to date. Without one, it reads nothing."""

    async def answer() -> None:
        with suppress(ConnectionError):
            while state is not None and (news := await page.receive()).type == news.type.TEXT:
                state.update(news.json())
                await page.send_json(["seen"])

    async with aiohttp.ClientSession() as session:
        origin = f"http://{urlsplit(stage.window).netloc}"
        page = await session.ws_connect(f"{stage.window}socket", origin=origin)
        answering = asyncio.create_task(answer())
        try:
            yield page
        finally:
            answering.cancel()


def _osc_socket(stage: Stage) -> socket.socket:
    sender = socket.socket(type=socket.SOCK_DGRAM)
    sender.connect((LOOPBACK, stage.osc_port))
    return sender
