// The last step of `web/build`: puts the scripts, the styles, the examples and the WebAssembly into one page.

import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { extname } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { combined, crateNotices, noticeIn } from "./licences.js";
import { manual } from "./manual.js";

const PAGE = "../target/playground.html";
const SIZE_LIMIT = 5_000_000;

/** @type {Set<string>} The npm packages that have gone into the page. */
const packages = new Set();

/** @param {string} entry @param {Record<string, unknown>} [constants] @returns {string} */
function bundle(entry, constants = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
  const { outputFiles, metafile } = buildSync({
    entryPoints: [entry],
    define,
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
  });
  for (const path of Object.keys(metafile.inputs)) {
    const name = path.match(/^node_modules\/((@[^/]+\/)?[^/]+)/)?.[1];
    if (name) packages.add(name);
  }
  // After `<!--`, a browser may not take `</script>` for the end of the script. esbuild sees only to the latter.
  return outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
}

/** @returns {import("./src/programs.ts").Work[]} */
function examples() {
  const folders = readdirSync("../examples", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .filter(({ name }) => existsSync(`../src/lang/${name}`))
    .flatMap(({ name: language }) => {
      const names = readdirSync(`../examples/${language}`).filter(
        (name) => ![".in", ".out", ".svm"].includes(extname(name)),
      );
      return names.sort().map((name) => {
        const path = `../examples/${language}/${name}`;
        const inputPath = path.slice(0, -extname(name).length) + ".in";
        const input = existsSync(inputPath) ? readFileSync(inputPath, "utf8") : "";
        return { name, language, text: readFileSync(path, "utf8"), input, classic: false };
      });
    });
}

/** The page is passed on by itself, so it carries the notices of what is in it. @returns {string} */
function licences() {
  const fromNpm = [...packages].sort().map((name) => noticeIn(name, `node_modules/${name}`));
  // It stands in a comment.
  return combined([...crateNotices("wasm32-unknown-unknown"), ...fromNpm]).replace(/-(?=-)/g, "- ");
}

/** @type {Record<string, string>} */
const parts = {
  css: bundle("src/playground.css"),
  script: bundle("src/main.ts", { WORKER_SCRIPT: bundle("src/worker.ts"), EXAMPLES: examples(), MANUAL: manual() }),
  core: gzipSync(readFileSync("../target/bindings/transpile_bg.wasm"), { level: 9 }).toString("base64"),
  licences: licences(),
};
const page = readFileSync("src/playground.html", "utf8").replace(/%%(\w+)%%/g, (_, name) => parts[name]);
const size = Buffer.byteLength(page);
if (size > SIZE_LIMIT) throw new Error(`the page takes ${size} bytes, which is too much to mail`);
writeFileSync(PAGE, page);
console.log(`wrote target/playground.html (${(size / 1e6).toFixed(1)} MB)`);
