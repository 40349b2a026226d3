// Knobs, faders and number boxes. They look different, and answer to the same gestures and keys.

import { clamp, digitsOf, positionOf, snapped, stepOf, valueAt } from "./curve.js";
import { drawn, follow, make, setVariables } from "./dom.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

const TRAVEL_PIXELS = 220;
const FINE = 0.1;
const TAP_PIXELS = 4;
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
  const readout = make("span", { class: "readout" });
  const limits = { "aria-valuemin": control.minimum, "aria-valuemax": control.maximum };
  const role = kind === "number" ? "spinbutton" : "slider";
  const element = make(
    "div",
    { role, tabindex: 0, "aria-label": part.text, ...limits },
    ...body,
    readout,
  );

  link.watch(channel, (value) => {
    readout.textContent = `${digitsOf(control, value)} ${control.unit}`.trim();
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

  /** @param {string} [start] */
  const type = (start) => askForValue(element, part, link, start);

  follow(element, (press) => {
    const rail = element.querySelector(".rail")?.getBoundingClientRect();
    const perPixel = rail ? 1 / rail.width : kind === "number" ? hundredth / 6 : 1 / TRAVEL_PIXELS;
    let position = positionOf(control, link.get(channel));
    let last = press;
    let hasMoved = false;
    if (
      rail &&
      !press.shiftKey &&
      Math.abs(rail.left + position * rail.width - press.clientX) > 22
    ) {
      position = (press.clientX - rail.left) / rail.width;
      set(valueAt(control, position));
    }
    element.classList.add("turning");
    return {
      move(event) {
        const [right, up] = [event.clientX - last.clientX, last.clientY - event.clientY];
        hasMoved ||= Math.hypot(right, up) >= TAP_PIXELS;
        if (!hasMoved) return;
        // A finger has no Shift key, so it moves off to the side for fine work.
        const aside = Math.abs(
          rail ? event.clientY - press.clientY : event.clientX - press.clientX,
        );
        const rate = event.shiftKey ? FINE : clamp((80 / aside) ** 2, FINE, 1);
        position = clamp(position + (rail ? right : up) * perPixel * rate, 0, 1);
        last = event;
        set(valueAt(control, position));
      },
      end() {
        element.classList.remove("turning");
        isTapOnReadout = !hasMoved && (kind === "number" || press.target === readout);
      },
    };
  });
  // A tablet brings up its keyboard only for a click.
  let isTapOnReadout = false;
  element.onclick = () => {
    if (isTapOnReadout) type();
  };
  element.ondblclick = () => set(control.default);

  let wheeled = 0;
  element.addEventListener(
    "wheel",
    (event) => {
      // Where the page scrolls, a knob that passes under the pointer must not turn.
      if (element.closest(".scrolls") && document.activeElement !== element) return;
      event.preventDefault();
      wheeled -= (event.deltaY || event.deltaX) * (event.deltaMode ? WHEEL_PIXELS : 1);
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
    else if (key === "Delete" || key === "Backspace") set(control.default);
    else if (key === "Enter") type();
    else if (/^[-.\d]$/.test(key)) type(key);
    else return;
    event.preventDefault();
  };
  return element;
}

/** @param {HTMLElement} slider @param {Part} part @param {Link} link @param {string} [start] */
function askForValue(slider, { control, channel, text }, link, start) {
  const inputmode = control.minimum < 0 ? "text" : "decimal"; // a number pad may have no minus
  const input = make("input", { class: "typed", "aria-label": text, inputmode, maxlength: 20 });
  const shown = digitsOf(control, link.get(channel));
  input.value = start ?? shown;
  input.onblur = () => {
    input.onblur = null;
    input.remove();
    const typed = input.value.replace(control.unit, "").replace(",", ".").trim();
    if (typed && typed !== shown) link.set(channel, typed);
  };
  input.onkeydown = (event) => {
    if (event.key === "Escape") input.value = "";
    if (event.key === "Escape" || event.key === "Enter") slider.focus();
  };
  slider.after(input);
  input.focus();
  if (!start) input.select();
}
