// The connection, the clock, the dropouts, and what the instrument says.

import { byId, make } from "./dom.js";
import { absorbSecondClick } from "./gestures.js";
import { openSheet } from "./sheet.js";

/** @typedef {import("./types.js").Line} Line */

const NOTICE_MS = 6000;
/** @type {Record<string, [short: string, long: string]>} */
const LINKS = {
  live: ["Live", ""],
  lost: ["Reconnecting", "Connection lost. Held buttons and keys are let go. Trying again…"],
  ended: ["Stopped", "The instrument has stopped. With --state, this page comes back when it starts."],
  expired: ["Stopped", "The instrument was started again. Open the new address that it printed."],
};

/**
 * @param {import("./link.js").Link} link
 * @param {Map<string, string>} labels Of the controls, by channel.
 */
export function showStatus(link, labels) {
  link.watch(":link", (status) => {
    document.body.dataset.link = status;
    [byId("link").textContent, byId("lost").textContent] = LINKS[status];
    byId("lost").hidden = status === "live";
  });

  link.watch(":seconds", (seconds) => {
    byId("clock").textContent = `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, "0")}`;
  });

  link.watch(":dropouts", (count) => {
    byId("dropouts").textContent =
      count === null ? "" : `${count} dropout${count === 1 ? "" : "s"}`;
    byId("dropouts").classList.toggle("some", count > 0);
  });

  const log = make("div", { class: "list log", role: "log" });
  const line = byId("line");
  let lineTimer = 0;
  link.watch(":lines", (/** @type {Line[]} */ lines) => {
    const settle = () => {
      if (link.get(":link") === "ended") return; // its last words say why
      line.textContent = `Messages (${lines.length})`;
      line.classList.remove("fresh");
    };
    line.textContent = lines.at(-1)?.[1] ?? "";
    line.classList.add("fresh");
    clearTimeout(lineTimer);
    if (link.get(":link") === "live") lineTimer = setTimeout(settle, NOTICE_MS);
    else settle(); // they were said before this page came
    const rows = lines.map(([seconds, text]) =>
      make("p", {}, make("time", {}, new Date(1000 * seconds).toLocaleTimeString()), text),
    );
    log.replaceChildren(...rows.reverse());
  });
  line.onclick = () => openSheet("Messages", log);

  const notice = byId("notice");
  let timer = 0;
  notice.onclick = () => {
    notice.hidden = true;
    absorbSecondClick();
  };
  link.watch(":notice", (/** @type {[count: number, text: string] | null} */ news) => {
    notice.textContent = news?.[1].replace(/^[\w.]+/, (name) => labels.get(name) ?? name) ?? "";
    notice.hidden = !news;
    clearTimeout(timer);
    timer = setTimeout(() => (notice.hidden = true), NOTICE_MS);
  });
}
