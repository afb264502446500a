// Keys, the mouse and fingers, as the events that a terminal would send.
"use strict";
/* global element, grid */
/* exported listen */

/** With Ctrl, all others stay the browser's. */
const CONTROL_KEYS = "aefosu";
/** A finger that moves so many pixels drags, and one that rests so many milliseconds starts or ends editing. */
const SLIP = 8;
const LONG_PRESS = 600;
/** Two fingers zoom a step when their distance has changed by this factor. */
const PINCH = 1.25;
/** So many pixels of the wheel are a step. */
const NOTCH = 50;

/** @typedef {(told: Told) => void} Tell */
/** @typedef {{ clientX: number, clientY: number }} Place */

/**
 * @param {Deed} deed
 * @param {Place} place
 * @returns {Told}
 */
function mouse(deed, { clientX, clientY }) {
  const index = (/** @type {number} */ at, /** @type {number} */ count) => Math.max(0, Math.min(count - 1, Math.floor(at)));
  return { kind: "mouse", deed, column: index(clientX / grid.column, grid.columns), row: index(clientY / grid.row, grid.rows) };
}

/** @param {Tell} tell */
function listenToKeys(tell) {
  addEventListener("keydown", (event) => {
    const { key, ctrlKey: control, altKey: alt, shiftKey: shift } = event;
    const isTyped = [...key].length === 1;
    const isNamed = /^(Arrow|Page|(Home|End|Tab|Enter|Escape|Delete|Backspace)$)/.test(key);
    const isTheBrowsers = event.metaKey || (control && !alt && !(isTyped && CONTROL_KEYS.includes(key))) || (alt && key.startsWith("Arrow"));
    if (isTheBrowsers || !(isTyped || isNamed)) return;
    event.preventDefault();
    // On a Mac, Alt types characters like # and [.
    tell({ kind: "key", key, modifiers: { control, alt: alt && (control || !isTyped), shift } });
  });
  addEventListener("paste", (event) => tell({ kind: "paste", text: event.clipboardData?.getData("text") ?? "" }));
}

/** @param {Tell} tell */
function listenToTheMouse(tell) {
  const screen = element("screen");
  /** @type {Button | undefined} */
  let held;
  let last = "";
  let rolled = 0;
  screen.addEventListener("pointerdown", (event) => {
    if (event.pointerType === "touch" || /** @type {Element} */ (event.target).closest(".prose")) return;
    held = /** @type {Button[]} */ (["left", "middle", "right"])[event.button];
    if (!held) return;
    screen.setPointerCapture(event.pointerId);
    tell(mouse({ down: held }, event));
  });
  screen.addEventListener("pointermove", (event) => {
    const told = mouse(held ? { drag: held } : "moved", event);
    if (event.pointerType !== "touch" && JSON.stringify(told) !== last) tell(told);
    last = JSON.stringify(told);
  });
  screen.addEventListener("pointerup", (event) => {
    if (held) tell(mouse({ up: held }, event));
    held = undefined;
  });
  screen.addEventListener("contextmenu", (event) => {
    if (!(/** @type {Element} */ (event.target).closest(".prose"))) event.preventDefault();
  });
  screen.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      rolled += event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : Math.sign(event.deltaY) * NOTCH;
      if (Math.abs(rolled) < NOTCH) return;
      tell(mouse(rolled < 0 ? "scroll_up" : "scroll_down", event));
      rolled = 0;
    },
    { passive: false },
  );
}

/** @param {Tell} tell */
function listenToFingers(tell) {
  const screen = element("screen");
  /** @type {Map<number, Place>} */
  const fingers = new Map();
  /** @type {"resting" | "dragging" | "spent"} */
  let gesture = "spent";
  /** @type {Place} */
  let start = { clientX: 0, clientY: 0 };
  let [apart, timer] = [0, 0];
  const distance = (/** @type {Place} */ a, /** @type {Place} */ b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  screen.addEventListener("pointerdown", (event) => {
    if (event.pointerType !== "touch") return;
    // The row under a finger is replaced as it is drawn again.
    screen.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, event);
    clearTimeout(timer);
    if (gesture === "dragging") tell(mouse({ up: "left" }, start));
    [gesture, start, apart] = [fingers.size === 1 ? "resting" : "spent", event, 0];
    timer = setTimeout(() => {
      if (gesture !== "resting") return;
      gesture = "spent";
      tell({ kind: "key", key: "E", modifiers: { control: false, alt: false, shift: true } });
    }, LONG_PRESS);
  });
  screen.addEventListener("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    fingers.set(event.pointerId, event);
    if (fingers.size === 2) {
      const [a, b] = fingers.values();
      const now = distance(a, b);
      apart ||= now;
      if (Math.max(now / apart, apart / now) < PINCH) return;
      const middle = { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2 };
      tell(mouse(now > apart ? "scroll_up" : "scroll_down", middle));
      apart = now;
      return;
    }
    if (gesture === "resting" && distance(start, event) > SLIP) {
      gesture = "dragging";
      tell(mouse({ down: "left" }, start));
    }
    if (gesture === "dragging") tell(mouse({ drag: "left" }, event));
  });
  const lift = (/** @type {PointerEvent} */ event) => {
    if (!fingers.delete(event.pointerId)) return;
    // The key bar is thin, and a finger is not.
    const isNearTheBar = start.clientY > (grid.rows - 2) * grid.row;
    const tapped = isNearTheBar ? { clientX: start.clientX, clientY: innerHeight } : start;
    if (gesture === "resting" && event.type === "pointerup") {
      tell(mouse({ down: "left" }, tapped));
      tell(mouse({ up: "left" }, tapped));
    } else if (gesture === "dragging") {
      tell(mouse({ up: "left" }, event));
    }
    gesture = "spent";
  };
  screen.addEventListener("pointerup", lift);
  screen.addEventListener("pointercancel", lift);
}

/** @param {Tell} tell */
function listen(tell) {
  listenToKeys(tell);
  listenToTheMouse(tell);
  listenToFingers(tell);
}
