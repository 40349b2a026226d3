"""List an instrument's controls: names, ranges, defaults and meanings; and its presets."""

import argparse
import shutil
import textwrap

from crossconv.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_instrument(parser)
    options.add_chain(parser)


def run(arguments: argparse.Namespace) -> None:
    instrument = options.chosen_instrument(arguments)
    controls = instrument.controls
    name_width = max(map(len, controls), default=0)
    indent = " " * (name_width + 2)
    columns = shutil.get_terminal_size().columns
    defaults = instrument.channel_values()
    for name, control in controls.items():
        print(f"{name:{name_width}}  {control.span()}, default {control.label(defaults[name])}")
        for line in textwrap.wrap(control.meaning, max(columns - len(indent), 30)):
            print(indent + line)
    if presets := instrument.preset_names():
        print(f"\nPresets: {', '.join(presets)}")
