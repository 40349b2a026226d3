"""Read what a host must know from Csound code: its header, `crossconv` opcodes and defaults."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_STRING_OR_COMMENT = re.compile(r'("(?:\\.|[^"\\\n])*"|\{\{.*?\}\})|/\*.*?\*/|(?:;|//)[^\n]*', re.S)
_CALL = re.compile(r'\bcrossconv[ \t(]+"(\w+)"\s*,\s*"([\w.-]*)"')
_NOTE = re.compile(r"^[ \t]*i[ \t]*\S+[ \t]+(\d*\.?\d+)[ \t]+(\d*\.?\d+)", re.M)
_MINDS_KEYS = re.compile(r"\b(massign|(cps|amp|pch|oct)midi\w*|midinoteon\w*|notnum|veloc)\b")
_RATE = re.compile(r"^[ \t]*[sk]r[ \t]*=[ \t]*[\d.]+[ \t]*$", re.M)
_BLOCK_OR_SETTING = re.compile(
    r"^[ \t]*(?:instr|opcode)\b.*?^[ \t]*end(?:in|op)\b"
    r'|^[ \t]*chnset[ \t]+(-?\d*\.?\d+|"[^"\n]*")[ \t]*,[ \t]*"([\w.-]+)"[ \t]*$',
    re.M | re.S,
)


class Call(NamedTuple):
    model: str
    prefix: str


def plain_code(orchestra: str) -> str:
    """Without its comments and its sample rate, which is the host's to choose."""
    code = _STRING_OR_COMMENT.sub(lambda found: found[1] or "\n" * found[0].count("\n"), orchestra)
    return _RATE.sub("", code)


def with_keys_unassigned(code: str) -> str:
    """Csound starts instr 1 anew for every key, which only an orchestra that reads keys means."""
    return code if _MINDS_KEYS.search(code) else f"massign 0, 0\npgmassign 0, 0\n{code}"


def header_value(code: str, name: str, default: int) -> int:
    values = re.findall(rf"^[ \t]*{name}[ \t]*=[ \t]*(\d+)", code, re.M)
    return int(values[-1]) if values else default


def last_note_seconds(score: str) -> float:
    """Where the notes with plain times end. One of over an hour is meant to be endless."""
    ends = (float(start) + float(length) for start, length in _NOTE.findall(score))
    return max((end for end in ends if end <= 3600), default=0)


def calls_in(code: str) -> list[Call]:
    return list(dict.fromkeys(map(Call._make, _CALL.findall(code))))


def take_settings(code: str, controls: Sequence[str]) -> tuple[str, dict[str, str]]:
    """The code without the `chnset` lines that give these controls a first value, and the values.

    Left in, such a line would undo what the user has set.
    """
    settings = {}

    def take(found: re.Match[str]) -> str:
        if found[2] not in controls:
            return found[0]
        settings[found[2]] = found[1].strip('"')
        return ""

    return _BLOCK_OR_SETTING.sub(take, code), settings
