// An exercise as the teacher makes it. The program that is open is the solution, and its runs become the cases.

import { button, find, make } from "../../src/html/scripts/dom.js";
import { Compiler } from "./compiler.ts";
import {
  COMPARISONS,
  type Case,
  EXERCISE_EXTENSION,
  type Exercise,
  IGNORABLE,
  type Rules,
  folderOfCases,
} from "./exercise.ts";
import { download, downloadArchive } from "./files.ts";
import { offerLink } from "./links.ts";
import { Marking, type Places, placesFor } from "./marking.ts";
import type { Playground } from "./playground.ts";
import { safeName } from "./programs.ts";
import { words } from "./words.ts";

/** A labelled box that tells of each change. */
function textBox(label: string, name: string, value: string, onChange: (text: string) => void): HTMLElement {
  const rows = Math.min(12, Math.max(2, value.split("\n").length));
  const box = Object.assign(make("textarea", ""), { name, value, rows, spellcheck: name === "statement" });
  box.oninput = () => onChange(box.value);
  return make("label", "field", label, box);
}

export class Authoring {
  private pane = find("#authoring");
  private problem = Object.assign(make("p", "message"), { role: "alert" });
  private compiler: Compiler;
  private marking: Marking;
  private isDrawn = false;

  constructor(private page: Playground) {
    [this.compiler, this.marking] = [new Compiler(page.module), new Marking(page.module)];
  }

  clear(): void {
    this.isDrawn = false;
    this.compiler.stop();
    this.marking.stop();
  }

  show(): true {
    if (!this.isDrawn) this.draw();
    this.marking.noticeChange(this.page.work);
    return true;
  }

  /** With the settings of the solution as they are now. */
  private draft(): Exercise {
    const { draft, name, language, classic } = this.page.work;
    const id = [...crypto.getRandomValues(new Uint32Array(2))].map((part) => part.toString(36)).join("");
    const rules: Rules = { compare: "spaces", ignore: [], tolerance: null };
    const fresh = { id, name: name.replace(/\.[^.]*$/, ""), statement: "", start: "", cases: [], rules };
    return { ...(draft ?? fresh), language, classic };
  }

  private change(changes: Partial<Exercise>): void {
    this.problem.textContent = "";
    this.page.change({ draft: { ...this.draft(), ...changes } });
  }

  private changeAndDraw(changes: Partial<Exercise>): void {
    this.change(changes);
    this.draw();
  }

  private draw(): void {
    this.isDrawn = true;
    this.marking.stop();
    const focused = this.pane.contains(document.activeElement) ? document.activeElement?.id : "";
    if (this.page.work.draft) {
      this.pane.replaceChildren(...this.form(this.draft()));
    } else {
      const begin = Object.assign(
        button(words.beginExercise, () => this.changeAndDraw({})),
        { id: "begin-exercise" },
      );
      this.pane.replaceChildren(make("p", "", words.forStudents), make("p", "", words.forTeachers), begin);
    }
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  private form(draft: Exercise): HTMLElement[] {
    const places = placesFor(draft);
    const name = Object.assign(make("input", ""), { name: "name", value: draft.name, maxLength: 60 });
    name.oninput = () => this.change({ name: name.value });
    const action = (id: string, text: string, act: () => void): HTMLElement => Object.assign(button(text, act), { id });
    const handOut = (id: string, text: string, act: (exercise: Exercise) => void): HTMLElement =>
      action(id, text, () => this.handOut(act));
    return [
      make("label", "field", words.exerciseName, name),
      textBox(words.statement, "statement", draft.statement, (statement) => this.change({ statement })),
      textBox(words.startingProgram, "start", draft.start, (start) => this.change({ start })),
      this.rules(draft.rules),
      make("h2", "", words.cases),
      make("p", "note", words.casesHelp),
      make("ol", "cases", ...draft.cases.map((each, index) => this.caseForm(each, index, places))),
      make(
        "div",
        "row",
        action("add-case", words.addCase, () => this.addCase()),
        action("check", words.checkSolution, () => this.marking.mark(this.page.work, this.draft(), places)),
        places.summary,
      ),
      this.problem,
      make("h2", "", words.handOut),
      make("p", "note", words.handOutHelp),
      make(
        "div",
        "row",
        handOut("exercise-link", words.link, (exercise) => offerLink("exercise", exercise)),
        handOut("exercise-file", words.asFile, (exercise) =>
          download(exercise.name + EXERCISE_EXTENSION, JSON.stringify(exercise, null, 2)),
        ),
        handOut("exercise-cases", words.asCases, (exercise) =>
          downloadArchive(`${exercise.name}-cases.zip`, folderOfCases(exercise)),
        ),
      ),
    ];
  }

  private rules(rules: Rules): HTMLElement {
    const change = (changes: Partial<Rules>): void => this.change({ rules: { ...this.draft().rules, ...changes } });
    const options = COMPARISONS.map((how) => new Option(words.comparisons[how], how, false, how === rules.compare));
    const compare = Object.assign(make("select", "", ...options), { name: "compare" });
    const tolerance = Object.assign(make("input", ""), { name: "tolerance", type: "number", min: "0", step: "any" });
    const toleranceField = make("label", "", `${words.tolerance} `, tolerance);
    const readNumbers = (): void => {
      toleranceField.hidden = !["numbers", "values"].includes(compare.value);
      const isSet = !toleranceField.hidden && tolerance.valueAsNumber >= 0;
      change({ compare: compare.value as Rules["compare"], tolerance: isSet ? tolerance.valueAsNumber : null });
    };
    [compare.onchange, tolerance.oninput] = [readNumbers, readNumbers];
    [tolerance.value, toleranceField.hidden] = [
      String(rules.tolerance ?? ""),
      !["numbers", "values"].includes(rules.compare),
    ];
    const ignored = IGNORABLE.map((what) => {
      const box = Object.assign(make("input", ""), {
        id: `ignore-${what}`,
        type: "checkbox",
        checked: rules.ignore.includes(what),
      });
      box.onchange = () => {
        const before = this.draft().rules;
        change({ ignore: IGNORABLE.filter((other) => (other === what ? box.checked : before.ignore.includes(other))) });
        if (what === "prompts") this.remakeCases(before);
      };
      return make("label", "", box, ` ${words.ignorables[what]}`);
    });
    return make("fieldset", "", make("legend", "", words.comparing), compare, toleranceField, ...ignored);
  }

  private caseForm({ input, output }: Case, index: number, places: Places): HTMLElement {
    const change = (changes: Partial<Case>): void => {
      const { cases } = this.draft();
      this.change({ cases: cases.with(index, { ...cases[index], ...changes }) });
    };
    const remove = button(words.remove, () => this.changeAndDraw({ cases: this.draft().cases.toSpliced(index, 1) }));
    const { verdict, details } = places.cases[index];
    const boxes = [
      textBox(words.input, "input", input, (text) => change({ input: text })),
      textBox(words.expected, "output", output, (text) => change({ output: text })),
    ];
    const heading = make("div", "row", make("b", "", words.caseNumber(index + 1)), verdict, remove);
    return make("li", "case", heading, make("div", "details", ...boxes), details);
  }

  private expectation(input: string, rules: Rules): Promise<string | null> {
    return this.compiler.do("expectation", this.page.work, input, rules).catch(() => null);
  }

  /** The run is made again as the grader would make it, with the grader's random numbers. */
  private async addCase(): Promise<void> {
    const { input } = this.page.runner.sessionFor(this.page.work);
    const isKnown = this.draft().cases.some((each) => each.input === input);
    const output = isKnown ? null : await this.expectation(input, this.draft().rules);
    if (output === null) this.problem.textContent = isKnown ? words.knownCase : words.noCase;
    else this.changeAndDraw({ cases: [...this.draft().cases, { input, output }] });
  }

  /** Whether prompts count decides what is expected. An output that the teacher has changed by hand stays. */
  private async remakeCases(before: Rules): Promise<void> {
    const remade = new Map<Case, string | null>();
    for (const each of this.draft().cases) {
      const isAsMade = each.output === (await this.expectation(each.input, before));
      if (isAsMade) remade.set(each, await this.expectation(each.input, this.draft().rules));
    }
    this.changeAndDraw({
      cases: this.draft().cases.map((each) => ({ ...each, output: remade.get(each) ?? each.output })),
    });
  }

  private handOut(act: (exercise: Exercise) => void): void {
    const draft = this.draft();
    // With no number to compare, any output would pass.
    const lacksNumber =
      draft.rules.compare === "values" && draft.cases.some(({ output }) => !/\d|^\([A-Z]+/m.test(output));
    this.problem.textContent = draft.cases.length === 0 ? words.noCases : lacksNumber ? words.noNumber : "";
    if (!this.problem.textContent) act({ ...draft, name: safeName(draft.name.trim().normalize()) });
  }
}
