// The linked view: listings whose lines light up together, the switch between styles, and explanations of calls.

import { around, find, findAll, hasModifier, make, reveal } from "./dom.js";

/** A scrolling listing, of source or of C, whose lines know their line of the source. */
export class Pane {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    /** @type {number | null} */
    this.litLine = null;
    /** @type {(line: number) => void} Called when the reader points at a line. */
    this.onPoint = () => {};
    /** @type {(line: number, key: string) => void} Called when an arrow key leads sideways out of a line. */
    this.onCross = () => {};
    element.addEventListener("mouseover", (event) => this.point(event));
    element.addEventListener("focusin", (event) => this.point(event));
    element.addEventListener("keydown", (event) => this.move(event));
    element.addEventListener("click", (event) => this.follow(event));
    /** @type {HTMLElement[]} The links that have been followed, for the browser's Back. */
    this.followed = [];
    addEventListener("popstate", ({ state }) => this.goBack(state?.followed ?? 0));
    this.refresh();
  }

  /** To be called when the listing has been replaced, or another one is on show. */
  refresh() {
    for (const lines of findAll(".lines", this.element)) {
      findAll("[data-line], a", lines).forEach((element) => (element.tabIndex = -1));
      const first = lines.querySelector("[data-line]");
      if (first instanceof HTMLElement) makeTabStop(first);
    }
    this.light(this.litLine, true);
  }

  /** @param {number | null} line @returns {HTMLElement[]} */
  linesFor(line) {
    const shown = this.element.querySelector(".listing:not([hidden])") ?? this.element;
    // The translation of a long statement belongs to its first line, and goes with all of them.
    const first = find(`.line[data-line="${line}"]`, shown)?.dataset.statement ?? line;
    return findAll(`.line:is([data-line="${first}"], [data-statement="${first}"])`, shown);
  }

  /** @param {number | null} line @param {boolean} scrolls */
  light(line, scrolls) {
    this.litLine = line;
    findAll(".lit", this.element).forEach((element) => element.classList.remove("lit"));
    const lines = this.linesFor(line);
    lines.forEach((element) => element.classList.add("lit"));
    if (scrolls) reveal(this.element, lines);
  }

  /** @param {number | null} line */
  focus(line) {
    this.linesFor(line)[0]?.focus();
  }

  /** @param {Event} event */
  point(event) {
    const line = around(event, ".line[data-line]");
    if (line) this.onPoint(Number(line.dataset.line));
    if (line && event.type === "focusin") makeTabStop(line);
  }

  /** @param {KeyboardEvent} event */
  move(event) {
    const line = around(event, ".line[data-line]");
    if (!line?.parentElement || hasModifier(event)) return;
    const all = findAll("[data-line]", line.parentElement);
    const index = all.indexOf(line);
    const next = { ArrowDown: all[index + 1], ArrowUp: all[index - 1], Home: all[0], End: all.at(-1) }[event.key];
    if (next) {
      event.preventDefault();
      next.focus();
    } else if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
      this.onCross(Number(line.dataset.line), event.key);
    }
  }

  /** A call leads to its definition, which is folded away.
   * @param {MouseEvent} event */
  follow(event) {
    const link = around(event, "a");
    if (!(link instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    const definition = findAll("b[id]", this.element).find((name) => `#${name.id}` === link.hash);
    const fold = definition?.closest("details");
    if (!definition || !fold) return;
    history.pushState({ followed: this.followed.push(link) }, "");
    fold.open = true;
    definition.focus({ preventScroll: true });
    reveal(this.element, [definition]);
  }

  /** @param {number} count how many links are still followed */
  goBack(count) {
    const [link] = this.followed.splice(count);
    if (!link?.isConnected) return;
    link.focus({ preventScroll: true });
    reveal(this.element, [link]);
  }
}

/** Makes a line its listing's one stop for the Tab key, together with the links on it.
 * @param {HTMLElement} line */
function makeTabStop(line) {
  findAll('[tabindex="0"]', line.parentElement ?? line).forEach((element) => (element.tabIndex = -1));
  [line, ...findAll("a", line)].forEach((element) => (element.tabIndex = 0));
}

/** While the reader points at a runtime call, its explanation takes the place of what the footer says.
 * @param {HTMLElement} pane @param {HTMLElement} footer which has a `.hint` and a `.explanation` */
export function explainCalls(pane, footer) {
  const [hint, explanation] = [find(".hint", footer), find(".explanation", footer)];
  /** @param {Event} event */
  const explain = (event) => {
    // A click on a call moves the focus to its definition, and the explanation stays.
    if (around(event, "b[id]")) return;
    const link = event.type === "mouseleave" ? null : around(event, "a");
    if (link) explanation.replaceChildren(make("b", "", link.textContent ?? ""), ` — ${link.title}`);
    [hint.hidden, explanation.hidden] = [link !== null, link === null];
  };
  ["mouseover", "mouseleave", "focusin"].forEach((type) => pane.addEventListener(type, explain));
}

/** Lets radio buttons and the `s` key choose between listings that are all in the pane already.
 * @param {Pane} pane */
export function switchStyles(pane) {
  const styles = /** @type {HTMLInputElement[]} */ (findAll("input[name=style]"));
  const apply = () => {
    styles.forEach((input) => (find(`#${input.value}`).hidden = !input.checked));
    pane.refresh();
  };
  styles.forEach((input) => input.addEventListener("change", apply));
  document.addEventListener("keydown", (event) => {
    const other = styles.find((input) => !input.checked);
    if (event.key !== "s" || hasModifier(event) || !other) return;
    const line = pane.element.contains(document.activeElement) ? around(event, ".line[data-line]") : null;
    other.checked = true;
    apply();
    if (line) pane.focus(Number(line.dataset.line));
  });
  apply();
}
