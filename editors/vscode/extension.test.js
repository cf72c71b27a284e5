// The extension against a stand-in for VS Code, and its indentation rules against the formatter.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { readFileSync, readdirSync } = require("node:fs");
const { test } = require("node:test");
const { transformSync } = require("esbuild");

/** The clients that it starts for some open documents. */
function clientsFor(schemes, { isTrusted, path = "transpile" }) {
  const clients = [];
  class LanguageClient {
    constructor(_id, name, server, options) {
      clients.push(Object.assign(this, { name, server, options }));
    }
    async start() {}
  }
  const workspace = {
    isTrusted,
    workspaceFolders: [{ uri: { fsPath: "/class" } }],
    textDocuments: schemes.map((scheme) => ({ languageId: "prose", uri: { scheme } })),
    getConfiguration: () => ({ get: (name, usual) => (name === "path" ? path : usual) }),
    onDidOpenTextDocument() {},
    onDidChangeConfiguration() {},
  };
  const standIns = { vscode: { workspace, commands: { registerCommand() {} } }, "vscode-languageclient/node": { LanguageClient } };
  const { code } = transformSync(readFileSync("extension.ts", "utf8"), { loader: "ts", format: "cjs" });
  const module = {};
  new Function("module", "require", "__dirname", code)(module, (name) => standIns[name] ?? require(name), "/extension");
  module.exports.activate({ subscriptions: [] });
  return clients;
}

test("the old side of a diff gets no server and no messages", () => {
  assert.deepEqual(clientsFor(["git"], { isTrusted: true }), []);
  const [{ options }] = clientsFor(["git", "file"], { isTrusted: true });
  assert.deepEqual(options.documentSelector.map(({ scheme }) => scheme), ["file", "untitled"]);
});

test("no command is looked for in an untrusted folder", () => {
  for (const path of ["transpile", "bin/transpile"]) {
    const [{ server }] = clientsFor(["file"], { isTrusted: false, path });
    assert.deepEqual([server.command, server.options?.cwd], [path, "/extension"]);
  }
  assert.equal(clientsFor(["file"], { isTrusted: true, path: "bin/transpile" })[0].server.command, "/class/bin/transpile");
});

const EVERY_BLOCK = `Según 1 caso 1, 2 mostrar 1 caso 3: mostrar 2 en otro caso mostrar 3 Listo
si pasa "1 es 1" entonces mostrar 'listo:' en cambio si "2 es 2" mostrar 2 de otro modo mostrar 3 listo.
repetir mostrar 1 hasta que "1 es 1" # ojo:
mientras que "'listo' es 2" hacer mostrar 1 y repetir.`;

for (const [language, rules, unit, samples] of [["prose", "prose", 4, [EVERY_BLOCK]], ["eiffel", "mini-eiffel", 2, []]]) {
  test(`the rules indent ${language} as --format does`, () => {
    const { indentationRules } = JSON.parse(readFileSync(`languages/${rules}.json`, "utf8"));
    const [opens, closes] = ["increase", "decrease"].map((way) => {
      const rule = indentationRules[`${way}IndentPattern`];
      return new RegExp(rule.pattern ?? rule, rule.flags);
    });
    const examples = readdirSync(`../../examples/${language}`).filter((name) => /\.(pr|me)$/.test(name));
    for (const input of [...samples, ...examples.map((name) => readFileSync(`../../examples/${language}/${name}`))]) {
      const formatted = execFileSync("../../target/debug/transpile", ["--format", "--lang", language, "-"], { input });
      // What is inside brackets is indented by another rule, which VS Code has for all languages.
      const lines = String(formatted).replace(/[[({]\n[^]*?\n *[\])}]/g, "").split("\n").filter((line) => line.trim());
      const depth = (line) => line.search(/\S/) / unit;
      lines.slice(1).forEach((line, at) => {
        // A rule moves by one level, and sees one line. The server sets these right as they are typed.
        const isEdgeOfSegun = /^\s*seg[uú]n/i.test(lines[at]) || depth(line) === depth(lines[at]) - 2;
        if (!isEdgeOfSegun) assert.equal(depth(lines[at]) + opens.test(lines[at]) - closes.test(line), depth(line), line);
      });
    }
  });
}
