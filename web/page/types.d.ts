// What the page, its worker and the explorer say to each other. `src/tui/page` has the other side.

type Button = "left" | "middle" | "right";
type Deed = { down: Button } | { up: Button } | { drag: Button } | "moved" | "scroll_up" | "scroll_down";

type Told =
  | { kind: "key"; key: string; modifiers: { control: boolean; alt: boolean; shift: boolean } }
  | { kind: "mouse"; deed: Deed; column: number; row: number }
  | { kind: "paste"; text: string }
  | { kind: "window"; columns: number; rows: number; cell: [number, number]; is_dark: boolean }
  | { kind: "files"; names: string[] }
  | { kind: "too_large"; name: string }
  | { kind: "address"; link: string };

interface Run {
  text: string;
  columns: number;
  colour: string;
  ground: string | null;
  is_bold: boolean;
}

interface Frame {
  rows: Run[][];
  pictures: { column: number; row: number; columns: number; rows: number }[];
  status: string;
  sentence: { start: number; end: number };
  link: string | null;
  has_unsaved_edits: boolean;
  is_busy: boolean;
}

interface Painted {
  index: number;
  image: ImageData;
}

/** `flag` is an address that is revoked as soon as the next such message has been sent; `sound` never is. */
type ToWorker =
  | { kind: "start"; wasm: ArrayBuffer; sound: string; flag: string }
  | { kind: "told"; told: Told | File[]; serial: number; flag: string };

type FromWorker =
  | { kind: "frame"; frame: string; painted: Painted[]; serial: number }
  | { kind: "download"; name: string; heldAs: string | undefined; bytes: Uint8Array<ArrayBuffer> }
  | { kind: "choose" }
  | { kind: "crash"; why: string };

interface Surroundings {
  paint(index: number, width: number, pixels: Uint8Array): void;
  show(frame: string): void;
  download(name: string, heldAs: string | undefined, bytes: Uint8Array): void;
  chooseFiles(): void;
  isInputWaiting(): boolean | Promise<boolean>;
}

/** As in `src/lib.rs`. */
declare namespace wasm_bindgen {
  function initSync(options: { module: ArrayBuffer }): { turn(): number };
  function mostBytes(): number;
  function keep(name: string, bytes: Uint8Array): void;
  function take(event: string): void;
}

/** With these, WebAssembly can wait for a promise. Not every browser has them. */
declare namespace WebAssembly {
  const Suspending: new (imported: ImportValue) => ImportValue;
  function promising(exported: () => number): () => Promise<number>;
}
