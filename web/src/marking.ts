// Runs a program on each case of an exercise, and shows the marks that the grader's own code gives.

import { make } from "../../src/html/scripts/dom.js";
import { type Breakdown, Compiler } from "./compiler.ts";
import type { Mark } from "./core.ts";
import type { Exercise } from "./exercise.ts";
import type { Work } from "./programs.ts";
import { explain, words } from "./words.ts";

/** Nothing, for an empty text. */
export function figure(caption: string, text: string): HTMLElement[] {
  return text ? [make("figure", "", make("figcaption", "", caption), make("pre", "", text))] : [];
}

/** The elements to fill: one for the sum, and for each case one for its verdict and one for what went wrong. */
export interface Places {
  summary: HTMLElement;
  cases: { verdict: HTMLElement; details: HTMLElement }[];
}

export function placesFor(exercise: Exercise): Places {
  const cases = exercise.cases.map(() => ({ verdict: make("span", "verdict"), details: make("div", "details") }));
  return { summary: Object.assign(make("b", "summary"), { role: "status" }), cases };
}

export class Marking {
  private compiler: Compiler;
  private marked: { text: string; summary: HTMLElement } | null = null;

  constructor(module: WebAssembly.Module) {
    this.compiler = new Compiler(module);
  }

  stop(): void {
    this.compiler.stop();
    this.marked = null;
  }

  /** The marks stay on show while the student mends the program, but must not be taken for those of the new one. */
  noticeChange(work: Work): void {
    if (!this.marked || this.marked.text === work.text) return;
    Object.assign(this.marked.summary, { className: "summary outdated", textContent: words.outdated });
    this.stop();
  }

  async mark(work: Work, { cases, rules, classic }: Exercise, { summary, cases: places }: Places): Promise<void> {
    this.marked = { text: work.text, summary };
    Object.assign(summary, { className: "summary", textContent: words.checking });
    places.forEach(({ verdict, details }) => [verdict, details].forEach((place) => place.replaceChildren()));
    const failure = (error: Breakdown): Mark => ({
      passes: false,
      reason: explain(error),
      printed: "",
      difference: "",
      messages: "",
    });
    let passed = 0;
    for (const [index, { verdict, details }] of places.entries()) {
      const mark = await this.compiler.do("judge", { ...work, classic }, cases[index], rules).catch(failure);
      passed += Number(mark.passes);
      verdict.className = mark.passes ? "verdict passes" : "verdict fails";
      verdict.textContent = mark.passes ? `✓ ${words.passes}` : `✗ ${mark.reason}`;
      details.replaceChildren(
        ...figure(words.printed, mark.printed),
        ...figure(words.difference, mark.difference),
        ...figure(words.messages, mark.messages),
      );
    }
    summary.className = passed === cases.length ? "summary passes" : "summary fails";
    summary.textContent = words.passed(passed, cases.length);
  }
}
