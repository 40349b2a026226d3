"""Put the opcode library into your Csound folders, for Csound 6 and 7.

Csound then runs its stock liveconv and tvconv on this library. An older copy is upgraded.
"""

import argparse

from crossconv.core.stop_signals import uninterrupted
from crossconv.installation import files
from crossconv.installation.summary import summarise


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "What only an earlier version had is removed, unless you have edited it."


def run(arguments: argparse.Namespace) -> None:
    for major in files.majors_to_install():
        with uninterrupted:
            actions = files.install(major)
        print(*summarise(actions), sep="\n")
    print(
        "The stock liveconv and tvconv are now taken over, in every orchestra that you run;\n"
        "CROSSCONV_KEEP_BUILTINS=1 leaves them to Csound. Restart any running Csound or host.\n"
        "`crossconv doctor` checks the result, and `crossconv uninstall` undoes it."
    )
