// The built page in headless Chromium, from a file and with the network off.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const target = process.env.CARGO_TARGET_DIR ?? fileURLToPath(new URL("../../target", import.meta.url));
export const address = pathToFileURL(resolve(target, "web/leash.html")).href;

export function launch() {
  // Chromium has no sandbox for root.
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", chromiumSandbox: process.getuid() !== 0 });
}

/** One tab. `complaints` are its errors, and what it has asked of the network. */
export class Tab {
  complaints = [];

  static async open(browser, url, options = {}) {
    const tab = new Tab();
    const context = await browser.newContext({ offline: true, viewport: { width: 1280, height: 720 }, ...options });
    tab.page = await context.newPage();
    tab.page.on("pageerror", (error) => tab.complaints.push(error.message));
    tab.page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || request.url() === url || tab.complaints.push(request.url()));
    await tab.page.goto(url);
    await tab.settled();
    return tab;
  }

  settled() {
    return this.page.waitForSelector("#screen[aria-busy=false]", { timeout: 60_000 });
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settled();
    }
  }

  async type(text) {
    await this.page.keyboard.type(text);
    await this.settled();
  }

  status() {
    return this.page.getByRole("status").textContent();
  }

  rows() {
    return this.page.locator("#text > div").allTextContents();
  }

  async text() {
    return (await this.rows()).join("\n");
  }

  /** The middle of the last `word` on the screen. */
  async placeOf(word) {
    const rows = await this.rows();
    const row = rows.findLastIndex((text) => text.includes(word));
    if (row < 0) throw new Error(`no "${word}" in\n${rows.join("\n")}`);
    const { column: width, row: height } = await this.page.evaluate("grid");
    return { x: (rows[row].lastIndexOf(word) + word.length / 2) * width, y: (row + 0.5) * height };
  }

  /** `files` has the text of each by its name. */
  async drop(files) {
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, files);
  }

  /** Confirms a form that saves. */
  async download(path) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press("Enter")]);
    await download.saveAs(path);
    return { name: download.suggestedFilename(), bytes: readFileSync(path) };
  }
}
