// Piano keys for any number of fingers, and for the computer's keys.

import { clamp } from "./curve.js";
import { command, make, setVariables } from "./dom.js";
import { follow } from "./gestures.js";
import { isSheetOpen } from "./sheet.js";

const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
const TYPED = [..."AWSEDFTGYHUJK"].map((letter) => `Key${letter}`); // by place, in any layout
/** @type {Record<string, number>} */
const SHIFTS = { KeyZ: -1, KeyX: 1 };
const MIDDLE_C = 60;
const TOP_C = 120;
const TYPED_VELOCITY = 100;

/** @param {import("./types.js").Part} part @param {import("./link.js").Link} link */
export function keyboard(part, link) {
  const help = "Keys. The row from A to K plays from middle C; Z and X shift the octave.";
  const keys = make("div", { class: "keys", role: "application", "aria-label": help, tabindex: 0 });
  let shift = 0;

  function draw() {
    const keyPixels = matchMedia("(any-pointer: coarse)").matches ? 36 : 24;
    const octaves = clamp(Math.floor((keys.clientWidth / keyPixels - 1) / 7), 1, 7);
    const centred = Math.max(
      MIDDLE_C - 12 * Math.floor(octaves / 2),
      12 * Math.floor(part.firstKey / 12),
    );
    const first = clamp(centred + 12 * shift, 0, TOP_C - 12 * octaves);
    let whites = 0;
    keys.replaceChildren();
    for (let note = first; note <= first + 12 * octaves; note += 1) {
      const name = NAMES[note % 12];
      const text = name === "C" ? `C${note / 12 - 1}` : "";
      const key = make(
        "div",
        { class: name.length > 1 ? "black" : "white", "data-note": note },
        text,
      );
      setVariables(key, { place: name.length > 1 ? whites : whites++ });
      keys.append(key);
    }
    setVariables(keys, { whites });
    light();
  }

  function light() {
    const down = link.get(":keys") ?? [];
    for (const key of keys.children) {
      key.classList.toggle("down", down.includes(Number(key.getAttribute("data-note"))));
    }
  }

  /** @param {number} octaves */
  function move(octaves) {
    shift = clamp(shift + octaves, -4, 4);
    draw();
  }

  follow(keys, "key", (press) => {
    let held = "";
    /** @param {PointerEvent} event */
    const slide = ({ clientX, clientY }) => {
      const key = document.elementFromPoint(clientX, clientY)?.closest("[data-note]");
      const name = key ? `note${key.getAttribute("data-note")}` : "";
      if (name === held) return;
      link.release(held);
      held = name;
      if (!key) return;
      const { top, height } = key.getBoundingClientRect();
      link.press(name, clamp(Math.round(32 + (95 * (clientY - top)) / height), 1, 127));
    };
    slide(press);
    return { move: slide, end: () => link.release(held) };
  });

  /** @type {Map<string, string>} */
  const typed = new Map();
  // Wherever the focus is, so that one hand can play and the other turn a knob.
  document.addEventListener("keydown", (event) => {
    const { code, repeat, ctrlKey, metaKey, altKey } = event;
    const isShown = keys.offsetParent && !isSheetOpen();
    if (!isShown || ctrlKey || metaKey || altKey || !(code in SHIFTS || TYPED.includes(code))) return;
    event.preventDefault();
    if (repeat) return;
    if (code in SHIFTS) return move(SHIFTS[code]);
    const name = `note${MIDDLE_C + 12 * shift + TYPED.indexOf(code)}`;
    typed.set(code, name);
    link.press(name, TYPED_VELOCITY);
  });
  addEventListener("keyup", ({ code }) => {
    link.release(typed.get(code) ?? "");
    typed.delete(code);
  });

  link.watch(":keys", light);
  new ResizeObserver(draw).observe(keys);
  const [down, up] = [command("‹", () => move(-1)), command("›", () => move(1))];
  down.setAttribute("aria-label", "Octave down");
  up.setAttribute("aria-label", "Octave up");
  return make("div", {}, down, keys, up);
}
