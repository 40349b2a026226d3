"""Through `crossconv install` and plain Csound, as a user's orchestra finds the opcodes."""

import re

import numpy as np
import pytest

from crossconv.core.locations import instrument_dir
from crossconv.harness import Performance
from crossconv.instrument.csd import inline_includes
from support.playing import CONVOLVERS, RATE, instrument, level_db, sound
from support.released import INSTRUMENTS, SAMPLES, record, run, run_crossconv

OPCODES, UDO_FILES = record("opcodes"), record("udos")
OPTIONAL = "[opqvjhOPVJ]"
VARIABLES = 'a_in = 0\nk_in = 0\ni_in = 0\nS_in = ""'


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("home")
    run_crossconv(folder, "install")
    return folder


def compile_orchestra(home, code):
    (home / "user.orc").write_text(code)
    run(home, "csound", "--syntax-check-only", "--orc", "user.orc")


def calls(name, types):
    """With the optional arguments and without."""
    outputs, inputs = types.replace("0", "").split(", ")
    results = ", ".join(f"{kind}_out{place}" for place, kind in enumerate(outputs))
    for given in (re.sub(OPTIONAL, "i", inputs), re.sub(OPTIONAL, "", inputs)):
        yield f"{results} {name} {', '.join(f'{kind}_in' for kind in given)}"


def test_each_opcode_has_gained_only_optional_arguments(home):
    listing = run(home, "csound", "-z1", status=1)
    for name, forms in OPCODES.items():
        for outputs, inputs in forms:
            form = rf"^{name} +{outputs} +{inputs}{OPTIONAL}*$"
            assert re.search(form, listing, re.MULTILINE), f"{outputs} {name} {inputs}"


@pytest.mark.parametrize("file", UDO_FILES)
def test_an_include_file_gives_its_udos(home, file):
    entry = UDO_FILES[file]
    lines = [f'#include "udo/{name}"' for name in [*entry["after"], file]]
    lines += ["instr 1", VARIABLES]
    for source in [file, *entry.get("includes", ())]:
        for name, types in UDO_FILES[source]["opcodes"].items():
            lines += calls(name, types)
    compile_orchestra(home, "\n".join([*lines, "endin", ""]))


@pytest.mark.parametrize("name", INSTRUMENTS)
def test_a_users_copy_of_an_instrument_compiles(home, name):
    """These also combine the files, and use their macros and global variables."""
    compile_orchestra(home, (SAMPLES / f"orchestras/{name}.orc").read_text())


@pytest.mark.parametrize("name", CONVOLVERS)
def test_a_users_copy_of_a_convolver_plays_at_its_level(name):
    code = inline_includes((SAMPLES / f"orchestras/{name}.orc").read_text(), instrument_dir())
    header = dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"])
    block = np.zeros((32000, 4))
    block[:, 0], block[:, 1] = sound("loop_amen.flac")[:32000], sound("fox.wav")[:32000]
    controls = instrument(name).channel_values()
    with Performance(code, sample_rate=RATE, controls=controls, **header) as performance:
        assert level_db(performance.process(block)) == pytest.approx(-20, abs=5)
