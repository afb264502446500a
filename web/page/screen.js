// The grid of characters over the pictures.
"use strict";
/* exported element, grid, fitToWindow, showFrame */

/** The least screen that the explorer takes. */
const LEAST = { columns: 80, rows: 24 };
/** A column is so many CSS pixels wide where there is room, and wider where that would make too many. */
const USUAL_COLUMN = 10;
const MOST_COLUMNS = 170;
/** At this height over its width, the font's lines join. */
const ROW_OVER_COLUMN = 1.92;
/** The pictures are painted no finer than would make a window of so many pixels. */
const MOST_PIXELS = 2_600_000;

/** The size of a character in CSS pixels, and how many there are. */
const grid = { column: USUAL_COLUMN, row: 2 * USUAL_COLUMN, ...LEAST };

/**
 * Of each row, as JSON.
 * @type {string[]}
 */
let shownRows = [];

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @returns {Told} */
function fitToWindow() {
  const [width, height] = [Math.max(innerWidth, 1), Math.max(innerHeight, 1)];
  const wanted = Math.max(USUAL_COLUMN, width / MOST_COLUMNS);
  const column = Math.min(wanted, width / LEAST.columns, height / LEAST.rows / ROW_OVER_COLUMN);
  // On whole pixels of the device, no gaps show between rows.
  const snapped = (/** @type {number} */ length) => Math.max(1, Math.floor(length * devicePixelRatio)) / devicePixelRatio;
  grid.column = column;
  grid.row = snapped(column * ROW_OVER_COLUMN);
  grid.columns = Math.max(LEAST.columns, Math.floor(width / grid.column));
  // The panes lie side by side, so a screen that is higher than wide would only stretch them.
  grid.rows = Math.max(LEAST.rows, Math.floor(Math.min(width, height) / grid.row));
  document.body.style.setProperty("--column", `${grid.column}px`);
  document.body.style.setProperty("--row", `${grid.row}px`);
  const density = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (width * height)));
  const cell = [grid.column, grid.row].map((length) => Math.max(4, Math.round(length * density)));
  const is_dark = matchMedia("(prefers-color-scheme: dark)").matches;
  return { kind: "window", columns: grid.columns, rows: grid.rows, cell: [cell[0], cell[1]], is_dark };
}

/**
 * Gives `parent` so many children.
 * @param {HTMLElement} parent
 * @param {string} tag
 * @param {number} count
 */
function children(parent, tag, count) {
  while (parent.children.length > count) parent.lastElementChild?.remove();
  while (parent.children.length < count) parent.append(document.createElement(tag));
  return /** @type {HTMLElement[]} */ ([...parent.children]);
}

/** @param {Run} run */
function span({ text, columns, colour, ground, is_bold }) {
  const own = document.createElement("span");
  own.textContent = text;
  own.classList.toggle("bold", is_bold);
  own.style.cssText = `width: calc(${columns} * var(--column)); color: ${colour}; background: ${ground ?? "none"}`;
  return own;
}

/**
 * @param {Frame} frame
 * @param {Painted[]} painted
 */
function showFrame(frame, painted) {
  const rows = frame.rows.map((runs) => JSON.stringify(runs));
  children(element("text"), "div", rows.length).forEach((row, index) => {
    if (rows[index] !== shownRows[index]) row.replaceChildren(...frame.rows[index].map(span));
    row.classList.toggle("prose", index === 0 || (frame.sentence.start <= index && index < frame.sentence.end));
  });
  shownRows = rows;
  const canvases = /** @type {HTMLCanvasElement[]} */ (children(element("pictures"), "canvas", frame.pictures.length));
  frame.pictures.forEach(({ column, row, columns, rows }, index) => {
    canvases[index].style.cssText =
      `left: calc(${column} * var(--column)); width: calc(${columns} * var(--column));` +
      `top: calc(${row} * var(--row)); height: calc(${rows} * var(--row))`;
  });
  for (const { index, image } of painted) {
    Object.assign(canvases[index], { width: image.width, height: image.height });
    canvases[index].getContext("2d")?.putImageData(image, 0, 0);
  }
  document.body.style.background = frame.rows.at(-1)?.at(-1)?.ground ?? "";
  if (element("status").textContent !== frame.status) element("status").textContent = frame.status;
  element("working").hidden = !frame.is_busy;
}
