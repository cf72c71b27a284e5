// The trace view: the controls that choose a step, and the memory and output of that step.

import { around, findAll, hasModifier, make, reveal } from "./dom.js";
import { Picture } from "./picture.js";
import { Snapshot, changesBetween, hasCopied } from "./steps.js";
import { TRACE_WORDS } from "./trace_words.js";

/** @import { Piece, Trace } from "./steps.js" */

/** How many of the latest steps that printed anything are on show. More would make stepping slow. */
const SHOWN_PRINTS = 1000;

/** @param {Piece} piece @returns {HTMLElement} */
export function drawPiece(piece) {
  return make("span", piece.stream, piece.text);
}

export class TraceView {
  /** @param {{controls: HTMLElement, memory: HTMLElement, output: HTMLElement}} places the elements to fill */
  constructor(places) {
    this.places = places;
    /** @type {Trace} */
    this.trace = { speech: "en", steps: [], parts: [] };
    this.words = TRACE_WORDS.en;
    this.index = 0;
    /** @type {Picture | null} */
    this.picture = null;
    /** @type {(line: number | null) => void} Called with the line of each step that is shown. */
    this.onStep = () => {};

    /** @param {() => number} target */
    const button = (target) => Object.assign(make("button", ""), { onclick: () => this.show(target()) });
    this.buttons = {
      first: button(() => 0),
      back: button(() => this.index - 1),
      next: button(() => this.index + 1),
      last: button(() => Infinity),
    };
    this.slider = Object.assign(make("input", ""), { type: "range", min: "0" });
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    this.counter = make("span", "counter");
    this.caption = Object.assign(make("div", "caption"), { ariaLive: "polite" });
    const row = make("div", "stepper", ...Object.values(this.buttons), this.slider, this.counter);
    places.controls.replaceChildren(row, this.caption);
    new ResizeObserver(() => this.picture?.connect()).observe(places.memory);
  }

  /** @param {Trace} trace @param {number} [index] the step to start at */
  load(trace, index = 0) {
    this.trace = trace;
    const words = (this.words = TRACE_WORDS[trace.speech]);
    Object.assign(this.buttons.first, { textContent: "«", ariaLabel: words.first, title: words.first });
    Object.assign(this.buttons.back, { textContent: `‹ ${words.back}`, ariaLabel: words.back });
    Object.assign(this.buttons.next, { textContent: `${words.next} ›`, ariaLabel: words.next, className: "primary" });
    Object.assign(this.buttons.last, { textContent: "»", ariaLabel: words.last, title: words.last });
    Object.assign(this.slider, { max: String(trace.steps.length - 1), ariaLabel: words.slider });
    this.show(index);
  }

  /** @param {number} wanted a step, or something beyond the first or the last */
  show(wanted) {
    const last = this.trace.steps.length - 1;
    if (last < 0) return;
    const index = (this.index = Math.max(0, Math.min(wanted, last)));
    const isCut = this.trace.steps[last].event.kind === "cut";
    this.slider.value = String(index);
    this.counter.textContent = this.words.counter(index, last) + (isCut ? "+" : "");
    // A button that is really disabled would lose the focus, and the keys with it.
    for (const [name, button] of Object.entries(this.buttons)) {
      button.ariaDisabled = String(index === (name === "first" || name === "back" ? 0 : last));
    }
    const [now, before] = [index, Math.max(0, index - 1)].map((step) => new Snapshot(this.trace, step));
    this.showCaption();
    if (this.trace.steps[index].event.kind === "store" && hasCopied(now, before))
      this.caption.append(" ", this.words.copied);
    this.showMemory(new Picture(now, changesBetween(now, before), this.words));
    this.showOutput();
    this.onStep(this.trace.steps[index].line);
  }

  /** Goes to the next step on a line, or round to its first. @param {number} line */
  goToLine(line) {
    const steps = this.trace.steps;
    const later = steps.findIndex((step, index) => index > this.index && step.line === line);
    const found = later >= 0 ? later : steps.findIndex((step) => step.line === line);
    if (found >= 0) this.show(found);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { index } = this;
    const targets = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      PageUp: index - 10,
      PageDown: index + 10,
      Home: 0,
      End: Infinity,
    };
    const target = /** @type {Record<string, number | undefined>} */ (targets)[event.key];
    if (target === undefined || hasModifier(event) || event.defaultPrevented || around(event, "[type=radio]")) return;
    event.preventDefault();
    this.show(target);
  }

  showCaption() {
    const { line, event } = this.trace.steps[this.index];
    const sentence = this.words
      .tell(event)
      .map((piece) => (typeof piece === "string" ? piece : make("code", "", piece.code)));
    this.caption.className = `caption ${event.kind}`;
    this.caption.replaceChildren(...(line ? [make("b", "", this.words.line(line)), " "] : []), ...sentence);
    if (event.kind === "error") this.caption.append(make("pre", "message", event.message));
    // That the trace is not the whole run should be known before one gets to its end.
    const ending = this.trace.steps[this.trace.steps.length - 1].event;
    if (this.index === 0 && ending.kind === "cut") this.caption.append(" ", this.words.tell(ending).join(""));
  }

  /** @param {Picture} picture */
  showMemory(picture) {
    const { memory } = this.places;
    this.picture = picture;
    memory.replaceChildren(this.picture.element);
    this.picture.connect();
    const changedBoxes = findAll(".frames .changed", memory);
    reveal(memory, changedBoxes.length > 0 ? changedBoxes.slice(-1) : findAll(".current", memory));
  }

  showOutput() {
    const { output } = this.places;
    const printing = this.trace.steps.slice(0, this.index).filter((step) => step.printed);
    const earlier = printing
      .slice(-SHOWN_PRINTS)
      .flatMap((step) => step.printed ?? [])
      .map(drawPiece);
    const latest = make("mark", "", ...(this.trace.steps[this.index].printed ?? []).map(drawPiece));
    output.replaceChildren(make("pre", "terminal", printing.length > SHOWN_PRINTS ? "⋮\n" : "", ...earlier, latest));
    output.scrollTop = output.scrollHeight;
  }
}
