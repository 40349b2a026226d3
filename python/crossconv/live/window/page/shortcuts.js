// The keys that belong to the whole page: those that scroll, and Panic's.

import { byId, make } from "./dom.js";
import { pageScrolls } from "./gestures.js";
import { isSheetOpen } from "./sheet.js";

const SCROLLING = ["ArrowUp", "ArrowDown", "PageUp", "PageDown", "Home", "End", " "];
const WORD_MS = 500;
const PRESS_MS = 150;

/** A click leaves the focus on a control, but only Tab gives it the keys that would scroll. */
export function guardKeys() {
  let hasTabbed = false;
  addEventListener("pointerdown", () => (hasTabbed = false), { capture: true });
  /** @param {KeyboardEvent} event */
  function sort(event) {
    hasTabbed ||= event.key === "Tab";
    if (event.key === "Enter" && event.repeat) {
      event.preventDefault(); // it would go on to choose in the menu that it has opened
      event.stopPropagation();
    } else if (SCROLLING.includes(event.key) && pageScrolls() && !hasTabbed && !isSheetOpen()) {
      byId("scroller").focus();
      event.stopPropagation();
    }
  }
  addEventListener("keydown", sort, { capture: true });
}

/** @param {HTMLElement} button @param {string} channel @param {import("./link.js").Link} link */
export function panicByKey(button, channel, link) {
  button.append(make("kbd", { "aria-hidden": "true" }, "P"));
  button.setAttribute("aria-keyshortcuts", "P Control+. Meta+.");
  button.onmousedown = (event) => event.preventDefault(); // with the focus, Space would press it

  let strayAt = -Infinity; // a P among other letters is part of a word that has missed its field
  addEventListener("keydown", (event) => {
    const { key, timeStamp } = event;
    if (event.ctrlKey || event.metaKey) {
      if (key !== ".") return;
    } else if (isSheetOpen() || event.defaultPrevented || event.altKey || !/^\S$/.test(key)) {
      return;
    } else if (key.toLowerCase() !== "p") {
      strayAt = timeStamp;
      return;
    } else if (timeStamp - strayAt < WORD_MS) return;
    event.preventDefault();
    if (event.repeat) return;
    link.press(channel);
    setTimeout(() => link.release(channel), PRESS_MS); // macOS reports no release while ⌘ is down
  });
}
