// The core as WebAssembly, where an address has 32 bits, against the command line: on every sample program.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { LANGUAGES, project, transpile } from "./support.js";

// Node takes a file outside this package for a script, and not a module.
const bindings = readFileSync(project("target/bindings/transpile.js"), "base64");
const { Program, initSync } = await import(`data:text/javascript;base64,${bindings}`);
initSync({ module: readFileSync(project("target/bindings/transpile_bg.wasm")) });

for (const [extension, language] of Object.entries(LANGUAGES)) {
  test(`${language} gives the same C, messages and output`, () => {
    const folder = project(`tests/programs/${language}`);
    const names = readdirSync(folder).filter((name) => name.endsWith(`.${extension}`));
    assert.ok(names.length > 0);
    for (const name of names) {
      const [text, inputPath] = [
        readFileSync(`${folder}/${name}`, "utf8"),
        `${folder}/${name.replace(/\.\w+$/, ".in")}`,
      ];
      const input = existsSync(inputPath) ? readFileSync(inputPath, "utf8") : "";
      const program = new Program(name, text, language, false);
      for (const style of ["tagged", "fast"]) {
        assert.equal(JSON.parse(program.c(style)).file, transpile(name, text, ["--style", style]).stdout, name);
      }
      const shown = { output: "", message: "", input: "" };
      const run = program.start(input, 1, { write: (stream, text) => (shown[stream] += text) });
      const status = run.goOn() ?? (run.feed(undefined), run.goOn());
      const expected = transpile(name, text, ["--interpret"], input);
      assert.deepEqual([status, shown.output], [expected.status, expected.stdout], name);
      assert.ok(expected.stderr.endsWith(shown.message), name);
    }
  });
}
