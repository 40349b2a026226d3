"""Match OSC 1.0's address patterns. As regular expressions, some would never finish."""

import fnmatch
import functools
import re

PREFIX = "/crossconv/"
_LONGEST_PATTERN = 128
_IS_PATTERN = re.compile(r"[*?\[{]")
_TOKEN = re.compile(r"\{[^}]*\}|\[[^\]]*\]|.", re.S)
_MIDI_STEMS = ("note", "cc")


def names_at(address: str, names: tuple[str, ...]) -> tuple[str, ...]:
    """A plain address gives its name even if that is unknown, so that the error can help."""
    if not _IS_PATTERN.search(address):
        return (address.removeprefix(PREFIX),) if address.startswith(PREFIX) else ()
    return _matching(address, names) if len(address) <= _LONGEST_PATTERN else ()


@functools.lru_cache(maxsize=256)
def _matching(address: str, names: tuple[str, ...]) -> tuple[str, ...]:
    """Notes and controllers match only a pattern that spells their stem: `c*` presses no pedal."""
    match address.split("/"):
        case ["", root, pattern] if _matches(root, PREFIX.strip("/")):
            stems = [stem for stem in _MIDI_STEMS if stem in pattern]
            midi = [f"{stem}{number}" for stem in stems for number in range(128)]
            return tuple(name for name in (*names, *midi) if _matches(pattern, name))
    return ()


def _matches(pattern: str, name: str) -> bool:
    places = {0}  # in the name, where the pattern so far can end
    for token in _TOKEN.findall(pattern):
        if not places:
            break
        if token == "*":
            places = set(range(min(places), len(name) + 1))
        elif token.startswith("{") and token.endswith("}"):
            words = token[1:-1].split(",")
            places = {
                at + len(word) for at in places for word in words if name.startswith(word, at)
            }
        else:
            places = {at + 1 for at in places if fnmatch.fnmatchcase(name[at : at + 1], token)}
    return len(name) in places
