// Starts the explorer in a worker, and does for it what a page can: files, the address and downloads.
"use strict";
/* global element, fitToWindow, listen, showFrame */

/** The page as it came, before anything is drawn in it. */
const pristine = /** @type {HTMLElement} */ (document.documentElement.cloneNode(true));

let hasUnsavedEdits = false;
/** The end of the address that the explorer has been told of, or has set. */
let knownLink = location.hash.slice(1);
let linkTimer = 0;

/**
 * The bytes in an element, which has them compressed.
 * @param {string} id
 */
function unpacked(id) {
  const text = atob(element(id).textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function packed(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  const small = new Uint8Array(await new Response(stream).arrayBuffer());
  return btoa(Array.from(small, (byte) => String.fromCharCode(byte)).join(""));
}

/** @param {Extract<FromWorker, { kind: "download" }>} download */
async function save({ name, heldAs, bytes }) {
  let blob = new Blob([bytes], { type: "application/octet-stream" });
  if (heldAs !== undefined) {
    const copy = /** @type {HTMLElement} */ (pristine.cloneNode(true));
    const held = /** @type {HTMLElement} */ (copy.querySelector("#held"));
    held.dataset.name = heldAs;
    held.textContent = await packed(bytes);
    blob = new Blob(["<!doctype html>\n", copy.outerHTML], { type: "text/html" });
  }
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * Browsers refuse to change an address very often, so it follows once the explorer has rested.
 * @param {string} link
 */
function followInTheAddress(link) {
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => {
    if (link === knownLink || location.hash.slice(1) !== knownLink) return;
    try {
      history.replaceState(null, "", `${location.href.split("#")[0]}${link && "#"}${link}`);
      knownLink = link;
    } catch {
      // A sandboxed frame may not change its address.
    }
  }, 150);
}

/** @param {string} why */
function giveUp(why) {
  document.body.classList.remove("running");
  element("working").hidden = true;
  element("status").textContent = `Leash has stopped: ${why}\nReload the page to start again.`;
}

async function start() {
  const [wasm, font, script] = await Promise.all(["wasm", "font", "worker"].map(unpacked));
  document.fonts.add(await new FontFace("leash", font).load());
  const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
  const newFlag = () => URL.createObjectURL(new Blob(["1"]));
  const post = (/** @type {ToWorker} */ message) => worker.postMessage(message);
  let [flag, serial] = [newFlag(), 0];
  post({ kind: "start", wasm, sound: newFlag(), flag });

  /** @param {Told | File[]} told */
  const tell = (told) => {
    const old = flag;
    // A mouse that only passes by is no reason to stop a job.
    if (Array.isArray(told) || told.kind !== "mouse" || told.deed !== "moved") flag = newFlag();
    element("screen").ariaBusy = "true";
    post({ kind: "told", told, serial: ++serial, flag });
    if (flag !== old) URL.revokeObjectURL(old);
  };
  const chooser = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  chooser.addEventListener("change", () => {
    tell([...(chooser.files ?? [])]);
    chooser.value = "";
  });

  worker.onerror = (event) => giveUp(event.message);
  worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
    if (data.kind === "frame") {
      const frame = /** @type {Frame} */ (JSON.parse(data.frame));
      showFrame(frame, data.painted);
      document.body.classList.add("running");
      element("screen").ariaBusy = String(frame.is_busy || data.serial < serial);
      hasUnsavedEdits = frame.has_unsaved_edits;
      if (frame.link !== null && data.serial === serial) followInTheAddress(frame.link);
    } else if (data.kind === "download") {
      save(data).catch((why) => alert(`${data.name} could not be saved: ${why}`));
    } else if (data.kind === "choose") {
      chooser.click();
    } else {
      giveUp(data.why);
    }
  };

  const heldAs = element("held").dataset.name;
  const held = heldAs === undefined ? [] : [new File([await unpacked("held")], heldAs)];
  const fit = () => tell(fitToWindow());
  fit();
  tell(knownLink ? { kind: "address", link: knownLink } : held);
  listen(tell);
  addEventListener("resize", fit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", fit);
  addEventListener("hashchange", () => {
    knownLink = location.hash.slice(1);
    if (knownLink) tell({ kind: "address", link: knownLink });
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    tell([...(event.dataTransfer?.files ?? [])]);
  });
  addEventListener("beforeunload", (event) => {
    if (hasUnsavedEdits) event.preventDefault();
  });
}

start().catch((why) => giveUp(String(why)));
