// Writes the manual as web pages, which any computer can open: node web/pages.js FOLDER.

import { copyFileSync, existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Marked } from "marked";
import { anchorOf, escape } from "./manual.js";

const PROJECT = fileURLToPath(new URL("..", import.meta.url));

const STYLE = `body { max-width: 54em; margin: 2em auto; padding: 0 1em; font: 16px/1.55 system-ui, sans-serif; }
code { font: .92em ui-monospace, Consolas, monospace; }
pre { padding: .6em .9em; overflow-x: auto; background: #8882; border-radius: .4em; }
table { display: block; overflow-x: auto; border-collapse: collapse; }
td, th { padding: .3em .6em; border: 1px solid #8886; text-align: left; vertical-align: top; }
img { max-width: 100%; }`;

const folder = process.argv[2];
const files = ["README.md", "LEEME.md", ...readdirSync(join(PROJECT, "docs")).map((name) => `docs/${name}`)];

/** @param {string} path @returns {string} */
function asPage(path) {
  return path.replace(/\.md(?=#|$)/, ".html").replace(/^LICENSE$/, "LICENSES.txt");
}

/** @param {string} file @returns {string} */
function page(file) {
  const markdown = readFileSync(join(PROJECT, file), "utf8");
  /** @type {import("marked").RendererObject} */
  const renderer = {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // A link to what the archive lacks, such as the source, is only text.
    link({ href, tokens }) {
      const [target, text] = [join(dirname(file), href.split("#")[0]), this.parser.parseInline(tokens)];
      const isAtHand = /^(#|https:)/.test(href) || files.includes(target) || existsSync(join(folder, asPage(target)));
      return isAtHand ? `<a href="${escape(asPage(href))}">${text}</a>` : text;
    },
  };
  return `<!DOCTYPE html>
<html lang="${/\.es\.md$|^LEEME/.test(file) ? "es" : "en"}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${escape(markdown.split("\n")[0].replace("# ", ""))}</title>
<style>${STYLE}</style>
${new Marked({ renderer }).parse(markdown, { async: false })}`;
}

mkdirSync(join(folder, "docs"));
for (const file of files) {
  if (file.endsWith(".md")) writeFileSync(join(folder, asPage(file)), page(file));
  else copyFileSync(join(PROJECT, file), join(folder, file));
}
