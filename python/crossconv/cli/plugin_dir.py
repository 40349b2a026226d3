"""Print the folder of the opcode library, for Csound's --opcode-dir."""

import argparse

from crossconv.core.locations import plugin_dir


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = 'Example: csound --opcode-dir="$(crossconv plugin-dir)" my.csd'
    parser.epilog += ". It is for your own Csound, 6 before 7, or the one in CROSSCONV_CSOUND."


def run(arguments: argparse.Namespace) -> None:
    print(plugin_dir())
