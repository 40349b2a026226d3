// Fits the cards to the screen. On an upright one, the side columns move below the middle one.

import { clamp } from "./curve.js";
import { setVariables } from "./dom.js";

/** @typedef {import("./types.js").Box} Box */

const GAP = 10;
const LEAST_SCALE = 0.72; // below it the page scrolls, and stays legible
const LEAST_TOUCH_SCALE = 0.88; // downwards, where rows of switches lie closest
const MOST_STRETCH = 1.45;

/** @param {HTMLElement} element @param {Box} box @param {Box} frame */
export function place(element, [left, top, width, height], frame) {
  element.style.left = `${(100 * (left - frame[0])) / frame[2]}%`;
  element.style.top = `${(100 * (top - frame[1])) / frame[3]}%`;
  element.style.width = `${(100 * width) / frame[2]}%`;
  element.style.height = `${(100 * height) / frame[3]}%`;
}

/** @param {HTMLElement} scroller @param {HTMLElement} stage @param {[Box, HTMLElement][]} cards */
export function arrange(scroller, stage, cards) {
  const designed = cards.map(([box]) => box);
  const isUpright = innerHeight > innerWidth;
  const boxes = isUpright ? stacked(designed) : designed;
  const frame = around(boxes);
  cards.forEach(([, card], n) => place(card, boxes[n], frame));

  const across = Math.max((scroller.clientWidth - 2 * GAP) / frame[2], LEAST_SCALE);
  const fitting = (scroller.clientHeight - 2 * GAP) / frame[3];
  const least = matchMedia("(pointer: coarse)").matches ? LEAST_TOUCH_SCALE : LEAST_SCALE;
  const down = clamp(fitting, isUpright ? 1.1 * across : least, MOST_STRETCH * across);
  stage.style.width = `${Math.floor(frame[2] * Math.min(across, MOST_STRETCH * down))}px`;
  stage.style.height = `${Math.floor(frame[3] * down)}px`;
  for (const [n, [box, card]] of cards.entries()) {
    const narrowed = Math.min(boxes[n][2] / box[2], 1);
    setVariables(card, { u: `${Math.min(across * narrowed, down)}px`, v: `${down}px` });
  }
  scroller.classList.toggle("scrolls", down > fitting);
}

/** @param {Box[]} boxes @returns {Box} */
function around(boxes) {
  const [left, top] = [0, 1].map((axis) => Math.min(...boxes.map((box) => box[axis])));
  const [right, bottom] = [0, 1].map((axis) =>
    Math.max(...boxes.map((box) => box[axis] + box[axis + 2])),
  );
  return [left, top, right - left, bottom - top];
}

/** @param {Box[]} boxes @returns {Box[]} */
function stacked(boxes) {
  const whole = around(boxes);
  const [leftmost, rightmost] = [whole[0], whole[0] + whole[2]];
  const isNarrow = (/** @type {Box} */ box) => box[2] < whole[2] / 3;
  const sides = [
    boxes.filter((box) => isNarrow(box) && box[0] === leftmost),
    boxes.filter((box) => isNarrow(box) && box[0] + box[2] === rightmost),
  ].filter((side) => side.length);
  const rest = boxes.filter((box) => !sides.flat().includes(box));
  if (!rest.length) return boxes;

  // A card that runs on under a side column, as a keyboard does, ends where its neighbours do.
  const inner = rest.filter((box) => box[0] > leftmost && box[0] + box[2] < rightmost);
  const [start, , width] = around(inner.length ? inner : rest);
  const [, top, , height] = around(rest);
  const share = (width + GAP) / sides.length - GAP;
  const tallest = Math.max(...sides.map((side) => around(side)[3]));
  return boxes.map((box) => {
    const side = sides.find((each) => each.includes(box));
    if (!side) {
      const left = Math.max(box[0], start);
      return [left, box[1], Math.min(box[0] + box[2], start + width) - left, box[3]];
    }
    const column = around(side);
    const taller = tallest / column[3];
    const left = start + sides.indexOf(side) * (share + GAP);
    return [left, top + height + GAP + (box[1] - column[1]) * taller, share, box[3] * taller];
  });
}
