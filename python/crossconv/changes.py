"""Read timed control changes from a CSV file, as a person or a spreadsheet writes it."""

import csv
import math
import re
from pathlib import Path

from crossconv.errors import InputError
from crossconv.instrument import Change, Instrument
from crossconv.text_files import read_text, require_decoded

_COLUMNS = ["seconds", "control", "value"]
_SEPARATORS = ";\t|,"  # the comma last, because it may be a decimal comma
_NO_ROW = re.compile(r'[\s";|,]*$|[\s"]*(#|sep=)')
_FAILED_FORMULA = re.compile(r'[\s"]*#([A-Z/0]+[!?]|N/A)"?[,;\t|]')  # such as #REF!, no comment
_TIME_CELL = re.compile(r"[^,;\t|]*|[-+\d\s.]*,[\d.eE+-]*")  # no separator but a decimal comma
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"\d{1,3}[.,'\s]\d{3}[.,]")
_DECIMAL_COMMA = re.compile(r'(^|[;\t|])[ "]*-?\d+,\d+[ "]*([;\t|]|$)', re.MULTILINE)


def read_changes(path: Path, instrument: Instrument) -> list[Change]:
    """Rows of seconds, control, value. A heading, empty rows and # comments are skipped."""
    text = read_text(path).replace("\N{MINUS SIGN}", "-")
    if not text.strip():
        raise InputError(f"{path} is empty")
    has_decimal_commas = ";" in text and bool(_DECIMAL_COMMA.search(text))
    changes = []
    for number, line in enumerate(text.split("\n"), 1):
        if _NO_ROW.match(line) and not _FAILED_FORMULA.match(line):
            continue
        try:
            require_decoded(line)
            row = _cells_of(line)
            heading = [cell.lower() for cell in row]
            if heading != _COLUMNS:
                if _COLUMNS[1] in heading:
                    raise InputError(f"the columns must be {', '.join(_COLUMNS)}")
                changes.append(_change_of(row, instrument, "," if has_decimal_commas else "."))
        except (InputError, csv.Error) as error:
            raise InputError(f"{path}, line {number}: {error}") from error
    return changes


def _cells_of(line: str) -> list[str]:
    """The separator is the one that follows the time, so a path may hold the others."""
    for separator in _SEPARATORS:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        row = [cell.strip() for cell in cells]
        if len(row) > 1 and _TIME_CELL.fullmatch(row[0]):
            break
    while row and not row[-1]:
        row.pop()
    return row


def _change_of(row: list[str], instrument: Instrument, decimal_mark: str) -> Change:
    if len(row) == len(_COLUMNS) - 1 and _names_a_file(row[1], instrument):
        row = [*row, ""]
    if len(row) != len(_COLUMNS):
        hint = "; decimal commas need semicolons between the cells" * (len(row) > len(_COLUMNS))
        raise InputError(f"expected {', '.join(_COLUMNS)}{hint}")
    time, name, value = row
    seconds = float(_plain_number(time, decimal_mark)) if _NUMBER.fullmatch(time) else math.nan
    if not 0 <= seconds < math.inf:
        hint = "; write it without thousands separators" * bool(_GROUPED.match(time))
        raise InputError(f"the time must be 0 seconds or later, not {time or 'empty'}{hint}")
    if _NUMBER.fullmatch(value) and not _names_a_file(name, instrument):
        value = _plain_number(value, decimal_mark)
    instrument.change_value(name, value)
    return seconds, name, value


def _names_a_file(name: str, instrument: Instrument) -> bool:
    return name in instrument.controls and instrument.controls[name].is_file


def _plain_number(text: str, decimal_mark: str) -> str:
    """With a decimal point, and without the zeros that a spreadsheet gives a whole number."""
    if (grouped := _MAYBE_THOUSANDS.fullmatch(text)) and grouped[1] != decimal_mark:
        whole, decimal = text.replace(grouped[1], ""), text.replace(grouped[1], decimal_mark)
        raise InputError(f"{text} is ambiguous; write {whole} or {decimal}")
    return re.sub(r"(?<=\d)\.0*$", "", text.replace(",", ".").removeprefix("+"))
