// Knobs, faders and number boxes. They look different, and answer to the same gestures and keys.

import { clamp, digitsOf, positionOf, snapped, stepOf, valueAt } from "./curve.js";
import { drawn, make, setVariables } from "./dom.js";
import { DOUBLE_CLICK_MS, TAP_PIXELS, follow, pageScrolls } from "./gestures.js";
import { openField } from "./sheet.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

const TRAVEL_PIXELS = 220;
const FINE = 0.1;
const CLICK_PIXELS = 4;
const DIAL_MARGIN_PIXELS = 4;
const THUMB_PIXELS = 22;
const WHEEL_PIXELS = 40;
const ARC = "M21.7 78.3A40 40 0 1 1 78.3 78.3";
/**
 * In hundredths of the travel.
 * @type {Record<string, number>}
 */
const NUDGES = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
};

/** @param {Part} part @param {Link} link */
export function knob(part, link) {
  const { control } = part;
  const tracker = drawn("path", { class: "tracker", d: ARC, pathLength: 1 });
  const dial = drawn(
    "svg",
    { viewBox: "4 4 92 86", "aria-hidden": "true" },
    drawn("path", { class: "track", d: ARC }),
    tracker,
    drawn("circle", { class: "rim", cx: 50, cy: 51.5, r: 31 }),
    drawn("circle", { class: "cap", cx: 50, cy: 50, r: 29 }),
    drawn("circle", { class: "top", cx: 50, cy: 50, r: 24 }),
    drawn("path", { class: "pointer", d: "M50 39V25" }),
  );
  // A shift or a tilt grows from its middle.
  const origin = control.minimum === -control.maximum ? positionOf(control, 0) : 0;
  link.watch(part.channel, (value) => {
    const position = positionOf(control, value);
    tracker.setAttribute("stroke-dasharray", `${Math.abs(position - origin)} 2`);
    tracker.setAttribute("stroke-dashoffset", `${-Math.min(position, origin)}`);
  });
  return slider(part, link, make("span", { class: "name" }, part.text), dial);
}

/** @param {Part} part @param {Link} link */
export function fader(part, link) {
  return slider(part, link, make("span", { class: "rail" }, make("span", { class: "thumb" })));
}

/** @param {Part} part @param {Link} link */
export function number(part, link) {
  return slider(part, link);
}

/** @param {Part} part @param {Link} link @param {...Element} body */
function slider(part, link, ...body) {
  const { control, channel, kind } = part;
  const unit = kind === "number" ? "" : control.unit; // a box has no room, and its label says it
  const readout = make("span", { class: "readout" });
  const limits = { "aria-valuemin": control.minimum, "aria-valuemax": control.maximum };
  const role = kind === "number" ? "spinbutton" : "slider";
  const element = make(
    "div",
    { role, tabindex: 0, "aria-label": part.text, ...limits },
    ...body,
    readout,
  );
  const rail = element.querySelector(".rail");

  link.watch(channel, (value) => {
    readout.textContent = `${digitsOf(control, value)} ${unit}`.trim();
    element.setAttribute("aria-valuenow", value);
    element.setAttribute("aria-valuetext", readout.textContent);
    setVariables(element, { position: positionOf(control, value) });
  });

  /** @param {number} value */
  function set(value) {
    if (value !== link.get(channel)) link.set(channel, value);
  }
  // A number box may span two hours in milliseconds, so it moves by no share of that.
  const grain = stepOf(control) * (stepOf(control) < 1 ? 100 : 1);
  const span = control.maximum - control.minimum;
  const hundredth = kind === "number" ? grain / span : 0.01;

  /** @param {number} count @param {boolean} isFine */
  function nudge(count, isFine) {
    const value = link.get(channel);
    const moved = valueAt(control, positionOf(control, value) + count * hundredth);
    const stepped = snapped(control, value + Math.sign(count) * stepOf(control));
    set(isFine || (moved - stepped) * count < 0 ? stepped : moved);
  }

  /** The old value is only a hint: a second tap would put the typed digits in among its own. */
  function type(start = "") {
    const inputmode = control.minimum < 0 ? "text" : "decimal"; // a number pad may have no minus
    const input = make("input", { "aria-label": part.text, inputmode, maxlength: 20 });
    input.placeholder = digitsOf(control, link.get(channel));
    input.value = start;
    const enter = () => {
      if (input.value.trim()) link.set(channel, input.value);
    };
    openField(rail ?? readout, input, enter, () => set(control.default));
  }

  /** @param {MouseEvent} event */
  const isOnNumber = ({ clientY, target }) =>
    rail ? target === readout : kind === "number" || clientY >= readout.getBoundingClientRect().top;

  /**
   * Beside the dial, a finger means the page.
   * @param {PointerEvent} press
   */
  function isOnGrip(press) {
    if (rail) return press.target !== readout;
    const dial = element.querySelector(".track")?.getBoundingClientRect();
    if (!dial || press.pointerType === "mouse") return true;
    const radius = dial.width / 2;
    const away = Math.hypot(press.clientX - dial.left - radius, press.clientY - dial.top - radius);
    return away <= radius + DIAL_MARGIN_PIXELS && !isOnNumber(press);
  }

  let draggedAt = -Infinity;
  /** @param {PointerEvent} press */
  function drag(press) {
    const isMouse = press.pointerType === "mouse";
    const { left, width } = (rail ?? element).getBoundingClientRect();
    const perPixel = rail ? 1 / width : kind === "number" ? hundredth / 6 : 1 / TRAVEL_PIXELS;
    let position = positionOf(control, link.get(channel));
    /** @type {boolean | undefined} */
    let isSideways;
    let travelled = 0;
    let isCutOff = false;
    function jump() {
      if (!rail || press.shiftKey) return;
      if (Math.abs(left + position * width - press.clientX) <= THUMB_PIXELS) return;
      position = (press.clientX - left) / width;
      set(valueAt(control, position));
    }
    if (isMouse) jump();
    element.classList.add("turning");
    return {
      /** @param {PointerEvent} event */
      move(event) {
        isCutOff ||= link.get(":link") !== "live"; // it would leap when the link is back
        const [right, up] = [event.clientX - press.clientX, press.clientY - event.clientY];
        if (isSideways === undefined) {
          if (Math.hypot(right, up) < (isMouse ? CLICK_PIXELS : TAP_PIXELS)) return;
          isSideways = Boolean(rail) || (!isMouse && Math.abs(right) > Math.abs(up));
        }
        if (isCutOff) return;
        const [along, aside] = isSideways ? [right, up] : [up, right];
        // A finger has no Shift key, so it moves off to the side for fine work.
        const rate = event.shiftKey ? FINE : clamp((80 / aside) ** 2, FINE, 1);
        position = clamp(position + (along - travelled) * perPixel * rate, 0, 1);
        [travelled, draggedAt] = [along, event.timeStamp];
        set(valueAt(control, position));
      },
      /** @param {boolean} isTap */
      end(isTap) {
        element.classList.remove("turning");
        if (isTap && !isMouse) jump();
      },
    };
  }
  follow(element, "drag", drag, isOnGrip);

  /** @type {PointerEvent | undefined} */
  let pressed;
  element.onpointerdown = (press) => (pressed = press);
  // A tablet brings up its keyboard only for a click.
  element.onclick = () => {
    if (pressed && draggedAt < pressed.timeStamp && isOnNumber(pressed)) type();
  };
  // Two taps are meant to zoom, and two short drags to turn.
  element.ondblclick = ({ timeStamp }) => {
    const hasTurned = timeStamp - draggedAt < DOUBLE_CLICK_MS;
    if (pressed?.pointerType === "mouse" && !hasTurned && !isOnNumber(pressed)) set(control.default);
  };

  let wheeled = 0;
  element.addEventListener(
    "wheel",
    (event) => {
      // Anything else is a scroll or a zoom, under which the knob happens to lie.
      if (pageScrolls() || document.activeElement !== element || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      const delta = event.deltaY || (event.shiftKey ? event.deltaX : 0);
      wheeled -= delta * (event.deltaMode ? WHEEL_PIXELS : 1);
      if (Math.abs(wheeled) < WHEEL_PIXELS) return;
      nudge(Math.trunc(wheeled / WHEEL_PIXELS), event.shiftKey);
      wheeled = 0;
    },
    { passive: false },
  );

  element.onkeydown = (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in NUDGES) nudge(NUDGES[key], event.shiftKey);
    else if (key === "Home") set(control.minimum);
    else if (key === "End") set(control.maximum);
    else if (key === "Delete") set(control.default);
    else if (key === "Enter") type();
    else if (/^[-+.,\d]$/.test(key)) type(key);
    else return;
    event.preventDefault();
  };
  return element;
}
