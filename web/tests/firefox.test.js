// The main path in Firefox, which Playwright can drive only in a build of its own.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { PLAYGROUND, linkTo } from "./support.js";

const executablePath =
  process.env.FIREFOX ??
  execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"], { encoding: "utf8" }).trim();

test("in Firefox a program is typed, run, kept, traced and made an exercise", async (context) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 1280, height: 720 },
  });
  context.after(() => browser.close());
  const [page, troubles] = [await browser.newPage(), []];
  page.setDefaultTimeout(Number(process.env.PATIENCE ?? 60_000));
  page.on("pageerror", (error) => troubles.push(error.message));
  const click = (selector) => page.locator(selector).click();
  const sees = (selector, text) =>
    page.waitForFunction(
      (selector, text) => document.querySelector(selector)?.textContent.includes(text),
      {},
      selector,
      text,
    );

  await page.goto(PLAYGROUND);
  await sees("#c", "rt_print");
  await click("#new");
  await click(".cm-content");
  await page.keyboard.type("leer entero a n\npara i desde 1 hasta n:\nmostrar 'año ', i\ny repetir");
  await sees("#c", "y repetir");
  await click("#run");
  await page.locator("#answer").fill("2");
  await page.keyboard.press("Enter");
  await sees("#output", "año 1\naño 2");

  await click("#tab-flowchart");
  await sees(".node.lit", "Inicio");
  await page.keyboard.press("End");
  await sees("#trace-output", "año 2");

  await click("#tab-exercise");
  for (const button of ["#begin-exercise", "#add-case"]) await click(button);
  await page.waitForSelector(".case");
  await click("#check");
  await sees("#authoring", "1 de 1");

  await page.reload();
  await sees(".cm-content", "    mostrar 'año '");
  await page.evaluate((link) => (location.hash = new URL(link).hash), linkTo("p.me", "writeInt(6 * 7)"));
  await sees(".cm-content", "writeInt");
  await click("#run");
  await sees("#output", "42");
  assert.deepEqual(troubles, []);
});
