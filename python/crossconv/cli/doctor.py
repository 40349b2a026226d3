"""Check Csound and the installed library, and say how to mend what is wrong.

The exit status is 1 if there is a fault: something that stands in your way.
"""

import argparse

from crossconv.errors import CrossconvError
from crossconv.installation import checks

_SECTIONS = {
    "The crossconv command and the Python package": checks.check_harness,
    "Installed files": checks.check_installed_files,
    "Plain csound": checks.check_command,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It changes nothing, and opens no audio or MIDI device."


def run(arguments: argparse.Namespace) -> None:
    faults = 0
    for title, check in _SECTIONS.items():
        print(title, flush=True)
        for finding in check():
            kind = "FAULT" if finding.is_fault else "note" if finding.remedy else "ok"
            print(f"  {kind:<6}{finding.text}", flush=True)
            if finding.remedy:
                purpose = "To mend" if finding.is_fault else "Only for orchestras of your own"
                print(f"        {purpose}: {finding.remedy}", flush=True)
            faults += finding.is_fault
    if faults:
        raise CrossconvError(f"found {faults} fault{'s' if faults > 1 else ''}")
    print("All is well.")
