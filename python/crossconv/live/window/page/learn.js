// MIDI learn: a mode in which each control is covered by a button that shows its bindings.

import { byId, command, make } from "./dom.js";
import { absorbSecondClick } from "./gestures.js";

/** @typedef {{channel: string, text: string}} Part What a controller can move. */

/**
 * Gives the button that starts and ends the mode.
 * @param {[Part, HTMLElement][]} bindable Each with its slot.
 * @param {import("./link.js").Link} link
 */
export function midiLearn(bindable, link) {
  const toggle = command("MIDI learn", () => setMode(!isOn));
  let isOn = false;
  /** @type {Part | undefined} */
  let chosen;

  const covers = bindable.map(([part, slot]) => {
    const tag = make("span");
    const cover = command("", () => choose(part), "cover");
    cover.append(tag);
    slot.append(cover);
    return { part, slot, cover, tag };
  });

  /** @param {Part} part */
  function choose(part) {
    chosen = part;
    link.send("learn", link.get(":learning") === part.channel ? "" : part.channel);
  }

  /** @param {boolean} to */
  function setMode(to) {
    if (!to && chosen?.channel === link.get(":learning")) link.send("learn", "");
    [isOn, chosen] = [to, undefined];
    absorbSecondClick();
    show();
  }

  /**
   * Controller 7 on channel 2 reads "CC 7/2".
   * @param {string} channel
   */
  function bindingsOf(channel) {
    /** @type {string[]} */
    const bindings = link.get(":bindings")?.[channel] ?? [];
    return bindings
      .map((each) => each.split(":")[0].replace("cc", "CC ").replace("@", "/"))
      .join(", ");
  }

  function show() {
    const learning = link.get(":learning");
    document.body.classList.toggle("learn", isOn);
    toggle.setAttribute("aria-pressed", `${isOn}`);
    for (const { part, slot, cover, tag } of covers) {
      const bound = bindingsOf(part.channel);
      tag.textContent = part.channel === learning ? "Move…" : bound;
      slot.classList.toggle("bound", bound !== "");
      slot.classList.toggle("waits", part.channel === learning);
      cover.setAttribute("aria-label", `Learn ${part.text}: ${bound || "no controller"}`);
      /** @type {HTMLElement} */ (slot.firstChild).inert = isOn;
    }
    const bound = chosen ? bindingsOf(chosen.channel) : "";
    let text = "Choose a control, then move a MIDI controller.";
    if (chosen?.channel === learning) text = `Move a MIDI controller for ${chosen?.text}.`;
    else if (bound) text = `${chosen?.text} follows ${bound}. Choose another control.`;
    byId("learning").hidden = !isOn;
    byId("learning-text").textContent = text;
    byId("forget").hidden = !bound;
  }

  byId("forget").onclick = () => {
    if (chosen && link.send("learn", "")) link.send("forget", chosen.channel);
  };
  byId("learnt").onclick = () => setMode(false);
  link.watch(":bindings", show);
  link.watch(":learning", show);
  return toggle;
}
