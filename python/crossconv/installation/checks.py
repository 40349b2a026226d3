"""What `crossconv doctor` checks, and how each fault is mended."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from crossconv.core import csounds, locations
from crossconv.core.csounds import HOW_TO_GET_CSOUND
from crossconv.errors import CsoundError
from crossconv.installation import files, probes
from crossconv.installation.files import State

_INSTALL = "run `crossconv install`"
_REBUILD = "reinstall crossconv, so that its library is built for this Csound"
_BANNER = re.compile(r"Csound version ((\d+)[\d.]*).*?\((double|float) samples\)")
# Csound does not tell its compiled-in plugin folder. These are the usual ones.
_STOCK_PLUGIN_DIRS = (
    "usr/lib*/csound/plugins64-{major}.0",
    "usr/lib/*-linux-*/csound/plugins64-{major}.0",
    "usr/local/lib*/csound/plugins64-{major}.0",
    "Library/Frameworks/CsoundLib64.framework/Versions/{major}.0/Resources/Opcodes64",
    "Applications/Csound/CsoundLib64.framework/Versions/{major}.0/Resources/Opcodes64",
)


@dataclass(frozen=True)
class Finding:
    text: str
    remedy: str | None = None
    matters: bool = True
    """False for what only a feature lacks that the user has not asked for."""

    @property
    def is_fault(self) -> bool:
        return bool(self.remedy) and self.matters


def check_harness() -> Iterator[Finding]:
    """The Csound that `render`, `live` and the Python API drive."""
    reply = probes.ask_harness()
    if "csound" in reply.answers:
        yield Finding(reply.answers["csound"])
    if "passed_over" in reply.answers:
        yield Finding(f"yours is not used: {reply.answers['passed_over']}")
    if reply.breakdown:
        yield _breakdown(reply)
    elif "error" in reply.answers:
        cause, separator, remedy = reply.answers["error"].rpartition("; ")
        yield Finding(cause, remedy) if separator else Finding(remedy, _REBUILD)
    elif "version" not in reply.answers:
        last_line = reply.text.strip().rpartition("\n")[2]
        yield Finding(f"Csound gave no answer: {last_line}", _REBUILD)
    else:
        yield Finding(f"library {reply.answers['library']}")
        yield from _check_library(reply)


def check_installed_files() -> Iterator[Finding]:
    """For each Csound of the user's own."""
    majors = _own_majors()
    if not majors:
        yield Finding("none are needed, as you have no Csound of your own")
    for major in majors:
        try:
            yield from _check_files(major)
        except CsoundError as error:
            yield Finding(f"nothing to compare them with: {error}", _REBUILD)


def _own_majors() -> list[int]:
    majors = set()
    with suppress(CsoundError):  # check_harness tells of it
        majors = {each.major for each in csounds.candidates() if not each.stock_plugins}
    if (csound := shutil.which("csound")) and not os.environ.get(csounds.VARIABLE):
        banner = _BANNER.search(probes.ask_command_for_version(csound).text)
        majors |= {int(banner[2])} if banner else set()
    # A package built from source may lack one library, and then serves the other Csound alone.
    return sorted(majors.intersection(locations.carried_majors()) or majors)


def _check_files(major: int) -> Iterator[Finding]:
    states = files.survey(major)
    library = files.installed_library(major)
    is_installed = states[library] is not State.MISSING
    yield {
        State.CURRENT: Finding(f"library {library}"),
        State.MISSING: Finding(f"the library is not in {library.parent}", _INSTALL, matters=False),
        State.STALE: Finding(f"{library} is stale: it differs from this package's", _INSTALL),
        State.USERS: Finding(f"{library} links to another library", f"delete it, and {_INSTALL}"),
    }[states.pop(library)]

    for copy in _loadable_copies(major):
        if copy.resolve() != library.resolve():
            is_same = files.checksum(copy) == files.checksum(locations.library_file(major))
            kind = "duplicate" if is_same else "stale duplicate"
            yield Finding(
                f"Csound also loads the {kind} {copy}",
                "delete it",
                matters=is_installed or not is_same,
            )

    if is_installed and set(states.values()) - {State.CURRENT}:
        yield Finding("the libraries that it needs are missing or stale", _INSTALL)


def check_command() -> Iterator[Finding]:
    """What `csound my.csd` gets. That matters to a user who has run `crossconv install`."""
    matters = any(files.installed_library(major).exists() for major in locations.carried_majors())
    return (replace(finding, matters=matters) for finding in _command_findings())


def _command_findings() -> Iterator[Finding]:
    csound = shutil.which("csound")
    if csound is None:
        is_needless = not _own_majors() and csounds.packaged_csound()
        if is_needless:
            yield Finding("there is no `csound` on the PATH; the packaged Csound needs none")
        else:
            yield Finding("there is no `csound` on the PATH", HOW_TO_GET_CSOUND)
        return
    banner = probes.ask_command_for_version(csound)
    found = _BANNER.search(banner.text)
    if found is None:
        problem = banner.breakdown or "does not tell its version"
        yield Finding(f"{csound} {problem}", _remedy_for_breakdown())
        return
    version, major, samples = found[1], int(found[2]), found[3]
    text = f"Csound {version}, {64 if samples == 'double' else 32}-bit samples, {csound}"
    carried = locations.carried_majors()
    if major not in carried or samples != "double":
        versions = " and ".join(map(str, carried or csounds.MAJORS))
        yield Finding(
            f"{text}; this package's library is for Csound {versions} with 64-bit samples",
            f"{HOW_TO_GET_CSOUND}, or build the library for this Csound with CMake",
        )
        return
    yield Finding(text)

    reply = probes.ask_command_for_library(csound)
    if reply.breakdown:
        yield _breakdown(reply)
        return
    if "version" in reply.answers:
        yield from _check_library(reply)
    elif not probes.command_starts(csound):
        remedy = f"check {locations.user_options_file(major)}, and see what `csound my.csd` prints"
        yield Finding("Csound runs no orchestra at all", remedy)
    else:
        omits = "crossconv" in os.environ.get("CS_OMIT_LIBS", "")
        yield Finding(
            "the library is not loaded, so liveconv and tvconv are Csound's own",
            "take crossconv out of CS_OMIT_LIBS" if omits else _INSTALL,
        )


def _check_library(reply: probes.Reply) -> Iterator[Finding]:
    answers = reply.answers
    yield Finding(f"crossconv {answers['version']}, instruction set {answers.get('simd')}")
    left = [name for name in ("liveconv", "tvconv") if answers.get(name) != "crossconv"]
    if not left:
        yield Finding("liveconv and tvconv are taken over")
    elif os.environ.get("CROSSCONV_KEEP_BUILTINS") == "1":
        yield Finding(f"not taken over: {', '.join(left)}", "unset CROSSCONV_KEEP_BUILTINS")
    else:
        remedy = "write xliveconv and xtvconv, which are always ours, or use Csound 6.18 or 7.0"
        yield Finding(f"not taken over: {', '.join(left)}", remedy)


def _breakdown(reply: probes.Reply) -> Finding:
    return Finding(f"Csound {reply.breakdown}", _remedy_for_breakdown())


def _remedy_for_breakdown() -> str:
    paths = (path for major in csounds.MAJORS for path in locations.user_plugin_dirs(major))
    folders = ", ".join(dict.fromkeys(map(str, paths)))
    return f"move the plugins out of {folders} to find a broken one, or reinstall Csound"


def _loadable_copies(major: int) -> list[Path]:
    stock = (
        locations.folders_in_variable(f"OPCODE{major}DIR64")
        or locations.folders_in_variable(f"OPCODE{major}DIR")
        or [
            folder
            for pattern in _STOCK_PLUGIN_DIRS
            for folder in Path("/").glob(pattern.format(major=major))
        ]
    )
    folders = dict.fromkeys(path.resolve() for path in (*stock, *locations.user_plugin_dirs(major)))
    return [copy for folder in folders for copy in locations.libraries_in(folder)]
