// Names of files and presets reach the page only as text nodes. Its policy forbids parsing HTML.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Node} children */
export function drawn(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {Element} Kind
 * @param {Kind} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => void} act */
export function command(text, act, className = "") {
  const button = make("button", { type: "button", class: className }, text);
  button.onclick = act;
  return button;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {HTMLElement} element @param {Record<string, string | number>} variables */
export function setVariables(element, variables) {
  for (const [name, to] of Object.entries(variables))
    element.style.setProperty(`--${name}`, `${to}`);
}

/** @param {number[]} parts Red, green, blue and perhaps opacity, each to 255. */
export function colourOf([red, green, blue, opacity = 255]) {
  return `rgb(${red} ${green} ${blue} / ${opacity / 255})`;
}

/**
 * Follows each finger or mouse button on its own, from press to release, wherever it goes.
 * @param {HTMLElement} element
 * @param {(press: PointerEvent) => {move?: (event: PointerEvent) => void, end?: () => void} | void} begin
 */
export function follow(element, begin) {
  element.addEventListener("pointerdown", (press) => {
    const gesture = press.button === 0 && begin(press);
    if (!gesture) return;
    element.setPointerCapture(press.pointerId);
    const ended = new AbortController();
    const options = { signal: ended.signal };
    /** @param {PointerEvent} event */
    const end = (event) => {
      if (event.pointerId !== press.pointerId) return;
      ended.abort();
      gesture.end?.();
    };
    addEventListener("pointerup", end, options);
    addEventListener("pointercancel", end, options);
    addEventListener(
      "pointermove",
      (at) => at.pointerId === press.pointerId && gesture.move?.(at),
      options,
    );
  });
  // A long touch would open a menu, and end the press.
  element.addEventListener("contextmenu", (event) => event.preventDefault());
}
