// Tells a finger that means a control from one that means the page.

import { byId } from "./dom.js";

export const TAP_PIXELS = 10;
export const DOUBLE_CLICK_MS = 500;
const REST_MS = { hold: 300, drag: 500 }; // a knob can do more harm, and has a quicker way
const COASTING_MS = 120;

/** @typedef {{move?: (event: PointerEvent) => void, end?: (isTap: boolean) => void}} Gesture */

/**
 * The pointers that are down, each with whether a control has it.
 * @type {Map<number, boolean>}
 */
const down = new Map();
/** @type {MouseEvent | undefined} */
let lastClick;
let scrolledAt = -Infinity;
let shieldTimer = 0;

const early = { capture: true };
addEventListener("pointerdown", (press) => press.button || down.set(press.pointerId, false), early);
addEventListener("pointerup", (event) => down.delete(event.pointerId), early);
addEventListener("pointercancel", (event) => down.delete(event.pointerId), early);
addEventListener("blur", () => down.clear());
addEventListener("click", (click) => (lastClick = click), early);
byId("scroller").onscroll = (event) => (scrolledAt = event.timeStamp);
byId("shield").onmousedown = (event) => event.preventDefault(); // the focus stays

export function pageScrolls() {
  return byId("scroller").classList.contains("scrolls");
}

/** What was under a click has changed, so the other half of a double click must hit nothing. */
export function absorbSecondClick() {
  if (!lastClick?.detail || performance.now() - lastClick.timeStamp > DOUBLE_CLICK_MS) return;
  const [shield, room] = [byId("shield"), byId("middle").getBoundingClientRect()];
  if (lastClick.clientY < room.top) return; // the bar stays as it is, and Panic uncovered
  shield.style.left = `${lastClick.clientX}px`;
  shield.style.top = `${lastClick.clientY - room.top}px`;
  shield.hidden = false;
  clearTimeout(shieldTimer);
  shieldTimer = setTimeout(() => (shield.hidden = true), DOUBLE_CLICK_MS);
}

/**
 * Follows each finger or mouse button on its own, from press to release, wherever it goes.
 *
 * Where a finger may be starting a scroll, `begin` waits until it shows that it is not. Any control
 * takes a tap; "hold" and "drag" also take a finger that rests, and "drag" one that sets off
 * sideways. A "key" never waits, since the keyboard does not scroll.
 * @param {HTMLElement} element
 * @param {"tap" | "hold" | "drag" | "key"} kind
 * @param {(press: PointerEvent) => Gesture} begin
 * @param {(press: PointerEvent) => boolean} isMeant
 */
export function follow(element, kind, begin, isMeant = () => true) {
  element.addEventListener("pointerdown", (press) => {
    if (press.button !== 0 || press.ctrlKey || !isMeant(press)) return;
    const isOnPage = press.pointerType !== "mouse" && kind !== "key" && element.closest(".scrolls");
    const mayScroll = isOnPage && ![...down.values()].includes(true);
    if (mayScroll && press.timeStamp - scrolledAt < COASTING_MS) return; // it stops the page

    const ended = new AbortController();
    const options = { signal: ended.signal, passive: false };
    /** @type {Gesture | undefined} */
    let gesture;
    let isTap = true;
    let timer = 0;
    function take() {
      clearTimeout(timer);
      if (down.has(press.pointerId)) down.set(press.pointerId, true);
      gesture = begin(press);
    }
    /** @param {PointerEvent} event */
    function move(event) {
      if (event.pointerId !== press.pointerId) return;
      const [x, y] = [event.clientX - press.clientX, event.clientY - press.clientY];
      if (isTap && Math.hypot(x, y) >= TAP_PIXELS) {
        isTap = false;
        clearTimeout(timer);
        // Two fingers that set off together are a pinch.
        const isTurn = kind === "drag" && Math.abs(x) > 2 * Math.abs(y) && down.size === 1;
        if (isTurn && !gesture) take();
      }
      gesture?.move?.(event);
    }
    /** @param {PointerEvent} event */
    function end(event) {
      if (event.pointerId !== press.pointerId) return;
      ended.abort();
      clearTimeout(timer);
      isTap &&= event.type === "pointerup";
      if (isTap && !gesture) take();
      gesture?.end?.(isTap);
    }
    element.setPointerCapture(press.pointerId);
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", end, options);
    addEventListener("pointercancel", end, options);
    if (!mayScroll) take();
    else if (kind === "hold" || kind === "drag") timer = setTimeout(take, REST_MS[kind]);
  });
  // Once a control has a finger, the browser must not take it away to scroll.
  element.addEventListener(
    "touchmove",
    (event) => event.cancelable && [...down.values()].includes(true) && event.preventDefault(),
    { passive: false },
  );
  // A long touch would open a menu, and end the press.
  element.addEventListener("contextmenu", (event) => event.preventDefault());
}
