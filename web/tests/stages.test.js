// The views that a course teaches from: flowcharts, scopes and basic blocks.

import assert from "node:assert/strict";
import { HOSTILE, assertTextStayedText, downloadBy, inBrowser, isInSight, openProgram } from "./support.js";
import { press, sees, transpile } from "./support.js";

const COUNTDOWN = `definir doble con n:
    devolver n * 2
listo
que x valga 2
mientras que "x es mayor a 0":
    mostrar 'año ', doble(x)
    decrementar x
y repetir`;

inBrowser(
  "the flowchart's box for each step is lit, and the picture is saved as the command line has it",
  async (page) => {
    await openProgram(page, "cuenta.pr", COUNTDOWN);
    await page.click("#tab-flowchart");
    await sees(page, ".counter", /^\w+ 0 \w+ \d+$/);
    const lit = [];
    for (let step = 0; step <= 8; step++) {
      await sees(page, ".counter", `Paso ${step} `);
      const text = await page.textContent(".node.lit");
      if (text !== lit.at(-1)) lit.push(text);
      await press(page, "ArrowRight");
    }
    assert.match(
      lit.join("|"),
      /^Inicio\|que x valga 2\|x es mayor a 0\|mostrar.*\|doble\(n\)\|devolver n \* 2\|mostrar.*decrementar x/,
    );
    await press(page, "End");
    await sees(page, ".node.lit", "Fin");
    const { name, bytes } = await downloadBy(page, () => page.click("#save-chart"));
    assert.deepEqual(
      [name, bytes.toString()],
      ["cuenta.svg", transpile("cuenta.pr", COUNTDOWN, ["--emit", "flowchart"]).stdout],
    );
  },
);

inBrowser("a basic block's edges are links that leave the address alone", async (page) => {
  await openProgram(
    page,
    "p.pr",
    `leer numero a x\nsi pasa que "x es 1":\n${"mostrar x\n".repeat(60)}listo\nmostrar 2`,
  );
  await page.click("#tab-cfg");
  await page.click("#B0 a >> text=B2");
  assert.ok(await isInSight(page, "#B2 p"));
  assert.equal(new URL(page.url()).hash, "");
  await sees(page, "#B0", "live out: x");
});

inBrowser("source text stays text in each stage", async (page) => {
  await openProgram(page, "p.me", `writeString("${HOSTILE.replaceAll('"', "")}")`);
  for (const stage of ["flowchart", "cfg"]) {
    await page.click(`#tab-${stage}`);
    await sees(page, "#stage", "<img");
    await assertTextStayedText(page);
  }
});
