// What the browser tests share: Chromium, a page that has to stay silent and offline, and the command line.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

export const project = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const PLAYGROUND = pathToFileURL(project("target/playground.html")).href;
export const HOSTILE = `</script><img src=x onerror="document.title='broken in'"><!--`;
export const LANGUAGES = { pr: "prose", rpn: "rpn", lisp: "lisp", simplan: "simplan", me: "eiffel" };

const executablePath =
  process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const scratch = mkdtempSync(join(tmpdir(), "transpile-"));
after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** A test in a fresh profile. It fails if the page throws, or asks the network for anything. */
export function inBrowser(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(Number(process.env.PATIENCE ?? 60_000));
    const troubles = [];
    context.on("weberror", (error) => troubles.push(error.error().stack));
    context.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    context.on(
      "request",
      (request) => /^(blob:|data:)|\.html(#|$)/.test(request.url()) || troubles.push(request.url()),
    );
    try {
      await body(await context.newPage());
      assert.deepEqual(troubles, []);
    } finally {
      await context.close();
    }
  });
}

export function transpile(name, text, flags, input = "") {
  writeFileSync(join(scratch, name), text);
  const options = {
    cwd: scratch,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...process.env, TRANSPILE_SEED: "1" },
  };
  return spawnSync(project("target/debug/transpile"), [...flags, name], options);
}

/** The CSV of marks for the files `class/...` on the files `cases/...`. */
export function grade(files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, path)), { recursive: true });
    writeFileSync(join(scratch, path), content);
  }
  const flags = ["--test", "class", "--cases", "cases", "--report", "marks.csv"];
  const { status, stderr } = spawnSync(project("target/debug/transpile"), flags, { cwd: scratch, encoding: "utf8" });
  assert.notEqual(status, 2, stderr);
  return readFileSync(join(scratch, "marks.csv"), "utf8");
}

/** Opens what `--emit KIND` prints. */
export async function openEmitted(page, kind, name, text, input = "", flags = []) {
  const { status, stdout, stderr } = transpile(name, text, ["--emit", kind, ...flags], input);
  assert.equal(status, 0, stderr);
  writeFileSync(join(scratch, "page.html"), stdout);
  await page.goto(pathToFileURL(join(scratch, "page.html")).href);
}

export function linkTo(name, text, input = "") {
  const work = { name, language: LANGUAGES[name.split(".").at(-1)], text, input, classic: false };
  return `${PLAYGROUND}#program=${gzipSync(JSON.stringify(work)).toString("base64url")}`;
}

export async function openProgram(page, name, text, input = "") {
  await page.goto(linkTo(name, text, input));
  await page.waitForFunction(() => location.hash === "");
}

/** Waits for an element that is on show to have some text. */
export const sees = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

export const texts = (page, selector) => page.locator(selector).allTextContents();

export async function press(page, key, times = 1) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

export async function assertFitsSideways(page) {
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "it overflows sideways");
}

export async function assertTextStayedText(page) {
  assert.equal(await page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  assert.notEqual(await page.title(), "broken in");
}

export const source = async (page) => (await texts(page, ".cm-line")).join("\n");
export const printed = async (page) => (await texts(page, "#output .output")).join("");

export async function run(page, status = /Ended|Terminó/) {
  await page.click("#run");
  await sees(page, "#status", status);
}

export const ownNames = (page) => texts(page, "#program optgroup:not(:last-child) option");

export async function answer(page, line) {
  await page.fill("#answer", line);
  await press(page, "Enter");
}

export async function downloadBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const isInSight = (page, selector) =>
  page
    .locator(selector)
    .first()
    .evaluate((element) => {
      const [box, view] = [element, element.closest(".pane")].map((each) => each.getBoundingClientRect());
      return box.height > 0 && box.top >= view.top && box.bottom <= view.bottom && box.right <= view.right;
    });
