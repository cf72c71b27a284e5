// The notices of all that is built into an executable or the playground.
// As a command it prints them: node web/licences.js TARGET [FILE...], where each file is a system library's notice.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

/** @typedef {{name: string, texts: string[]}} Notice */

/** @param {string} command @returns {string} */
function cargo(command) {
  return execFileSync("cargo", command.split(" "), { cwd: PROJECT, encoding: "utf8", maxBuffer: 1 << 28 });
}

/** @param {string} name @param {string} folder @returns {Notice} */
export function noticeIn(name, folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && /^(licen[cs]e|unlicense|copying|copyright|notice)/i.test(entry.name),
  );
  return { name, texts: files.map((file) => readFileSync(join(folder, file.name), "utf8")) };
}

/** transpile itself comes first. @param {string} target @returns {Notice[]} */
export function crateNotices(target) {
  const tree = cargo(`tree --locked --target ${target} --edges normal,no-proc-macro --prefix none`).trim();
  const used = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {{name: string, version: string, license: string, authors: string[], manifest_path: string}[]} */
  const crates = JSON.parse(cargo(`metadata --locked --format-version 1 --filter-platform ${target}`)).packages;
  const notices = [...used].flatMap((wanted) =>
    crates
      .filter(({ name, version }) => wanted === `${name} v${version}`)
      .map(({ license, manifest_path }) => noticeIn(`${wanted} (${license})`, dirname(manifest_path))),
  );
  return [
    ...notices,
    { name: "Rust's standard library, by the Rust Project Developers (MIT OR Apache-2.0)", texts: [] },
  ];
}

/** Each text stands once, under the names of all that have it. @param {Notice[]} notices @returns {string} */
export function combined(notices) {
  /** @type {Map<string, {names: string[], text: string}>} */
  const sections = new Map();
  for (const { name, texts } of notices) {
    for (const text of texts.length > 0
      ? texts
      : ["These come with no text of their own. The licences that they name are in this file."]) {
      const words = text.trim().replace(/\s+/g, " ");
      sections.set(words, { names: [...(sections.get(words)?.names ?? []), name], text: text.trim() });
    }
  }
  return [...sections.values()]
    .map(({ names, text }) => `${"=".repeat(79)}\n${names.join("\n")}\n\n${text}\n`)
    .join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [target, ...files] = process.argv.slice(2);
  const system = { name: "The system's C library", texts: files.map((file) => readFileSync(file, "utf8")) };
  console.log("The licences of what is in the executable. playground.html has its own at its end.\n");
  console.log(combined([...crateNotices(target), ...(files.length > 0 ? [system] : [])]));
}
