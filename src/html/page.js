// Lights up a line with its counterpart, switches the style, and explains runtime calls.
"use strict";

const sourcePane = document.getElementById("source");
const cPane = document.getElementById("c");
const explanation = document.getElementById("explanation");
const hint = [...explanation.childNodes];
const styles = [...document.querySelectorAll("input[name=style]")];
let litLine = null;

/** @param {HTMLElement} pane @returns {HTMLElement} the part of a pane that is on show */
function shown(pane) {
  return pane.querySelector(".listing:not([hidden])") ?? pane;
}

/** @param {HTMLElement} pane @param {string} line @returns {HTMLElement[]} */
function linesFor(pane, line) {
  return [...shown(pane).querySelectorAll(`.line[data-line="${line}"]`)];
}

/** Scrolls only the pane, and only if the element is out of sight.
 * @param {HTMLElement} pane @param {HTMLElement[]} elements */
function reveal(pane, elements) {
  if (elements.length === 0) return;
  const view = pane.getBoundingClientRect();
  const top = elements[0].getBoundingClientRect().top;
  const bottom = elements.at(-1).getBoundingClientRect().bottom;
  if (top < view.top || bottom > view.bottom) pane.scrollTop += top - view.top - view.height / 3;
}

/** @param {string} line @param {HTMLElement} scrolled the pane that follows */
function light(line, scrolled) {
  litLine = line;
  document.querySelectorAll(".lit").forEach((element) => element.classList.remove("lit"));
  [sourcePane, cPane].flatMap((pane) => linesFor(pane, line)).forEach((element) => element.classList.add("lit"));
  reveal(scrolled, linesFor(scrolled, line));
}

/** Makes a line its pane's one stop for the Tab key, together with the links on it.
 * @param {HTMLElement} line */
function makeTabStop(line) {
  line.parentElement.querySelectorAll('[tabindex="0"]').forEach((element) => (element.tabIndex = -1));
  [line, ...line.querySelectorAll("a")].forEach((element) => (element.tabIndex = 0));
}

/** @param {HTMLAnchorElement | null} link */
function explain(link) {
  if (!link) return explanation.replaceChildren(...hint);
  const name = document.createElement("b");
  name.textContent = link.textContent;
  explanation.replaceChildren(name, " — " + link.title);
}

/** @param {Event} event */
function point(event) {
  const line = event.target.closest(".line[data-line]");
  if (line) light(line.dataset.line, sourcePane.contains(line) ? cPane : sourcePane);
  if (line && event.type === "focusin") makeTabStop(line);
  explain(event.target.closest("a"));
}

function applyStyle() {
  styles.forEach((input) => (document.getElementById(input.value).hidden = !input.checked));
  if (litLine) light(litLine, cPane);
}

/** @param {HTMLElement} line @param {string} key @returns {HTMLElement | undefined} */
function lineAfterKey(line, key) {
  const all = [...line.parentElement.querySelectorAll("[data-line]")];
  const index = all.indexOf(line);
  const across = (pane) => linesFor(pane, line.dataset.line)[0];
  return { ArrowDown: all[index + 1], ArrowUp: all[index - 1], Home: all[0], End: all.at(-1),
           ArrowLeft: across(sourcePane), ArrowRight: across(cPane) }[key];
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const line = event.target.closest(".line[data-line]");
  if (event.key === "s") {
    styles.find((input) => !input.checked).checked = true;
    applyStyle();
    if (line && cPane.contains(line)) linesFor(cPane, line.dataset.line)[0]?.focus();
    return;
  }
  const isIdle = event.target === document.body && event.key === "ArrowDown";
  const next = isIdle ? sourcePane.querySelector(".line") : line && lineAfterKey(line, event.key);
  if (next) {
    event.preventDefault();
    next.focus();
  }
}

/** @param {MouseEvent} event */
function follow(event) {
  const link = event.target.closest("a");
  const definition = link && document.getElementById(link.hash.slice(1));
  if (!definition) return;
  event.preventDefault();
  definition.closest("details").open = true;
  definition.focus({ preventScroll: true });
  reveal(cPane, [definition]);
  explain(link);
}

document.querySelectorAll(".lines").forEach((lines) => {
  lines.querySelectorAll("[data-line], a").forEach((element) => (element.tabIndex = -1));
  const first = lines.querySelector("[data-line]");
  if (first) makeTabStop(first);
});
[sourcePane, cPane].forEach((pane) => ["mouseover", "focusin"].forEach((type) => pane.addEventListener(type, point)));
styles.forEach((input) => input.addEventListener("change", applyStyle));
document.addEventListener("keydown", press);
cPane.addEventListener("click", follow);
applyStyle();
