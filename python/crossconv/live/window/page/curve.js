// A control's values along its travel, as Control in instrument/controls.py has them.

/** @typedef {import("./types.js").Control} Control */

/** @param {number} value @param {number} least @param {number} most */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

/** @param {Control} control */
export function stepOf({ minimum, maximum, step }) {
  return step || 10 ** Math.floor(Math.log10((maximum - minimum) / 1000));
}

/**
 * The nearest value that the control takes.
 * @param {Control} control
 * @param {number} value
 */
export function snapped(control, value) {
  const { minimum, maximum } = control;
  const steps = Math.round((value - minimum) / stepOf(control));
  return clamp(Number((minimum + steps * stepOf(control)).toFixed(9)), minimum, maximum);
}

/** @param {Control} control @param {number} position From 0 to 1. */
export function valueAt(control, position) {
  const { minimum, maximum, skew } = control;
  return snapped(control, minimum + (maximum - minimum) * clamp(position, 0, 1) ** (1 / skew));
}

/** @param {Control} control @param {number} value */
export function positionOf({ minimum, maximum, skew }, value) {
  return clamp((value - minimum) / (maximum - minimum), 0, 1) ** skew;
}

/**
 * With as many decimals as a step has.
 * @param {Control} control
 * @param {number} value
 */
export function digitsOf(control, value) {
  const decimals = stepOf(control).toFixed(9).replace(/0+$/, "").split(".")[1].length;
  return value.toFixed(decimals);
}
