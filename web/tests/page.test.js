import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Tab, address, launch, target } from "./browser.js";

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "leash-page-"));
const leash = resolve(target, "debug/leash");
const frozen = (name) => readFileSync(new URL(`../../tests/formats/${name}`, import.meta.url), "utf8");
const PHONE = { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true };
const tabs = [];

async function open(end, options, page = address) {
  tabs.push(await Tab.open(browser, page + end, options));
  return tabs.at(-1);
}

async function until(isSo) {
  for (let tries = 0; tries < 600 && !(await isSo()); tries++) await sleep(50);
}

/** Opens the form for saving, and chooses what is so many to the right. */
function chooseToSave(tab, index) {
  return tab.press("W", ...Array(index).fill("ArrowRight"), "ArrowDown");
}

afterEach(async () => {
  for (const tab of tabs.splice(0)) {
    await tab.page.context().close();
    assert.deepEqual(tab.complaints, []);
  }
});

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

test("a newcomer opens a sample and steps into a call", async () => {
  const tab = await open("");
  assert.match(await tab.text(), /first-steps/);
  const { x, y } = await tab.placeOf("first-steps");
  await tab.page.mouse.click(x, y);
  await tab.press("Enter", "n", "n", "s", "s");
  assert.match(await tab.status(), /call 2 › simplify P.*\n.*The ball of radius/);
  const colours = await tab.page.evaluate(() => {
    const canvas = document.querySelector("canvas");
    return new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer)).size;
  });
  assert.ok(colours > 20, "the curves are painted");
});

test("the address follows an edit and a step, and leads back to them", async () => {
  const tab = await open("#sample=first-steps&call=2&driver=halving&eps=0.05");
  assert.match(await tab.status(), /ε 0.05 halving call 2/);
  await tab.press("E", "n", "ArrowUp", "ArrowUp", "Escape", "n", "s", "s");
  await until(() => /#pair=.*step=simplify-p%3A1/.test(tab.page.url()));
  const other = await open(new URL(tab.page.url()).hash);
  assert.equal(await other.status(), (await tab.status()).replace("*", ""));

  // Closing a tab that asks can take headless Chromium down.
  const asksFirst = ({ page }) => page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  assert.deepEqual([await asksFirst(tab), await asksFirst(other)], [true, false]);
});

test("links open, in a frame too, and a bad one is refused as text", async () => {
  const [sample, pair, stop] = frozen("links-1.txt").split("\n");
  assert.match(await (await open(`#${sample}`)).status(), /britain.*call 4 › sweep/);
  assert.match(await (await open(`#${pair}`)).status(), /call 2/);
  assert.match(await (await open(`#${stop}`)).status(), /2\.3/);

  const bad = await open(`#sample=${encodeURIComponent("<img src=x onerror=alert(1)>")}`);
  assert.match(await bad.status(), /there is no sample "<img src=x/);
  assert.equal(await bad.page.locator("img").count(), 0);

  const course = join(folder, "course.html");
  writeFileSync(course, `<iframe width=900 height=500 src="${address}#sample=britain&call=4"></iframe>`);
  await bad.page.goto(pathToFileURL(course).href);
  await bad.page.frameLocator("iframe").getByRole("status").filter({ hasText: /britain.*call 4/ }).waitFor({ state: "attached" });
});

test("dropped files are read, and what is saved is what the program reads", async () => {
  const tab = await open("");
  await tab.drop({ "p.csv": "x,y\n0,0\n10,0\n", "<b>q.csv": "x,y\n0,0\n5,2.5\n10,0\n" });
  await until(async () => (await tab.status()).includes("greedy"));
  assert.match(await tab.text(), /<b>q/);
  await chooseToSave(tab, 1);
  await tab.download(join(folder, "pair.json"));
  const { distance } = JSON.parse(execFileSync(leash, ["distance", "--json", join(folder, "pair.json")]));
  assert.ok(Math.abs(distance - 2.5) < 1e-6, distance);

  await chooseToSave(tab, 2);
  await tab.press("ArrowDown");
  await tab.type("figure.png");
  assert.equal((await tab.download(join(folder, "figure.png"))).bytes.toString("latin1", 1, 4), "PNG");
});

test("a file that is too large is refused with the limit", async () => {
  const tab = await open("");
  writeFileSync(join(folder, "large.csv"), Buffer.alloc(33 << 20, "1,2\n"));
  const [chooser] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.page.keyboard.press("o")]);
  await chooser.setFiles(join(folder, "large.csv"));
  await until(async () => (await tab.status()).includes("large.csv"));
  assert.match(await tab.status(), /large.csv: it is larger than the limit of 32 MiB/);
});

test("a saved page opens on its exploration, or on its lesson", async () => {
  const tab = await open("#sample=first-steps");
  await tab.press("E", "ArrowUp", "Escape", "n", "n");
  const before = await tab.status();
  await chooseToSave(tab, 4);
  assert.equal((await tab.download(join(folder, "a.html"))).name, "first-steps.html");
  const copy = await open("", {}, pathToFileURL(join(folder, "a.html")).href);
  assert.equal(await copy.status(), before.replace("*", ""));

  await copy.drop({ "week.toml": frozen("lesson-2.toml") });
  await until(async () => !(await copy.status()).includes("call 2"));
  await copy.settled();
  const first = await copy.status();
  await copy.press("W", "ArrowLeft", "ArrowDown");
  assert.equal((await copy.download(join(folder, "b.html"))).name, "week.html");
  assert.equal(await (await open("", {}, pathToFileURL(join(folder, "b.html")).href)).status(), first);
});

test("Esc stops a long job, and the edits are kept: from a file, and from a host", async (context) => {
  const server = createServer((_, response) => response.writeHead(200, { "content-type": "text/html" }).end(readFileSync(new URL(address))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close());
  // Two tangles, on which the search takes minutes.
  let seed = 1;
  const tangle = () => Array.from({ length: 30_000 }, () => [0, 0].map(() => (seed = (seed * 48271) % 2147483647) % 1000)).join("\n");
  for (const page of [address, `http://127.0.0.1:${server.address().port}/`]) {
    const tab = await open("", { offline: page === address }, page);
    await tab.drop({ "p.csv": tangle(), "q.csv": tangle() });
    await until(async () => (await tab.status()).includes("greedy"));
    await tab.settled();
    for (const [key, word] of [["E", "editing"], ["ArrowUp", "*"], ["E", "greedy"], ["End", "running"]]) {
      await tab.page.keyboard.press(key);
      await until(async () => (await tab.status()).includes(word));
    }
    await tab.page.locator("#working").waitFor({ state: "visible" });
    await tab.page.keyboard.press("Escape");
    await until(async () => (await tab.status()).includes("Cancelled"));
    assert.match(await tab.status(), /^leash \*p.csv.*Cancelled/s);
  }
});

test("fingers take the tour to its end, drag a vertex and pinch", async () => {
  const tab = await open("#tour=1.1", PHONE);
  for (let taps = 0; taps < 60 && (await tab.rows()).at(-1).includes("next stop"); taps++) {
    const { x, y } = await tab.placeOf("next stop");
    await tab.page.touchscreen.tap(x, y);
    await tab.settled();
  }
  assert.match(await tab.status(), /the end of the tour/);

  const own = await open("#sample=first-steps", PHONE);
  const session = await own.page.context().newCDPSession(own.page);
  const touch = async (type, ...points) => {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y]) => ({ x, y })) });
    await sleep(40);
    await own.settled();
  };
  assert.doesNotMatch((await own.rows())[1], /close up/);
  await touch("touchStart", [100, 120], [120, 120]);
  for (const apart of [20, 40, 60]) await touch("touchMove", [110 - apart, 120], [110 + apart, 120]);
  await touch("touchEnd");
  assert.match((await own.rows())[1], /Curves close up/);

  await touch("touchStart", [100, 120]);
  await until(async () => (await own.status()).includes("editing"));
  await touch("touchEnd");
  const vertex = async () => (await own.text()).match(/\(-?[\d.]+, -?[\d.]+\)/)[0];
  await own.page.touchscreen.tap(60, 60);
  await own.settled();
  const before = await vertex();
  await touch("touchStart", [60, 60]);
  for (const x of [80, 110]) await touch("touchMove", [x, 70]);
  await touch("touchEnd");
  assert.notEqual(await vertex(), before);
});

test("the same keys give the same text as in a terminal", async () => {
  const tab = await open("#sample=first-steps");
  // The terminal has no pixels.
  await tab.press("I", "Home");
  const { columns, rows } = await tab.page.evaluate("grid");
  const tmux = (...words) => execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", join(folder, "tmux"), ...words], { encoding: "utf8" });
  const command = ["env", "-u", "NO_COLOR", "LC_ALL=C.UTF-8", "COLORTERM=truecolor", leash, "--sample", "first-steps"];
  tmux("start-server", ";", "set", "-g", "status", "off", ";", "new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, ...command);
  const trimmed = (text) => text.replace(/ +$/gm, "").trimEnd();
  try {
    for (const key of ["Home", "n", "n", "s", "n", "s", "n", "Escape", "Escape", "End", "b", "Escape", "x", "Escape", "E", "n", "Escape", "K", "Escape", "2", "n"]) {
      await tab.press(key);
      const inThePage = trimmed(await tab.text());
      tmux("send-keys", key);
      await until(() => trimmed(tmux("capture-pane", "-p")) === inThePage);
      assert.equal(trimmed(tmux("capture-pane", "-p")), inThePage, `after ${key}`);
    }
  } finally {
    tmux("kill-server");
  }
});
