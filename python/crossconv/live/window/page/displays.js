// What only shows: labels, meters, lights and pictures.

import { colourOf, drawn, make, setVariables } from "./dom.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

/** @param {Part} part @param {Link} link */
export function label({ channel, text, isPlain, align }, link) {
  const element = make("span", { class: `${isPlain ? "plain" : "title"} ${align}` }, text);
  if (channel) link.watch(channel, (caption) => (element.textContent = caption || text));
  return element;
}

/** @param {Part} part @param {Link} link */
export function meter({ channel, help }, link) {
  const element = make("div", { role: "meter", "aria-label": help || channel, "aria-valuemax": 1 });
  link.watch(channel, (level) => {
    element.setAttribute("aria-valuenow", level);
    setVariables(element, { level });
  });
  return element;
}

/** @param {Part} part @param {Link} link */
export function light({ channel, help }, link) {
  const element = make("div", { role: "img" });
  link.watch(channel, (value) => {
    element.classList.toggle("lit", value > 0);
    element.setAttribute("aria-label", `${value > 0 ? "On" : "Off"}. ${help}`);
  });
  return element;
}

/** @param {Part} part @param {Link} link */
export function picture({ channel, help }, link) {
  const drawing = drawn("svg", { preserveAspectRatio: "none", viewBox: "0 0 100 100" });
  link.watch(channel, (/** @type {import("./types.js").Layer[]} */ layers) => {
    const paths = layers.map(([colour, heights]) => {
      const pitch = 100 / heights.length;
      const bars = heights.map(
        (height, n) => `M${(n + 0.14) * pitch} 100v${-height}h${0.72 * pitch}V100z`,
      );
      return drawn("path", { d: bars.join(""), fill: colourOf(colour.split(",").map(Number)) });
    });
    drawing.replaceChildren(...paths);
  });
  return make("div", { role: "img", "aria-label": help || channel }, drawing);
}
