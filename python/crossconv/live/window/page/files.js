// Choose a sound in the instrument's folder, or name a new one there.

import { command, make } from "./dom.js";
import { absorbSecondClick } from "./gestures.js";
import { nameForm, openSheet } from "./sheet.js";

/** @typedef {import("./types.js").Listing} Listing */

/** @param {import("./types.js").Part} part @param {import("./link.js").Link} link */
export function file({ channel, control, text }, link) {
  const trail = make("nav", { "aria-label": "Folders" });
  const list = make("div", { class: "list" });
  let folder = "";
  let close = () => {};

  /** @param {string} name */
  const within = (name) => (folder ? `${folder}/${name}` : name);

  /** @param {string} name */
  function choose(name) {
    link.set(channel, within(name));
    close();
  }

  /** @param {string} path */
  function enter(path) {
    folder = path;
    absorbSecondClick();
    const names = path ? path.split("/") : [];
    const steps = names.map((name, n) =>
      command(name, () => enter(names.slice(0, n + 1).join("/"))),
    );
    const dialog = list.closest("section");
    (dialog?.querySelector("input") ?? dialog)?.focus(); // the entry that had it is about to go
    trail.replaceChildren(
      command("Folder", () => enter("")),
      ...steps,
    );
    list.replaceChildren(make("p", {}, "Reading…"));
    show(link.get(":listing")); // the same listing is not sent again
    link.send("list", path);
  }

  /** @param {Listing | null} listing */
  function show(listing) {
    if (listing?.path !== folder) return;
    const folders = listing.folders.map((name) =>
      command(name, () => enter(within(name)), "folder"),
    );
    const sounds = listing.sounds.map((name) => {
      const entry = command(name, () => choose(name));
      entry.disabled = control.writes_file;
      entry.setAttribute("aria-current", `${within(name) === link.get(channel)}`);
      return entry;
    });
    list.replaceChildren(...folders, ...sounds);
    if (!list.firstChild) list.append(make("p", {}, "There are no sounds here."));
  }

  link.watch(":listing", show);
  return command(text, () => {
    const form = nameForm("New file name", (name) =>
      choose(/\.wav$/i.test(name) ? name : `${name}.wav`),
    );
    close = openSheet(text, trail, list, ...(control.writes_file ? [form] : []));
    enter(folder);
  });
}
