"""A page without a browser: it speaks the window's protocol."""

import asyncio
from contextlib import asynccontextmanager

import aiohttp
from yarl import URL

from support.jack_stage import PATIENCE_SECONDS


class Page:
    def __init__(self, socket):
        self.socket = socket
        self.state = {}
        self.answering = asyncio.create_task(self._answer())

    async def send(self, *message):
        await self.socket.send_json(message)

    async def shows(self, key, wanted):
        """Waits for a value, or for one that a function accepts."""
        accepts = wanted if callable(wanted) else lambda value: value == wanted
        await until(lambda: key in self.state and accepts(self.state[key]))

    async def is_refused(self, cause, *message):
        before = self.state[":notice"]
        await self.send(*message)
        await self.shows(":notice", lambda notice: notice != before)
        assert cause in self.state[":notice"][1]

    async def _answer(self):
        async for message in self.socket:
            if message.type == aiohttp.WSMsgType.TEXT:
                self.state |= message.json()
                await self.send("seen")


async def until(condition):
    async with asyncio.timeout(PATIENCE_SECONDS):
        while not condition():
            await asyncio.sleep(0.01)


@asynccontextmanager
async def page_of(live):
    origin = str(URL(live.window_address).origin())
    async with (
        aiohttp.ClientSession() as session,
        session.ws_connect(f"{live.window_address}socket", origin=origin) as socket,
    ):
        page = Page(socket)
        try:
            await page.shows(":presets", bool)
            yield page
        finally:
            page.answering.cancel()
            await asyncio.gather(page.answering, return_exceptions=True)
