"""Put the opcode library and the UDOs into your Csound folders, for Csound 6 and 7.

Csound then runs its stock liveconv and tvconv on this library. An older copy is upgraded, and
UDOs that you have edited are kept.
"""

import argparse
import os

from crossconv.core.locations import user_options_file
from crossconv.core.stop_signals import uninterrupted
from crossconv.errors import InputError
from crossconv.installation import files, include_path
from crossconv.installation.summary import summarise


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--keep-options",
        action="store_true",
        help="do not add the line to .csound6rc and .csound7rc by which #include finds the UDOs",
    )


def run(arguments: argparse.Namespace) -> None:
    for major in files.majors_to_install():
        with uninterrupted:
            actions = files.install(major)
        print(*summarise(actions), sep="\n")
        if files.Action.KEPT in actions.values():
            print("To get this version of a kept file, delete it and install again.")
        if arguments.keep_options or not _extend_include_path(major):
            print(f"For #include to find the UDOs, add {files.include_dir(major)} to INCDIR.")
    print(
        "The stock liveconv and tvconv are now taken over, in every orchestra that you run;\n"
        "CROSSCONV_KEEP_BUILTINS=1 leaves them to Csound. Restart any running Csound or host.\n"
        "`crossconv doctor` checks the result, and `crossconv uninstall` undoes it."
    )


def _extend_include_path(major: int) -> bool:
    options_file = user_options_file(major)
    if not {"HOME", f"CSOUND{major}RC"} & os.environ.keys():
        return False  # as on Windows: Csound then reads no options file
    try:
        is_new = include_path.add(options_file, files.include_dir(major))
    except InputError as error:
        print(f"Left the options as they are: {error}")
        return False
    verb = "Added a line to" if is_new else "Already current: the line in"
    print(f'{verb} {options_file}, so that #include "udo/NAME.udo" finds the UDOs')
    return True
