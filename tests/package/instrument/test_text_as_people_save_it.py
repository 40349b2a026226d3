"""Presets, timed changes and partials files, from any editor or spreadsheet."""

import numpy as np
import pytest

from crossconv import Instrument
from crossconv.errors import InputError
from crossconv.instrument.changes import read_changes
from support.partials_files import VERSION_1, load_and_save

INSTRUMENT = Instrument("liveconvolver")
CHANGES = [(0.5, "dry", "0.25"), (2, "cc64", "127"), (3, "load_file", "é;1,5.wav")]
SHEETS = [
    'seconds,control,value\n# a remark\n0.5, dry, 0.25\n2,cc64,127\n3,load_file,"é;1,5.wav"',
    'sep=;\n"# a; remark";;\n0,5;dry;0,25;\n;;\n2,00;cc64;127,00\n3;load_file;"é;1,5.wav"\n',
    "Seconds\tControl\tValue\n0,5\tdry\t0,25\n2\tcc64\t127\n3\tload_file\té;1,5.wav\n",
    '"0,5","dry","0,25"\n"2","cc64","127"\n,,\n"3","load_file","é;1,5.wav"\n',
    'Cues, set 2\n,value,,Time (s),control,why\n,-,,s,,\n,0.25,,0.5,dry,"in, soft"\n'
    ',127,,2,cc64\n,"é;1,5.wav",,3,load_file,7\n',
    '2026 cues;;;\n;0,5;dry;0,25;softly\n;# a remark\n;2;cc64;127\n;3;load_file;"é;1,5.wav"\n',
]
ENCODINGS = ["utf-8-sig", "utf-16", "utf-32", "cp1252"]


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", newline="\r\n"):
        (tmp_path / "text").write_text(text, encoding=encoding, newline=newline)
        return tmp_path / "text"

    return save


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("sheet", SHEETS)
def test_timed_changes(sheet, encoding, saved):
    assert read_changes(saved(sheet, encoding), INSTRUMENT) == CHANGES


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_presets(encoding, saved):
    path = saved('{"Été":\n{"dry": 0.25}}\n', encoding)
    assert INSTRUMENT.preset("été", path) == {"dry": 0.25}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_partials(encoding, saved):
    sheet = "\ufeffsep=;\n" + VERSION_1.read_text().replace(",", ";").replace(".", ",") + "# €\n"
    expected = load_and_save(VERSION_1, "")[1]
    assert expected.any()
    assert np.array_equal(load_and_save(saved(sheet, encoding), "")[1], expected)


def test_partials_whose_table_alone_went_through_a_spreadsheet(saved):
    remarks, heading, rows = VERSION_1.read_text().partition("channel,partial")
    path = saved(remarks + (heading + rows).title().replace(",", ";").replace(".", ","))
    assert np.array_equal(load_and_save(path, "")[1], load_and_save(VERSION_1, "")[1])


@pytest.mark.parametrize(
    "rearrange",
    [
        lambda row: row[::-1],
        lambda row: ["", *row],
        lambda row: [row[0], "", *row[1:], "remark"],
    ],
)
def test_partials_with_a_title_units_and_other_columns(rearrange, saved):
    rows = [(line + ",,,,").split(",")[:6] for line in VERSION_1.read_text().splitlines()]
    heading = [row[0] for row in rows].index("channel")
    rows.insert(heading + 1, ["", "", "s", "Hz", "0 to 1", "cycles"])
    path = saved('Oboe, 12" away\n' + "\n".join(";".join(rearrange(row)) for row in rows))
    assert np.array_equal(load_and_save(path, "")[1], load_and_save(VERSION_1, "")[1])


def test_a_path_may_hold_another_separator(saved):
    assert read_changes(saved("0,load_file,a;b"), INSTRUMENT) == [(0, "load_file", "a;b")]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("0,5,dry,1", "decimal commas need semicolons"),
        ('"1,000",dry,1', "1,000 is ambiguous; write 1000 or 1.000"),
        ("0,5;dry;1\n1.000;dry;0", "line 2: 1.000 is ambiguous; write 1000 or 1,000"),
        ("0;dry;1\n#REF!;dry;0", "line 2: the time must be 0 seconds or later, not #REF!"),
        ("1.200,5;dry;1", "without thousands separators"),
        ("value,control,bar\n1,dry,0", "line 1: the heading must name each of"),
        ("seconds,control,value\nms,,\n500,dry,0", "line 2: the time must be in seconds, not ms"),
        ("time (ms),control,value\n500,dry,0", "line 1: the time must be in seconds, not ms"),
        ("one,dry,1\n2,dry,0", "line 1: the time must be 0 seconds or later, not one"),
        ("1:30,cc64,127\n2,dry,0", "line 1: the time must be 0 seconds or later, not 1:30"),
        ("1,dry,0,5", "decimal commas need semicolons"),
        ("\n", "is empty"),
        ("RIFF\0\0", "is not a text file"),
    ],
)
def test_doubtful_changes_are_not_guessed(text, complaint, saved):
    with pytest.raises(InputError, match=complaint):
        read_changes(saved(text, "cp1252"), INSTRUMENT)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('{"A": {"dry": 0,5}}', "write numbers with a decimal point, as for dry"),
        ('{"A": {"dry": half}}', "see the value of dry"),
        ('{"A": {"dry": "half"}}', "preset A: dry must be a number"),
        ('{"A": {"dry": NaN}}', "preset A: dry cannot be NaN"),
        ('{"A": {"dry": true}}', "preset A: dry cannot be true"),
        ("\n", "is empty"),
        pytest.param("[" * 100000, "nested too deeply", id="nested"),
    ],
)
def test_unreadable_presets_are_explained(text, complaint, saved):
    with pytest.raises(InputError, match=complaint):
        INSTRUMENT.preset(path=saved(text, "cp1252"))
