"""Run Csound with the sanitized library, and judge what the sanitizers say."""

import functools
import os
import re
import subprocess
from pathlib import Path

import numpy as np

PLUGINS = os.environ.get("CROSSCONV_SANITIZED_PLUGINS")
SEEDS = range(int(os.environ.get("CROSSCONV_FUZZ_SEEDS", "4")))
HANG_SECONDS = 1200  # rooms that are fitted again and again at 768 kHz take minutes
# In a thousand notes: less than a pointer for each.
ALLOWED_GROWTH_BYTES = 4000
_FAULT = re.compile(r"ERROR: AddressSanitizer|runtime error:|Assertion .* failed|terminate called")
_LEAK = re.compile(r"^Direct leak.*\n.*#0.*\n(.*#1.*)\n(?:.+\n)*", re.MULTILINE)
# What Csound allocates, for us too, it frees itself; the test of a thousand notes watches that.
# libsndfile's sf_open() loses a block when it refuses the headers of a Vorbis file.
_OTHERS = re.compile("csound64|vorbis_info_init")


@functools.cache
def _runtimes():
    return " ".join(
        subprocess.check_output(["g++", f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so")
    )


def run(command, folder, *, find_leaks=True):
    """All that the command printed. Fails on a crash, a hang, or a leak of ours."""
    environment = os.environ | {
        "LD_PRELOAD": _runtimes(),
        # handle_segv=2 keeps Csound's own handler from hiding a crash.
        "ASAN_OPTIONS": f"handle_segv=2:handle_abort=2:detect_leaks={find_leaks:d}",
        "UBSAN_OPTIONS": "print_stacktrace=1",
        "OPCODE6DIR64": PLUGINS,
        "CROSSCONV_PLUGIN_DIR": PLUGINS,
        "PYTHONPATH": str(Path(__file__).parents[1]),
        "HOME": str(folder),
    }
    process = subprocess.run(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=HANG_SECONDS,
    )
    text = process.stdout.decode(errors="replace")
    fault = _FAULT.search(text)
    assert not fault, f"in {folder}:\n{text[max(fault.start() - 300, 0) :][:3000]}"
    assert process.returncode >= 0, f"in {folder}:\n{text[-2000:]}"
    leaks = [leak[0] for leak in _LEAK.finditer(text) if not _OTHERS.search(leak[1])]
    assert not leaks, f"in {folder}:\n{leaks[0]}"
    return text


def render(folder, orchestra, score, options=()):
    """The samples and the messages. The folder keeps all that is needed to play it again."""
    options = ["-d", "-m4", "-o", "out.raw", "--format=raw:double", *options]
    (folder / "case.csd").write_text(
        f"<CsoundSynthesizer>\n<CsOptions>\n{' '.join(options)}\n</CsOptions>\n"
        f"<CsInstruments>\n{orchestra}\n"
        'instr Last\nprints "<the end>\\n"\nendin\n'
        f'</CsInstruments>\n<CsScore>\n{score}\ns\ni "Last" 0 0\n</CsScore>\n</CsoundSynthesizer>\n'
    )
    messages = run(["csound", "case.csd"], folder)
    assert "<the end>" in messages, f"in {folder}:\n{messages[-2000:]}"
    samples = np.fromfile(folder / "out.raw")
    spoiled = np.flatnonzero(~np.isfinite(samples))
    assert not len(spoiled), f"in {folder}: sample {spoiled[0]} is not finite"
    return samples, messages
