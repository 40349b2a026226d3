"""The page in a real browser, on an instrument that plays through JACK."""

import os
import re
import shutil
import signal
from unittest.mock import patch

import numpy as np
import pytest
import soundfile
from playwright.sync_api import expect, sync_playwright

import crossconv
from crossconv.instrument import instrument_names
from crossconv.live.window.layout import layout_of
from support import jack_stage
from support.jack_stage import BAND_PORTS, PATIENCE_SECONDS, RATE, Band, Server, playing, wait_for
from support.small_sources import steady_tone

TONE = np.tile(0.1 * np.sin(2 * np.pi * 441 * np.arange(RATE) / RATE), 120).astype(np.float32)
TRAVEL_PIXELS = 220
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def band(server):
    with Band(server) as active:
        yield active


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "install chromium"
    expect.set_options(timeout=1000 * PATIENCE_SECONDS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser, monkeypatch):
    """Opens pages, none of which may raise an error or ask for anything outside its address."""
    # A busy machine must not pass for a lost page.
    monkeypatch.setattr("crossconv.live.window.visit.SILENCE_SECONDS", PATIENCE_SECONDS)
    context, faults = browser.new_context(has_touch=True), []
    context.set_default_timeout(1000 * PATIENCE_SECONDS)

    def open_page(address):
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
        page.on("request", lambda asked: asked.url.startswith(address) or faults.append(asked.url))
        page.goto(address)
        expect(page.locator("#link")).to_have_text("Live")
        return page

    yield open_page
    context.close()
    assert not faults


def named(page, role, name):
    return page.get_by_role(role, name=name, exact=True)


def centre(locator):
    box = locator.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def drag_up(page, knob, pixels):
    at = centre(knob)
    page.mouse.move(**at)
    page.mouse.down()
    page.mouse.move(at["x"], at["y"] - pixels, steps=2)
    page.mouse.up()


def test_a_turned_knob_is_in_the_recording_and_a_lost_page_mends(server, band, visit, tmp_path):
    band.play(TONE, TONE)
    arguments = ("liveconvolver", *BAND_PORTS, "--set", "wet=0", "--record", "a.wav", "--window")
    with jack_stage.live(server, tmp_path, *arguments) as command:
        command.wait_for_text("is playing")
        address = re.search(r"window: (\S+)", command.output())[1]
        other, page = visit(address), visit(address)
        drag_up(page, named(page, "slider", "Dry"), TRAVEL_PIXELS / 2)
        expect(named(other, "slider", "Dry")).to_have_attribute("aria-valuenow", "0.5")
        band.wait_for_level(lambda peak: peak == pytest.approx(0.05, abs=1e-3))
        expect(other.locator("[data-channel=output_meter_left] > *")).to_have_attribute(
            "aria-valuenow", "0.57"
        )  # -26 dB of 60

        page.mouse.move(**centre(named(page, "button", "Record")))
        page.mouse.down()
        expect(named(other, "button", "Record")).to_have_attribute("aria-pressed", "true")
        os.kill(command.process.pid, signal.SIGSTOP)  # as with a cable pulled, no socket closes
        for each in (page, other):
            expect(each.locator("#lost")).to_contain_text("Connection lost")
        os.kill(command.process.pid, signal.SIGCONT)
        for each in (page, other):
            expect(each.locator("#lost")).to_be_hidden()
            expect(named(each, "button", "Record")).to_have_attribute("aria-pressed", "false")
        command.process.terminate()
        expect(page.locator("#lost")).to_have_text("The instrument has stopped.")
        assert command.finish() == (0, [])
    left = np.abs(soundfile.read(tmp_path / "a.wav")[0][:, 0])
    assert left[: RATE // 20].max() < 1e-6
    assert left.max() == pytest.approx(0.05, abs=1e-3)


def test_mouse_and_keys_work_every_kind_of_control(server, band, visit, tmp_path):
    soundfile.write(tmp_path / f"{MARKUP}.wav", TONE[:RATE], RATE)
    with playing(server, tmp_path, "liveconvolver", window=0) as live:
        page = visit(live.window_address)

        def becomes(name, value):
            wait_for(lambda: live[name] == value)

        cutoff = named(page, "slider", "High-pass")
        for key, hertz in [("End", 2000), ("Shift+ArrowDown", 1999), ("Home", 20), ("ArrowUp", 21)]:
            cutoff.press(key)
            becomes("highpass_hz", hertz)
        cutoff.press("Home")
        drag_up(page, cutoff, TRAVEL_PIXELS / 2)
        becomes("highpass_hz", round(20 + 1980 * 0.5 ** (1 / 0.3)))
        cutoff.dblclick()
        becomes("highpass_hz", 60)
        page.keyboard.type("123\n")
        becomes("highpass_hz", 123)
        page.keyboard.type("5\n")
        expect(page.locator("#notice")).to_contain_text("from 20 to 2000")
        page.keyboard.down("Shift")
        drag_up(page, named(page, "slider", "Dry"), TRAVEL_PIXELS)
        page.keyboard.up("Shift")
        becomes("dry", 0.1)
        named(page, "slider", "Dry").hover()
        page.mouse.wheel(0, -120)
        becomes("dry", 0.13)
        page.keyboard.press("PageUp")
        becomes("dry", 0.23)
        named(page, "switch", "Reverse").tap()
        becomes("reverse", 1)
        page.locator("[data-channel=slot] [role=combobox]").press("Enter")
        page.keyboard.press("ArrowDown")
        page.keyboard.press("Enter")
        becomes("slot", 2)

        named(page, "button", "Load file").click()
        named(page, "button", f"{MARKUP}.wav").click()
        becomes("load_file", str(tmp_path / f"{MARKUP}.wav"))
        expect(page.locator("[data-channel=response_display] path")).to_have_attribute(
            "d", re.compile("v-[1-9]")
        )
        named(page, "button", "Save file").click()
        page.keyboard.type("take\n")
        wait_for((tmp_path / "take.wav").exists)
        named(page, "button", "Save preset").click()
        page.keyboard.insert_text(MARKUP)
        page.keyboard.press("Enter")
        named(page, "button", MARKUP).click()
        named(page, "option", "Default").click()
        becomes("dry", 0)

        named(page, "button", "MIDI learn").click()
        named(page, "button", "Learn Dry: no controller").click()
        wait_for(lambda: live.panel.learning == "dry")
        band.send(0xB0, 21, 127)
        expect(named(page, "button", "Learn Dry: CC 21/1")).to_be_visible()
        assert not page.locator("img").count()


def test_a_tablet_takes_several_fingers_and_keeps_panic_in_reach(server, band, visit, tmp_path):
    with playing(server, tmp_path, "mimic", steady_tone(), window=0) as live:
        page = visit(live.window_address)
        panic = named(page, "button", "PANIC")
        for width, height in [(1024, 700), (768, 950)]:
            page.set_viewport_size({"width": width, "height": height})
            page.wait_for_function("() => scroller.scrollWidth == innerWidth")
            page.wait_for_function(
                "() => scroller.scrollHeight > scroller.clientHeight == innerHeight > innerWidth"
            )
        page.evaluate("() => new Promise(drawn => requestAnimationFrame(drawn))")

        expect(page.locator("[data-channel=snapshot_caption]")).to_contain_text("of 0.50 s")
        touches = page.context.new_cdp_session(page)
        places = [page.locator("[data-note='60']"), named(page, "slider", "Sustain")]
        fingers = [centre(place) | {"id": n} for n, place in enumerate(places)]
        fingers[0]["y"] += 25  # below the black keys
        touches.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": fingers})
        fingers[1]["y"] += TRAVEL_PIXELS / 4
        touches.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": fingers})
        wait_for(lambda: live["sustain"] == 0.75 and live.panel.keys == {60})
        band.wait_for_level(lambda peak: peak > 0.01)
        touches.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        wait_for(lambda: not live.panel.keys)

        named(page, "slider", "Velocity").scroll_into_view_if_needed()
        named(page, "button", "Save preset").click()
        with patch.object(live.panel, "request", wraps=live.panel.request) as request:
            page.keyboard.type("p")  # part of a name
            page.keyboard.press("Control+.")
            wait_for(lambda: request.call_count == 2)
            panic.tap()
            wait_for(lambda: request.call_count == 4)
            panic.press("p")
            wait_for(lambda: request.call_count == 6)
        assert [call.args for call in request.call_args_list] == [("panic", 1), ("panic", 0)] * 3
        expect(page.get_by_role("dialog")).to_be_visible()
        expect(panic).to_be_in_viewport(ratio=1)


@pytest.mark.parametrize("name", instrument_names())
def test_every_control_has_one_place_and_room_for_a_finger(name):
    instrument = crossconv.Instrument(name)
    layout = layout_of(instrument)
    parts = [*layout["bar"], *(part for card in layout["cards"] for part in card["parts"])]
    controls = [part for part in parts if part["control"]]
    assert sorted(part["channel"] for part in controls) == sorted(instrument.controls)
    assert {"presets", "savePreset"} <= {part["kind"] for part in layout["bar"]}
    assert "panic" in {part["channel"] for part in layout["bar"]}
    assert all(part["box"].height + sum(part["reach"]) >= 24 for part in controls)
