// The trace view: it goes to a step, and shows what happened there, the memory and the output so far.

import { around, findAll, hasModifier, make } from "./dom.js";
import { Picture } from "./picture.js";
import { firstOf, lastOf } from "./recording.js";
import { Stepper } from "./stepper.js";
import { Snapshot, changesBetween } from "./steps.js";
import { drawBlocks, drawPiece } from "./terminal.js";
import { TRACE_WORDS } from "./trace_words.js";

/** @import { Goal, Recording } from "./recording.js" */
/** @import { Piece, Step, Stretch, Survey } from "./steps.js" */

/** How many of the latest pieces of output are on show. More would make stepping slow. */
const SHOWN_PIECES = 1000;

/** @type {Record<string, number | undefined>} */
const MOVES = { ArrowLeft: -1, ArrowRight: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };

export class TraceView {
  /** @param {{controls: HTMLElement, memory: HTMLElement, output: HTMLElement}} places the elements to fill */
  constructor(places) {
    this.places = places;
    /** @type {Recording | null} */
    this.recording = null;
    this.words = TRACE_WORDS.en;
    /** The step on show, and the one that is to be once it has been fetched. */
    this.shown = this.wanted = 0;
    /** @type {Set<string>} The long lists that the reader has opened, by their paths. */
    this.opened = new Set();
    /** Whether the next picture stays where the reader has scrolled to. */
    this.isScrollKept = false;
    /** @type {Picture | null} */
    this.picture = null;
    /** @type {(step: Step | null) => void} Called with each step that is shown. */
    this.onStep = () => {};

    this.stepper = new Stepper(this);
    this.caption = Object.assign(make("div", "caption"), { ariaLive: "polite" });
    places.controls.replaceChildren(...this.stepper.rows, this.caption);
    new ResizeObserver(() => this.picture?.connect()).observe(places.memory);
  }

  /** @param {Recording} recording @param {number} start */
  load(recording, start) {
    [this.recording, this.words, this.shown] = [recording, TRACE_WORDS[recording.speech], start];
    this.opened.clear();
    this.stepper.speak(this.words);
    this.go(start);
  }

  /** Leaves nothing to step through. */
  clear() {
    [this.recording, this.picture] = [null, null];
    [this.caption, this.stepper.counter, this.places.memory, this.places.output].forEach((part) =>
      part.replaceChildren(),
    );
    this.places.controls.ariaBusy = null;
    this.stepper.toError.hidden = true;
    this.onStep(null);
  }

  /** @param {Survey} survey how far the run has turned out to go */
  learn(survey) {
    if (!this.recording) return;
    this.recording.survey = survey;
    this.go(this.wanted);
  }

  /** @param {number} by */
  move(by) {
    this.go(this.wanted + by);
  }

  /** @param {number} wanted a step, or something beyond the first or the last */
  async go(wanted) {
    const { recording } = this;
    if (!recording) return;
    const step = (this.wanted = recording.nearest(wanted, this.shown));
    if (!recording.stretchAt(step)) {
      this.places.controls.ariaBusy = "true";
      this.caption.replaceChildren(this.words.searching);
      // Where the run ends is not known yet. `learn` comes back to this.
      if (!recording.survey && step > this.lastKnown() + 10) return;
      await recording.fetch(step);
    }
    const stretch = recording.stretchAt(step);
    if (stretch && recording === this.recording && step === this.wanted) this.show(stretch, step);
  }

  /** @param {number} line @param {number} round */
  goToRound(line, round) {
    this.seek([{ kind: "round", line, round }], this.words.noRound(line, round));
  }

  /** Goes to the next step on a line, or round to its first. @param {number} line */
  goToLine(line) {
    /** @type {Goal[]} */
    const goals = [this.shown, 0].map((after) => ({ kind: "line", line, after }));
    this.seek(goals, this.words.noRound(line, 1));
  }

  /** @param {number} variable */
  goToChange(variable) {
    this.seek([{ kind: "change", variable, before: this.shown }], this.words.noChange);
  }

  /** Goes to the first of some goals that the run has. @param {Goal[]} goals @param {string} ifNone */
  async seek(goals, ifNone) {
    const { recording, shown, words } = this;
    if (!recording) return;
    this.places.controls.ariaBusy = "true";
    this.caption.replaceChildren(words.searching);
    let found = null;
    for (const goal of goals) found ??= await recording.find(goal);
    if (recording !== this.recording || shown !== this.shown) return;
    await this.go(found ?? shown);
    if (found !== null) return;
    const doubt = recording.replayer ? words.notSoFar : words.notInPage;
    this.caption.append(make("div", "remark", recording.isWhole() ? ifNone : doubt));
  }

  /** To be called before anything else has the key, so that stepping goes on wherever a click has left the focus.
   * @param {KeyboardEvent} event */
  press(event) {
    const by = MOVES[event.key];
    if (by === undefined || hasModifier(event) || around(event, "[type=number]")) return;
    event.preventDefault();
    event.stopPropagation();
    this.go(Number.isFinite(by) ? this.wanted + by : by);
  }

  /** @returns {number} */
  lastKnown() {
    return this.recording?.survey?.last ?? Math.max(0, ...(this.recording?.stretches.map(lastOf) ?? []));
  }

  /** @param {Stretch} stretch @param {number} number */
  show(stretch, number) {
    const index = number - stretch.first;
    const [step, previous] = [stretch.steps[index], stretch.steps[Math.max(0, index - 1)]];
    this.shown = number;
    this.places.controls.ariaBusy = null;
    this.stepper.show(number, this.lastKnown(), this.recording?.survey ?? null, this.words);
    this.showCaption(step, stretch);
    const now = new Snapshot(stretch, step);
    this.showMemory(new Picture(now, changesBetween(now, new Snapshot(stretch, previous), step), this));
    this.showOutput(stretch, index);
    this.onStep(step);
  }

  /** @param {Step} step @param {Stretch} stretch */
  showCaption({ line, round, event, hasCopied }, stretch) {
    const { words, caption } = this;
    const sentence = words
      .tell(event)
      .map((piece) => (typeof piece === "string" ? piece : make("code", "", piece.code)));
    caption.className = `caption ${event.kind}`;
    caption.replaceChildren(...(line ? [make("b", "", words.line(line, round)), " "] : []), ...sentence);
    if (hasCopied) caption.append(" ", words.copied);
    if (event.kind === "error") caption.append(make("pre", "message", event.message));
    this.remarksAt(stretch).forEach((remark) => caption.append(make("div", "remark", remark)));
  }

  /** How the run ends should be known from its start, and a gap from either side of it.
   * @param {Stretch} stretch @returns {string[]} */
  remarksAt(stretch) {
    const { recording, shown, words } = this;
    const survey = recording?.survey;
    if (!survey) return [];
    const isAtStart = shown === 0 || (!recording.replayer && shown === firstOf(recording.stretches[0]));
    const isAtEdge = shown === firstOf(stretch) || shown === lastOf(stretch);
    const isBesideGap = [shown - 1, shown + 1].some(
      (step) => step >= 0 && step <= survey.last && !recording.stretchAt(step),
    );
    return [
      survey.ending === "error" && isAtStart && shown < survey.last ? words.endsInError(survey.last) : "",
      survey.ending === "cut" && (isAtStart || shown === survey.last) ? words.goesOn(survey.last) : "",
      !recording.replayer && isAtEdge && isBesideGap ? words.gap : "",
    ].filter((remark) => remark);
  }

  /** Shows the rest of a long list. @param {string} path @param {boolean} isAtHand whether the step has all of it */
  open(path, isAtHand) {
    this.opened.add(path);
    if (!isAtHand) this.recording?.addDetail();
    this.isScrollKept = true;
    this.go(this.shown);
  }

  /** @param {Picture} picture */
  showMemory(picture) {
    const { memory } = this.places;
    this.picture = picture;
    memory.replaceChildren(picture.element);
    picture.connect();
    // The later of these matter more, and win if not all fit.
    const wanted = [".current", ".frames .changed", ".heap .read", ".heap .box.changed"];
    const latest = wanted.flatMap((selector) =>
      findAll(selector, memory)
        .filter((box) => !box.closest(".aside"))
        .slice(-1),
    );
    if (!this.isScrollKept) latest.forEach((element) => bringIntoView(memory, element));
    this.isScrollKept = false;
  }

  /** @param {Stretch} stretch @param {number} index */
  showOutput(stretch, index) {
    const { output } = this.places;
    const earlier = [...stretch.earlier, ...stretch.steps.slice(0, index).flatMap((step) => step.printed ?? [])];
    /** @type {Piece[]} */
    const gap = earlier.length > SHOWN_PIECES ? [{ stream: "gap", text: "⋮\n" }] : [];
    const blocks = drawBlocks([...gap, ...earlier.slice(-SHOWN_PIECES)]);
    blocks.at(-1)?.append(make("mark", "", ...(stretch.steps[index].printed ?? []).map(drawPiece)));
    output.replaceChildren(make("pre", "terminal", ...blocks));
    output.scrollTop = output.scrollHeight;
  }
}

/** Scrolls only the pane, and as little as can be. @param {HTMLElement} pane @param {HTMLElement} element */
export function bringIntoView(pane, element) {
  const MARGIN = 28;
  const [view, box] = [pane, element].map((each) => each.getBoundingClientRect());
  /** @param {number} before @param {number} beyond how far it sticks out at either end @returns {number} */
  const shift = (before, beyond) => (beyond > 0 ? beyond + MARGIN : before > 0 ? -before - MARGIN : 0);
  pane.scrollTop += shift(view.top - box.top, box.bottom - view.top - pane.clientHeight);
  pane.scrollLeft += shift(view.left - box.left, box.right - view.left - pane.clientWidth);
}
