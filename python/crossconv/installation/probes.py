"""Ask Csound what it has loaded, always in another process, since it may crash or hang."""

import re
import signal
import subprocess
import sys
from dataclasses import dataclass

from crossconv.core.locations import library_file
from crossconv.errors import CrossconvError
from crossconv.files.output_files import scratch_folder
from crossconv.harness import Performance
from crossconv.runtime.choice import chosen_csound

_TIMEOUT_SECONDS = 30
_QUESTIONS = "".join(
    f'prints "crossconv.{key}=%s\\n", crossconvinfo("{key}")\n'
    for key in ("version", "simd", "liveconv", "tvconv")
)
# The user's options file may name devices, and a concert may be using them.
_NO_DEVICES = ("--nosound", "--nodisplays", "-+rtaudio=null", "-+rtmidi=null")


@dataclass(frozen=True)
class Reply:
    answers: dict[str, str]
    text: str
    breakdown: str | None = None
    """Set if the process crashed, hung or did not start."""


def ask_harness() -> Reply:
    return _ask([sys.executable, "-P", "-u", "-m", __name__])


def ask_command_for_version(csound: str) -> Reply:
    return _ask([csound, "--version"])


def ask_command_for_library(csound: str) -> Reply:
    return _run_orchestra(csound, _QUESTIONS)


def command_starts(csound: str) -> bool:
    return "started" in _run_orchestra(csound, 'prints "crossconv.started=yes\\n"\n').answers


def _run_orchestra(csound: str, orchestra: str) -> Reply:
    with scratch_folder() as folder:
        (folder / "probe.csd").write_text(
            f"<CsoundSynthesizer>\n<CsInstruments>\n{orchestra}</CsInstruments>\n"
            "<CsScore>\ne 0.001\n</CsScore>\n</CsoundSynthesizer>\n"
        )
        return _ask([csound, *_NO_DEVICES, "probe.csd"], str(folder))


def _ask(command: list[str], folder: str | None = None) -> Reply:
    try:
        finished = subprocess.run(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=_TIMEOUT_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return Reply({}, "", f"gave no answer in {_TIMEOUT_SECONDS} s")
    except OSError as error:
        return Reply({}, "", f"did not start ({error.strerror})")
    text = finished.stdout.decode(errors="replace")
    answers = dict(re.findall(r"crossconv\.(\w+)=([^\r\n\x1b]*)", text))
    # Csound's command catches signals, names them and exits with 1.
    caught = re.search(r"(?:csound command|Csound tidy up): (.*)", text)
    if caught or not 0 <= finished.returncode <= 255:
        status = finished.returncode
        cause = caught[1] if caught else signal.strsignal(-status) if status < 0 else hex(status)
        return Reply(answers, text, f"crashed ({cause})")
    return Reply(answers, text)


def _answer_for_harness() -> None:
    try:
        choice = chosen_csound()
        print(f"crossconv.csound={choice.found.name}, 64-bit samples: {choice.found.origin}")
        print(f"crossconv.library={library_file(choice.found.major)}")
        if choice.passed_over:
            print(f"crossconv.passed_over={choice.passed_over[0]}")
        with Performance(_QUESTIONS, score="e 0.001\n") as performance:
            pass
        print(performance.messages)
    except CrossconvError as error:
        print("crossconv.error=" + " ".join(str(error).split()))


if __name__ == "__main__":
    _answer_for_harness()
