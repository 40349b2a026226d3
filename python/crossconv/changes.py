"""Read timed control changes from a CSV file."""

import csv
import math
from pathlib import Path

from crossconv.csd import read_source
from crossconv.errors import InputError
from crossconv.instrument import Change, Instrument

_COLUMNS = ["seconds", "control", "value"]


def read_changes(path: Path, instrument: Instrument) -> list[Change]:
    """Rows of seconds, control, value. A heading, empty lines and # comments are skipped."""
    changes = []
    for number, line in enumerate(read_source(path).splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        try:
            row = [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
            if [cell.lower() for cell in row] != _COLUMNS:
                changes.append(_change_of(row, instrument))
        except (InputError, csv.Error) as error:
            raise InputError(f"{path}, line {number}: {error}") from error
    return changes


def _change_of(row: list[str], instrument: Instrument) -> Change:
    if len(row) != len(_COLUMNS):
        raise InputError(f"expected {', '.join(_COLUMNS)}")
    time, name, value = row
    try:
        seconds = float(time)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise InputError(f"the time must be 0 seconds or later, not {time}")
    instrument.change_value(name, value)
    return seconds, name, value
