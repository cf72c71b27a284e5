// The playground, used as a student would.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import {
  HOSTILE,
  PLAYGROUND,
  assertFitsSideways,
  assertTextStayedText,
  inBrowser,
  linkTo,
  openProgram,
} from "./support.js";
import { answer, downloadBy, press, printed, project, run, sees, source, texts, transpile } from "./support.js";

const downloadedC = async (page) => (await downloadBy(page, () => page.click("#download"))).bytes.toString();

for (const example of [
  "prose/adivinar.pr",
  "rpn/square_root.rpn",
  "lisp/collatz.lisp",
  "simplan/relay.simplan",
  "eiffel/queens.me",
]) {
  inBrowser(`${example} gives the command line's C, stages and output`, async (page) => {
    const [language, name] = example.split("/");
    const [path, inputPath] = [example, example.replace(/\.\w+$/, ".in")].map((file) => project(`examples/${file}`));
    const [text, input] = [readFileSync(path, "utf8"), existsSync(inputPath) ? readFileSync(inputPath, "utf8") : ""];
    await page.goto(PLAYGROUND);
    await page.selectOption("#language", language);
    await page.selectOption("#program", name);
    assert.equal(await page.textContent("#run"), language === "prose" ? "Ejecutar" : "Run");

    for (const style of ["fast", "typed", "tagged"]) {
      await page.click(`.switch >> text=${style}`);
      const c = transpile(name, text, ["--style", style]).stdout;
      assert.equal(await downloadedC(page), c);
      await page.locator(`#c #${style}`).waitFor();
      assert.ok(c.includes((await texts(page, "#c .line")).join("\n")));
    }
    for (const stage of ["tokens", "ast", "ir", "passes", ...(language === "simplan" ? ["effects", "svm"] : [])]) {
      await page.click(`#tab-${stage}`);
      await sees(page, "#stage pre", /./);
      assert.equal(await page.textContent("#stage pre"), transpile(name, text, ["--emit", stage]).stdout);
    }
    await run(page);
    assert.equal(await printed(page), transpile(name, text, ["--interpret"], input).stdout);
  });
}

inBrowser("typing a mistake shows its message, and its fix mends it", async (page) => {
  await page.goto(PLAYGROUND);
  await page.click("#new");
  await page.keyboard.type("que total valga 3\nmostrar '😀e\u0301' + lrago([total])");
  await sees(page, "#messages .error", "¿quiso decir largo?");
  assert.deepEqual(await texts(page, ".cm-lintRange-error"), ["lrago"]);
  assert.deepEqual(await texts(page, ".cm-line .keyword"), ["que", "valga", "mostrar"]);
  await sees(page, "#stale", "errores");
  await run(page, "El programa tiene errores");
  await page.click("#messages >> text=Corregir");
  await page.locator("#messages li").waitFor({ state: "detached" });
  await run(page);
  assert.equal(await printed(page), "😀é1\n");
});

inBrowser("lines are linked, and stepping changes the view", async (page) => {
  await openProgram(page, "p.rpn", "x = 1;\nx = + x 1;\n<< x;");
  await page.hover('#c [data-line="2"]');
  assert.deepEqual(await texts(page, ".cm-line.lit"), ["x = + x 1;"]);
  await page.hover(".cm-line >> nth=2");
  await sees(page, "#c .lit", "PRINT");

  await page.click("#tab-trace");
  await sees(page, ".counter", "Step 0 of 4");
  await press(page, "ArrowRight", 2);
  assert.deepEqual(
    [await texts(page, ".cm-line.lit"), await texts(page, "#memory .changed")],
    [["x = + x 1;"], ["2.0"]],
  );
  await sees(page, "#c .lit", "rt_add");
  await page.getByRole("button", { name: "Next" }).click();
  await sees(page, "#trace-output", "x = 2.0");
});

inBrowser("a program asks for its input line by line, and the trace is of that run", async (page) => {
  await openProgram(
    page,
    "p.pr",
    "que n valga azar(1, 1000000)\nmostrar n\nleer numero a x\nmostrar n + x\nleer texto a t",
  );
  await run(page, "Esperando");
  const number = Number(await printed(page));
  for (const line of ["no", "1"]) await answer(page, line);
  await page.click("#end-input");
  await sees(page, "#status", "estado 70");
  assert.deepEqual(
    [await printed(page), await texts(page, "#output .input")],
    [`${number}\n${number + 1}\n`, ["no\n", "1\n"]],
  );
  assert.equal((await texts(page, "#output .message")).length, 2);
  await page.click("#tab-trace");
  await sees(page, ".counter", "Paso 0");
  await press(page, "End");
  await sees(page, "#trace-output", String(number + 1));
});

for (const [kind, body] of [
  ["silent", "(SET x 1)"],
  ["printing", "(PRINT 7)"],
]) {
  inBrowser(`an endless ${kind} loop leaves the page alive, and is stopped`, async (page) => {
    await openProgram(page, "p.lisp", `(BLOCK (PRINT 7) (WHILE TRUE ${body}))`);
    await run(page, "Running");
    await sees(page, "#output", "7");
    await page.click("#tab-trace");
    await sees(page, ".counter", "Step 0 of 500…");
    await page.click("#tab-c");
    await page.click("#stop");
    await sees(page, "#status", "Stopped");
    assert.ok((await printed(page)).length < 20_000);
    await page.fill(".cm-content", "(PRINT 5)");
    await run(page);
    assert.equal(await printed(page), "5\n");
  });
}

inBrowser("markup in a program, its input, its name or a link stays text", async (page) => {
  await openProgram(page, "<img src=x>.pr", `# ${HOSTILE}\nleer texto a t\nmostrar t\nmostrar t - [1]`, `${HOSTILE}\n`);
  await sees(page, "#c", HOSTILE);
  await run(page, "estado 70");
  assert.equal(await printed(page), `${HOSTILE}\n`);
  await assertTextStayedText(page);
  await page.click("#tab-trace");
  await sees(page, ".counter", "Paso 0");
  await press(page, "End");
  await sees(page, "#trace-output", HOSTILE);
  await page.fill(".cm-content", `mostrar 1 '${HOSTILE}'`);
  await sees(page, "#messages", "error");
  await assertTextStayedText(page);
});

inBrowser("work survives a reload, an example, a link and another tab", async (page) => {
  await page.goto(PLAYGROUND);
  await page.selectOption("#program", "suma.pr");
  await page.fill(".cm-content", "mostrar   1+2");
  await page.fill("#input", "ñ");
  await page.reload();
  await sees(page, ".cm-line", "1+2");
  assert.deepEqual([await page.inputValue("#program"), await page.inputValue("#input")], ["suma-2.pr", "ñ"]);
  await page.click("#format");
  await sees(page, ".cm-line", "mostrar 1 + 2");

  await page.selectOption("#program", "suma.pr");
  await openProgram(page, "suma-2.pr", "mostrar 9");
  assert.deepEqual(await texts(page, "#program optgroup:first-child option"), ["suma-2.pr", "suma-3.pr"]);
  await page.selectOption("#program", "suma-2.pr");
  assert.equal(await source(page), "mostrar 1 + 2\n");

  const other = await page.context().newPage();
  await other.goto(PLAYGROUND);
  await other.fill(".cm-content", "mostrar 4");
  await sees(page, ".cm-line", "mostrar 4");
  page.on("dialog", (dialog) => dialog.accept());
  await page.click("#delete");
  assert.deepEqual(await texts(page, "#program optgroup:first-child option"), ["suma-3.pr"]);
});

inBrowser("a link carries the program to a static host, and a damaged one says so", async (page) => {
  await openProgram(page, "p.me", 'writeString("¡hola!")', "12\n");
  await page.click("#link");
  await page.locator("#address").waitFor();
  const { hash } = new URL(await page.inputValue("#address"), PLAYGROUND);
  const file = readFileSync(project("target/playground.html"));
  const server = createServer((_, response) => response.setHeader("content-type", "text/html").end(file));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve).unref());
  await page.goto(`http://127.0.0.1:${server.address().port}/playground.html${hash}`);
  await sees(page, ".cm-line", "writeString");
  assert.equal(await page.inputValue("#input"), "12\n");
  await run(page);
  assert.equal(await printed(page), "¡hola!\n");
  server.close();

  await page.goto(linkTo("p.pr", "mostrar 1").slice(0, -12));
  await sees(page, "#notices", "damaged");
  assert.equal(await source(page), 'writeString("¡hola!")');
});

inBrowser("it works with storage turned off, and says so", async (page) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new Error("denied");
      },
    }),
  );
  await openProgram(page, "p.rpn", "<< 1;");
  await sees(page, "#messages", "will not store");
  await run(page);
});

inBrowser("a program in another language is recognised", async (page) => {
  await openProgram(page, "p.pr", "(BLOCK (SET x 1) (PRINT x))");
  await page.click("text=Cambiar de lenguaje");
  await run(page, "Ended");
  assert.equal(await printed(page), "1\n");
});

inBrowser(
  "it can be used by keyboard alone, on a phone's screen",
  async (page) => {
    const tabTo = async (selector) => {
      for (let count = 0; (await page.locator(`${selector}:focus`).count()) === 0; count++) {
        assert.ok(count < 40, `Tab never reaches ${selector}`);
        await press(page, "Escape");
        await press(page, "Tab");
      }
    };
    await openProgram(page, "p.simplan", "");
    await tabTo(".cm-content");
    await page.keyboard.type("{ print 6 * 7; }");
    await press(page, "Control+Enter");
    await sees(page, "#output", "42");
    await tabTo("#tab-c");
    await press(page, "ArrowRight");
    await sees(page, ".counter", "Step 0 of 2");
    await tabTo(".stepper .primary");
    await press(page, "Enter");
    await sees(page, "#trace-output", "42");
    await assertFitsSideways(page);
  },
  { viewport: { width: 360, height: 700 } },
);

const nested = (depth) => {
  const wrap = (open, middle, close) => open.repeat(depth) + middle + close.repeat(depth);
  return [
    ["p.pr", `que x valga 0\nmostrar ${wrap("(x + ", "1", ")")}`],
    ["p.pr", `que l valga [1] ${wrap("para cada x en l ", "mostrar x", " y repetir")}`],
    ["p.rpn", `def f(x) { return x; } << ${wrap("f(", "1", ")")};`],
    ["p.lisp", wrap("(IF TRUE ", "(PRINT 1)", " (PRINT 2))")],
    ["p.simplan", `int n; ${wrap("1 * if (true) { n = 1; ", "n", " } else { 2 }")}`],
    ["p.me", wrap("$f() do ", "writeInt(1)", " end; f()")],
  ];
};

inBrowser("nesting works up to the limit, and past it ends in the usual message", async (page) => {
  for (const [name, text] of nested(198)) {
    await openProgram(page, name, text);
    await page.click(".switch >> text=fast");
    assert.equal(await downloadedC(page), transpile(await page.inputValue("#program"), text, ["--style=fast"]).stdout);
    await run(page);
    assert.match(await printed(page), /1(\.0)?\n$/);
  }
  for (const [name, text] of nested(5000)) {
    await openProgram(page, name, text);
    await sees(page, "#messages .error", "200");
  }
  // Within the limit, yet 16 operations deep at each level.
  await openProgram(page, "p.pr", `que x valga 0\nmostrar ${"(".repeat(198)}1${`${" + x".repeat(15)})`.repeat(198)}`);
  await sees(page, "#stale", "anidamiento");
  await page.fill(".cm-content", "mostrar 77");
  await sees(page, "#c", "(77)");
});

inBrowser("a runaway recursion and runaway memory end in the usual messages", async (page) => {
  const runaways = [
    ["a.rpn", "def f(x) { return f(x); }\n<< f(1);"],
    ["b.pr", "que t valga 'x'\nmientras que \"1 es 1\" anexar t a t y repetir"],
  ];
  for (const [name, text] of runaways) {
    await openProgram(page, name, text);
    await run(page, /70/);
    assert.match(await page.textContent("#output .message"), /^a.rpn:1: error: .*recursion|^b.pr:2: error: .*memoria/);
  }
  await openProgram(
    page,
    "p.simplan",
    "{ int f(int n) { if (n == 0) return 0; return 1 + f(n - 1); } print f(1000000); }",
  );
  await run(page);
  assert.equal(await printed(page), "1000000\n");
});
