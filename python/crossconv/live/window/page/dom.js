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
