// Builds the window from the instrument's layout, and connects it.

import { arrange, place } from "./arrange.js";
import { label, light, meter, picture } from "./displays.js";
import { byId, colourOf, make, setVariables } from "./dom.js";
import { file } from "./files.js";
import { keyboard } from "./keyboard.js";
import { midiLearn } from "./learn.js";
import { Link } from "./link.js";
import { presets, savePreset } from "./presets.js";
import { fader, knob, number } from "./sliders.js";
import { showStatus } from "./status.js";
import { button, lever, menu } from "./switches.js";

/** @typedef {import("./types.js").Part} Part */

const PANIC = "panic";
/** @type {Record<string, (part: Part, link: Link) => HTMLElement>} */
const BUILDERS = {
  ...{ knob, fader, number, button, switch: lever, menu, keyboard },
  ...{ file, presets, savePreset, label, meter, light, picture },
};

const link = new Link();
/** @type {import("./types.js").Layout} */
const layout = await (await fetch("layout.json")).json();
/** @type {Map<Part, HTMLElement>} */
const stageSlots = new Map();

/** @param {HTMLElement} element @param {Part} part */
function paint(element, { colours }) {
  for (const [role, colour] of Object.entries(colours))
    setVariables(element, { [role]: colourOf(colour) });
  return element;
}

/**
 * A slot gives a part its place, its colours, and the margin in which a finger still hits it.
 * @param {Part} part
 */
function slotOf(part) {
  const element = BUILDERS[part.kind](part, link);
  const slot = make("div", { class: `slot ${part.kind}`, "data-channel": part.channel }, element);
  element.title = part.help;
  setVariables(slot, { above: part.reach[0], below: part.reach[1], height: part.box[3] });
  return paint(slot, part);
}

/** @param {import("./types.js").Card} card */
function cardOf(card) {
  const title =
    card.text || card.parts.find(({ kind, isPlain }) => kind === "label" && !isPlain)?.text;
  const element = make("section", { class: card.kind, "aria-label": title ?? "" });
  for (const part of card.parts) {
    const slot = slotOf(part);
    place(slot, part.box, card.box);
    stageSlots.set(part, slot);
    element.append(slot);
  }
  return paint(element, card);
}

/** @param {KeyboardEvent} event */
function panicByKey(event) {
  const isChord = event.ctrlKey || event.metaKey;
  const isTyping = event.target instanceof HTMLInputElement && !event.target.matches(".typed");
  if (isChord ? event.key !== "." : isTyping || event.altKey || event.key.toLowerCase() !== "p")
    return;
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  link.press(PANIC);
  setTimeout(() => link.release(PANIC), 150); // macOS reports no key's release while ⌘ is down
}

/** @type {[import("./types.js").Box, HTMLElement][]} */
const cards = layout.cards.map((card) => [card.box, cardOf(card)]);
const panic = layout.bar.filter(({ channel }) => channel === PANIC).map(slotOf);
const others = layout.bar.filter(({ channel }) => channel !== PANIC).map(slotOf);
const learn = make("div", { class: "slot learner" }, midiLearn(stageSlots, link));
for (const slot of panic) {
  slot.firstElementChild?.append(make("kbd", { "aria-hidden": "true" }, "P"));
  slot.firstElementChild?.setAttribute("aria-keyshortcuts", "P Control+. Meta+.");
  addEventListener("keydown", panicByKey, { capture: true });
}

document.title = `${layout.name} · crossconv`;
byId("bar").append(...others, learn, ...panic);
byId("stage").append(...cards.map(([, card]) => card));
new ResizeObserver(() => arrange(byId("scroller"), byId("stage"), cards)).observe(byId("scroller"));
showStatus(link);
link.watch(":link", (status) => (byId("stage").inert = status !== "live"));
addEventListener("blur", () => link.releaseAll()); // the release would go to another window
link.open();
