import { command, make } from "./dom.js";
import { absorbSecondClick } from "./gestures.js";
import { nameForm, openMenu, openSheet } from "./sheet.js";

/** @typedef {import("./types.js").Part} Part */
/** @typedef {import("./link.js").Link} Link */

/** @param {Part} _ @param {Link} link */
export function presets(_, link) {
  const recall = (/** @type {string} */ name) => link.send("recall", name);
  const remove = command("Remove a preset…", remover(link), "further");
  const [title, mark] = [make("span", {}, "Presets"), make("i", {}, " changed")];
  const element = make("button", { "aria-haspopup": "listbox" }, title, mark);
  element.onclick = () => {
    const commands = link.get(":savedPresets")?.length ? [remove] : [];
    const names = link.get(":presets") ?? [];
    openMenu(element, "Presets", names, link.get(":preset"), recall, ...commands);
  };
  mark.hidden = true;
  link.watch(":preset", (name) => (title.textContent = name || "Presets"));
  link.watch(":presetIsChanged", (isChanged) => (mark.hidden = !isChanged));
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

/**
 * Gives the function that opens a list of the user's presets. It is no part of the menu, where a
 * near miss would recall one.
 * @param {Link} link
 */
function remover(link) {
  const list = make("div", { class: "list" });
  const question = make("div", { class: "question" });

  /** @param {string} name */
  function ask(name) {
    const confirm = command("Remove", () => link.send("remove", name), "danger");
    question.replaceChildren(make("span", {}, `Remove “${name}” for good?`), confirm);
    absorbSecondClick();
  }

  function show() {
    /** @type {string[]} */
    const names = link.get(":savedPresets");
    list.closest("section")?.focus(); // the button that had it is about to go
    list.replaceChildren(...names.map((name) => command(name, () => ask(name))));
    question.replaceChildren(make("p", {}, names.length ? "Choose one." : "None of yours is left."));
  }

  link.watch(":savedPresets", show);
  return () => {
    show();
    openSheet("Remove a preset", list, question);
  };
}
