// Finding a bug with a trace, in the playground and in the page of `--emit trace`.

import assert from "node:assert/strict";
import { inBrowser, isInSight, openEmitted, openProgram, press, sees, texts } from "./support.js";

const lateError = (rounds) => `que marca valga 0
para vuelta desde 1 hasta 400:
    para i desde 1 hasta ${rounds}:
        que x valga i
    y repetir
    si pasa que "vuelta es 123":
        que marca valga vuelta
    listo
    mostrar 1000 / (300 - vuelta)
y repetir`;

const variable = (page, name) => page.locator(".variable", { has: page.getByRole("button", { name, exact: true }) });
const valueOf = (page, name) => variable(page, name).locator(".box").textContent();

async function jump(page, fields) {
  for (const [name, value] of Object.entries(fields)) await page.fill(`.jumps [name=${name}]`, String(value));
  await press(page, "Enter");
}

async function openTrace(page, name, text, tab = "trace") {
  await openProgram(page, name, text);
  await page.click(`#tab-${tab}`);
  await sees(page, ".counter", /^\w+ 0 \w+ \d+$/);
}

inBrowser("the playground reaches any step of millions", async (page) => {
  await openTrace(page, "p.pr", lateError(4000));
  await sees(page, ".caption", /termina con un error, en el paso 24\d{5}/);
  await page.click(".to-error");
  await sees(page, ".caption", /Línea 9, vez 300.*división por cero/s);
  await variable(page, "marca").getByRole("button").click();
  await sees(page, ".caption", "marca ahora vale 123");
  await press(page, "ArrowLeft");
  await sees(page, ".caption", "Línea 6, vez 123");
  await jump(page, { line: 9, round: 50 });
  await sees(page, ".caption", "Línea 9, vez 50");
  assert.deepEqual([await valueOf(page, "vuelta"), await page.textContent("#trace-output mark")], ["50", "4\n"]);
  await page.click(".cm-lineNumbers >> text=/^2$/");
  await sees(page, ".caption", "vuelta ahora vale 51");
  await jump(page, { step: 100_000 });
  await sees(page, ".counter", "Paso 100000 de");
  await jump(page, { line: 7, round: 2 });
  await sees(page, ".caption", "La línea 7 no se ejecuta 2 veces.");
});

inBrowser("a page has the start and the end of a long run, and says what is between", async (page) => {
  await openEmitted(page, "trace", "p.pr", lateError(80));
  await sees(page, ".caption", "termina con un error");
  await press(page, "End");
  await sees(page, ".caption", "división por cero");
  await jump(page, { line: 9, round: 299 });
  assert.equal(await valueOf(page, "vuelta"), "299");
  await jump(page, { line: 9, round: 150 });
  await sees(page, ".caption", "--from");
  await jump(page, { step: 10_000 });
  await sees(page, ".caption", "omite algunos pasos");
  await press(page, "ArrowRight");
  await sees(page, ".counter", /Paso 4\d{4} de/);
});

const numbers = (count) => `que l valga []\npara i desde 1 hasta ${count}: agregar 1000 + i a l y repetir\n`;
const swap = (one, other) => `que x valga l[${one}]\nque l[${one}] valga l[${other}]\nque l[${other}] valga x\n`;

inBrowser("what a step reads and changes in a long list is in view, and the rest opens", async (page) => {
  await openEmitted(page, "trace", "p.pr", numbers(90) + swap(40, 60));
  await jump(page, { line: 4 });
  assert.deepEqual([await texts(page, ".list .read"), await texts(page, ".list .changed")], [["1061"], ["1061"]]);
  await press(page, "ArrowRight");
  await sees(page, ".element", /^401061$/);
  assert.ok(await isInSight(page, ".list .changed"));
  await page.click("button.left-out");
  assert.equal(await page.locator(".element").count(), 90);

  await openTrace(page, "p.pr", `${numbers(1000)}que m valga [l]`);
  await jump(page, { line: 2, round: 1001 });
  await page.click("button.left-out");
  await sees(page, ".element", /^5001501$/);
});

inBrowser("a matrix and a list of records are tables", async (page) => {
  const program = `cada Socio tiene nombre, multa
que socios valga [Socio('Ana', 0), Socio('Luis', 5)]
que m valga [[0] * 50] * 50
para cada s en socios: que m[30][25] valga s.multa + 1 y repetir
mostrar m, socios`;
  await openEmitted(page, "trace", "p.pr", program);
  await jump(page, { line: 4 });
  await press(page, "ArrowRight");
  const rows = await texts(page, "table >> nth=0 >> tr");
  assert.deepEqual(rows, ["Socionombremulta", "0'Ana'0compartido por 2", "1'Luis'5"]);
  assert.deepEqual(await texts(page, "td > .changed"), ["1"]);
  assert.ok(await isInSight(page, "td > .changed"));
  const sizes = await page
    .locator(".index, .box")
    .evaluateAll((all) => all.map((it) => parseFloat(getComputedStyle(it).fontSize)));
  assert.ok(Math.min(...sizes) >= 0.9 * Math.max(...sizes));
});

inBrowser("arrows cross no text", async (page) => {
  const programs = [
    [
      "p.me",
      "a : array [int]\ni : int\np : *int\na[3] := 1\np := &a[2]\n$f(ref r : int, valres v : int, ref w : int) do r := 1 end\nf(a[1], i, i)",
    ],
    ["p.simplan", "{ ^^int p = new ^int; ^int q = new int; ^int r = new int; p^ = r; q = r; print 1; }"],
    ["p.pr", "que a valga [[1, 2], [3, 4]]\nque b valga [5]\nque c valga a[1]\nque d valga a\nmostrar b"],
  ];
  for (const [name, text] of programs) {
    await openEmitted(page, "trace", name, text);
    await press(page, "End");
    await press(page, "ArrowLeft", 3);
    const crossed = await page.locator(".picture").evaluate((picture) => {
      const [walker, origin, crossed] = [
        document.createTreeWalker(picture, NodeFilter.SHOW_TEXT),
        picture.getBoundingClientRect(),
        [],
      ];
      const points = [...picture.querySelectorAll(".arrow")].flatMap((arrow) =>
        Array.from({ length: arrow.getTotalLength() - 8 }, (_, along) => arrow.getPointAtLength(along)),
      );
      while (walker.nextNode()) {
        const range = new Range();
        range.selectNode(walker.currentNode);
        const { left, right, top, bottom } = range.getBoundingClientRect();
        const isInside = ({ x, y }) =>
          x + origin.x > left && x + origin.x < right && y + origin.y > top + 2 && y + origin.y < bottom - 2;
        if (points.some(isInside)) crossed.push(walker.currentNode.textContent);
      }
      return points.length > 0 ? crossed : ["there is no arrow"];
    });
    assert.deepEqual(crossed, [], name);
  }
});

inBrowser("the step survives another tab, and the trace does not survive another program", async (page) => {
  await openProgram(page, "mal.pr", "mostrar");
  await openTrace(page, "p.pr", "que x valga 1\nque x valga 2\nque x valga 3");
  await press(page, "ArrowRight", 2);
  await page.click("#tab-ast");
  await page.click("#tab-trace");
  await sees(page, ".cm-line.lit", "valga 2");
  await sees(page, ".counter", "Paso 2 de");
  await page.selectOption("#program", "mal.pr");
  await sees(page, "#stale", "errores");
  await page.getByRole("button", { name: "Adelante" }).click();
  assert.deepEqual(await texts(page, "#memory *, .caption *"), []);
});

inBrowser("the C that is lit is that of the step", async (page) => {
  await openEmitted(page, "trace", "p.me", "i : int\n$f(valres v : int) do\n  v := 7\nend\nf(i)");
  await jump(page, { line: 4 });
  await sees(page, ".caption", "i is now 7");
  const lit = (await texts(page, "#tagged .lit")).join("\n");
  assert.ok(/v_place/.test(lit) && !/Value v =/.test(lit), lit);

  await openEmitted(page, "html", "p.pr", "que x valga [1,\n    2 + 3]");
  await page.hover('#source [data-line="2"]');
  await sees(page, "#tagged .lit", "rt_add");
});

inBrowser("the keys step after a click, and Back returns from a definition", async (page) => {
  await openEmitted(page, "trace", "p.pr", "que x valga 1\nque x valga x + 2\nque x valga 3");
  for (const target of ['#source [data-line="1"]', ".switch >> text=tagged", "#memory"]) {
    await page.click(target);
    await press(page, "End");
    await press(page, "ArrowLeft");
    await sees(page, ".counter", "Paso 3 de 4");
    await press(page, "Home");
  }
  const call = '#tagged .line a[href="#tagged-rt_add"]';
  await page.click(call);
  assert.ok(!(await isInSight(page, call)));
  await page.evaluate(() => history.back());
  await page.locator(`${call}:focus`).waitFor();
  assert.ok(await isInSight(page, call));
});

inBrowser("the SVM steps by instructions, with its activation records marked", async (page) => {
  const program = "{\nint twice(int n) {\nreturn n + n;\n}\nprint twice(21);\n}";
  for (const open of [
    () => openTrace(page, "p.simplan", program, "machine"),
    () => openEmitted(page, "trace", "p.simplan", program, "", ["--svm"]),
  ]) {
    await open();
    await jump(page, { line: 3 });
    await sees(page, "#assembly .lit", "lw $a0 2($fp)");
    await sees(page, ".frame.current", /^twicen \d+21return address \d+\d+saved \$fp/);
    await variable(page, "$ra").getByRole("button").click();
    await sees(page, ".caption", "jal twiceF1");
    await press(page, "End");
    await sees(page, ".terminal", "42");
  }
});
