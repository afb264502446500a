// The explorer's thread. The page's own stays free, so it never freezes.
"use strict";

/** @type {wasm_bindgen.Explorer | undefined} */
let explorer;
/** @type {Painted[]} */
let painted = [];
const latest = { sound: "", flag: "", serial: 0 };
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
/** A turn waits behind the messages that have come, with none of a timer's least delay. */
const turns = new MessageChannel();
let isTurnAsked = false;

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
  try {
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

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
  // A busy thread gets no messages, and shared memory takes special headers. But it can see that a blob is gone.
  isInputWaiting() {
    return !isThere(latest.flag) && isThere(latest.sound);
  },
};

/** @param {(explorer: wasm_bindgen.Explorer) => void} work */
function guarded(work) {
  try {
    if (explorer) work(explorer);
  } catch (why) {
    explorer = undefined;
    send({ kind: "crash", why: String(why) });
  }
}

function askForATurn() {
  if (!isTurnAsked) turns.port2.postMessage(null);
  isTurnAsked = true;
}

turns.port1.onmessage = () => {
  isTurnAsked = false;
  clearTimeout(timer);
  guarded((explorer) => {
    const wait = explorer.turn();
    if (wait !== undefined) timer = setTimeout(askForATurn, wait);
  });
};

/**
 * @param {wasm_bindgen.Explorer} explorer
 * @param {File[]} files
 * @returns {Told}
 */
function kept(explorer, files) {
  const large = files.find((file) => file.size > explorer.mostBytes());
  if (large) return { kind: "too_large", name: large.name };
  for (const file of files) {
    try {
      explorer.keep(file.name, new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)));
    } catch {
      // It is a folder, or has gone. The explorer says that it is not there.
    }
  }
  return { kind: "files", names: files.map((file) => file.name) };
}

/** @param {MessageEvent<ToWorker>} event */
onmessage = ({ data }) => {
  latest.flag = data.flag;
  if (data.kind === "start") {
    latest.sound = data.sound;
    wasm_bindgen.initSync({ module: data.wasm });
    explorer = new wasm_bindgen.Explorer(surroundings);
    return;
  }
  latest.serial = data.serial;
  const { told } = data;
  guarded((explorer) => explorer.take(JSON.stringify(Array.isArray(told) ? kept(explorer, told) : told)));
  askForATurn();
};
