"""Serve the window, from a thread of its own."""

import asyncio
import json
import logging
import socket
import threading
from collections import deque
from concurrent.futures import Future
from contextlib import suppress
from importlib.resources import files
from pathlib import PurePath
from typing import Self

from aiohttp import web

from crossconv.live.errands import Errands
from crossconv.live.panel import Panel
from crossconv.live.window.guard import Guard, safety_headers
from crossconv.live.window.layout import layout_of
from crossconv.live.window.view import View
from crossconv.live.window.visit import Visit

MOST_BYTES = 8192
MOST_PAGES = 16
MOST_OTHER_CONNECTIONS = 64
_TIDY_SECONDS = 0.05
_GOODBYE_SECONDS = 0.5
_TYPES = {
    ".css": "text/css",
    ".html": "text/html",
    ".js": "text/javascript",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
# aiohttp logs a traceback for each malformed request, which would bury the terminal's meters.
_log = logging.getLogger("aiohttp.server.crossconv")
_log.addHandler(logging.NullHandler())


class WindowServer:
    """Serves on a listening socket, within a `with` block. `lines` is what the instrument said."""

    def __init__(
        self, bound: socket.socket, guard: Guard, panel: Panel, lines: deque[tuple[float, str]]
    ) -> None:
        self._socket = bound
        self._guard = guard
        self._panel = panel
        self._view = View(panel, lines)
        self._files = {
            each.name: each.read_bytes()
            for each in files("crossconv.live.window").joinpath("page").iterdir()
            if PurePath(each.name).suffix in _TYPES
        } | {"layout.json": json.dumps(layout_of(panel.instrument)).encode()}
        self._visits: dict[Visit, object] = {}  # each with its connection
        self._ending = threading.Event()
        self._started: Future[None] = Future()
        self._thread = threading.Thread(target=lambda: asyncio.run(self._serve()), daemon=True)

    def __enter__(self) -> Self:
        self._errands = Errands()
        self._thread.start()
        self._started.result()
        return self

    def __exit__(self, *exception: object) -> None:
        self._ending.set()
        self._thread.join()
        self._errands.close(_GOODBYE_SECONDS)

    async def _serve(self) -> None:
        server = web.Server(self._answer, access_log=None, logger=_log)
        runner = web.ServerRunner(server, shutdown_timeout=_TIDY_SECONDS)
        try:
            await runner.setup()
            await web.SockSite(runner, self._socket).start()
        except OSError as error:
            self._started.set_exception(error)
            return
        self._started.set_result(None)
        while not self._ending.is_set():
            # Idle connections need no token, and must not use up the process's files.
            others = [each for each in server.connections if each not in self._visits.values()]
            for connection in others[:-MOST_OTHER_CONNECTIONS]:
                connection.force_close()
            await asyncio.sleep(_TIDY_SECONDS)
        with suppress(TimeoutError):
            async with asyncio.timeout(_GOODBYE_SECONDS):
                await asyncio.gather(*(visit.say_goodbye() for visit in self._visits))
        await runner.cleanup()

    async def _answer(self, request: web.BaseRequest) -> web.StreamResponse:
        token, slash, name = request.path.removeprefix("/").partition("/")
        host, origin = request.headers.get("Host", ""), request.headers.get("Origin")
        if name == "socket":
            origin = origin or ""  # a browser always names it there
        reached = request.get_extra_info("sockname", ("0.0.0.0",))[0]
        if refusal := self._guard.refusal(token, host, origin, reached):
            return _last(403, refusal)
        if request.method not in ("GET", "HEAD") or request.body_exists:
            return _last(405, "The window takes no uploads.")
        headers = safety_headers(host)
        if not slash:
            return web.Response(status=307, headers=headers | {"Location": f"/{token}/"})
        if name == "socket":
            return await self._receive(request)
        name = name or "index.html"
        if name not in self._files:
            return _last(404, "The window has no such file.")
        kind = _TYPES[PurePath(name).suffix]
        return web.Response(
            body=self._files[name], content_type=kind, charset="utf-8", headers=headers
        )

    async def _receive(self, request: web.BaseRequest) -> web.StreamResponse:
        if len(self._visits) >= MOST_PAGES:
            return _last(503, f"{MOST_PAGES} pages are open already.")
        page = web.WebSocketResponse(autoping=False, compress=False, max_msg_size=MOST_BYTES)
        visit = Visit(page, self._panel, self._view, self._errands, self._visits)
        self._visits[visit] = request.protocol
        try:
            await page.prepare(request)
            self._panel.player.set_control("IS_EDITOR_OPEN", 1)
            await visit.run()
        finally:
            del self._visits[visit]
            self._panel.player.set_control("IS_EDITOR_OPEN", bool(self._visits))
        if request.transport:
            request.transport.abort()  # a stalled page would not answer a polite close
        return page


def _last(status: int, text: str) -> web.Response:
    response = web.Response(status=status, text=text)
    response.force_close()
    return response
