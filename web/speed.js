// Times the playground's Run in Chromium against `transpile --interpret`, on the benchmarks that are named.
// Usage, after `cargo build --release` and `web/build`: node web/speed.js benches/larger/shop.pr ...

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const playground = new URL("../target/playground.html", import.meta.url);
const binary = new URL("../target/release/transpile", import.meta.url).pathname;

/**
 * @param {() => unknown} job
 * @returns {Promise<number>}
 */
async function secondsFor(job) {
  const start = performance.now();
  await job();
  return (performance.now() - start) / 1000;
}

const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
/** @type {number[]} */
const ratios = [];
console.log("| Program | Command line (s) | Chromium |\n| --- | ---: | ---: |");
for (const path of process.argv.slice(2)) {
  const [text, input] = [path, path.replace(/\.\w+$/, ".in")].map((file) => readFileSync(file, "utf8"));
  const work = {
    name: basename(path),
    language: path.endsWith(".me") ? "eiffel" : "prose",
    text,
    input,
    classic: false,
  };
  const page = await browser.newPage();
  await page.goto(`${playground}#program=${gzipSync(JSON.stringify(work)).toString("base64url")}`);
  await page.locator("#c .line").first().waitFor();
  const native = await secondsFor(() => execFileSync(binary, ["--interpret", path], { input }));
  const inPage = await secondsFor(async () => {
    await page.click("#run");
    await page.locator("#status", { hasText: /^(Ended|Terminó)$/ }).waitFor({ timeout: 0 });
  });
  await page.close();
  ratios.push(inPage / native);
  console.log(`| \`${work.name}\` | ${native.toFixed(2)} | ${(inPage / native).toFixed(2)}x |`);
}
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`| **geometric mean** | | **${mean.toFixed(2)}x** |`);
await browser.close();
