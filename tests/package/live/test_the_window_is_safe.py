"""The window's protocol and its guards, on a playing instrument."""

import asyncio
import functools
import json
import socket
import threading
from contextlib import AsyncExitStack

import aiohttp
import numpy as np
import pytest
import soundfile
from pythonosc.udp_client import SimpleUDPClient
from yarl import URL

import crossconv
from crossconv.live.window import server as window_server
from crossconv.live.window import visit
from crossconv.live.window.guard import Guard
from support.jack_stage import PATIENCE_SECONDS, RATE, Band, playing
from support.window_client import page_of, until


def in_a_loop(test):
    return functools.wraps(test)(lambda **fixtures: asyncio.run(test(**fixtures)))


@pytest.fixture(scope="module")
def band(server):
    with Band(server) as active:
        yield active


@pytest.fixture(scope="module")
def live(server, band, tmp_path_factory):
    folder = tmp_path_factory.mktemp("window") / "set"
    (folder / "takes").mkdir(parents=True)
    for path in (folder / "takes/in.wav", folder.parent / "out.wav"):
        soundfile.write(path, np.full(RATE // 10, 0.1), RATE)
    (folder / "link.wav").symlink_to(folder.parent / "out.wav")
    (folder / "notes.txt").write_text("private")
    with playing(server, folder, "liveconvolver", window=0, osc=0) as session:
        yield session


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """So that on a busy machine a page is dropped only for the reason under test."""
    monkeypatch.setattr(visit, "SILENCE_SECONDS", 2 * PATIENCE_SECONDS)


async def answer(address, method="GET", **headers):
    async with (
        aiohttp.ClientSession() as session,
        session.request(method, URL(str(address), encoded=True), headers=headers) as response,
    ):
        await response.read()
        return response


@in_a_loop
async def test_each_request_needs_the_token_and_our_own_host_and_origin(live):
    url = URL(live.window_address)
    root, token = url.origin(), url.parts[1]
    assert url.host == "127.0.0.1" and len(token) >= 22
    for path in ("/", "/main.js", "/socket", f"/{token[:-1]}/", f"/{token}x/", "/%ff%c3%a9/"):
        assert (await answer(f"{root}{path}")).status == 403
    for host in ("other.invalid", f"other.invalid:{url.port}", "127.0.0.1:1", ""):
        assert (await answer(url, Host=host)).status == 403
    for origin in ("http://other.invalid", "null", "http://127.0.0.1:1", None):
        async with aiohttp.ClientSession() as session:
            with pytest.raises(aiohttp.WSServerHandshakeError, match="403"):
                await session.ws_connect(url / "socket", origin=origin)
    for name in ("../server.py", "%2e%2e/server.py", "notes.txt", "takes/in.wav"):
        assert (await answer(f"{url}{name}")).status == 404
    assert (await answer(url, "POST")).status == 405
    assert (await answer(url, Host=f"localhost:{url.port}")).status == 200
    page = await answer(f"{root}/{token}")
    assert page.url == url
    assert page.headers["Referrer-Policy"] == "no-referrer"
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("listening", "named", "admitted"),
    [
        (("192.0.2.7", 8000), "192.0.2.7", {"192.0.2.7:8000"}),
        (("192.0.2.7", 8000), "Stage.invalid", {"192.0.2.7:8000", "stage.invalid:8000"}),
        (("192.0.2.7", 80), "192.0.2.7", {"192.0.2.7"}),
        (("0.0.0.0", 8000), "0.0.0.0", {"192.0.2.7:8000", "desk.local:8000"}),
    ],
)
def test_a_named_address_admits_only_its_own_names(listening, named, admitted, monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "Desk")
    guard = Guard(listening, named)  # it opens no socket
    token = URL(guard.address).parts[1]
    assert token not in Guard(listening, named).address
    names = ("192.0.2.7", "stage.invalid", "desk.local", "localhost", "0.0.0.0", "other.invalid")
    for host in ("192.0.2.7", *(f"{name}:8000" for name in names)):
        assert (not guard.refusal(token, host, f"http://{host}", "192.0.2.7")) == (host in admitted)
        assert guard.refusal(token, host, "http://other.invalid", "192.0.2.7")
        assert guard.refusal("", host, None, "192.0.2.7")


def test_only_a_whole_token_is_kept_from_an_earlier_run():
    place = ("127.0.0.1", 8000), "127.0.0.1"
    earlier = Guard(*place)
    assert Guard(*place, earlier.token).address == earlier.address
    for damaged in (earlier.token[:-1], f"{earlier.token}/", f"{earlier.token}\n"):
        with pytest.raises(crossconv.InputError, match="token is damaged"):
            Guard(*place, damaged)


def test_a_port_that_is_taken_is_refused_before_the_sound_starts(server, live, tmp_path):
    with (
        pytest.raises(crossconv.InputError, match="the window cannot listen"),
        playing(server, tmp_path, "liveconvolver", window=URL(live.window_address).port),
    ):
        pass


@in_a_loop
async def test_pages_midi_and_osc_stay_in_step(live, band):
    async with page_of(live) as first, page_of(live) as second:
        assert live.panel.player.control("IS_EDITOR_OPEN") == 1
        await first.send("set", "dry", 0.25)
        await second.shows("dry", 0.25)
        with SimpleUDPClient("127.0.0.1", int(live.osc_address.split(":")[1])) as osc:
            osc.send_message("/crossconv/dry", 0.5)
        await first.shows("dry", 0.5)
        await first.send("learn", "dry")
        await second.shows(":learning", "dry")
        band.send(0xB1, 21, 127)
        band.send(0x90, 61, 90)
        await second.shows("dry", 1)
        await second.shows(":keys", [61])
        await first.shows(":bindings", {"dry": ["cc21@2"]})
        band.send(0x80, 61, 0)
        await second.send("forget", "dry")
        await first.shows(":bindings", {})
        await first.send("save", "Mine")
        await second.shows(":presets", lambda names: names[-1] == "Mine")
        await second.send("recall", "Default")
        await first.shows("dry", 0)
        await first.shows(":presetIsChanged", False)
        await second.send("set", "dry", 0.5)
        await first.shows(":presetIsChanged", True)
        await second.shows(":savedPresets", ["Mine"])
        await first.is_refused("Default", "remove", "Default")
        await first.send("remove", "Mine")
        await second.shows(":savedPresets", [])
    await until(lambda: live.panel.player.control("IS_EDITOR_OPEN") == 0)


@in_a_loop
async def test_a_mistake_is_told_and_changes_nothing(live):
    async with page_of(live) as page:
        before = live.panel.values()
        for value in (2, 10**400, float("nan"), "loud", ""):
            await page.is_refused("dry must be a number", "set", "dry", value)
        for name in ("live_stop", "IS_EDITOR_OPEN", "midi", "\ud800"):
            await page.is_refused("unknown liveconvolver control", "set", name, 1)
        await page.is_refused("from 0 to 127", "set", "note128", 1)
        await page.is_refused("takes a file", "learn", "load_file")
        await page.is_refused("unknown preset", "recall", "../out")
        await page.is_refused("printable", "save", "a\nb")
        assert live.panel.values() == before


@in_a_loop
async def test_a_page_reaches_only_sounds_and_presets_in_the_folder(live):
    folder, snaps = live.panel.folder.path, live.panel.presets.path
    outside = folder.parent / "out.wav"
    async with page_of(live) as page:
        await page.send("list", "")
        await page.shows(":listing", {"path": "", "folders": ["takes"], "sounds": []})
        await page.is_refused("outside", "list", "..")
        for name in ("../out.wav", str(outside), "link.wav", "a\0.wav"):
            await page.is_refused("outside", "set", "load_file", name)
            await page.is_refused("outside", "set", "save_file", name)
        await page.is_refused("not a sound", "set", "load_file", "notes.txt")
        await page.is_refused(".wav", "set", "save_file", "notes.txt")
        await page.is_refused("exists", "set", "save_file", "takes/in.wav")

        elsewhere = folder.parent / "elsewhere.snaps"
        elsewhere.write_text(json.dumps({"Far": {"load_file": str(outside)}}))
        elsewhere.replace(snaps)
        await page.is_refused("outside", "recall", "Far")
        snaps.unlink()
        snaps.symlink_to(elsewhere)
        await page.is_refused("outside", "save", "Near")
        snaps.unlink()
        assert not elsewhere.exists()

        await page.send("set", "load_file", "takes/in.wav")
        await page.shows("load_file", "takes/in.wav")
        await page.shows("response_display", lambda layers: max(layers[0][1]) > 0)


@pytest.mark.parametrize(
    "message",
    [
        json.dumps(["set", "dry", "0" * window_server.MOST_BYTES]),
        "[" * 5000,
        '["set", "dry", null]',
        '["quit"]',
        b"\0",
    ],
    ids=["long", "deep", "no value", "no verb", "binary"],
)
@in_a_loop
async def test_what_no_page_would_send_ends_the_connection(live, message):
    async with page_of(live) as page:
        await page.send("set", "record", 1)
        await page.shows("record", 1)
        await (page.socket.send_str if isinstance(message, str) else page.socket.send_bytes)(
            message
        )
        await until(page.answering.done)
    await until(lambda: live["record"] == 0)


@in_a_loop
async def test_a_stalled_page_lets_go_of_what_only_it_held(live, monkeypatch):
    async with page_of(live) as staying, page_of(live) as stalling:
        await staying.send("set", "store", 1)
        for name, value in [("store", 1), ("record", 1), ("note60", 100), ("reverse", 1)]:
            await stalling.send("set", name, value)
        await stalling.send("learn", "wet")
        await staying.shows(":learning", "wet")
        await staying.shows(":keys", [60])
        await staying.shows("record", 1)
        stalling.answering.cancel()  # its socket stays open
        monkeypatch.setattr(visit, "SILENCE_SECONDS", 2)
        await staying.shows("record", 0)
        await staying.shows(":keys", [])
        assert (live["store"], live["reverse"], live.panel.learning) == (1, 1, "")
        assert len([message async for message in stalling.socket]) <= 1  # nothing piled up
    await until(lambda: live["store"] == 0)


@in_a_loop
async def test_panic_does_not_wait_for_a_disk(live, monkeypatch):
    is_writing, disk_answers = threading.Event(), threading.Event()

    def hang(*arguments):
        is_writing.set()
        disk_answers.wait()

    monkeypatch.setattr(live.panel.presets, "save", hang)
    async with page_of(live) as page:
        try:
            await page.send("save", "Slow")
            await until(is_writing.is_set)
            for _ in range(20):
                await page.send("set", "load_file", "takes/in.wav")
            await page.shows(":notice", lambda notice: notice and "busy" in notice[1])
            await page.send("set", "panic", 1)
            await page.shows("panic", 1)
        finally:
            disk_answers.set()


@in_a_loop
async def test_pages_and_idle_connections_are_limited(live, monkeypatch):
    await until(lambda: live.panel.player.control("IS_EDITOR_OPEN") == 0)
    monkeypatch.setattr(window_server, "MOST_PAGES", 2)
    async with AsyncExitStack() as stack:
        pages = [await stack.enter_async_context(page_of(live)) for _ in range(2)]
        with pytest.raises(aiohttp.WSServerHandshakeError, match="503"):
            await stack.enter_async_context(page_of(live))
        place = "127.0.0.1", URL(live.window_address).port
        idle = [
            stack.enter_context(socket.create_connection(place, PATIENCE_SECONDS))
            for _ in range(window_server.MOST_OTHER_CONNECTIONS + 1)
        ]
        assert idle[0].recv(1) == b""
        await pages[0].send("set", "wet", 0.5)
        await pages[1].shows("wet", 0.5)
