"""Csound ignores a plugin opcode with a stock name, so each route must show that ours ran."""

import os
import re
import shutil
from importlib.metadata import version

import pytest
import soundfile

from crossconv import reference
from crossconv.core.locations import default_major, plugin_dir
from crossconv.runtime.choice import chosen_csound
from support.command_line import render_csd
from support.nulling import assert_nulls
from support.signals import noise
from support.takes import assert_engine_ran, is_single_precision

FRAMES = 16384
INPUTS = noise((FRAMES, 2), seed=1)
A, B = INPUTS.T
CSD = f"""<CsoundSynthesizer>
<CsInstruments>
sr = {FRAMES}
ksmps = 64
nchnls = 3
nchnls_i = 2
0dbfs = 1
giresponse ftgen 1, 0, -5000, -1, "inputs.wav", 0, 0, 2
instr 1
  prints "version=%s simd=%s\\n", crossconvinfo("version"), crossconvinfo("simd")
  prints "liveconv=%s tvconv=%s\\n", crossconvinfo("liveconv"), crossconvinfo("tvconv")
  a1, a2 ins
  alive liveconv a1, 1, 64, 1, 0
  atv tvconv a1, a2, 1, 1, 64, 4096
  axtv xtvconv a1, a2, 1, 1, 0, 7001
  out alive, atv, axtv
endin
</CsInstruments>
<CsScore>
i1 0 1
</CsScore>
</CsoundSynthesizer>
"""


def render(folder, options=(), **environment):
    """The two stock opcodes' output, both checked, and what crossconvinfo said."""
    soundfile.write(folder / "inputs.wav", INPUTS, FRAMES, subtype="DOUBLE")
    (folder / "routes.csd").write_text(CSD)
    audio, messages = render_csd(
        "routes.csd", folder, options=["-i", "inputs.wav", *options], environment=environment
    )
    live, tv, xtv = audio.T
    assert_nulls(live, reference.liveconv(A, B[:5000], partition=64))
    assert_nulls(tv, reference.tvconv(A, B, partition=64, length=4096))
    assert_nulls(xtv, reference.xtvconv(A, B, max_length=7001))
    assert_engine_ran(xtv)
    return (live, tv), dict(re.findall(r"(version|simd|liveconv|tvconv)=([\w.]+)", messages))


def assert_taken_over(outputs, information):
    for audio in outputs:
        assert_engine_ran(audio)
    assert information["liveconv"] == information["tvconv"] == "crossconv"


@pytest.fixture
def library():
    return next(plugin_dir().glob("*crossconv.*"))


@pytest.fixture
def opcode_dir():
    return [f"--opcode-dir={plugin_dir()}"]


def install_for_user(library, home):
    folder = home / f".local/lib/csound/{default_major()}.0/plugins64"
    folder.mkdir(parents=True)
    shutil.copy(library, folder)


def test_opcode_dir(tmp_path, opcode_dir):
    outputs, information = render(tmp_path, opcode_dir)
    assert_taken_over(outputs, information)
    assert information["version"] == version("crossconv")


def test_opcode_lib(tmp_path, library):
    assert_taken_over(*render(tmp_path, [f"--opcode-lib={library}"]))


def test_environment_variable(tmp_path):
    folders = [plugin_dir(), chosen_csound().found.stock_plugins or tmp_path]
    variable = {f"OPCODE{default_major()}DIR64": os.pathsep.join(map(str, folders))}
    assert_taken_over(*render(tmp_path, **variable))


def test_users_plugin_folder(tmp_path, library):
    install_for_user(library, tmp_path)
    assert_taken_over(*render(tmp_path))


def test_two_copies_at_once(tmp_path, library, opcode_dir):
    install_for_user(library, tmp_path)
    assert_taken_over(*render(tmp_path, opcode_dir))


def test_builtins_can_be_kept(tmp_path, opcode_dir):
    outputs, information = render(tmp_path, opcode_dir, CROSSCONV_KEEP_BUILTINS="1")
    assert not any(map(is_single_precision, outputs))
    assert information["liveconv"] == information["tvconv"] == "builtin"


@pytest.mark.parametrize(
    ("cap", "too_wide"), [("generic", {"avx2", "avx512", "neon"}), ("avx2", {"avx512"})]
)
def test_narrower_instruction_sets_null_too(tmp_path, opcode_dir, cap, too_wide):
    outputs, information = render(tmp_path, opcode_dir, CROSSCONV_SIMD=cap)
    assert_taken_over(outputs, information)
    assert information["simd"] not in too_wide
