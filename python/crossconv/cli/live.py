"""Play an instrument in real time, with a sound card and MIDI.

Ctrl-C fades out, completes the recording and stops.
"""

import argparse
import math
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue

from crossconv.cli import options
from crossconv.core.stop_signals import STOP_SIGNALS
from crossconv.files.audio_writer import SAMPLE_FORMATS
from crossconv.instrument import instrument_names
from crossconv.live import cards
from crossconv.live.display import Display, clock
from crossconv.live.jack_server import Ports, find_server
from crossconv.live.native import libraries_silenced
from crossconv.live.route import (
    AUDIO_DRIVERS,
    DEFAULT_DRIVER,
    MIDI_DRIVERS,
    PERIOD_FRAMES,
    midi_driver_for,
)
from crossconv.live.session import Live

_PASSED_ON = (
    *("then", "preset", "record_concert"),
    *("driver", "midi_driver", "inputs", "outputs", "midi", "input_channels"),
    *("sample_rate", "buffer_frames", "record", "sample_format", "seconds"),
    *("maps", "load_map", "save_map", "osc", "window", "folder", "state"),
)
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
        "instrument",
        metavar="INSTRUMENT",
        nargs="?",
        help=f"{', '.join(instrument_names())}, or the path of a .csd",
    )
    what.add_argument("--list-devices", action="store_true", help="list the drivers' devices")
    parser.add_argument(
        "file",
        metavar="FILE",
        type=Path,
        nargs="?",
        help="hybridverb's room, or mimic's source (default: a built-in one)",
    )
    options.add_chain(parser)
    options.add_settings(parser)
    parser.add_argument(
        "--driver",
        choices=AUDIO_DRIVERS,
        default=DEFAULT_DRIVER,
        help="the audio driver (default: %(default)s)",
    )
    parser.add_argument(
        "--midi-driver", choices=MIDI_DRIVERS, help="default: jack with JACK, otherwise portmidi"
    )
    for option, keyword, meaning in [
        ("--input", "inputs", "audio input"),
        ("--output", "outputs", "audio output"),
        ("--midi", "midi", "MIDI"),
    ]:
        parser.add_argument(
            option,
            dest=keyword,
            metavar="DEVICE",
            action="append",
            default=[],
            help=f"the {meaning} device; with JACK a client, a port (repeat it for more) or none",
        )
    parser.add_argument(
        "--input-channels",
        type=options.whole_number,
        choices=(1, 2, 4),
        help="how many inputs to open (default: 2, or 4 with sidechain or stereo on)",
    )
    parser.add_argument(
        "--buffer",
        dest="buffer_frames",
        metavar="FRAMES",
        type=_whole_number(PERIOD_FRAMES, 8192, PERIOD_FRAMES),
        help="the buffer size (default: 256); with JACK it is the server's period",
    )
    parser.add_argument(
        "--sample-rate",
        metavar="HZ",
        type=_whole_number(8000, 384000),
        help="default: JACK's, otherwise 48000",
    )
    parser.add_argument("--record", metavar="OUT", type=Path, help="record the output to a file")
    parser.add_argument(
        "--record-concert",
        metavar="DIR",
        type=Path,
        help="keep the inputs, the output and every move in a new folder, for `crossconv replay`",
    )
    parser.add_argument(
        "--format",
        dest="sample_format",
        choices=SAMPLE_FORMATS,
        help="bits per sample (default: float in a .wav)",
    )
    parser.add_argument(
        "--duration", dest="seconds", metavar="SECONDS", type=_seconds, help="stop after this long"
    )
    parser.add_argument(
        "--state",
        metavar="FILE",
        type=Path,
        help="keep the controls, takes and frozen sound there, and start from it if it exists",
    )
    options.add_midi_map(parser)
    parser.add_argument(
        "--save-map",
        metavar="FILE",
        type=Path,
        help="keep the bindings there, and start from those it has",
    )
    parser.add_argument(
        "--osc", metavar="[HOST:]PORT", help="take /crossconv/CONTROL VALUE there, by UDP"
    )
    parser.add_argument(
        "--window",
        metavar="[HOST:]PORT",
        nargs="?",
        const=0,
        help="serve the instrument's window to a browser, and print its address",
    )
    parser.add_argument(
        "--folder",
        metavar="DIR",
        type=Path,
        default=Path(),
        help="the sounds and presets to choose from while it plays (default: the working folder)",
    )


def run(arguments: argparse.Namespace) -> None:
    if arguments.list_devices:
        with libraries_silenced():
            _list_devices(
                arguments.driver, midi_driver_for(arguments.driver, arguments.midi_driver)
            )
        return
    display = Display()
    lines: SimpleQueue[str] = SimpleQueue()  # so that a terminal that stalls holds up nothing else
    live = Live(
        arguments.instrument,
        arguments.file,
        controls=dict(arguments.settings),
        say=lines.put,
        **{name: getattr(arguments, name) for name in _PASSED_ON},
    )
    with libraries_silenced(), _on_stop_signals(live.fade_out), live:
        try:
            _look_on(live, lines, display)
        finally:
            display.clear()
    count = "" if live.dropouts is None else f", dropouts {live.dropouts}"
    display.say(f"played {clock(live.seconds)}{count}")
    for recording in filter(None, (arguments.record, arguments.record_concert)):
        display.say(f"{recording}: {live.seconds:.2f} s")


def _look_on(live: Live, lines: SimpleQueue[str], display: Display) -> None:
    first, last = live.instrument.links[0], live.instrument.links[-1]
    meters = {
        label: link.channel(name)
        for name, label in _METERS.items()
        for link in [first if name.startswith("input") else last]
        if any(widget.string("channel") == name for widget in link.instrument.widgets)
    }
    if live.window_address:
        display.show_code(live.window_address)
    has_ended = False
    while not has_ended:
        has_ended = live.wait(_REDRAW_SECONDS)
        while not lines.empty():
            display.say(lines.get())
        levels = {label: live.panel.player.control(channel) for label, channel in meters.items()}
        display.show(live.seconds, levels, live.dropouts)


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
