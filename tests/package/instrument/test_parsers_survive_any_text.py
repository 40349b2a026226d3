"""Each parser gives a result or raises InputError. CROSSCONV_FUZZ_ROUNDS multiplies the cases."""

import contextlib
import json
import os
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from crossconv import Instrument
from crossconv.errors import InputError
from crossconv.files.audio_reader import AudioFile
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.changes import read_changes
from crossconv.instrument.controls import controls_of
from crossconv.instrument.csd import inline_includes

INSTRUMENT = Instrument("liveconvolver")
NAMES = ["dry", "load_file", "transpose", "panic", "cc64", "note" + "9" * 5000, "bend", "form"]
VALUES = ["0", "-1", "0,5", "1.000", "1e999", "nan", "²", "9" * 5000, "on", "~nobody-here/a", ""]

fuzzed = settings(
    max_examples=25 * int(os.environ.get("CROSSCONV_FUZZ_ROUNDS", "1")),
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
refusal_allowed = contextlib.suppress(InputError)


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def one_of(*words):
    return st.sampled_from(words) | st.text('a1 \t\n\r"\\,;.#$(){}é\u2028', max_size=3)


def joined(*parts):
    return st.tuples(*parts).map("".join)


def several(part, separator=""):
    return st.lists(part, max_size=4).map(separator.join)


def encoded(texts):
    encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    return st.builds(str.encode, texts, encodings, st.just("replace")) | st.binary()


identifiers = joined(
    st.sampled_from([" channel(", " range(", " items(", " value(", " mode(", " $A ", ""]),
    several(one_of('"a"', '"file"', '"\\""', "$A", '"', *VALUES), ", "),
    st.sampled_from([")", ") \\\n", ") ; a", ""]),
)
kinds = one_of('hslider channel("a")', 'combobox channel("b")', "filebutton", "#define A", "{")


@fuzzed
@given(several(joined(kinds, several(identifiers)), "\n"))
@example("#define A a()\n" + "#define A $A $A\n" * 60)
def test_the_cabbage_section(text):
    with refusal_allowed:
        for name, control in controls_of(parse_widgets(f"<Cabbage>\n{text}\n</Cabbage>")).items():
            assert name
            assert control.label(control.default) is not None


targets = one_of("a", "b", "loop", ".", "absent", "\0", "n" * 5000)
sources = several(joined(one_of('#include "', ' #include\t"'), targets, one_of('"')), "\n")


@fuzzed
@given(sources, encoded(sources), encoded(sources))
@example('#include "loop"', b"", b"")
@example('#include "\0"', b"", b"")
@example('#include "a"', b'#include "b"', b'#include "a"')
def test_includes(code, a, b):
    Path("a").write_bytes(a)
    Path("b").write_bytes(b)
    with contextlib.suppress(FileExistsError):
        Path("loop").symlink_to("loop")
    with refusal_allowed:
        assert '#include "a"' not in inline_includes(code, Path()).split("\n")


numbers = st.floats(allow_subnormal=False) | st.integers()  # Csound has the process flush those
stored = st.none() | st.booleans() | numbers | one_of(*VALUES, "\ud800", "\0")
presets = st.dictionaries(one_of("A"), st.dictionaries(one_of(*NAMES), stored, max_size=2) | stored)


@fuzzed
@given(encoded(presets.map(json.dumps)))
@example(b'{"A": {"dry": 1%s}}' % (b"0" * 5000))
@example(rb'{"A": {"load_file": "\ud800"}}')
@example(rb'{"A": {"load_file": "a\u0000"}}')
def test_presets(content):
    Path("presets").write_bytes(content)
    with refusal_allowed:
        values = INSTRUMENT.channel_values(INSTRUMENT.preset(path=Path("presets")))
        assert 0 <= values["dry"] <= 1
        assert b"\0" not in os.fsencode(values["load_file"])


rows = st.builds(
    str.join,
    st.sampled_from([",", ";", "\t", '","']),
    st.tuples(one_of("1", *VALUES), one_of(*NAMES), one_of(*VALUES)),
)


@fuzzed
@given(encoded(several(rows, "\r\n")))
@example(b"1,load_file,~nobody-here/a")
@example(b"1,cc64," + b"9" * 5000)
def test_timed_changes(content):
    Path("changes").write_bytes(content)
    with refusal_allowed:
        changes = read_changes(Path("changes"), INSTRUMENT)
        assert all(0 <= seconds < float("inf") for seconds, _, _ in changes)


marks = [b"RIFF", b"RF64", b"riff", b"FORM", b"caff", b"OggS\0", b".snd", b"ID3", b"data", b"ds64"]
header_parts = st.sampled_from([*marks, bytes(8), b"\xff" * 8, b"Xing"]) | st.binary(max_size=16)


@fuzzed
@given(st.lists(header_parts).map(b"".join))
def test_the_headers_of_sound_files(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "header"
    path.write_bytes(content)
    with contextlib.suppress(InputError), mock.patch.dict(os.environ, PATH=""):  # ffmpeg is slow
        sound = AudioFile(path)
        assert sum(map(len, sound.blocks())) <= sound.frames
