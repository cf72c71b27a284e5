// A term's work in the playground: files, links, exercises and the manual.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { HOSTILE, PLAYGROUND, assertTextStayedText, downloadBy, inBrowser, linkTo, openProgram } from "./support.js";
import { answer, grade, ownNames, press, printed, project, run, sees, source, texts } from "./support.js";

const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

const paste = (page, text, selector = "body") =>
  page.locator(selector).evaluate((target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
    target.dispatchEvent(event);
  }, text);

async function forgetAll(page) {
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await sees(page, ".cm-line", "Hola");
}

async function rename(page, name) {
  await page.click("#rename");
  await page.fill("#new-name", name);
  await press(page, "Enter");
}

inBrowser("a first visit opens a simple program, with more room for its output than for its C", async (page) => {
  await page.goto(PLAYGROUND);
  await run(page);
  assert.match(await printed(page), /^¡Hola!/);
  const [output, c] = await Promise.all(["#run-output", "#c"].map((pane) => page.locator(pane).boundingBox()));
  assert.ok(output.width * output.height > c.width * c.height);
});

inBrowser("a program is named, and saved under that name", async (page) => {
  await openProgram(page, "otro.pr", "mostrar 1");
  await openProgram(page, "p.pr", "mostrar 'año'");
  for (const [name, problem] of [
    ["otro", "Ya tiene"],
    ["a/b", "no puede"],
  ]) {
    await rename(page, name);
    await sees(page, "#name-problem", problem);
    await press(page, "Escape");
  }
  await rename(page, "máximo");
  assert.deepEqual(await ownNames(page), ["máximo.pr", "otro.pr"]);
  await page.click(".cm-content");
  const saved = await downloadBy(page, () => press(page, "Control+s"));
  assert.deepEqual([saved.name, saved.bytes.toString()], ["máximo.pr", "mostrar 'año'"]);
});

inBrowser("files are opened or dropped as programs of their own, and decoded as on the command line", async (page) => {
  await openProgram(page, "mío.pr", "mostrar 1");
  const transfer = await page.evaluateHandle(
    (bytes) => {
      const files = new DataTransfer();
      files.items.add(new File([new Uint8Array(bytes)], "viejo.pr"));
      return files;
    },
    [...Buffer.from("mostrar 'año'\r\n", "latin1")],
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer: transfer });
  await sees(page, ".cm-line", "año");
  assert.deepEqual([await source(page), await ownNames(page)], ["mostrar 'año'\n", ["mío.pr", "viejo.pr"]]);

  await page.setInputFiles("#picker", file("mío.pr", Buffer.from("\ufeffmostrar 'é'", "utf16le")));
  await sees(page, ".cm-line", "é");
  assert.equal(await page.inputValue("#program"), "mío-2.pr");
  await page.setInputFiles("#picker", [
    file("gcd.txt", "(BLOCK (INPUT n) (PRINT n))"),
    file("gcd.in", "7\n"),
    file("tp.pdf", "%PDF-1"),
  ]);
  await sees(page, "#notices", "tp.pdf is not plain text");
  await run(page);
  assert.equal(await printed(page), "7\n");
});

inBrowser("everything is saved at once, and opens again when the browser has forgotten it", async (page) => {
  await openProgram(page, "a.pr", "leer texto a t", "sí\n");
  await openProgram(page, "b.rpn", "<< 1;");
  const archive = await downloadBy(page, () => page.click("#save-all"));
  assert.equal(strFromU8(unzipSync(archive.bytes)["b.rpn"]), "<< 1;");
  await forgetAll(page);
  for (let time = 0; time < 2; time++) {
    await page.setInputFiles("#picker", file(archive.name, archive.bytes));
    await sees(page, "#notices", "Se abrieron 2 programas");
    assert.deepEqual([await ownNames(page), await page.inputValue("#input")], [["a.pr"], "sí\n"]);
  }
});

inBrowser("a link made on a disk names no folder, and is pasted with whatever stands around it", async (page) => {
  await openProgram(page, "p.pr", "mostrar 'pegado'");
  await page.click("#link");
  await page.locator("#address").waitFor();
  const link = await page.inputValue("#address");
  assert.match(link, /^playground\.html#program=[\w-]+$/);
  const wrapped = `${link.slice(0, 50)}\n${link.slice(50)}\n`;
  for (const [text, target] of [
    [`${link}.`, ".cm-content"],
    [`Aquí (${link}) está.`, "body"],
    [wrapped, ".cm-content"],
  ]) {
    await forgetAll(page);
    await paste(page, text, target);
    await sees(page, ".cm-line", "pegado");
    assert.equal(await source(page), "mostrar 'pegado'");
  }
  await page.goto(`${linkTo("q.pr", "mostrar 2")}).`);
  await sees(page, ".cm-line", "mostrar 2");
  await paste(page, `# Viene de ${link}\n`, ".cm-content");
  await sees(page, ".cm-line", "Viene de");
});

inBrowser("what the first release stored or linked opens whole", async (page) => {
  const json = '{"name":"viejo.me","language":"eiffel","text":"writeInt(readInt())\\n","input":"4\\n","classic":true}';
  const state = async () => [await source(page), await page.inputValue("#input"), await page.isChecked("#classic")];
  await page.goto(`${PLAYGROUND}#program=${gzipSync(json).toString("base64url")}`);
  await sees(page, ".cm-line", "readInt");
  assert.deepEqual(await state(), ["writeInt(readInt())\n", "4\n", true]);
  await page.evaluate((json) => {
    [localStorage, sessionStorage].forEach((storage) => storage.clear());
    localStorage.setItem("transpile.program.viejo.me", json.replace("4", "5"));
    localStorage.setItem("transpile.open", "viejo.me");
  }, json);
  await page.reload();
  await sees(page, ".cm-line", "readInt");
  assert.deepEqual(await state(), ["writeInt(readInt())\n", "5\n", true]);
});

const SOLUTION = "mostrar '¿Número?'\nleer numero a n\nmostrar 'El doble es ' + 2 * n # secreto";
const STUDENTS = {
  right: "mostrar 'Dato:'\nleer numero a x\nmostrar 'el doble es ' + (x + x)",
  wrong: "leer numero a x\nmostrar 'El doble es ' + x * x",
};

/** As a teacher. */
async function setExercise(page) {
  await openProgram(page, "doble.pr", SOLUTION);
  await page.click("#tab-exercise");
  await page.click("#begin-exercise");
  await page.fill("[name=statement]", `Muestre el doble de \`n\`. ${HOSTILE}`);
  await page.fill("[name=start]", "# Escriba aquí\n");
  for (const [index, number] of ["2", "-5"].entries()) {
    await run(page, "Esperando");
    await answer(page, number);
    await sees(page, "#status", "Terminó");
    await page.click("#add-case");
    await page.locator(".case").nth(index).waitFor();
  }
  await page.check("#ignore-case");
  await page.check("#ignore-prompts");
  await page.waitForFunction(() => document.querySelector("[name=output]").value === "El doble es 4\n");
}

inBrowser("an exercise goes from the teacher's runs to the student's marks, and on to the grader", async (page) => {
  await setExercise(page);
  await page.click("#check");
  await sees(page, ".summary", "2 de 2");
  const [handout, cases] = [
    await downloadBy(page, () => page.click("#exercise-file")),
    await downloadBy(page, () => page.click("#exercise-cases")),
  ];
  assert.ok(!handout.bytes.includes("secreto"));
  await page.click("#exercise-link");
  await page.locator("#address").waitFor();
  const link = await page.inputValue("#address");

  await forgetAll(page);
  await paste(page, link);
  await sees(page, ".statement", HOSTILE);
  await assertTextStayedText(page);
  assert.deepEqual([await source(page), await ownNames(page)], ["# Escriba aquí\n", ["doble.pr"]]);
  await page.fill(".cm-content", STUDENTS.wrong);
  await page.click("#check");
  await sees(page, ".summary", "1 de 2");
  assert.deepEqual(await texts(page, ".verdict"), ["✓ superado", "✗ la salida no es la esperada"]);
  await sees(page, ".case", /falta │ el doble es -10\s+sobra │ el doble es 25/);
  await page.fill(".cm-content", STUDENTS.right);
  await sees(page, ".summary", "El programa cambió");
  await page.click("#check");
  await sees(page, ".summary", "2 de 2");

  await page.click("#new");
  await page.setInputFiles("#picker", file(handout.name, handout.bytes));
  await sees(page, ".cm-line", "Dato");
  assert.deepEqual(await ownNames(page), ["doble.pr", "programa.pr"]);

  const handedIn = await downloadBy(page, () => page.click("#save"));
  const files = {
    ...unzipSync(cases.bytes),
    [`class/ana/${handedIn.name}`]: handedIn.bytes,
    "class/luis/doble.pr": STUDENTS.wrong,
  };
  assert.match(grade(files), /ana,pass,pass.*\s+luis,pass,fail/);
});

inBrowser("a case that is rejected, fails or floods is judged, and leaves the page alive", async (page) => {
  const rules = { compare: "numbers", ignore: [], tolerance: 0.1 };
  const exercise = {
    id: "1",
    name: "x",
    language: "prose",
    statement: "",
    start: "",
    cases: [{ input: "", output: "1\n" }],
    rules,
  };
  await openProgram(page, "p.pr", "");
  await page.setInputFiles("#picker", file("x.exercise.json", JSON.stringify(exercise)));
  await page.locator("#check").waitFor();
  for (const [text, verdict] of [
    ["mostrar 1.05", "superado"],
    ["mostrar", "tiene errores"],
    ["leer numero a n", "falló durante"],
    ['mientras que "1 es 1" mostrar 1 y repetir', "límite de salida"],
  ]) {
    await page.fill(".cm-content", text);
    await page.click("#check");
    await sees(page, ".verdict", verdict);
  }
  await page.setInputFiles("#picker", file("y.exercise.json", JSON.stringify({ ...exercise, cases: [7] })));
  await sees(page, "#notices", "no es un ejercicio");
});

for (const [tab, document] of [
  ["tutorial", "tutorial.es.md"],
  ["reference", "prose.es.md"],
]) {
  inBrowser(`each program of the ${tab} is a click from running`, async (page) => {
    await page.goto(PLAYGROUND);
    await page.click(`#tab-${tab}`);
    const count = readFileSync(project(`docs/${document}`), "utf8").split("```prose").length - 1;
    assert.equal(await page.locator(".try").count(), count);
    for (const button of await page.locator(".try").all()) {
      await button.click();
      assert.ok((await button.getAttribute("data-program")).startsWith(await source(page)));
      await sees(page, "#status", /Terminó|errores|Esperando/);
    }
    assert.deepEqual(await ownNames(page), []);
    await page.click(`#manual a[data-page=${tab === "tutorial" ? "reference" : "tutorial"}]`);
    await sees(page, "#manual h2", tab === "tutorial" ? "Referencia" : "primer programa");
  });
}
