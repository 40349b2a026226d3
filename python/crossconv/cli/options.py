"""Arguments that several commands share."""

import argparse

from crossconv.instrument import instrument_names


def add_instrument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("instrument", metavar="INSTRUMENT", help=", ".join(instrument_names()))


def add_settings(parser: argparse.ArgumentParser) -> None:
    """--set, collected as (control, value) pairs in `settings`."""
    parser.add_argument(
        "--set",
        dest="settings",
        metavar="CONTROL=VALUE",
        type=_parse_setting,
        action="append",
        default=[],
        help="set a control, as often as needed; `crossconv controls INSTRUMENT` lists them",
    )


def _parse_setting(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    if not name or not value:
        raise argparse.ArgumentTypeError(f"expected CONTROL=VALUE, not {text!r}")
    return name, value
