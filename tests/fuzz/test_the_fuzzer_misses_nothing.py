import subprocess
import sys
from pathlib import Path

import pytest

from fuzz import sanitized
from fuzz.forms import FORMS, types_in
from fuzz.notes import CONSTANTS

SOURCES = Path(__file__).parents[2] / "opcodes" / "csound"


def test_every_registered_form_is_fuzzed(tmp_path):
    listing = sanitized.run(["csound", "-z1"], tmp_path, find_leaks=False)
    listed = {tuple(line.split()) for line in listing.splitlines()}
    fuzzed = {(form.name, form.outputs, form.inputs) for form in FORMS}
    assert fuzzed <= listed
    sources = set(SOURCES.glob("*.cpp")) - {SOURCES / "crossconv.cpp"}  # that has the concerts
    assert len(fuzzed) == sum(path.read_text().count("entryOf<") for path in sources)
    assert all(len(form.arguments) == len(types_in(form.inputs)) for form in FORMS)


def test_the_library_is_sanitized_and_has_the_stock_names(tmp_path):
    library = Path(sanitized.PLUGINS) / "libcrossconv.so"
    symbols = subprocess.check_output(["nm", "-D", library], text=True)
    assert "__asan_report" in symbols
    assert "__ubsan_handle" in symbols
    orchestra = 'prints "<%s %s>\\n", crossconvinfo("liveconv"), crossconvinfo("tvconv")'
    assert "<crossconv crossconv>" in sanitized.render(tmp_path, orchestra, "f 0 0.01")[1]


@pytest.mark.parametrize("value", ["ginan", "giinf"])
def test_a_non_finite_output_is_noticed(value, tmp_path):
    with pytest.raises(AssertionError, match="not finite"):
        sanitized.render(tmp_path, f"{CONSTANTS}instr 1\nout a({value})\nendin", "i 1 0 0.01")


def test_a_leak_is_noticed(tmp_path):
    script = "import ctypes; ctypes.CDLL(None).malloc(999)"
    with pytest.raises(AssertionError, match="Direct leak"):
        sanitized.run([sys.executable, "-S", "-c", script], tmp_path)
