"""The JACK client that an instrument plays through. Its callbacks are native: jack_bridge.cpp."""

import ctypes
import ctypes.util
import sys
from collections.abc import Iterator, Sequence
from ctypes import c_int, c_ulong, c_void_p

from crossconv.core.locations import library_file
from crossconv.errors import CsoundError
from crossconv.live.native import answered
from crossconv.live.route import Route
from crossconv.runtime.instance import Csound

_NO_START_SERVER, _EXACT_NAME = 1, 2
_IS_INPUT, _IS_OUTPUT = 1, 2
_AUDIO_TYPE = b"32 bit float mono audio"
_OUTPUT_CHANNELS = 2


class _Wiring(ctypes.Structure):
    _fields_ = (
        ("port_buffer", c_void_p),
        ("inputs", c_void_p * 4),
        ("outputs", c_void_p * _OUTPUT_CHANNELS),
        *((name, c_void_p) for name in ("perform_period", "csound", "spin", "spout")),
        *((name, c_int) for name in ("input_count", "ksmps", "sample_rate", "least_queue_frames")),
    )


class JackClient:
    """Opens the ports of `route` for a Csound that has started without devices."""

    def __init__(self, route: Route, csound: Csound) -> None:
        self._route = route
        jack_name = "libjack64" if sys.platform == "win32" else "jack"
        self._jack = jack = ctypes.CDLL(ctypes.util.find_library(jack_name))
        self._library = library = ctypes.CDLL(str(library_file()))
        for function in (
            jack.jack_client_open,
            jack.jack_port_register,
            jack.jack_port_by_name,
            library.crossconvBridgeCreate,
        ):
            function.restype = c_void_p
        options = _NO_START_SERVER | _EXACT_NAME
        self._client = self._pointer(jack.jack_client_open(route.client.encode(), options, None))
        wiring = _Wiring(
            ctypes.cast(jack.jack_port_get_buffer, c_void_p),
            self._ports("input", route.input_channels, _IS_INPUT),
            self._ports("output", _OUTPUT_CHANNELS, _IS_OUTPUT),
            *csound.period_addresses(),
            route.input_channels,
            csound.ksmps,
            route.sample_rate,
            route.least_queue_frames,
        )
        self._bridge = self._pointer(library.crossconvBridgeCreate(ctypes.byref(wiring)))
        self._period_frames = jack.jack_get_buffer_size(self._client)
        self._missing: set[str] = set()
        self._is_connected = False
        jack.jack_on_shutdown(self._client, library.crossconvBridgeStop, self._bridge)
        jack.jack_set_process_callback(self._client, library.crossconvBridgeExchange, self._bridge)
        if jack.jack_activate(self._client):
            raise CsoundError(f"{route.label} refuses to run {route.client}")

    def perform(self) -> None:
        """Until the score ends, the server stops, or `stop` is called."""
        self._library.crossconvBridgePerform(self._bridge)

    def stop(self) -> None:
        self._library.crossconvBridgeStop(self._bridge)

    def close(self) -> None:
        self._jack.jack_client_close(self._client)
        self._library.crossconvBridgeDestroy(self._bridge)

    @property
    def dropouts(self) -> int:
        return int(self._library.crossconvBridgeDropouts(self._bridge))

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

    def _ports(self, stem: str, count: int, flags: int) -> tuple[c_void_p, ...]:
        register, layout = self._jack.jack_port_register, (_AUDIO_TYPE, c_ulong(flags), c_ulong(0))
        names = (f"{stem}{n + 1}".encode() for n in range(count))
        return tuple(self._pointer(register(self._client, name, *layout)) for name in names)

    def _pointer(self, address: int | None) -> c_void_p:
        if not address:
            raise CsoundError(f"{self._route.label} has no room for {self._route.client}")
        return c_void_p(address)
