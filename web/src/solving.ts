// An exercise as the student sees it: the statement, the cases, and the button that checks them.

import { button, find, make } from "../../src/html/scripts/dom.js";
import type { Exercise } from "./exercise.ts";
import { Marking, figure, placesFor } from "./marking.ts";
import { withCode } from "./messages.ts";
import type { Playground } from "./playground.ts";
import { words } from "./words.ts";

export class Solving {
  private marking: Marking;
  private shown: Exercise | undefined;

  constructor(private page: Playground) {
    this.marking = new Marking(page.module);
  }

  clear(): void {
    this.shown = undefined;
    this.marking.stop();
  }

  show(): true {
    const { work } = this.page;
    if (work.exercise && work.exercise !== this.shown) this.draw(work.exercise);
    this.marking.noticeChange(work);
    return true;
  }

  private draw(exercise: Exercise): void {
    const { page } = this;
    this.shown = exercise;
    const places = placesFor(exercise);
    const check = button(words.check, () => this.marking.mark(page.work, exercise, places));
    const cases = exercise.cases.map(({ input, output }, index) => {
      const { verdict, details } = places.cases[index];
      const run = button(words.runCase, () => [page.setInput(input), page.run()]);
      const texts = make("div", "details", ...figure(words.input, input), ...figure(words.expected, output));
      return make(
        "li",
        "case",
        make("div", "row", make("b", "", words.caseNumber(index + 1)), verdict, run),
        texts,
        details,
      );
    });
    const { compare, ignore, tolerance } = exercise.rules;
    const freedoms = [words.comparisons[compare], ...ignore.map((ignored) => words.ignorables[ignored])];
    if (tolerance !== null) freedoms.push(`${words.tolerance} ${tolerance}`);
    find("#solving").replaceChildren(
      make("h2", "", exercise.name),
      make("p", "statement", ...withCode(exercise.statement)),
      make("div", "row sticky", Object.assign(check, { id: "check", className: "primary" }), places.summary),
      make("ol", "cases", ...cases),
      make("p", "note", `${freedoms.join(". ")}.`),
      button(words.startAgain, () => page.editor.replaceAll(exercise.start)),
    );
  }
}
