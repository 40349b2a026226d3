// Dialogs and menus over the stage. None is modal, since that would put Panic out of reach.

import { clamp } from "./curve.js";
import { byId, command, make } from "./dom.js";
import { absorbSecondClick } from "./gestures.js";

export function isSheetOpen() {
  return !byId("sheet").hidden;
}

/**
 * Gives the function that closes it.
 * @param {string} title
 * @param {...Node} content
 */
export function openSheet(title, ...content) {
  const head = make(
    "div",
    { class: "head" },
    make("h2", {}, title),
    command("Close", () => close()),
  );
  const dialog = make(
    "section",
    { role: "dialog", "aria-label": title, tabindex: -1 },
    head,
    ...content,
  );
  const close = cover(dialog);
  (dialog.querySelector("input") ?? dialog).focus();
  return close;
}

/**
 * A list that drops from a button. While a browser's own is open, the page gets no key or click.
 * @param {HTMLElement} opener
 * @param {string} title
 * @param {string[]} names
 * @param {string} current
 * @param {(name: string) => void} choose
 * @param {...HTMLButtonElement} commands They follow the names.
 */
export function openMenu(opener, title, names, current, choose, ...commands) {
  const entries = names.map((name) => {
    const entry = make("button", { role: "option", "aria-selected": `${name === current}` }, name);
    entry.onclick = () => {
      close();
      choose(name);
    };
    return entry;
  });
  entries.push(...commands);
  const list = make("div", { role: "listbox", class: "list", "aria-label": title }, ...entries);
  list.onkeydown = (event) => {
    const at = entries.findIndex((entry) => entry === event.target);
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: entries.length - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    entries[to]?.focus();
  };
  const close = cover(list);
  const [room, from] = [byId("sheet").getBoundingClientRect(), opener.getBoundingClientRect()];
  list.style.minWidth = `${from.width}px`;
  list.style.left = `${Math.max(Math.min(from.left, room.right - list.offsetWidth), 0)}px`;
  list.style.top = `${Math.max(Math.min(from.bottom + 4, room.bottom - list.offsetHeight) - room.top, 0)}px`;
  entries[Math.max(names.indexOf(current), 0)]?.focus();
}

/**
 * A field over a control's number. Only Enter or Set takes its text: half a number is no value.
 * @param {Element} number
 * @param {HTMLInputElement} input
 * @param {() => void} set
 * @param {() => void} reset
 */
export function openField(number, input, set, reset) {
  const standard = command("Default", () => {
    close();
    reset();
  });
  const buttons = make("div", {}, make("button", { class: "primary" }, "Set"), standard);
  const form = make("form", { class: "field" }, input, buttons);
  form.onsubmit = (event) => {
    event.preventDefault();
    close();
    set();
  };
  const close = cover(form);
  const [room, at] = [byId("sheet").getBoundingClientRect(), number.getBoundingClientRect()];
  const [x, y] = [at.left + at.width / 2, at.top + at.height / 2];
  // The text lies under the pointer, and the buttons wherever there is room.
  form.classList.toggle("upwards", y + form.offsetHeight > room.bottom);
  form.style.left = `${clamp(x - form.offsetWidth / 2, 0, room.width - form.offsetWidth)}px`;
  form.style.top = `${Math.max(y - room.top - input.offsetTop - input.offsetHeight / 2, 0)}px`;
  input.focus();
}

/** @param {HTMLElement} content */
function cover(content) {
  const [sheet, stage, opener] = [byId("sheet"), byId("scroller"), document.activeElement];
  function close() {
    sheet.hidden = true;
    sheet.replaceChildren();
    stage.inert = false;
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    absorbSecondClick();
  }
  absorbSecondClick();
  sheet.replaceChildren(content);
  sheet.className = content.getAttribute("role") ?? "";
  sheet.hidden = false;
  byId("notice").hidden = true;
  sheet.onclick = (event) => {
    if (event.target === sheet) close();
  };
  document.onkeydown = (event) => {
    if (event.key === "Escape" && !sheet.hidden) close();
  };
  stage.inert = true;
  return close;
}

/** @param {string} label @param {(name: string) => void} save */
export function nameForm(label, save) {
  const input = make("input", {
    "aria-label": label,
    placeholder: label,
    maxlength: 100,
    required: "",
  });
  const form = make("form", {}, input, make("button", { class: "primary" }, "Save"));
  form.onsubmit = (event) => {
    event.preventDefault();
    save(input.value.trim());
  };
  return form;
}
