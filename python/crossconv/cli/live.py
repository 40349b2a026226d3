"""Play an instrument in real time, with a sound card and MIDI.

Ctrl-C fades out, completes the recording and stops.
"""

import argparse
import math
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from crossconv.cli import options
from crossconv.core.stop_signals import STOP_SIGNALS
from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.files.audio_writer import SAMPLE_FORMATS
from crossconv.instrument import Instrument, Settings, instrument_names
from crossconv.instrument.file_roles import FILE_ROLES, Imitated, Opened, Played
from crossconv.live import cards
from crossconv.live.display import Display, clock
from crossconv.live.jack_server import Ports, find_server, jack_route
from crossconv.live.native import libraries_silenced
from crossconv.live.player import Player
from crossconv.live.recorder import Recorder
from crossconv.live.route import AUDIO_DRIVERS, MIDI_DRIVERS, PERIOD_FRAMES, Request, Route

_REDRAW_SECONDS = 0.05
_METERS = {
    "input_meter_1": "in 1",
    "input_meter_2": "in 2",
    "input_meter_left": "in L",
    "input_meter_right": "in R",
    "output_meter_left": "out L",
    "output_meter_right": "out R",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "instrument", metavar="INSTRUMENT", nargs="?", help=", ".join(instrument_names())
    )
    what.add_argument("--list-devices", action="store_true", help="list the drivers' devices")
    parser.add_argument(
        "file", metavar="FILE", type=Path, nargs="?", help="hybridverb's room, or mimic's source"
    )
    options.add_settings(parser)
    parser.add_argument(
        "--driver",
        choices=AUDIO_DRIVERS,
        default="jack" if sys.platform == "linux" else "portaudio",
        help="the audio driver (default: %(default)s)",
    )
    parser.add_argument(
        "--midi-driver", choices=MIDI_DRIVERS, help="default: jack with JACK, otherwise portmidi"
    )
    for option, meaning in [("input", "audio input"), ("output", "audio output"), ("midi", "MIDI")]:
        parser.add_argument(
            f"--{option}",
            metavar="DEVICE",
            action="append",
            default=[],
            help=f"the {meaning} device; with JACK a client, a port (repeat it for more) or none",
        )
    parser.add_argument(
        "--input-channels",
        type=options.whole_number,
        choices=(1, 2, 4),
        help="how many inputs to open (default: 2, or 4 with sidechain on)",
    )
    parser.add_argument(
        "--buffer",
        metavar="FRAMES",
        type=_whole_number(PERIOD_FRAMES, 8192, PERIOD_FRAMES),
        help="the buffer size (default: JACK's period, otherwise 256)",
    )
    parser.add_argument(
        "--sample-rate",
        metavar="HZ",
        type=_whole_number(8000, 384000),
        help="default: JACK's, otherwise 48000",
    )
    parser.add_argument("--record", metavar="OUT", type=Path, help="record the output to a file")
    parser.add_argument(
        "--format", choices=SAMPLE_FORMATS, help="bits per sample (default: float in a .wav)"
    )
    parser.add_argument("--duration", metavar="SECONDS", type=_seconds, help="stop after this long")


def run(arguments: argparse.Namespace) -> None:
    midi_driver = arguments.midi_driver or ("jack" if arguments.driver == "jack" else "portmidi")
    if midi_driver == "jack" and arguments.driver != "jack":
        raise InputError("--midi-driver jack needs --driver jack")
    if arguments.list_devices:
        with libraries_silenced():
            _list_devices(arguments.driver, midi_driver)
        return
    instrument = Instrument(arguments.instrument)
    settings = _checked_settings(instrument, arguments)
    request = Request(
        arguments.driver,
        midi_driver,
        arguments.input,
        arguments.output,
        arguments.midi,
        _input_channels(instrument, settings, arguments.input_channels),
        arguments.sample_rate,
        arguments.buffer,
    )
    with libraries_silenced():
        is_jack = request.driver == "jack"
        route = jack_route(request, instrument.name) if is_jack else cards.card_route(request)
        _play(instrument, settings, route, arguments)


def _play(
    instrument: Instrument, settings: Settings, route: Route, arguments: argparse.Namespace
) -> None:
    display, rate, recorder = Display(), route.sample_rate, None
    player = Player(instrument, settings, route, arguments.duration)
    with ExitStack() as stack:
        stack.callback(display.clear)
        stack.enter_context(_on_stop_signals(player.fade_out))
        if arguments.record:
            recorder = stack.enter_context(Recorder(arguments.record, rate, arguments.format))
        stack.enter_context(player)
        if recorder:
            recorder.follow(player)
        for line in route.connections:
            display.say(line)
        display.say(
            f"{instrument.name} is playing at {rate} Hz, with {route.queue_frames} frames"
            f" ({1000 * route.queue_frames / rate:.1f} ms) of buffers; Ctrl-C stops it"
        )
        _look_on(instrument, player, recorder, display)
    count = f", dropouts {player.dropouts}" if route.reports_dropouts else ""
    display.say(f"played {clock(player.frames / rate)}{count}")
    if recorder and recorder.failure:
        raise InputError(
            f"{recorder.path} ends at {clock(recorder.frames / rate)}: {recorder.failure}"
        )
    if recorder:
        display.say(f"{recorder.path}: {recorder.frames / rate:.2f} s")


def _look_on(
    instrument: Instrument, player: Player, recorder: Recorder | None, display: Display
) -> None:
    channels = {widget.string("channel") for widget in instrument.widgets}
    meters = {label: channel for channel, label in _METERS.items() if channel in channels}
    is_playing = True
    while is_playing:
        time.sleep(_REDRAW_SECONDS)
        is_playing = player.watch()
        for line in player.take_lines():
            display.say(line)
        if recorder and recorder.failure:
            display.say(f"the recording has ended, and the sound goes on: {recorder.failure}")
            recorder = None
        display.show(
            player.frames / player.route.sample_rate,
            {label: player.control(channel) for label, channel in meters.items()},
            player.dropouts if player.route.reports_dropouts else None,
        )


@contextmanager
def _on_stop_signals(stop: Callable[[], None]) -> Iterator[None]:
    previous = {
        sign: signal.signal(sign, lambda *_: stop())
        for sign in STOP_SIGNALS
        if sign.name != "SIGHUP" or signal.getsignal(sign) != signal.SIG_IGN  # as under nohup
    }
    try:
        yield
    finally:
        for sign, handler in previous.items():
            signal.signal(sign, handler)


def _checked_settings(instrument: Instrument, arguments: argparse.Namespace) -> Settings:
    """The settings with FILE among them. What can be refused is, before any device is opened."""
    settings = dict(options.chosen_settings(instrument, arguments))
    role = next((role for role in FILE_ROLES[instrument.name] if isinstance(role, Opened)), None)
    if arguments.file:
        if not role:
            raise InputError(f"{instrument.name} plays its inputs, and takes no FILE")
        settings[role.control] = str(arguments.file.absolute())
    values = instrument.channel_values(settings)
    if role and not values[role.control]:
        raise InputError(f"{instrument.name} needs a FILE: the {role.label}")
    for name, control in instrument.controls.items():
        if control.is_file and not control.writes_file and values[name]:
            sound = AudioFile(Path(str(values[name])))
            if isinstance(role, Imitated) and name == role.control:
                role.check_region(sound, values)
    return settings


def _input_channels(instrument: Instrument, settings: Settings, asked: int | None) -> int:
    if not any(isinstance(role, Played) for role in FILE_ROLES[instrument.name]):
        return 0
    return asked or (4 if instrument.channel_values(settings).get("sidechain") else 2)


def _list_devices(driver: str, midi_driver: str) -> None:
    def described(ports: Ports) -> cards.Devices:
        return {name: "hardware" if is_hardware else "" for name, is_hardware in ports.items()}

    if driver == "jack":
        server = find_server()
        print(f"JACK runs at {server.sample_rate} Hz, in periods of {server.period_frames} frames")
        inputs, outputs, midi = map(described, (server.sources, server.sinks, server.midi_sources))
    else:
        inputs, outputs = (cards.audio_devices(driver, output=way) for way in (False, True))
    if midi_driver != "jack":
        midi = cards.midi_devices(midi_driver)
    for option, devices in [("--input", inputs), ("--output", outputs), ("--midi", midi)]:
        print(option)
        for name, description in (devices or {"none": ""}).items():
            print(f"  {name:<24} {description}".rstrip())


def _whole_number(least: int, most: int, step: int = 1) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not text.isdecimal() or not least <= int(text) <= most or int(text) % step:
            kind = f"a multiple of {step}" if step > 1 else "a whole number"
            raise argparse.ArgumentTypeError(f"expected {kind} from {least} to {most}, not {text}")
        return int(text)

    return parse


def _seconds(text: str) -> float:
    seconds = options.number(text)
    if not 0.1 <= seconds < math.inf:
        raise argparse.ArgumentTypeError(f"expected 0.1 seconds or more, not {text}")
    return seconds
