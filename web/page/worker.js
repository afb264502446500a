// The explorer's thread. The page's own stays free, so it never freezes.
//
// A busy thread gets no messages, and shared memory takes special headers. But it can see that the page has revoked
// the address of a blob. Where it cannot see the page's blobs, as in Chromium from a file, it suspends its work.
"use strict";
/* exported instantiate, surroundings */

/** @type {(() => number | Promise<number>) | undefined} */
let turn;
/** @type {Painted[]} */
let painted = [];
/** @type {Extract<ToWorker, { kind: "told" }>[]} */
const inbox = [];
/** Of the last message that was taken. */
const latest = { flag: "", serial: 0 };
let suspends = false;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let isInATurn = false;

/**
 * @param {FromWorker} message
 * @param {Transferable[]} transfer
 */
function send(message, transfer = []) {
  postMessage(message, transfer);
}

/** @param {string} address */
function isThere(address) {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.responseType = "text";
  try {
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** Waits behind the messages that have come, with none of a timer's least delay. */
function messagesHaveCome() {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(null);
  return new Promise((resolve) => (port1.onmessage = resolve)).then(() => port1.close());
}

/** @type {Surroundings["isInputWaiting"]} */
let isInputWaiting = () => false;

/** @type {Surroundings} */
const surroundings = {
  paint(index, width, pixels) {
    painted.push({ index, image: new ImageData(new Uint8ClampedArray(pixels), width) });
  },
  show(frame) {
    send(
      { kind: "frame", frame, painted, serial: latest.serial },
      painted.map(({ image }) => image.data.buffer),
    );
    painted = [];
  },
  download(name, heldAs, bytes) {
    send({ kind: "download", name, heldAs, bytes: bytes.slice() });
  },
  chooseFiles() {
    send({ kind: "choose" });
  },
  isInputWaiting: () => isInputWaiting(),
};

/**
 * For the script that wasm-bindgen writes.
 * @param {WebAssembly.Module} module
 * @param {WebAssembly.Imports} imports
 */
function instantiate(module, imports) {
  for (const functions of suspends ? Object.values(imports) : []) {
    for (const name of Object.keys(functions).filter((name) => name.includes("isInputWaiting"))) {
      functions[name] = new WebAssembly.Suspending(functions[name]);
    }
  }
  return new WebAssembly.Instance(module, imports);
}

/** @param {Extract<ToWorker, { kind: "start" }>} message */
function start({ wasm, sound, flag }) {
  latest.flag = flag;
  if (isThere(sound)) {
    isInputWaiting = () => !isThere(latest.flag);
  } else if ("Suspending" in WebAssembly) {
    suspends = true;
    isInputWaiting = () => messagesHaveCome().then(() => inbox.some(({ flag }) => flag !== latest.flag));
  }
  const exports = wasm_bindgen.initSync({ module: wasm });
  turn = suspends ? WebAssembly.promising(exports.turn) : exports.turn;
}

/**
 * @param {File[]} files
 * @returns {Told}
 */
function kept(files) {
  const large = files.find((file) => file.size > wasm_bindgen.mostBytes());
  if (large) return { kind: "too_large", name: large.name };
  for (const file of files) {
    try {
      wasm_bindgen.keep(file.name, new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)));
    } catch {
      // It is a folder, or has gone. The explorer says that it is not there.
    }
  }
  return { kind: "files", names: files.map((file) => file.name) };
}

/** Takes turns for as long as there is something to take or to do. */
async function run() {
  if (isInATurn || !turn) return;
  isInATurn = true;
  clearTimeout(timer);
  try {
    let wait;
    do {
      await messagesHaveCome();
      for (const { told, serial, flag } of inbox.splice(0)) {
        Object.assign(latest, { serial, flag });
        wasm_bindgen.take(JSON.stringify(Array.isArray(told) ? kept(told) : told));
      }
      wait = await turn();
    } while (wait === 0 || inbox.length > 0);
    if (wait < Infinity) timer = setTimeout(run, wait);
  } catch (why) {
    turn = undefined;
    send({ kind: "crash", why: String(why) });
  }
  isInATurn = false;
}

/** @param {MessageEvent<ToWorker>} event */
onmessage = ({ data }) => {
  if (data.kind === "start") return start(data);
  inbox.push(data);
  run();
};
