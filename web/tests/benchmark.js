// How long a step on `britain` takes in the page, from the key to the frame that has it: `node tests/benchmark.js`.
import { Tab, address, launch } from "./browser.js";

/** Runs in the page. */
function timed(key) {
  return new Promise((resolve) => {
    const screen = document.getElementById("screen");
    const start = performance.now();
    new MutationObserver((_, observer) => {
      if (screen.ariaBusy === "true") return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(screen, { attributeFilter: ["aria-busy"] });
    dispatchEvent(new KeyboardEvent("keydown", { key }));
  });
}

const STEPS = [["a new call", "nnnnnn"], ["a call seen before", "ppppp"], ["a cell", "ssnnnnnnnnnnnn"]];
const browser = await launch();
for (const [width, height] of [[844, 390], [1280, 720], [1920, 1080]]) {
  const tab = await Tab.open(browser, address, { viewport: { width, height } });
  const times = STEPS.map(() => []);
  for (let round = 0; round < 5; round++) {
    await tab.page.evaluate(() => (location.hash = "sample=britain"));
    await tab.page.getByRole("status").filter({ hasText: "greedy bound" }).waitFor({ state: "attached" });
    await tab.settled();
    for (const [index, [, keys]] of STEPS.entries()) {
      for (const key of keys) {
        const time = await tab.page.evaluate(timed, key);
        if (key !== "s") times[index].push(time);
      }
    }
    await tab.page.waitForURL(/step=/);
  }
  STEPS.forEach(([name], index) => {
    const sorted = times[index].sort((a, b) => a - b);
    console.log(`${width}×${height}, ${name}: median ${sorted[sorted.length >> 1].toFixed(0)} ms, most ${sorted.at(-1).toFixed(0)} ms`);
  });
  await tab.page.close();
}
await browser.close();
