// The playground's editor, its input and output, and several tabs of it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PLAYGROUND, answer, inBrowser, linkTo, openProgram, ownNames } from "./support.js";
import { press, printed, project, run, sees, source, texts } from "./support.js";

inBrowser("an endless line of emoji leaves the page alive, and is stopped", async (page) => {
  await openProgram(page, "p.pr", "mientras que \"1 es 1\" mostrar 'hola 😀 ' sin salto y repetir");
  await run(page, "Ejecutando");
  await sees(page, "#output .gap", "⋮");
  await page.click("#stop");
  await sees(page, "#status", "Detenido");
  const blocks = await texts(page, "#output > div");
  assert.ok(blocks.length > 10 && blocks.every((block) => block.length <= 4001 && block.isWellFormed()));
});

inBrowser("prepared answers are shown where they are read, and then the program asks", async (page) => {
  const program = "mostrar 'a?'\nleer numero a x\nmostrar 'b?'\nleer numero a z\nmostrar x + z";
  await openProgram(page, "p.pr", program, "1");
  await run(page, "Esperando");
  await page.fill("#answer", "2");
  await press(page, "Control+Enter");
  await sees(page, "#status", "Terminó");
  assert.deepEqual(await texts(page, "#output span"), ["a?\n", "1\n", "b?\n", "2\n", "3\n"]);

  await openProgram(page, "q.pr", "leer texto a t\nmostrar t + '!'", "\n");
  await run(page, "Esperando");
  await answer(page, "hola");
  await sees(page, "#status", "Terminó");
  assert.equal(await printed(page), "hola!\n");
});

inBrowser("each tab keeps its own program, and follows the list", async (page) => {
  await openProgram(page, "a.pr", "mostrar 'a'");
  const other = await page.context().newPage();
  await openProgram(other, "b.pr", "mostrar 'b'");
  await page.locator("#program option", { hasText: "b.pr" }).waitFor({ state: "attached" });
  await page.reload();
  await sees(page, ".cm-line", "'a'");

  await other.selectOption("#program", "a.pr");
  await other.click("#rename");
  await other.fill("#new-name", "c");
  await press(other, "Enter");
  await page.waitForFunction(() => document.querySelector("#program").value === "c.pr");
  other.on("dialog", (dialog) => dialog.accept());
  await other.click("#delete");
  await sees(page, ".cm-line", "Hola");
  assert.deepEqual([await page.inputValue("#program"), await ownNames(page)], ["hola.pr", ["b.pr"]]);
});

inBrowser("undo survives a visit to another program", async (page) => {
  await openProgram(page, "a.pr", "mostrar 1");
  await page.click(".cm-content");
  await page.keyboard.type(" + 2");
  await page.selectOption("#program", "suma.pr");
  await page.selectOption("#program", "a.pr");
  await page.click(".cm-content");
  await press(page, "Control+z");
  assert.equal(await source(page), "mostrar 1");
});

inBrowser("a remark goes when it is no longer true", async (page) => {
  await page.goto(linkTo("p.pr", "mostrar 1").slice(0, -12));
  await sees(page, "#notices", "dañado");
  await page.fill(".cm-content", "mostrar");
  await run(page, "tiene errores");
  await page.fill(".cm-content", "mostrar 3");
  await sees(page, "#c", "(3)");
  assert.deepEqual([await texts(page, ".notice"), await page.textContent("#status")], [[], ""]);
  await page.fill(".cm-content", "(BLOCK (SET x 1) (PRINT x))");
  await sees(page, ".notice", "Esto parece un programa en LISP.");
});

inBrowser("Esc and then Tab leaves the editor, with a selection or after a while", async (page) => {
  await page.clock.install();
  await openProgram(page, "p.pr", "mostrar 1");
  for (const before of [() => press(page, "Control+a"), () => {}]) {
    await page.click(".cm-content");
    await before();
    await press(page, "Escape");
    await page.clock.fastForward(5000);
    await press(page, "Tab");
    assert.deepEqual([await page.locator(".cm-content:focus").count(), await source(page)], [0, "mostrar 1"]);
  }
  await page.click(".cm-content");
  await press(page, "Tab");
  assert.equal(await source(page), "    mostrar 1");
});

const SWITCH =
  "segun 1\n    caso 1:\n        mostrar 1\n    en otro caso:\n        que listones valga 2\nListo\nmostrar 3\n";
const example = (path) => readFileSync(project(`examples/${path}`), "utf8");

for (const [name, text] of [
  ["p.pr", example("prose/pares.pr") + SWITCH],
  ["p.me", example("eiffel/jensen.me")],
  [
    "p.simplan",
    "{\n    void f() {\n        if (true) {\n            print 1;\n        } else {\n            print 2;\n        }\n    }\n}\n",
  ],
  ["p.lisp", "(BLOCK\n  (WHILE FALSE\n    (PRINT 1))\n  (PRINT 2))\n"],
]) {
  inBrowser(`typing ${name} gives its layout, with its spaces or without them`, async (page) => {
    await openProgram(page, name, "");
    for (const typed of [text, text.replace(/^ +/gm, "")]) {
      await page.fill(".cm-content", "");
      await page.keyboard.type(typed);
      assert.equal((await source(page)).replace(/ +$/gm, ""), text);
    }
  });
}

inBrowser(
  "a phone's buttons are large enough for a finger",
  async (page) => {
    await page.goto(PLAYGROUND);
    await page.click("#tab-trace");
    await sees(page, ".counter", "Paso 0");
    for (const control of await page.locator(":is(button, select):visible").all()) {
      assert.ok((await control.boundingBox()).height >= 44, await control.textContent());
      assert.ok(await control.evaluate((own) => own.scrollWidth <= own.clientWidth), await control.textContent());
    }
  },
  { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true },
);
