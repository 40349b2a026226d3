// The instruments of a chain, in the order in which the sound passes them. One is shown.

import { around, arrange, place } from "./arrange.js";
import { byId, command, make } from "./dom.js";

/**
 * @param {import("./types.js").Tab[]} tabs
 * @param {(card: import("./types.js").Card) => HTMLElement} build
 */
export function showTabs(tabs, build) {
  const isChain = tabs.length > 1;
  const views = tabs.map(({ name, about, cards }, index) => {
    const frame = around(cards.map(({ box }) => box));
    const panel = make("div", isChain ? { role: "tabpanel", "aria-label": name } : {});
    for (const card of cards) place(panel.appendChild(build(card)), card.box, frame);
    const title = isChain ? command(name, () => show(index)) : make("h1", {}, name);
    if (isChain) title.setAttribute("role", "tab");
    return { about, frame, panel, title, scrolled: 0 };
  });
  let shown = views[0];

  /** @param {number} index */
  function show(index) {
    shown.scrolled = byId("scroller").scrollTop;
    shown = views[index];
    for (const { panel, title } of views) {
      panel.hidden = panel !== shown.panel;
      if (isChain) title.setAttribute("aria-selected", `${!panel.hidden}`);
    }
    byId("about").textContent = shown.about;
    arrange(shown.frame);
    byId("scroller").scrollTop = shown.scrolled;
  }

  document.title = `${tabs.map(({ name }) => name).join(" › ")} · crossconv`;
  if (isChain) byId("tabs").setAttribute("role", "tablist");
  byId("tabs").append(...views.map(({ title }) => title));
  byId("stage").append(...views.map(({ panel }) => panel));
  show(0);
  new ResizeObserver(() => arrange(shown.frame)).observe(byId("middle"));
}
