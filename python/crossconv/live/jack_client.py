"""The JACK client that an instrument plays through. Its callbacks are in jack_bridge.cpp."""

import ctypes
import ctypes.util
import functools
import math
import sys
from collections.abc import Iterator, Sequence
from ctypes import c_ulong, c_void_p

from crossconv.errors import CsoundError
from crossconv.live.native import answered
from crossconv.live.route import PERIOD_FRAMES
from crossconv.live.stage import Stage, native

_NO_START_SERVER, _EXACT_NAME = 1, 2
_IS_INPUT, _IS_OUTPUT = 1, 2
_AUDIO_TYPE, _MIDI_TYPE = b"32 bit float mono audio", b"8 bit raw midi"
_OUTPUT_CHANNELS = 2
_LENT_FUNCTIONS = (
    *("port_get_buffer", "midi_get_event_count", "midi_event_get"),
    *("port_get_latency_range", "port_set_latency_range", "last_frame_time"),
)


class _Wiring(ctypes.Structure):
    _fields_ = (
        *((name, c_void_p) for name in (*_LENT_FUNCTIONS, "client", "stage")),
        ("inputs", c_void_p * 4),
        ("outputs", c_void_p * _OUTPUT_CHANNELS),
        ("midi", c_void_p),
    )


@functools.cache
def _jack_library() -> ctypes.CDLL:
    jack = ctypes.CDLL(ctypes.util.find_library("libjack64" if sys.platform == "win32" else "jack"))
    for function in (jack.jack_client_open, jack.jack_port_register, jack.jack_port_by_name):
        function.restype = c_void_p
    return jack


class JackClient:
    """Opens the ports of a stage's route, and has JACK's thread play the stage."""

    def __init__(self, stage: Stage) -> None:
        self._route = route = stage.route
        self._jack = jack = _jack_library()
        options = _NO_START_SERVER | _EXACT_NAME
        self._client = self._pointer(jack.jack_client_open(route.client.encode(), options, None))
        wiring = _Wiring(
            *(ctypes.cast(jack[f"jack_{name}"], c_void_p) for name in _LENT_FUNCTIONS),
            self._client,
            stage.pointer,
            tuple(self._port(f"input{n + 1}", _IS_INPUT) for n in range(route.input_channels)),
            tuple(self._port(f"output{n + 1}", _IS_OUTPUT) for n in range(_OUTPUT_CHANNELS)),
            self._port("midi_in", _IS_INPUT, _MIDI_TYPE),
        )
        self._bridge = self._pointer(native("BridgeCreate", c_void_p)(ctypes.byref(wiring)))
        self._period_frames = jack.jack_get_buffer_size(self._client)
        self._latency_frames = 0
        self._missing: set[str] = set()
        self._is_connected = False
        jack.jack_on_shutdown(self._client, native("StageStop"), stage.pointer)
        for event in ("process", "xrun", "freewheel", "latency"):
            callback = native(f"BridgeOn{event.title()}")
            jack[f"jack_set_{event}_callback"](self._client, callback, self._bridge)
        if jack.jack_activate(self._client):
            raise CsoundError(f"{route.label} refuses to run {route.client}")

    def close(self) -> None:
        self._jack.jack_client_close(self._client)
        native("BridgeDestroy")(self._bridge)

    def tell_latency(self, instrument_frames: int) -> None:
        """For the ports to report. A period that is no whole number of steps adds a little."""
        frames = instrument_frames + PERIOD_FRAMES - math.gcd(self._period_frames, PERIOD_FRAMES)
        if frames != self._latency_frames:
            self._latency_frames = frames
            native("BridgeSetLatency")(self._bridge, frames)
            recompute = self._jack.jack_recompute_total_latencies
            answered(self._route.label, lambda: recompute(self._client))

    @property
    def xruns(self) -> int:
        return int(native("BridgeXruns")(self._bridge))

    @property
    def sample_rate(self) -> int:
        return int(self._jack.jack_get_sample_rate(self._client))

    def connect(self) -> None:
        for cable in self._route.cables:
            if not self._plug(cable):
                raise CsoundError(f"JACK cannot connect {' to '.join(cable)}")
        self._is_connected = True

    def news(self) -> Iterator[str]:
        """What has changed on the server. A port that has come back is connected again."""
        period_frames = self._jack.jack_get_buffer_size(self._client)
        if period_frames != self._period_frames:
            yield f"JACK's period has changed from {self._period_frames} to {period_frames} frames"
            self._period_frames = period_frames
        cables = self._route.cables if self._is_connected else ()
        for port in dict.fromkeys(port for cable in cables for port in cable):
            if not self._jack.jack_port_by_name(self._client, port.encode()):
                if port not in self._missing:
                    self._missing.add(port)
                    yield f"{port} is gone; it will be connected if it comes back"
            # A new port takes no cable until its client is active, so this may take several tries.
            elif port in self._missing and all(self._plug(c) for c in cables if port in c):
                self._missing.remove(port)
                yield f"{port} is back, and connected"

    def _plug(self, cable: Sequence[str]) -> bool:
        source, sink = (name.encode() for name in cable)

        def plug() -> bool:
            port = c_void_p(self._jack.jack_port_by_name(self._client, source))
            # A patch bay may have been quicker.
            return bool(port) and (
                not self._jack.jack_connect(self._client, source, sink)
                or bool(self._jack.jack_port_connected_to(port, sink))
            )

        return answered(self._route.label, plug)

    def _port(self, name: str, flags: int, kind: bytes = _AUDIO_TYPE) -> c_void_p:
        register = self._jack.jack_port_register
        return self._pointer(register(self._client, name.encode(), kind, c_ulong(flags), c_ulong()))

    def _pointer(self, address: int | None) -> c_void_p:
        if not address:
            raise CsoundError(f"{self._route.label} has no room for {self._route.client}")
        return c_void_p(address)
