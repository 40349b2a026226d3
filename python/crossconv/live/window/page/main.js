// Builds the window from the instruments' layout, and connects it.

import { place } from "./arrange.js";
import { label, light, meter, picture } from "./displays.js";
import { byId, colourOf, make, setVariables } from "./dom.js";
import { file } from "./files.js";
import { keyboard } from "./keyboard.js";
import { midiLearn } from "./learn.js";
import { Link } from "./link.js";
import { presets, savePreset } from "./presets.js";
import { guardKeys, panicByKey } from "./shortcuts.js";
import { fader, knob, number } from "./sliders.js";
import { showStatus } from "./status.js";
import { button, lever, menu } from "./switches.js";
import { showTabs } from "./tabs.js";

/** @typedef {import("./types.js").Part} Part */

const PANIC = "panic";
const TAGGED = ["fader", "light", "menu", "meter", "number", "picture"];
/** @type {Record<string, (part: Part, link: Link) => HTMLElement>} */
const BUILDERS = {
  ...{ knob, fader, number, button, switch: lever, menu, keyboard },
  ...{ file, presets, savePreset, label, meter, light, picture },
};

const link = new Link();
const layout = await link.layout();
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
 * In columns it also has the part's name as a tag, in place of the label that stood beside it.
 * @param {Part} part
 */
function slotOf(part) {
  const { kind, channel, text } = part;
  const element = BUILDERS[kind](part, link);
  const slot = make("div", { class: `slot ${kind}`, "data-channel": channel }, element);
  if (TAGGED.includes(kind) && text) slot.append(make("span", { class: "tag" }, text));
  slot.classList.toggle("tags", part.isTag);
  element.title = part.help;
  setVariables(slot, { above: part.reach[0], below: part.reach[1], height: part.box[3] });
  link.watch(":unavailable", (names) => slot.classList.toggle("idle", names.includes(channel)));
  return paint(slot, part);
}

/** @param {import("./types.js").Card} card */
function cardOf(card) {
  const heading = card.rows.flat().find(({ kind, isPlain }) => kind === "label" && !isPlain);
  const title = card.text || heading?.text;
  const element = make("section", { class: card.kind, "aria-label": title ?? "" });
  let [line, hadKnob] = [element, false];
  for (const parts of card.rows) {
    for (const part of parts) {
      // In columns, a row of knobs keeps a line to itself, and the lower parts run on.
      const isKnob = part.kind === "knob";
      if (line === element || isKnob !== hadKnob || (isKnob && part === parts[0]))
        line = element.appendChild(make("div", { class: "line" }));
      hadKnob = isKnob;
      const slot = line.appendChild(slotOf(part));
      place(slot, part.box, card.box);
      stageSlots.set(part, slot);
    }
  }
  return paint(element, card);
}

showTabs(layout.tabs, cardOf);
const panic = layout.bar.filter(({ channel }) => channel === PANIC).map(slotOf);
const others = layout.bar.filter(({ channel }) => channel !== PANIC).map(slotOf);
/** @type {[import("./learn.js").Part, HTMLElement][]} */
const bindable = [...stageSlots].filter(([{ control }]) => control && !control.is_file);
for (const slot of others.filter((each) => each.matches(".presets")))
  bindable.push([{ channel: "next_preset", text: "Next preset" }, slot]);
const learn = make("div", { class: "slot learner" }, midiLearn(bindable, link));
byId("bar").append(...others, learn, ...panic);
for (const slot of panic) panicByKey(/** @type {HTMLElement} */ (slot.firstChild), PANIC, link);
guardKeys();

const controls = [...stageSlots.keys()].filter(({ control }) => control);
showStatus(link, new Map(controls.map(({ channel, text }) => [channel, text])));
link.watch(":link", (status) => (byId("stage").inert = status !== "live"));
addEventListener("blur", () => link.releaseAll()); // the release would go to another window
link.open();
