"""Read timed control changes from a CSV file, as a person or a spreadsheet writes it."""

import csv
import math
import re
from pathlib import Path
from typing import NamedTuple

from crossconv.errors import InputError
from crossconv.files.text_files import read_text
from crossconv.instrument.model import Change, Instrument

_NAMES = ["seconds", "control", "value"]
_SEPARATORS = ";\t|,"  # the comma last, because it may be a decimal comma
_NO_ROW = re.compile(r'[\s";|,]*($|#)|[\s"]*sep=')
_FAILED_FORMULA = re.compile(r'[\s";|,]*#([A-Z/0]+[!?]|N/A)"?[,;\t|]')  # such as #REF!
_NAME_AND_UNIT = re.compile(r"(\w*)\s*(?:[(\[](.*)[)\]])?")
_SECONDS = re.compile(r"[(\[]?(|-|s|secs?|seconds?)[)\]]?", re.IGNORECASE)
_NAME_CELL = re.compile(r"[^,;\t|]*")
_TIME_CELL = re.compile(r"[^,;\t|]*|[-+\d\s.]*,[\d.eE+-]*")  # no separator but a decimal comma
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"\d{1,3}[.,'\s]\d{3}[.,]")
_DECIMAL_COMMA = re.compile(r'(^|[;\t|])[ "]*-?\d+,\d+[ "]*([;\t|]|$)', re.MULTILINE)


class _Columns(NamedTuple):
    time: int = 0
    control: int = 1
    value: int = 2
    width: int = 3


def read_changes(path: Path, instrument: Instrument) -> list[Change]:
    """Rows of seconds, control and value, in that order or in the order of their heading."""
    text = read_text(path).replace("\N{MINUS SIGN}", "-")
    if not text.strip():
        raise InputError(f"{path} is empty")
    decimal_mark = "," if ";" in text and _DECIMAL_COMMA.search(text) else "."
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if not _NO_ROW.match(line) or _FAILED_FORMULA.match(line)
    ]
    columns, follows_heading = _Columns(), False
    changes = []
    for number, line in lines[_title_rows(lines, instrument) :]:
        try:
            if heading := _heading_of(line):
                columns = heading
            elif not (follows_heading and _gives_units(line, columns, instrument)):
                changes.append(_change_of(line, columns, instrument, decimal_mark))
            follows_heading = heading is not None
        except (InputError, csv.Error) as error:
            raise InputError(f"{path}, line {number}: {error}") from error
    return changes


def _title_rows(lines: list[tuple[int, str]], instrument: Instrument) -> int:
    """How many rows stand above the table. One that may be a mistyped change is no title."""
    for count, (_, line) in enumerate(lines):
        cells = re.findall(f'[^{_SEPARATORS}" ][^{_SEPARATORS}"]*', line)
        words = {re.split(r"[^\w.]", cell)[0].lower() for cell in cells}
        names_something = {"control", "value"} <= words or instrument.controls.keys() & words
        has_number = any(_NUMBER.fullmatch(cell.strip()) for cell in cells)
        if len(cells) > 1 and (names_something or has_number):
            return count
    return 0


def _split(line: str, separator: str) -> list[str]:
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _heading_of(line: str) -> _Columns | None:
    for separator in _SEPARATORS:
        cells = [_NAME_AND_UNIT.fullmatch(cell.lower()) for cell in _split(line, separator)]
        names = [cell[1] if cell else "" for cell in cells]
        if "control" not in names:
            continue
        if "seconds" not in names:
            names = ["seconds" if name == "time" else name for name in names]
        if any(names.count(name) != 1 for name in _NAMES):
            raise InputError(f"the heading must name each of {', '.join(_NAMES)} once")
        columns = _Columns._make([*map(names.index, _NAMES), len(names)])
        if time := cells[columns.time]:
            _require_seconds(time[2] or "")
        return columns
    return None


def _gives_units(line: str, columns: _Columns, instrument: Instrument) -> bool:
    time, name, *_ = _cells_of(line, columns)
    if re.search(r"\d", time + name) or name in instrument.controls:
        return False
    _require_seconds(time)
    return True


def _require_seconds(unit: str) -> None:
    if not _SECONDS.fullmatch(unit):
        raise InputError(f"the time must be in seconds, not {unit}")


def _cells_of(line: str, columns: _Columns) -> list[str]:
    """Time, control, value, and whatever lies beyond the table's last column.

    The separator is the one that frees the time and the control, so a path may hold the others.
    """
    for separator in _SEPARATORS:
        row = _split(line, separator)
        is_split = len(row) > max(min(columns.time, columns.control), 1)
        while columns == _Columns() and len(row) > columns.width and not row[0]:
            del row[0]
        row += [""] * (columns.width - len(row))
        time, name, value = (row[column] for column in columns[:3])
        if is_split and _TIME_CELL.fullmatch(time) and _NAME_CELL.fullmatch(name):
            break
    return [time, name, value, *filter(None, row[columns.width :])]


def _change_of(line: str, columns: _Columns, instrument: Instrument, decimal_mark: str) -> Change:
    time, name, value, *beyond = _cells_of(line, columns)
    is_file = name in instrument.controls and instrument.controls[name].is_file
    # A remark may stand there, but not the rest of a number or of a path.
    if beyond and (is_file or _NUMBER.fullmatch(beyond[0]) or _NUMBER.fullmatch(name)):
        hint = "decimal commas need semicolons between the cells, and a further column a heading"
        raise InputError(f"expected {', '.join(_NAMES)}; {hint}")
    if not name or not (value or is_file):
        raise InputError(f"expected {', '.join(_NAMES)}")
    seconds = float(_plain_number(time, decimal_mark)) if _NUMBER.fullmatch(time) else math.nan
    if not 0 <= seconds < math.inf:
        hint = "; write it without thousands separators" * bool(_GROUPED.match(time))
        raise InputError(f"the time must be 0 seconds or later, not {time or 'empty'}{hint}")
    if _NUMBER.fullmatch(value) and not is_file:
        value = _plain_number(value, decimal_mark)
    instrument.change_value(name, value)
    return seconds, name, value


def _plain_number(text: str, decimal_mark: str) -> str:
    """With a decimal point, and without the zeros that a spreadsheet gives a whole number."""
    if (grouped := _MAYBE_THOUSANDS.fullmatch(text)) and grouped[1] != decimal_mark:
        whole, decimal = text.replace(grouped[1], ""), text.replace(grouped[1], decimal_mark)
        raise InputError(f"{text} is ambiguous; write {whole} or {decimal}")
    return re.sub(r"(?<=\d)\.0*$", "", text.replace(",", ".").removeprefix("+"))
