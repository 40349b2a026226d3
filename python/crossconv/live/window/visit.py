"""One page's connection.

The page sends JSON lists: ["set", NAME, VALUE], or a verb of `_obey` with one text. It gets objects
with what has changed in View's state, and answers each with ["seen"]. Only then is the next one
sent, so nothing queues up for a page that stalls, and its silence gives it away.
"""

import asyncio
import json
import re
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial

from aiohttp import WSMsgType, web

from crossconv.errors import CrossconvError, InputError
from crossconv.live.errands import Errands
from crossconv.live.panel import Panel
from crossconv.live.window.view import View

SILENCE_SECONDS = 2
_FRAME_SECONDS = 1 / 30
_BEAT_SECONDS = 0.25
_MESSAGE_SECONDS = 0.001  # ten fingers on a 60 Hz screen send 600 a second
_BURST_SECONDS = 0.1
_LONGEST_NOTICE = 300
_NOTE = re.compile(r"note(0|[1-9][0-9]{0,2})")


class Visit:
    def __init__(
        self,
        socket: web.WebSocketResponse,
        panel: Panel,
        view: View,
        errands: Errands,
        visits: Collection["Visit"],
    ) -> None:
        self._socket = socket
        self._panel = panel
        self._view = view
        self._errands = errands
        self._visits = visits
        self._held: set[str] = set()  # buttons and notes
        self._learning = ""
        self._sent: dict[str, object] = {}
        self._has_seen = asyncio.Event()
        self._obeyed = self._notices = 0
        self._notice: tuple[int, str] | None = None
        self._listing: dict[str, object] | None = None

    async def run(self) -> None:
        """Until the page leaves, falls silent, or sends what no page would."""
        tasks = [asyncio.create_task(work()) for work in (self._listen, self._show)]
        try:
            with suppress(CrossconvError):
                self._errands.add(self._list_presets, self._tell)
            ended, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
            for task in ended:
                with suppress(TimeoutError, ConnectionError):
                    task.result()
        finally:
            for task in tasks:
                task.cancel()
            for name in self._held.copy():
                self._set(name, 0.0)
            if self._learning and self._learning == self._panel.learning:
                self._panel.learn("")

    async def say_goodbye(self) -> None:
        with suppress(ConnectionError):
            await self._socket.send_json(self._changes() | {":ended": True})

    async def _show(self) -> None:
        clock, sent_at = asyncio.get_running_loop().time, 0.0
        while True:
            changes = self._changes()
            if changes or clock() > sent_at + _BEAT_SECONDS:
                sent_at = clock()
                self._has_seen.clear()
                async with asyncio.timeout(SILENCE_SECONDS):
                    await self._socket.send_json(changes)
                    await self._has_seen.wait()
            await asyncio.sleep(_FRAME_SECONDS)

    def _changes(self) -> dict[str, object]:
        state = self._view.state() | {
            ":obeyed": self._obeyed,  # tells the page which of its moves these values include
            ":notice": self._notice,
            ":listing": self._listing,
        }
        before, self._sent = self._sent, state
        return {key: to for key, to in state.items() if key not in before or before[key] != to}

    async def _listen(self) -> None:
        clock, due = asyncio.get_running_loop().time, 0.0
        async for message in self._socket:
            if message.type == WSMsgType.PING:
                await self._socket.pong(message.data)
            elif message.type != WSMsgType.TEXT or not self._take(message.data):
                return
            # A flood then backs up in the sender's own socket, and the other pages get their turn.
            due = max(due, clock() - _BURST_SECONDS) + _MESSAGE_SECONDS
            await asyncio.sleep(due - clock())

    def _take(self, text: str) -> bool:
        """Whether it was a message of this protocol."""
        try:
            message = json.loads(text, parse_int=float)
        except (ValueError, RecursionError):
            return False
        try:
            return self._obey(message)
        except CrossconvError as error:
            self._tell(str(error))
            return True

    def _obey(self, message: object) -> bool:
        later: Callable[[], object]
        match message:
            case ["seen"]:
                self._has_seen.set()
                return True
            case ["set", str(name), str() | float() as value]:
                self._obeyed += 1
                if _NOTE.fullmatch(name) or not self._panel.instrument.control(name).is_file:
                    self._set(name, value)
                    return True
                later = partial(self._panel.request, name, value)
            case ["learn", str(name)]:
                self._panel.learn(name)
                self._learning = name
                return True
            case ["forget", str(name)]:
                later = partial(self._panel.forget, name)
            case ["recall", str(name)]:
                later = partial(self._panel.recall, name, within_folder=True)
            case ["save", str(name)]:
                later = partial(self._change_presets, self._panel.save_preset, name)
            case ["remove", str(name)]:
                later = partial(self._change_presets, self._panel.remove_preset, name)
            case ["list", str(name)]:
                later = partial(self._list_folder, name)
            case _:
                return False
        self._errands.add(later, self._tell)
        return True

    def _set(self, name: str, setting: float | str) -> None:
        value = self._panel.instrument.change_value(name, setting)
        if isinstance(value, bytes) or self._panel.instrument.controls[name].is_momentary:
            if value[-1] if isinstance(value, bytes) else value:
                self._held.add(name)
            else:
                self._held.discard(name)
                if any(name in visit._held for visit in self._visits):
                    return
        self._panel.request(name, setting)

    def _change_presets(self, change: Callable[[str], None], name: str) -> None:
        change(name)
        self._list_presets()

    def _list_presets(self) -> None:
        try:
            self._view.presets = self._panel.presets.names()
            self._view.saved_presets = self._panel.presets.saved_names()
        except InputError:
            self._view.presets = self._panel.instrument.preset_names()
            self._view.saved_presets = []
            raise

    def _list_folder(self, name: str) -> None:
        folders, sounds = self._panel.folder.listing(name)
        self._listing = {"path": name, "folders": folders, "sounds": sounds}

    def _tell(self, cause: str) -> None:
        """To this page alone. The count makes the same mistake news again."""
        self._notices += 1
        self._notice = (self._notices, cause[:_LONGEST_NOTICE])
