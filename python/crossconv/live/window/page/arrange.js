// Fits a window to a wide screen as it was designed. On a narrow one, columns.css takes over.

import { clamp } from "./curve.js";
import { byId, setVariables } from "./dom.js";

/** @typedef {import("./types.js").Box} Box */

const GAP = 10;
const LEAST_SCALE = 0.72; // below it the page scrolls, and stays legible
const LEAST_TOUCH_SCALE = 0.8;
const MOST_STRETCH = 1.45;

/** @param {HTMLElement} element @param {Box} box @param {Box} frame */
export function place(element, [left, top, width, height], frame) {
  setVariables(element, {
    x: `${(100 * (left - frame[0])) / frame[2]}%`,
    y: `${(100 * (top - frame[1])) / frame[3]}%`,
    w: `${(100 * width) / frame[2]}%`,
    h: `${(100 * height) / frame[3]}%`,
  });
}

/** @param {Box[]} boxes @returns {Box} */
export function around(boxes) {
  const [left, top] = [0, 1].map((axis) => Math.min(...boxes.map((box) => box[axis])));
  const [right, bottom] = [0, 1].map((axis) =>
    Math.max(...boxes.map((box) => box[axis] + box[axis + 2])),
  );
  return [left, top, right - left, bottom - top];
}

/** @param {Box} frame Around the cards that are shown. */
export function arrange([, , width, height]) {
  const scroller = byId("scroller");
  const across = (scroller.clientWidth - 2 * GAP) / width;
  const fitting = (scroller.clientHeight - 2 * GAP) / height;
  const least = matchMedia("(pointer: coarse)").matches ? LEAST_TOUCH_SCALE : LEAST_SCALE;
  const down = clamp(fitting, least, MOST_STRETCH * across);
  setVariables(byId("stage"), {
    w: `${Math.floor(width * Math.min(across, MOST_STRETCH * down))}px`,
    h: `${Math.floor(height * down)}px`,
    scale: `${Math.min(across, down)}px`,
    down: `${down}px`,
  });
  scroller.classList.toggle("scrolls", byId("stage").offsetHeight > scroller.clientHeight);
}
