// What layout.py and view.py send.

/**
 * @typedef {object} Control As in instrument/controls.py.
 * @property {string} name
 * @property {number} minimum
 * @property {number} maximum
 * @property {number} default
 * @property {string} unit
 * @property {[string, number][]} choices
 * @property {boolean} is_file
 * @property {boolean} writes_file
 * @property {number} skew
 * @property {number} step
 * @property {boolean} is_momentary
 */

/** @typedef {[left: number, top: number, width: number, height: number]} Box */

/**
 * @typedef {object} Part One widget.
 * @property {string} kind
 * @property {Box} box
 * @property {[above: number, below: number]} reach
 * @property {string} channel
 * @property {string} text
 * @property {string} help
 * @property {string} align
 * @property {boolean} isPlain
 * @property {boolean} isTag A label that has given another part its text.
 * @property {Record<string, number[]>} colours
 * @property {Control} control Null in a part that only shows something.
 * @property {number} firstKey
 */

/** @typedef {Part & {rows: Part[][]}} Card */
/** @typedef {{name: string, about: string, cards: Card[]}} Tab */
/** @typedef {{bar: Part[], tabs: Tab[]}} Layout */
/** @typedef {{path: string, folders: string[], sounds: string[]}} Listing */
/** @typedef {[colour: string, heights: number[]]} Layer */
/** @typedef {[seconds: number, text: string]} Line */

export {};
