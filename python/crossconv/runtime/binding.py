"""All that differs between driving Csound 6, through ctcsound, and Csound 7, through its C API."""

import ctypes
import os
import re
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int, c_int64, c_void_p
from typing import Any

import numpy as np

from crossconv.core.blocks import Audio
from crossconv.core.csounds import HOW_TO_GET_CSOUND, FoundCsound
from crossconv.core.locations import library_file
from crossconv.errors import CsoundError

_CSD = "<CsoundSynthesizer>\n{}</CsoundSynthesizer>\n"
_OPTION = re.compile(r"(-[-+][^=\s]*=?|-\S)(.*)")
_MESSAGE_CALLBACK = ctypes.CFUNCTYPE(None, c_void_p, c_int, c_char_p)
_RENDER_MARK = b"crossconv.renders"  # for opcodes/csound/hosted_task.hpp
_NEWEST_FUNCTION = "csoundSetReadlineCallback"  # the betas of 7.0 lack it, and tell the same number


class Binding6:
    """One instance, which only `close` ends. Binding7 has the same methods."""

    @staticmethod
    def load(found: FoundCsound) -> ctypes.CDLL:
        try:
            import ctcsound
        except (ImportError, OSError, AttributeError, TypeError) as error:
            raise CsoundError(
                f"{found.name} is there, but ctcsound fails ({error}); {HOW_TO_GET_CSOUND}"
            ) from error
        api: ctypes.CDLL = ctcsound.libcsound
        if api.csoundGetVersion() != found.version:
            raise CsoundError(f"ctcsound loads another Csound than {found.library}; remove one")
        return api

    def __init__(self, api: ctypes.CDLL, found: FoundCsound) -> None:
        import ctcsound

        self._api = api
        self._csound = ctcsound.Csound()
        self._csound.fromPointer = True  # or the garbage collector would destroy it, at any time
        self.pointer = c_void_p(self._csound.csound())

    def set_option(self, option: str) -> int:
        return int(self._api.csoundSetOption(self.pointer, os.fsencode(option)))

    def compile_csd(self, sections: str) -> int:
        return int(self._csound.compileCsdText(_CSD.format(sections)))

    def channel_counts(self) -> tuple[int, int]:
        """Of the input and the output."""
        return self._csound.nchnlsInput(), self._csound.nchnls()

    def use_host_midi(self) -> None:
        self._csound.setHostImplementedMIDIIO(True)

    def use_host_audio(self, frames: int) -> None:
        """Before the start: the sound is to pass through rings of about this length."""
        self._csound.setHostImplementedAudioIO(True, frames)

    def open_rings(self) -> tuple[Audio, Audio]:
        """After the start: the interleaved input and output, which the periods walk through."""
        rings = self._csound.inputBuffer(), self._csound.outputBuffer()
        self._lap_periods = len(rings[1]) // self._csound.nchnls() // self._csound.ksmps()
        return rings

    def perform_periods(self, periods: int) -> int:
        """Csound's status. The periods must not pass the end of the rings."""
        if periods == self._lap_periods:
            return int(self._csound.performBuffer())
        for _ in range(periods):
            if status := self._csound.performKsmps():
                return int(status)
        return 0

    def native_period(self) -> tuple[Any, c_void_p]:
        """For native code: a function that performs a period of the rings, and its argument."""
        return self._api.csoundPerformKsmps, self.pointer

    def close(self, take_messages: Callable[[], bytes]) -> bytes:
        """Free the instance, and give its last messages."""
        self._csound.cleanup()
        last_words = take_messages()
        self._csound.destroyMessageBuffer()
        self._api.csoundDestroy(self.pointer)
        return last_words


class _HostLoop(ctypes.Structure):
    """As in opcodes/csound/host_loop.cpp."""

    _fields_ = (
        *((name, c_void_p) for name in ("perform", "csound", "spin", "spout", "input", "output")),
        ("full_scale", c_double),
        *((name, c_int64) for name in ("input_samples", "output_samples", "ring_periods")),
        ("period", c_int64),
    )


class Binding7:
    """Csound 7 has neither rings nor a loop of its own, so the opcode library lends them."""

    @staticmethod
    def load(found: FoundCsound) -> ctypes.CDLL:
        api = ctypes.CDLL(found.library)
        if not hasattr(api, _NEWEST_FUNCTION):
            raise CsoundError(
                f"{found.library} is a beta of Csound 7, whose plugins differ; update it to 7.0.0"
            )
        for function in (api.csoundCreate, api.csoundGetSpin, api.csoundGetSpout):
            function.restype = c_void_p
        api.csoundGet0dBFS.restype = c_double
        api.csoundDestroy.argtypes = [c_void_p]
        return api

    def __init__(self, api: ctypes.CDLL, found: FoundCsound) -> None:
        self._api = api
        self._library = ctypes.CDLL(str(library_file(found.major)))
        stock_plugins = found.stock_plugins and os.fsencode(found.stock_plugins)
        self.pointer = c_void_p(api.csoundCreate(None, stock_plugins))
        # Csound 7 would load its plugins later. Asked for a driver, it does so now, as 6 does.
        api.csoundGetModule(self.pointer, 0, byref(c_char_p()), byref(c_char_p()))
        self._options: list[str] = []
        self._loop = _HostLoop(ctypes.cast(api.csoundPerformKsmps, c_void_p), self.pointer)
        self._loop_pointer = c_void_p(ctypes.addressof(self._loop))

    def set_option(self, option: str) -> int:
        """csoundSetOption would first read the user's .csound7rc, so the .csd gets the options."""
        parts = _OPTION.fullmatch(option)
        if parts is None:
            return 1
        name, value = parts.groups()
        quoted = re.sub(r'["\\]', r"\\\g<0>", value)
        self._options.append(f'{name}"{quoted}"' if re.search(r'[\s"]', value) else option)
        return 0

    def compile_csd(self, sections: str) -> int:
        options = "\n".join(self._options)
        text = os.fsencode(_CSD.format(f"<CsOptions>\n{options}\n</CsOptions>\n{sections}"))
        is_text, is_asynchronous = 1, 0
        return int(self._api.csoundCompileCSD(self.pointer, text, is_text, is_asynchronous))

    def channel_counts(self) -> tuple[int, int]:
        count = self._api.csoundGetChannels
        return count(self.pointer, True), count(self.pointer, False)

    def use_host_midi(self) -> None:
        self._api.csoundSetHostMIDIIO(self.pointer)

    def use_host_audio(self, frames: int) -> None:
        self._api.csoundSetHostAudioIO(self.pointer)
        self._ring_frames = frames
        self._api.csoundCreateGlobalVariable(self.pointer, _RENDER_MARK, ctypes.c_size_t(1))

    def open_rings(self) -> tuple[Audio, Audio]:
        api, loop = self._api, self._loop
        ksmps = api.csoundGetKsmps(self.pointer)
        loop.spin, loop.spout = api.csoundGetSpin(self.pointer), api.csoundGetSpout(self.pointer)
        loop.full_scale = api.csoundGet0dBFS(self.pointer)
        loop.input_samples, loop.output_samples = (ksmps * n for n in self.channel_counts())
        loop.ring_periods = -(-self._ring_frames // ksmps)
        self._rings = (
            np.zeros(loop.ring_periods * loop.input_samples),
            np.zeros(loop.ring_periods * loop.output_samples),
        )
        loop.input, loop.output = (ring.ctypes.data for ring in self._rings)
        return self._rings

    def perform_periods(self, periods: int) -> int:
        return int(self._library.crossconvHostPerformPeriods(self._loop_pointer, periods))

    def native_period(self) -> tuple[Any, c_void_p]:
        return self._library.crossconvHostPerformPeriod, self._loop_pointer

    def close(self, take_messages: Callable[[], bytes]) -> bytes:
        # Notes end only as the instance is destroyed, when its message buffer must be gone.
        pieces = [take_messages()]
        collect = _MESSAGE_CALLBACK(lambda _csound, _kind, text: pieces.append(text))
        self._api.csoundDestroyMessageBuffer(self.pointer)
        self._api.csoundSetMessageStringCallback(self.pointer, collect)
        self._api.csoundDestroy(self.pointer)
        return b"".join(pieces)


BINDINGS: dict[int, type[Binding6 | Binding7]] = {6: Binding6, 7: Binding7}
