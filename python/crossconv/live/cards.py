"""Sound cards and MIDI inputs by way of ALSA, PulseAudio, PortAudio and PortMidi."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from crossconv.core.csounds import HOW_TO_GET_CSOUND
from crossconv.errors import CsoundError, InputError
from crossconv.live.native import answered
from crossconv.live.route import NO_DEVICE, Request, Route, unknown_device
from crossconv.runtime.choice import chosen_csound
from crossconv.runtime.instance import Csound

Devices = dict[str, str]  # the name to give, and a description
_Names = TypeVar("_Names")

_SAMPLE_RATE = 48000
_BUFFER_FRAMES = 256
_QUEUED_BUFFERS = 3


def audio_devices(driver: str, *, output: bool) -> Devices:
    devices = {"default": "the system's choice"}
    if driver != "pulse":  # Csound cannot list PulseAudio's
        found = _listed(driver, lambda csound: csound.audio_devices(driver, output=output))
        for name, description in found.items():
            # Csound puts adc or dac first. ALSA's plughw adapts the sample format to the card's.
            devices[name[len("adc") :].replace(":hw:", "plughw:")] = description
    return devices


def midi_devices(driver: str) -> Devices:
    return _listed(driver, lambda csound: csound.midi_inputs(driver))


def card_route(request: Request) -> Route:
    driver = request.driver
    _require_driver(driver)
    options, connections = [f"-+rtaudio={driver}"], []
    if driver == "alsa":
        options.append("--format=long")  # or Csound would play 16 bits
    if request.input_channels:
        name = _audio_device(driver, request.inputs, output=False)
        options.append(f"-iadc{_suffix(driver, name)}")
        connections.append(f"input: {name}")
    name = _audio_device(driver, request.outputs, output=True)
    options.append(f"-odac{_suffix(driver, name)}")
    midi_options, midi_name = midi_input(request)
    buffer_frames = request.buffer_frames or _BUFFER_FRAMES
    queue_frames = _QUEUED_BUFFERS * buffer_frames
    return Route(
        label=f"the {driver} device",
        options=[*options, *midi_options, f"-b{buffer_frames}", f"-B{queue_frames}"],
        sample_rate=request.sample_rate or _SAMPLE_RATE,
        input_channels=request.input_channels,
        buffer_frames=queue_frames,
        reports_dropouts=driver == "alsa",
        has_own_midi=not midi_options,
        connections=[*connections, f"output: {name}", f"MIDI: {midi_name}"],
    )


def midi_input(request: Request) -> tuple[list[str], str]:
    """Csound's options for the chosen MIDI input, by default all, and its description."""
    name = _only(request.midi_driver, request.midi)
    if name == NO_DEVICE:
        return [], NO_DEVICE
    devices = midi_devices(request.midi_driver)
    module = f"-+rtmidi={request.midi_driver}"
    if name is None:
        return ([module, "-Ma"], ", ".join(devices.values())) if devices else ([], NO_DEVICE)
    if name not in devices:
        raise unknown_device(f"{request.midi_driver} input", name, list(devices))
    return [module, f"-M{name}"], devices[name]


def _require_driver(driver: str) -> None:
    """Csound would play into nothing without a word."""
    found = chosen_csound().found
    if driver not in _listed(driver, lambda csound: csound.drivers()):
        raise CsoundError(
            f"{found.name} ({found.origin}) has no {driver} driver; "
            f"choose another --driver, or {HOW_TO_GET_CSOUND}"
        )


def _audio_device(driver: str, names: Sequence[str], *, output: bool) -> str:
    name = _only(driver, names) or "default"
    # ALSA and PulseAudio know more names than Csound lists, so only opening one can tell.
    if driver == "portaudio" and name not in (known := audio_devices(driver, output=output)):
        raise unknown_device(f"portaudio {'output' if output else 'input'}", name, list(known))
    return name


def _suffix(driver: str, name: str) -> str:
    if name == "default":
        return ""
    return name if driver == "portaudio" else f":{name}"


def _only(driver: str, names: Sequence[str]) -> str | None:
    if len(names) > 1:
        raise InputError(f"{driver} takes one device each way, not {' and '.join(names)}")
    return names[0] if names else None


def _listed(driver: str, ask: Callable[[Csound], _Names]) -> _Names:
    def in_own_instance() -> _Names:
        csound = Csound(library=False)
        try:
            return ask(csound)
        finally:
            csound.close()

    return answered(driver, in_own_instance)
