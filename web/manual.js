// Turns the Spanish pages of the manual into HTML for the playground, with a button under each program.

import { readFileSync } from "node:fs";
import { Marked } from "marked";

const PAGES = [
  { name: "tutorial", title: "Tutorial", file: "tutorial.es.md" },
  { name: "reference", title: "Referencia", file: "prose.es.md" },
];

/** @param {string} text @returns {string} */
export function escape(text) {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** What a link calls a heading. @param {string} heading @returns {string} */
export function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");
}

/** @param {string} markdown @returns {string} */
function toHtml(markdown) {
  const blocks = new Marked().lexer(markdown).filter((token) => token.type === "code");
  let position = 0;
  /** @type {import("marked").RendererObject} */
  const renderer = {
    code({ lang, text }) {
      const listing = `<pre class="${lang === "prose" ? "program" : "printed"}">${escape(text)}</pre>`;
      const next = /** @type {import("marked").Tokens.Code | undefined} */ (blocks[++position]);
      if (lang !== "prose") return listing;
      const input = next?.lang === "input" ? `${next.text}\n` : "";
      return `${listing}<button class="try" data-program="${escape(text)}\n" data-input="${escape(input)}">▶ Probar</button>`;
    },
    heading({ tokens, depth, text }) {
      return `<h${depth + 1} data-anchor="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth + 1}>`;
    },
    // A link to a page that is not here is only text.
    link({ href, tokens }) {
      const [[file, anchor = ""], text] = [href.split("#"), this.parser.parseInline(tokens)];
      const page = file === "" ? "" : PAGES.find((other) => other.file === file)?.name;
      return page === undefined
        ? text
        : `<a href="#" data-page="${page}" data-to="${escape(decodeURI(anchor))}">${text}</a>`;
    },
  };
  return new Marked({ renderer }).parse(markdown, { async: false });
}

/** @returns {import("./src/manual.ts").ManualPage[]} */
export function manual() {
  return PAGES.map(({ name, title, file }) => ({ name, title, html: toHtml(readFileSync(`../docs/${file}`, "utf8")) }));
}
