"""A JACK server's rate, period and ports."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Any

from crossconv.errors import CsoundError, InputError
from crossconv.live.cards import midi_input
from crossconv.live.native import answered
from crossconv.live.route import NO_DEVICE, Request, Route, unknown_device

_LABEL = "the JACK server"
_OUTPUT_CHANNELS = 2
_LONGEST_NAME = 56  # JACK takes 63 bytes

Ports = dict[str, bool]  # by name: whether it belongs to hardware


@dataclass(frozen=True)
class Server:
    sample_rate: int
    period_frames: int
    sources: Ports
    sinks: Ports
    midi_sources: Ports


def find_server() -> Server:
    def ask() -> Server:
        with _client() as client:

            def ports(**kind: bool) -> Ports:
                return {port.name: port.is_physical for port in client.get_ports(**kind)}

            return Server(
                client.samplerate,
                client.blocksize,
                ports(is_audio=True, is_output=True),
                ports(is_audio=True, is_input=True),
                ports(is_midi=True, is_output=True),
            )

    return answered(_LABEL, ask)


def jack_route(request: Request, wanted_name: str) -> Route:
    server = find_server()
    if request.sample_rate not in (None, server.sample_rate):
        raise InputError(f"{_LABEL} runs at {server.sample_rate} Hz, not {request.sample_rate}")
    name = _free_name(wanted_name, server)
    sources = _chosen("input", request.inputs, server.sources, request.input_channels)
    sinks = _chosen("output", request.outputs, server.sinks, _OUTPUT_CHANNELS)
    cables = [(port, f"{name}:input{n}") for n, port in enumerate(sources, 1)]
    cables += [(f"{name}:output{n}", port) for n, port in enumerate(sinks, 1)]
    connections = [f"output: {_in_words(sinks)}"]
    if request.input_channels:
        connections.insert(0, f"input: {_in_words(sources)}")
    if request.midi_driver == "jack":
        keyboards = _chosen("MIDI input", request.midi, server.midi_sources, None)
        cables += [(port, f"{name}:midi_in") for port in keyboards]
        midi_options, midi_name = list[str](), _in_words(keyboards)
    else:
        midi_options, midi_name = midi_input(request)
    connections.append(f"MIDI: {midi_name}")

    period = server.period_frames
    if request.buffer_frames and request.buffer_frames < period:
        raise InputError(
            f"{_LABEL} has periods of {period} frames; shorten those to use a buffer"
            f" of {request.buffer_frames}"
        )
    if request.buffer_frames and request.buffer_frames > period:
        connections.append("JACK's period is the only buffer; jack_bufsize makes it longer")
    return Route(
        label=_LABEL,
        options=["--nosound", *midi_options],
        sample_rate=server.sample_rate,
        input_channels=request.input_channels,
        buffer_frames=period,
        reports_dropouts=True,
        connections=connections,
        has_own_midi=not midi_options,
        client=name,
        cables=cables,
    )


@contextmanager
def _client() -> Iterator[Any]:
    """A client without callbacks that never becomes active, and so is no part of the audio path."""
    try:
        import jack
    except OSError as error:
        raise CsoundError("JACK is not installed; install it, or choose a --driver") from error
    try:
        # Clients of one name that open at the same moment can fail, even on different servers.
        client = jack.Client(f"crossconv-{os.getpid()}", no_start_server=True)
    except jack.JackError as error:
        raise CsoundError(
            "no JACK server is running; start one, or choose another --driver"
        ) from error
    try:
        yield client
    except jack.JackError as error:
        raise CsoundError(f"JACK failed: {error}") from error
    finally:
        client.close()


def _chosen(kind: str, names: Sequence[str], ports: Ports, channels: int | None) -> list[str]:
    """The ports that are named, whole or by their client; by default the hardware's."""
    if not names:
        return [port for port, is_hardware in ports.items() if is_hardware][:channels]
    if list(names) == [NO_DEVICE] or channels == 0:
        return []
    if channels is not None and len(names) > channels:
        raise InputError(f"{len(names)} {kind}s are named for {channels} channels")
    chosen = []
    for name in names:
        matches = [port for port in ports if name in (port, port.partition(":")[0])]
        if not matches:
            raise unknown_device(f"JACK {kind}", name, list(ports))
        chosen += matches
    return chosen[:channels]


def _free_name(wanted: str, server: Server) -> str:
    taken = {port.partition(":")[0] for port in server.sources | server.sinks}
    wanted = re.sub(r"[^\w+.-]", "_", wanted, flags=re.ASCII)[:_LONGEST_NAME]
    names = (wanted if n == 1 else f"{wanted}-{n}" for n in count(1))
    return next(name for name in names if name not in taken)


def _in_words(ports: Sequence[str]) -> str:
    return ", ".join(ports) or NO_DEVICE
