"""Arguments that several commands share."""

import argparse
from pathlib import Path

from crossconv.errors import wrong_number
from crossconv.files.audio_writer import SAMPLE_FORMATS
from crossconv.instrument import Instrument, Settings, instrument_names
from crossconv.instrument.file_render import Rendered
from crossconv.instrument.presets import files_named_in


def add_instrument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "instrument",
        metavar="INSTRUMENT",
        help=f"{', '.join(instrument_names())}, or the path of a .csd",
    )


def add_chain(parser: argparse.ArgumentParser) -> None:
    """--then, which `chosen_instrument` reads."""
    parser.add_argument(
        "--then",
        metavar="INSTRUMENT",
        action="append",
        default=[],
        help="play the output through a further instrument, whose controls are INSTRUMENT.CONTROL",
    )


def add_settings(parser: argparse.ArgumentParser) -> None:
    """--preset and --set, which `chosen_settings` reads."""
    parser.add_argument(
        "--preset",
        metavar="NAME|FILE",
        help="start from one of the instrument's presets, a .snaps file's first, or FILE:NAME",
    )
    meaning = "set a control, as often as needed; `crossconv controls INSTRUMENT` lists them"
    add_set(parser, "CONTROL=VALUE", meaning)


def add_set(parser: argparse.ArgumentParser, form: str, meaning: str) -> None:
    """--set, whose pairs are `settings`."""
    parser.add_argument(
        "--set",
        dest="settings",
        metavar=form,
        type=_parse_setting,
        action="append",
        default=[],
        help=meaning,
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    """-o, --format and --quiet, for a command that writes a sound and then calls `report`."""
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help="the sound file to write"
    )
    parser.add_argument(
        "--format", choices=SAMPLE_FORMATS, help="bits per sample (default: float in a .wav)"
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="no progress and no summary")


def report(arguments: argparse.Namespace, rendered: Rendered) -> None:
    if not arguments.quiet:
        print(f"{arguments.output}: {rendered.seconds:.2f} s, peak {rendered.peak_db:.1f} dBFS")


def add_midi_map(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--map",
        dest="maps",
        metavar="CONTROL=ccN[@CHANNEL][:LOW:HIGH]",
        action="append",
        default=[],
        help="bind a control to a MIDI controller, as often as needed",
    )
    parser.add_argument("--load-map", metavar="FILE", type=Path, help="bindings, one a line")


def chosen_instrument(arguments: argparse.Namespace) -> Instrument:
    return Instrument(arguments.instrument).then(*arguments.then)


def chosen_settings(instrument: Instrument, arguments: argparse.Namespace) -> Settings:
    return instrument.over_preset(arguments.preset, dict(arguments.settings))


def number(text: str) -> float:
    """The type of an option that takes a number."""
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(str(wrong_number("expected a number", text))) from None


def whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"expected a whole number, not {text}") from None


def preset_files(arguments: argparse.Namespace) -> list[Path]:
    """The file that --preset reads, if any."""
    return files_named_in(arguments.preset or "")


def _parse_setting(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not name or not value:
        raise argparse.ArgumentTypeError(f"expected CONTROL=VALUE, not {text!r}")
    return name, value
