"""Instruments that play through one another in one orchestra."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import TYPE_CHECKING

from crossconv.instrument.controls import Control
from crossconv.instrument.render_pass import Outlook

if TYPE_CHECKING:
    from crossconv.instrument.model import Instrument

SHARED_CONTROLS = ("panic", "panic_cc")

_PEDAL = re.compile(r"(.*\.)?pedal_\d+_cc")
_FREE_CONTROLLERS = range(102, 120)  # MIDI gives these no meaning


@dataclass(frozen=True)
class Link:
    """One instrument of a chain. Its channels begin with `prefix`."""

    prefix: str
    instrument: "Instrument"

    def channel(self, name: str) -> str:
        """The chain's name for a control or display of this link. Panic is one for all."""
        return name if name in SHARED_CONTROLS else self.prefix + name

    def controls(self) -> dict[str, Control]:
        """Under the chain's names."""
        return {
            self.channel(name): replace(control, name=self.channel(name))
            for name, control in self.instrument.controls.items()
        }


def link_after(links: Sequence[Link], instrument: "Instrument") -> Link:
    stem = re.sub(r"\W", "_", instrument.name, flags=re.ASCII)
    prefixes = (f"{stem}{number if number > 1 else ''}." for number in count(1))
    taken = [link.prefix for link in links]
    return Link(next(prefix for prefix in prefixes if prefix not in taken), instrument)


def controls_with(controls: Mapping[str, Control], link: Link) -> dict[str, Control]:
    """A chain's controls and a further link's, whose pedals move aside: Record must not freeze."""
    joined = dict(controls)
    for name, control in link.controls().items():
        taken = {each.default for each in joined.values() if each.name.endswith("_cc")}
        free = (float(number) for number in _FREE_CONTROLLERS if number not in taken)
        if _PEDAL.fullmatch(name) and control.default in taken:
            control = replace(control, default=next(free, control.default))
        joined.setdefault(name, control)
    return joined


def outlook_of(
    links: Sequence[Link], later: Sequence[Link], read: Callable[[str], float]
) -> Outlook:
    """The first orchestra's own opcodes count as side by side, and the `later` ones as in a row."""
    first = {"", *(link.prefix for link in links if link not in later)}

    def total(name: str) -> float:
        values = [max(read(prefix + name) for prefix in first)]
        return sum(max(value, 0) for value in values + [read(link.channel(name)) for link in later])

    return Outlook(
        round(total("latency_samples")),
        total("tail_seconds"),
        total("holding") > 0,
        round(total("own_sound_samples")),
    )


def chain_code(links: Sequence[Link], later: Sequence[Link]) -> str:
    """Gives one Panic to all `links`, and plays all that has been output through the `later` ones.

    It is a named instrument, so it runs after the numbered ones.
    """
    header = []
    lines = [
        f'chnset chnget:k("{name}"), "{link.prefix}{name}"'
        for link in links
        for name in (*SHARED_CONTROLS, "let_go")
        if link.prefix
    ]
    if later:
        lines += ["aleft, aright monitor", "out -aleft, -aright"]
        lines += ["asidechain inch min(2, nchnls_i)"]
        lines += [
            f'aleft, aright crossconv "{link.instrument.model}", "{link.prefix}",'
            " aleft, aright, asidechain, asidechain"
            for link in later
        ]
        lines += ["out aleft, aright"]
        for link in links:
            for side in ("left", "right"):
                header.append(f'chn_a "{link.prefix}loudspeaker_{side}", 3')
                lines.append(f'chnset a{side}, "{link.prefix}loudspeaker_{side}"')
    if not lines:
        return ""
    body = [f"  {line}" for line in lines]
    return "\n".join(
        ["", *header, "instr crossconv_chain", *body, "endin", 'schedule "crossconv_chain", 0, -1']
    )
