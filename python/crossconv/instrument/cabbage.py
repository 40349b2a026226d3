"""Read the widgets of a .csd file's <Cabbage> section."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from crossconv.errors import InputError
from crossconv.instrument.csd import section

Argument = float | str

_LONGEST_LINE = 100_000
_STRING = r'"(?:\\.|[^"\\])*"'
_STRING_OR_COMMENT = re.compile(rf"({_STRING})|(?:;|//).*")
_STRING_OR_MACRO = re.compile(rf"({_STRING})|\$(\w+)")
_DEFINITION = re.compile(r"#define\s+(\w+)\s*(.*)")
_KIND = re.compile(r"\w+")
_IDENTIFIER = re.compile(rf'[\s,]*([\w:]+)\s*\(((?:{_STRING}|[^")])*)\)')
_ARGUMENT = re.compile(rf"{_STRING}|[^\s,]+")


@dataclass(frozen=True)
class Widget:
    """One line such as `rslider bounds(0, 0, 60, 60) channel("dry")`."""

    kind: str
    identifiers: Mapping[str, tuple[Argument, ...]]

    def numbers(self, identifier: str) -> list[float]:
        return [item for item in self.identifiers.get(identifier, ()) if isinstance(item, float)]

    def strings(self, identifier: str) -> list[str]:
        return [item for item in self.identifiers.get(identifier, ()) if isinstance(item, str)]

    def number(self, identifier: str, default: float) -> float:
        return next(iter(self.numbers(identifier)), default)

    def string(self, identifier: str) -> str:
        return next(iter(self.strings(identifier)), "")


def parse_widgets(csd_text: str) -> list[Widget]:
    """The widgets in order, with macros expanded. Of a repeated identifier the last counts."""
    macros: dict[str, str] = {}

    def expand(match: re.Match[str]) -> str:
        if match[2] and match[2] not in macros:
            raise InputError(f"the <Cabbage> section does not define the macro ${match[2]}")
        return match[1] or macros[match[2]]

    widgets = []
    for line in _logical_lines(section(csd_text, "Cabbage")):
        expanded = _STRING_OR_MACRO.sub(expand, line)
        if len(expanded) > _LONGEST_LINE:  # macros of macros can double it with every line
            raise InputError(f"the line {line[:40]!r} of the <Cabbage> section is too long")
        if definition := _DEFINITION.match(expanded):
            macros[definition[1]] = definition[2]
        else:
            widgets.append(_parse_widget(expanded))
    return widgets


def _logical_lines(text: str) -> Iterator[str]:
    """Lines without comments and a group's braces, and joined where one ends in a backslash."""
    uncommented = _STRING_OR_COMMENT.sub(lambda match: match[1] or "", text)
    for line in re.sub(r"\\[ \t]*\n", " ", uncommented).splitlines():
        if stripped := line.strip(" \t{}"):
            yield stripped


def _parse_widget(line: str) -> Widget:
    kind = _KIND.match(line)
    position = kind.end() if kind else 0
    identifiers = {}
    while match := _IDENTIFIER.match(line, position):
        identifiers[match[1]] = tuple(map(_parse_argument, _ARGUMENT.findall(match[2])))
        position = match.end()
    if not kind or line[position:].strip(" \t,"):
        raise InputError(f"cannot read {line[position:].strip()!r} in the <Cabbage> section")
    return Widget(kind.group(), identifiers)


def _parse_argument(text: str) -> Argument:
    if text.startswith('"'):
        return text[1:-1].replace('\\"', '"').replace("\\n", "\n")
    try:
        return float(text)
    except ValueError:
        return text
