// The controls that choose a step.

import { button, make } from "./dom.js";

/** @import { Survey } from "./steps.js" */
/** @import { TraceWords } from "./trace_words.js" */

/** @param {string} name @returns {HTMLInputElement} */
function numberBox(name) {
  return Object.assign(make("input", ""), { type: "number", min: name === "step" ? "0" : "1", name });
}

export class Stepper {
  /** @param {{go(step: number): void, move(by: number): void, goToRound(line: number, round: number): void}} view */
  constructor(view) {
    this.buttons = {
      first: button("", () => view.go(0)),
      back: button("", () => view.move(-1)),
      next: button("", () => view.move(1)),
      last: button("", () => view.go(Infinity)),
    };
    this.toError = Object.assign(
      button("", () => view.go(Infinity)),
      { className: "to-error", hidden: true },
    );
    this.slider = Object.assign(make("input", ""), { type: "range", min: "0" });
    this.slider.oninput = () => view.go(this.slider.valueAsNumber);
    this.counter = make("span", "counter");

    const [step, line, round] = (this.boxes = ["step", "line", "round"].map(numberBox));
    [step.required, line.required, round.placeholder] = [true, true, "1"];
    this.labels = this.boxes.map(() => make("span", ""));
    this.submits = [make("button", ""), make("button", "")];
    const [stepField, lineField, roundField] = this.boxes.map((box, at) => make("label", "", this.labels[at], box));
    /** @param {HTMLElement[]} parts @param {() => void} action */
    const form = (parts, action) => {
      const onsubmit = (/** @type {Event} */ event) => {
        event.preventDefault();
        // The keys step again from here.
        this.buttons.next.focus();
        action();
      };
      return Object.assign(make("form", "", ...parts), { onsubmit });
    };
    const forms = [
      form([stepField, this.submits[0]], () => view.go(step.valueAsNumber)),
      form([lineField, roundField, this.submits[1]], () =>
        view.goToRound(line.valueAsNumber, round.valueAsNumber || 1),
      ),
    ];
    this.rows = [
      make("div", "stepper", ...Object.values(this.buttons), this.slider, this.counter),
      make("div", "jumps", ...forms, this.toError),
    ];
  }

  /** @param {TraceWords} words */
  speak(words) {
    Object.assign(this.buttons.first, { textContent: "«", ariaLabel: words.first, title: words.first });
    Object.assign(this.buttons.back, { textContent: `‹ ${words.back}`, ariaLabel: words.back });
    Object.assign(this.buttons.next, { textContent: `${words.next} ›`, ariaLabel: words.next, className: "primary" });
    Object.assign(this.buttons.last, { textContent: "»", ariaLabel: words.last, title: words.last });
    [this.slider.ariaLabel, this.toError.textContent] = [words.slider, words.toError];
    this.labels.forEach((label, at) => (label.textContent = words.jumps[at]));
    this.submits.forEach((submit) => (submit.textContent = words.go));
  }

  /** @param {number} step @param {number} last the last that is known @param {Survey | null} survey
   * @param {TraceWords} words */
  show(step, last, survey, words) {
    Object.assign(this.slider, { max: String(last), value: String(step) });
    this.counter.textContent = words.counter(step, last) + (!survey ? "…" : survey.ending === "cut" ? "+" : "");
    this.toError.hidden = survey?.ending !== "error";
    // A button that is really disabled would lose the focus, and the keys with it.
    for (const [name, each] of Object.entries(this.buttons)) {
      each.ariaDisabled = String(step === (name === "first" || name === "back" ? 0 : survey?.last));
    }
  }
}
