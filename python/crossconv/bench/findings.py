"""What a group of cases is given, and what it hands back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Settings:
    taps: int = 131072  # the targets are set for this size
    quick: bool = False

    @property
    def repeats(self) -> int:
        """How many identical measurements the least is taken from."""
        return 3 if self.quick else 7


@dataclass(frozen=True)
class Row:
    """One figure against another. With `times_less` the ratio is reference / measured and must
    reach it. Otherwise it is measured / reference, and must not exceed `at_most` if that is set."""

    case: str
    against: str
    measured: float
    reference: float
    unit: str = "µs"
    times_less: float | None = None
    at_most: float | None = None

    @property
    def ratio(self) -> float:
        if self.times_less is not None:
            return self.reference / self.measured
        return self.measured / self.reference

    @property
    def met(self) -> bool | None:
        if self.times_less is not None:
            return self.ratio >= self.times_less
        return None if self.at_most is None else self.ratio <= self.at_most


@dataclass(frozen=True)
class Table:
    header: list[str]
    lines: list[list[str]]


@dataclass
class Findings:
    rows: list[Row] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)  # goes into the JSON as it is
    plots: dict[str, Callable[["Figure"], None]] = field(default_factory=dict)  # each draws one
