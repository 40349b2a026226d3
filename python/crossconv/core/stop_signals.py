"""End the command tidily on Ctrl-C or SIGTERM, whatever it is doing.

An exception would not serve: it waits for a call into Csound to return, and imports and C callbacks
swallow it. So a thread hears the signal, runs the cleanups of the moment and ends the process.
"""

import os
import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_WORDS = {"SIGINT": "interrupted", "SIGTERM": "terminated", "SIGHUP": "the terminal was closed"}
STOP_SIGNALS = [sign for sign in signal.Signals if sign.name in _WORDS]
_STDERR = 2

uninterrupted = threading.RLock()
"""A signal waits while this is held."""
_cleanups: list[Callable[[], object]] = []


@contextmanager
def cleaning_up(cleanup: Callable[[], object]) -> Iterator[None]:
    """Call `cleanup` when the block ends, or when a signal ends the command within it."""
    with uninterrupted:
        _cleanups.append(cleanup)
    try:
        yield
    finally:
        with uninterrupted:
            _cleanups.remove(cleanup)
            cleanup()


def end_process_on_signals() -> None:
    """From now on, except while the command has put in a handler of its own."""
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.detach(), warn_on_full_buffer=False)
    error_output = os.dup(_STDERR)  # `live` silences the original
    threading.Thread(target=_watch, args=[receiver, error_output], daemon=True).start()
    for sign in STOP_SIGNALS:
        if signal.getsignal(sign) != signal.SIG_IGN:  # as under nohup
            signal.signal(sign, _leave_to_watcher)


def _leave_to_watcher(*_: object) -> None:
    """Python reports only the signals that have a handler."""


def _watch(receiver: socket.socket, error_output: int) -> None:
    while True:
        sign = signal.Signals(receiver.recv(1)[0])
        if signal.getsignal(sign) is _leave_to_watcher:
            break
    with uninterrupted:
        for cleanup in reversed(_cleanups):
            with suppress(Exception):
                cleanup()
        with suppress(OSError):
            os.write(error_output, f"crossconv: {_WORDS[sign.name]}\n".encode())
        os._exit(128 + sign)
