// Buttons, switches and menus.

import { make } from "./dom.js";
import { follow } from "./gestures.js";
import { openMenu } from "./sheet.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

/**
 * It acts on the way down, as a musician expects, wherever that cannot be the start of a scroll.
 * @param {Part} part
 * @param {Link} link
 */
export function button({ channel, control, text }, link) {
  const element = make("button", {}, text);
  link.watch(channel, (value) => element.setAttribute("aria-pressed", `${value > 0}`));
  const down = () => (control.is_momentary ? link.press(channel) : toggle(channel, link));
  const up = () => link.release(channel);
  follow(element, control.is_momentary ? "hold" : "tap", () => {
    down();
    return { end: up };
  });
  let isKeyDown = false;
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    isKeyDown = event.type === "keydown";
    if (!isKeyDown) up();
    else if (!event.repeat) down();
  };
  element.onkeydown = element.onkeyup = onKey;
  element.onblur = () => {
    if (isKeyDown) up();
  };
  element.onclick = (event) => {
    if (event.detail > 0) return;
    down(); // a screen reader's click comes with neither pointer nor key
    up();
  };
  return element;
}

/** @param {Part} part @param {Link} link */
export function lever({ channel, text }, link) {
  const element = make("button", { role: "switch" }, make("span", { class: "lever" }), text);
  link.watch(channel, (value) => element.setAttribute("aria-checked", `${value > 0}`));
  // A second finger makes no click, so only that of a key or a screen reader counts.
  follow(element, "tap", () => ({ end: (isTap) => isTap && toggle(channel, link) }));
  element.onclick = (event) => {
    if (event.detail === 0) toggle(channel, link);
  };
  return element;
}

/** @param {Part} part @param {Link} link */
export function menu({ channel, control, text }, link) {
  const names = control.choices.map(([name]) => name);
  const element = make("button", { role: "combobox", "aria-label": text });
  // By name, since among block sizes a number would be taken for one.
  const choose = (/** @type {string} */ name) => link.set(channel, name);
  element.onclick = () => openMenu(element, text, names, element.textContent ?? "", choose);
  link.watch(channel, (value) => {
    element.textContent = control.choices.find(([, at]) => at === value)?.[0] ?? "";
  });
  return element;
}

/** @param {string} channel @param {Link} link */
function toggle(channel, link) {
  link.set(channel, link.get(channel) > 0 ? 0 : 1);
}
