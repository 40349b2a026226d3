import { command, make } from "./dom.js";
import { nameForm, openMenu, openSheet } from "./sheet.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

/** @param {Part} _ @param {Link} link */
export function presets(_, link) {
  const recall = (/** @type {string} */ name) => link.send("recall", name);
  const element = command("Presets", () =>
    openMenu(element, "Presets", link.get(":presets") ?? [], link.get(":preset"), recall),
  );
  element.setAttribute("aria-haspopup", "listbox");
  link.watch(":preset", (name) => (element.textContent = name || "Presets"));
  return element;
}

/** @param {Part} part @param {Link} link */
export function savePreset({ text }, link) {
  return command(text, () => {
    const form = nameForm("Name", (name) => link.send("save", name) && close());
    const close = openSheet(
      text,
      form,
      make("p", {}, "It replaces a preset of yours with the same name."),
    );
  });
}
