// The pages of `--emit html` and `--emit trace`, used as a reader would.

import assert from "node:assert/strict";
import {
  HOSTILE,
  assertFitsSideways,
  assertTextStayedText,
  inBrowser,
  isInSight,
  openEmitted,
  press,
  sees,
  texts,
} from "./support.js";

for (const [layout, width] of [
  ["beside", 1400],
  ["below", 500],
]) {
  inBrowser(
    `the C is ${layout} its source, and the two are linked`,
    async (page) => {
      await openEmitted(page, "html", "p.pr", `# ${HOSTILE}\n${"que x valga 1 + 2\n".repeat(120)}`);
      await assertTextStayedText(page);
      await assertFitsSideways(page);
      assert.equal((await page.locator("#c").boundingBox()).x > 100, layout === "beside");
      assert.equal(await page.locator("details[open]").count(), 0);

      await page.dispatchEvent('#source [data-line="100"]', "mouseover");
      assert.ok(await isInSight(page, '#tagged .lit[data-line="100"]'));
      await page.dispatchEvent('#tagged [data-line="60"]', "mouseover");
      assert.ok(await isInSight(page, '#source .lit[data-line="60"]'));
      await page.dispatchEvent("input[value=typed]", "click");
      assert.ok(await isInSight(page, '#typed .lit[data-line="60"]'));

      for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "s"]) await press(page, key);
      assert.equal(await page.locator('#tagged [data-line="2"]:focus').count(), 1);

      const call = '#tagged .line a[href="#tagged-rt_add"]';
      await page.dispatchEvent(call, "mouseover");
      await sees(page, "footer", "adds numbers");
      await page.dispatchEvent(call, "click");
      assert.ok(await isInSight(page, "#tagged-rt_add"));
    },
    { viewport: { width, height: 800 } },
  );
}

const SHARING = "que a valga [1, 2]\nque b valga a\nque b[0] valga 9\nmostrar b\nmostrar a[2]\n";

inBrowser("buttons, keys, the slider and a click on a line step through a trace", async (page) => {
  await openEmitted(page, "trace", "p.pr", SHARING);
  const line = async () => [
    await page.getAttribute("#source .lit", "data-line"),
    await page.getAttribute("#tagged .lit", "data-line"),
  ];
  await page.getByRole("button", { name: "Adelante" }).click();
  assert.deepEqual(await line(), ["1", "1"]);
  await press(page, "ArrowRight");
  assert.deepEqual(await texts(page, ".object > .remark"), ["lista de 2, compartida por 2"]);
  assert.equal(await page.locator(".arrow").count(), 2);

  await page.getByRole("slider").fill("3");
  assert.deepEqual(await texts(page, ".object > .remark"), ["lista de 2", "lista de 2"]);
  assert.deepEqual(await texts(page, ".list .changed"), ["9"]);
  await sees(page, ".caption", "b[0] ahora vale 9. El valor era compartido");

  await press(page, "End");
  await sees(page, ".caption", "el índice 2 está fuera de rango");
  assert.deepEqual([await line(), await page.textContent("#output")], [["5", "5"], "[9, 2]\n"]);
  await press(page, "ArrowLeft", 2);
  assert.equal(await page.textContent("#output"), "");
  await page.click('#source [data-line="2"]');
  await sees(page, ".counter", "Paso 2 de 5");
});

inBrowser("lists that are equal, but not shared, are drawn apart", async (page) => {
  await openEmitted(page, "trace", "p.pr", "que a valga [1]\nque b valga [1]");
  await press(page, "End");
  assert.deepEqual(await texts(page, ".object > .remark"), ["lista de 1", "lista de 1"]);
});

inBrowser("a trace draws what each language teaches", async (page) => {
  await openEmitted(page, "trace", "p.simplan", "{ ^int p = new int; ^int q = new int; delete q; }");
  await press(page, "End");
  assert.deepEqual(await texts(page, ".cell .box"), ["unwritten", "deleted"]);
  assert.equal(await page.locator(".arrow.dangling").count(), 1);

  await openEmitted(
    page,
    "trace",
    "p.me",
    "i : int\n$f(ref r : int, valres v : int, name n : int) do end\nf(i, i, i + 1)",
  );
  await press(page, "ArrowRight", 3);
  const parameters = ["rstands for i", "v0copied back to i", "ni + 1evaluated at each use"];
  assert.deepEqual([await texts(page, ".current .variable"), await page.locator(".arrow").count()], [parameters, 2]);

  await openEmitted(page, "trace", "p.rpn", "def f() { return x; }\nx = 1;\nif (< 0 1) { << f(); }");
  await press(page, "ArrowRight", 5);
  assert.deepEqual(await texts(page, ".frame h3"), ["Program", "if", "f"]);
  await sees(page, ".variable", "x1.0found here");
});

inBrowser(
  "an endless trace says so, keeps text as text, and fits a phone",
  async (page) => {
    const program = `# ${HOSTILE}\nleer texto a t\nmientras que "1 es 1":\nmostrar t\ny repetir`;
    await openEmitted(page, "trace", "<img src=x>.pr", program, `${HOSTILE}\n`, ["--time-limit", "0.2"]);
    await sees(page, ".caption", "no había terminado");
    await press(page, "End");
    await sees(page, "#output", HOSTILE);
    await sees(page, ".box", "</script><img");
    await assertTextStayedText(page);
    await assertFitsSideways(page);
  },
  { viewport: { width: 360, height: 700 } },
);
