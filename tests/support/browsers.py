"""Chromium and Firefox, each moved only by pointer, touch and key events at screen positions."""

import json
import re
import shutil
import subprocess
from contextlib import contextmanager
from itertools import count

import numpy as np
from playwright.sync_api import sync_playwright

from support.jack_stage import PATIENCE_SECONDS, wait_for

_WEBDRIVER_KEYS = {
    **{"Backspace": "\ue003", "Tab": "\ue004", "Enter": "\ue006", "Shift": "\ue008"},
    **{"Control": "\ue009", "Escape": "\ue00c", "PageUp": "\ue00e", "PageDown": "\ue00f"},
    **{"End": "\ue010", "Home": "\ue011", "ArrowUp": "\ue013", "ArrowDown": "\ue015"},
    "Delete": "\ue017",
}
# A touch screen, and no calls home.
_FIREFOX_SETTINGS = """
user_pref("dom.w3c_touch_events.enabled", 1);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
"""


def _program(*names):
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, f"install {names[0]}"
    return found


class Chromium:
    """`faults` holds the page's errors, and what it has asked for outside its address."""

    scrolls_by_touch = True

    def __init__(self, browser):
        self._browser = browser

    @classmethod
    @contextmanager
    def running(cls, folder):
        with sync_playwright() as playwright:
            program = _program("chromium", "chromium-browser")
            yield cls(playwright.chromium.launch(executable_path=program))

    def open(self, address, width, height):
        self.faults, self._fingers = [], {}
        page = self._page = self._browser.new_page(
            viewport={"width": width, "height": height}, has_touch=True
        )
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        page.on("pageerror", self.faults.append)
        page.on("console", lambda line: "Policy" in line.text and self.faults.append(line.text))
        page.on("request", lambda asked: asked.url.startswith(address) or self.faults.append(asked))
        page.goto(address)
        self._session = page.context.new_cdp_session(page)

    def close(self):
        self._page.close()

    def ask(self, expression):
        return self._page.evaluate(expression)

    def mouse(self, *steps):
        """Each step is a position, "down" or "up"."""
        clicks = 0
        for step in steps:
            if isinstance(step, str):
                clicks += step == "down"
                getattr(self._page.mouse, step)(click_count=max(clicks, 1))
            else:
                self._page.mouse.move(*step)

    def wheel(self, at, pixels):
        self._page.mouse.move(*at)
        self._page.mouse.wheel(0, pixels)

    def key(self, name, way):
        getattr(self._page.keyboard, way)(name)

    def finger(self, number, at):
        """Puts it down, moves it, or with None lifts it."""
        kind = "touchMove" if number in self._fingers else "touchStart"
        if at:
            self._fingers[number] = {"x": at[0], "y": at[1], "id": number}
        points = list(self._fingers.values()) if at else [self._fingers.pop(number)]
        self._session.send(
            "Input.dispatchTouchEvent", {"type": kind if at else "touchEnd", "touchPoints": points}
        )

    def tap(self, at, times=1):
        for _ in range(times):
            self._page.touchscreen.tap(*at)

    def swipe(self, at, right, down):
        # The page's timers wait, or a busy machine would make a rest of the finger's landing.
        self.ask("void ([window.kept, setTimeout] = [setTimeout, () => 0])")
        self.finger(0, at)
        self.ask("void (setTimeout = window.kept)")
        for place in np.linspace(at, np.add(at, (right, down)), 4)[1:].tolist():
            self.finger(0, place)
        self.finger(0, None)


class Firefox:
    """Through WebDriver BiDi, since Playwright drives only its own build."""

    scrolls_by_touch = False  # its simulated fingers reach the page, but not its scrolling

    def __init__(self, socket):
        self._socket, self._numbers = socket, count()
        self._call("session.new", capabilities={})
        self._call("session.subscribe", events=["log.entryAdded"])

    @classmethod
    @contextmanager
    def running(cls, folder):
        from websockets.sync.client import connect

        (folder / "user.js").write_text(_FIREFOX_SETTINGS)
        options = ["--headless", "--profile", folder, "--remote-debugging-port=0"]
        log = folder / "log"
        with (
            log.open("w") as output,
            subprocess.Popen(
                [_program("firefox-esr", "firefox"), *options], stdout=output, stderr=output
            ) as process,
        ):
            try:
                address = wait_for(lambda: re.search(r"ws://\S+(?=\n)", log.read_text()))[0]
                with connect(f"{address}/session", max_size=None, proxy=None) as socket:
                    yield cls(socket)
            finally:
                process.terminate()

    def open(self, address, width, height):
        self.faults, self._fingers = [], set()
        self._context = self._call("browsingContext.create", type="tab")["context"]
        self._in_page("browsingContext.setViewport", viewport={"width": width, "height": height})
        self._in_page("browsingContext.navigate", url=address, wait="complete")

    def close(self):
        self._in_page("input.releaseActions")
        self._in_page("browsingContext.close")

    def ask(self, expression):
        answer = self._call(
            "script.evaluate",
            expression=f"Promise.resolve({expression}).then((it) => JSON.stringify(it ?? null))",
            target={"context": self._context},
            awaitPromise=True,
        )
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def mouse(self, *steps):
        self._point("mouse", "mouse", steps)

    def wheel(self, at, pixels):
        scroll = {"type": "scroll", "x": int(at[0]), "y": int(at[1]), "deltaX": 0, "deltaY": pixels}
        self._act("wheel", "wheel", [scroll])

    def key(self, name, way):
        action = {"type": f"key{way.title()}", "value": _WEBDRIVER_KEYS.get(name, name)}
        self._act("key", "keys", [action])

    def finger(self, number, at):
        steps = ["up"] if not at else [at] if number in self._fingers else [at, "down"]
        (self._fingers.add if at else self._fingers.discard)(number)
        self._point("touch", f"finger {number}", steps)

    def tap(self, at, times=1):
        self._point("touch", "finger", [at, *["down", "up"] * times])

    def swipe(self, at, right, down):
        path = np.linspace(at, np.add(at, (right, down)), 5).tolist()
        self._point("touch", "finger", [at, "down", *path[1:], "up"])

    def _point(self, kind, name, steps):
        actions = [
            {"type": f"pointer{step.title()}", "button": 0}
            if isinstance(step, str)
            else {"type": "pointerMove", "x": int(step[0]), "y": int(step[1])}
            for step in steps
        ]
        self._act("pointer", name, actions, parameters={"pointerType": kind})

    def _act(self, kind, name, actions, **more):
        source = {"type": kind, "id": name, "actions": actions, **more}
        self._in_page("input.performActions", actions=[source])

    def _in_page(self, method, **parameters):
        return self._call(method, context=self._context, **parameters)

    def _call(self, method, **parameters):
        number = next(self._numbers)
        self._socket.send(json.dumps({"id": number, "method": method, "params": parameters}))
        while (news := json.loads(self._socket.recv(PATIENCE_SECONDS))).get("id") != number:
            if news["params"]["level"] == "error":
                self.faults.append(news["params"]["text"])
        assert news["type"] == "success", news
        return news["result"]
