"""What the places of widgets say about them: their order, their names and their room."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

Thing = TypeVar("Thing")

_FINGER = 44  # in the section's pixels
_LABEL_GAP = 24
_OVERLAP = 4  # the boxes of neighbours may share so much


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def holds(self, other: "Box") -> bool:
        x, y = other.left + other.width / 2, other.top + other.height / 2
        return self.left < x < self.right and self.top < y < self.bottom

    def is_level_with(self, other: "Box") -> bool:
        return self.top < other.top + other.height / 2 < self.bottom

    def precedes(self, other: "Box") -> bool:
        return other.is_level_with(self) and -_OVERLAP <= other.left - self.right < _LABEL_GAP

    def sits_on(self, other: "Box") -> bool:
        gaps = self.left - other.left, self.bottom - other.top
        return all(abs(gap) < _LABEL_GAP * 2 / 3 for gap in gaps)


def reach(box: Box, others: Sequence[Box]) -> tuple[float, float]:
    """How far above and below a low control a finger still means it, and not its neighbour."""
    column = [other for other in others if other.left < box.right and box.left < other.right]
    wanted = max(_FINGER - box.height, 0) / 2
    above = [(box.top - other.bottom) / 2 for other in column if other.top < box.top]
    below = [(other.top - box.bottom) / 2 for other in column if other.top > box.top]
    return max(min([wanted, *above]), 0), max(min([wanted, *below]), 0)


def rows_of(things: Sequence[Thing], box_of: Callable[[Thing], Box]) -> list[list[Thing]]:
    """As they are read: row by row, and within a row column by column, each from its top."""

    def runs(some: Sequence[Thing], axis: int) -> list[list[Thing]]:
        found: list[list[Thing]] = []
        end = 0.0
        for thing in sorted(some, key=lambda each: box_of(each)[axis]):
            start, length = box_of(thing)[axis::2]
            if not found or start >= end - _OVERLAP:
                found.append([])
            found[-1].append(thing)
            end = max(end, start + length)
        return found

    return [
        [thing for column in runs(row, 0) for line in runs(column, 1) for thing in line]
        for row in runs(things, 1)
    ]
