"""Write instruments as folders that Cabbage opens and, with Cabbage, as VST3 plugins.

Exporting again keeps the presets that you saved and the files that you changed.
"""

import argparse
from pathlib import Path

from crossconv.export.contents import instrument_files
from crossconv.export.vst3 import find_cabbage, write_bundle
from crossconv.export.writing import write_files
from crossconv.instrument import Instrument, instrument_names


def add_arguments(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument(
        "instrument", nargs="?", metavar="INSTRUMENT", help=", ".join(instrument_names())
    )
    which.add_argument("--all", action="store_true", help="export every instrument")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write into"
    )
    parser.add_argument(
        "--cabbage",
        type=Path,
        metavar="PATH",
        help="Cabbage's program or folder (default: CROSSCONV_CABBAGE, else it is looked for)",
    )


def run(arguments: argparse.Namespace) -> None:
    names = instrument_names() if arguments.all else [arguments.instrument]
    instruments = [Instrument(name) for name in names]
    cabbage = find_cabbage(arguments.cabbage)
    for instrument in instruments:
        folder = arguments.output / instrument.name
        write_files(folder, instrument_files(instrument))
        print(f"Wrote {folder}")
        if cabbage:
            print(f"Wrote {write_bundle(instrument, cabbage, arguments.output)}")
    if cabbage:
        print(
            "A host finds them if you export straight into its VST3 folder. Update them the same"
            " way: copying a bundle over an older one would replace the presets that you saved."
        )
    else:
        print(
            "Cabbage was not found, so no VST3 was made. Name it with --cabbage, or open the .csd"
            " in Cabbage and export it there. The native VST3 and LV2 plugins need no Cabbage:"
            " run `make install-plugins` in crossconv's source folder."
        )
