"""Someone at the window. They find a control with their eyes, and then use hands and keys."""

import json
import os
from contextlib import contextmanager

import pytest

from support.browsers import Chromium, Firefox
from support.jack_stage import wait_for

LAPTOP, TABLET, PHONE = (1280, 800), (768, 1024), (390, 844)
TRIES_ALL = os.environ.get("CROSSCONV_BROWSERS") == "all"
BROWSERS = [Chromium, Firefox] if TRIES_ALL else [Chromium]
only_with_all = pytest.mark.skipif(not TRIES_ALL, reason="set CROSSCONV_BROWSERS=all")


def at_sizes(usual, *further):
    """The further ones, like Firefox, are for CROSSCONV_BROWSERS=all."""
    sizes = [usual, *further] if TRIES_ALL else [usual]
    return pytest.mark.parametrize("size", sizes, ids=lambda size: f"{size[0]}x{size[1]}")


def control(channel, within="> :first-child"):
    return f"[data-channel='{channel}'] {within}"


class Person:
    """What they look for is a CSS selector, and perhaps the text that it shows."""

    def __init__(self, browser):
        self.browser = browser

    def read(self, selector, what="innerText", text=None):
        """Of the first that is shown; None if there is none."""
        return self.browser.ask(
            f"[...document.querySelectorAll({json.dumps(selector)})].find((it) =>"
            f" it.checkVisibility() && [null, it.textContent].includes({json.dumps(text)}))?.{what}"
        )

    def sees(self, selector, text=""):
        wait_for(lambda: (shown := self.read(selector)) is not None and text in shown)

    def find(self, selector, text=None, across=0.5, down=0.5):
        """A place on it, once it is in sight and the page has come to rest."""
        wait_for(lambda: self.read(selector, "tagName", text))
        self.read(selector, "scrollIntoView({block: 'center'})", text)
        self.browser.ask(_AT_REST)
        box = self.read(selector, "getBoundingClientRect().toJSON()", text)
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def click(self, *what, times=1):
        self.browser.mouse(self.find(*what), *["down", "up"] * times)

    def tap(self, *what, times=1):
        self.browser.tap(self.find(*what), times)

    def drag_up(self, selector, pixels):
        x, y = self.find(selector)
        self.browser.mouse((x, y), "down", (x, y - pixels / 2), (x, y - pixels), "up")

    def press(self, *keys):
        """One after the other. "Shift+End" is a chord."""
        for chord in (key.split("+") for key in keys):
            for name in chord:
                self.browser.key(name, "down")
            for name in reversed(chord):
                self.browser.key(name, "up")

    def scrolled(self):
        return self.browser.ask("document.getElementById('scroller').scrollTop")


_AT_REST = """new Promise((done) => {
  let timer;
  const later = () => {
    clearTimeout(timer);
    timer = setTimeout(() => (document.getElementById("shield").hidden ? done() : later()), 130);
  };
  document.getElementById("scroller").addEventListener("scroll", later);
  requestAnimationFrame(later);
})"""


@contextmanager
def visiting(browser, address, size):
    """The page may raise no error, and ask for nothing outside its address."""
    browser.open(address, *size)
    try:
        person = Person(browser)
        person.sees("#link", "Live")
        yield person
        assert not browser.faults
    finally:
        browser.close()
