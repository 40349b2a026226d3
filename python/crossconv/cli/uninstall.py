"""Remove what `install` put into your Csound folders.

Your own files, and those that you have edited, are kept.
"""

import argparse

from crossconv.core.csounds import MAJORS
from crossconv.core.locations import (
    libraries_in,
    user_csound_dir,
    user_plugin_dirs,
)
from crossconv.core.stop_signals import uninterrupted
from crossconv.installation import files
from crossconv.installation.summary import summarise


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It also undoes `cmake --install` into your own folders."


def run(arguments: argparse.Namespace) -> None:
    lines: list[str] = []
    for major in MAJORS:
        with uninterrupted:
            lines += summarise(files.uninstall(major))
    print("\n".join(lines) or f"Nothing is installed in {user_csound_dir().parent}")
    folders = dict.fromkeys(folder for major in MAJORS for folder in user_plugin_dirs(major))
    copies = [copy for folder in folders for copy in libraries_in(folder)]
    for copy in copies:
        print(f"liveconv and tvconv stay taken over until you delete {copy}")
    if lines and not copies:
        print("liveconv and tvconv are no longer taken over, once Csound or the host restarts.")
