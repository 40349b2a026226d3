"""Work that may wait for a disk. It has a thread of its own, so that Panic never waits for it."""

import queue
import threading
from collections.abc import Callable

from crossconv.errors import CrossconvError, InputError


class Errands:
    """One at a time, in order. A disk that never answers does not keep the process alive."""

    def __init__(self, most_waiting: int = 16) -> None:
        self._most_waiting = most_waiting
        self._waiting: queue.Queue[tuple[Callable[[], object], Callable[[str], None]] | None]
        self._waiting = queue.Queue()
        self._is_closed = False
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    @property
    def is_busy(self) -> bool:
        return self._waiting.unfinished_tasks > 0

    def add(self, errand: Callable[[], object], complain: Callable[[str], None]) -> None:
        if self._waiting.qsize() >= self._most_waiting:
            raise InputError("the disk is still busy with earlier requests; try again")
        self._waiting.put((errand, complain))

    def close(self, seconds: float) -> None:
        """Drop those that wait, and give the current one so long to end."""
        self._is_closed = True
        self._waiting.put(None)
        self._thread.join(seconds)

    def _work(self) -> None:
        while (waiting := self._waiting.get()) and not self._is_closed:
            errand, complain = waiting
            try:
                errand()
            except (CrossconvError, OSError) as error:
                complain(str(error))
            self._waiting.task_done()
