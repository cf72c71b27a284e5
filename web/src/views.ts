// The tabs beside the editor, and the C and the stages among them.

import { find, findAll, make } from "../../src/html/scripts/dom.js";
import { Pane, explainCalls } from "../../src/html/scripts/linked.js";
import { Authoring } from "./authoring.ts";
import { Compiler } from "./compiler.ts";
import type { Stage } from "./core.ts";
import { download } from "./files.ts";
import { Manual } from "./manual.ts";
import { showNotice } from "./messages.ts";
import type { Playground } from "./playground.ts";
import { safeName } from "./programs.ts";
import { Solving } from "./solving.ts";
import { StagePane } from "./stages.ts";
import { Tracing } from "./tracing.ts";
import { explain, words } from "./words.ts";

interface View {
  name: string;
  title: string;
  /** The parts of the page that it shows. The others are hidden. */
  parts: string[];
  /** Brings it up to date, and says whether the program got as far as it needs. */
  fill(): Promise<boolean>;
}

const RUN = ["#run-output", "#status"];
const TRACE = ["#controls", "#memory", "#trace-output"];
const CHART = ["#controls", "#stage", "#chart-bar", "#trace-output"];
const C = ["#style-bar", "#c"];

export class Views {
  private offered: View[] = [];
  private current = "c";
  private compiler: Compiler;
  private cPane = new Pane(find("#c"));
  private stagePane = new StagePane();
  private tracing: Tracing;
  private manual: Manual;
  private solving: Solving;
  private authoring: Authoring;

  constructor(private page: Playground) {
    this.compiler = new Compiler(page.module);
    this.tracing = new Tracing(page, this.cPane, this.stagePane);
    [this.manual, this.solving, this.authoring] = [new Manual(page), new Solving(page), new Authoring(page)];
    page.editor.onPoint = (line) => this.point(line, "editor");
    this.cPane.onPoint = (line) => this.point(line, "c");
    explainCalls(this.cPane.element, find("footer"));
    findAll("[name=style]").forEach((input) => input.addEventListener("change", () => this.update()));
    find("#tabs").addEventListener("keydown", (event) => this.moveBetweenTabs(event));
    find("#download").onclick = () => this.downloadC();
    find("#save-chart").onclick = () => download(this.fileName("svg"), this.stagePane.content);
  }

  /** The page's own views come first. The core's table has the rest. */
  private viewsOffered(): View[] {
    const { speech, stages, hasMachine } = this.page.language();
    const [exercise, exercisePart] = this.page.work.exercise
      ? [this.solving, "#solving"]
      : [this.authoring, "#authoring"];
    const fillTrace = async (): Promise<boolean> =>
      (await this.fillC()) && (this.current !== "trace" || this.tracing.fill(false));
    const fillMachine = (): Promise<boolean> => this.tracing.fill(true);
    const machine = { name: "machine", title: words.machineTab, parts: [...TRACE, "#assembly"], fill: fillMachine };
    const manuals = this.manual.pages.map(({ name, title }) => {
      return { name, title, parts: ["#manual", ...RUN], fill: async () => this.manual.show(name) };
    });
    const charts = stages
      .filter(({ form }) => form === "chart")
      .map((stage) => {
        const fill = async (): Promise<boolean> =>
          (await this.fillStage(stage)) && (this.current !== stage.name || this.tracing.fill(false));
        return { name: stage.name, title: words.titleOf(stage), parts: CHART, fill };
      });
    return [
      { name: "c", title: "C", parts: [...C, ...RUN], fill: () => this.fillC() },
      { name: "trace", title: words.traceTab, parts: [...TRACE, ...C], fill: fillTrace },
      ...charts,
      { name: "exercise", title: words.exerciseTab, parts: [exercisePart, ...RUN], fill: async () => exercise.show() },
      ...(speech === "es" ? manuals : []),
      ...stages
        .filter(({ form }) => form !== "chart")
        .map((stage) => {
          const parts = ["#stage", ...RUN, ...(stage.hasStyles ? ["#style-bar"] : [])];
          return { name: stage.name, title: words.titleOf(stage), parts, fill: () => this.fillStage(stage) };
        }),
      ...(hasMachine ? [machine] : []),
    ];
  }

  /** Gets ready for another program. */
  reset(): void {
    this.offered = this.viewsOffered();
    find("#tabs").replaceChildren(
      ...this.offered.map(({ name, title }) => {
        return Object.assign(make("button", "", title), {
          id: `tab-${name}`,
          role: "tab",
          onclick: () => this.choose(name),
        });
      }),
    );
    find(`#tab-${this.page.language().stages[0].name}`).before(make("span", "row-end"));
    find("#c").replaceChildren();
    [this.tracing, this.solving, this.authoring].forEach((part) => part.clear());
    this.select(this.offered.some((view) => view.name === this.current) ? this.current : "c");
  }

  choose(view: string): void {
    this.select(view);
    if (this.shows("#controls")) this.tracing.focus();
    this.update();
  }

  /** A trace has an output of its own, which stands in the place of a run's. */
  makeRoomForOutput(): void {
    if (this.shows("#trace-output")) this.choose("c");
  }

  private select(view: string): void {
    this.current = find("main").dataset.view = view;
    for (const tab of findAll("#tabs button")) {
      const isSelected = tab.id === `tab-${view}`;
      Object.assign(tab, { ariaSelected: String(isSelected), tabIndex: isSelected ? 0 : -1 });
    }
    find("#view").setAttribute("aria-labelledby", `tab-${view}`);
    const parts = [...findAll("#view > *").map(({ id }) => `#${id}`), ...RUN, ...TRACE];
    parts.forEach((part) => (find(part).hidden = !this.shows(part)));
    find("#hint").textContent = this.shows("#controls") ? words.traceHint : words.hint;
    this.stagePane.clear();
    find("#stale").hidden = true;
    this.light(null, null);
  }

  async update(): Promise<void> {
    const view = this.offered.find(({ name }) => name === this.current);
    const problem = await view?.fill().then((isFilled) => (isFilled ? "" : words.stale), explain);
    if (view?.name !== this.current) return;
    Object.assign(find("#stale"), { textContent: problem, hidden: !problem });
    if (problem) this.tracing.clear();
    if (problem) this.light(null, null);
  }

  private shows(part: string): boolean {
    return this.offered.some((view) => view.name === this.current && view.parts.includes(part));
  }

  private async fillC(): Promise<boolean> {
    const c = await this.compiler.do("c", this.page.work, chosenStyle());
    if (!c) return false;
    // The core has escaped all that comes from the program.
    this.cPane.element.innerHTML = c.html;
    this.cPane.refresh();
    return true;
  }

  private async fillStage(stage: Stage): Promise<boolean> {
    const text = await this.compiler.do("stage", this.page.work, stage.name, chosenStyle());
    if (text !== null && this.current === stage.name) this.stagePane.show(text, stage.form);
    return text !== null;
  }

  private async downloadC(): Promise<void> {
    const { work, module } = this.page;
    const compiler = new Compiler(module);
    const c = await compiler.do("c", work, chosenStyle()).catch(explain);
    compiler.stop();
    if (c === null || typeof c === "string") showNotice(c ?? words.noC);
    else download(this.fileName("c"), c.file);
  }

  private fileName(extension: string): string {
    return safeName(`${this.page.work.name.replace(/\.[^.]*$/, "")}.${extension}`);
  }

  private point(line: number, side: "editor" | "c"): void {
    if (this.current === "c" && find("#stale").hidden && line !== this.cPane.litLine) this.light(line, side);
  }

  /** The side that the reader is pointing at is not scrolled. */
  private light(line: number | null, pointedAt: "editor" | "c" | null): void {
    this.page.editor.light(line, pointedAt !== "editor");
    this.cPane.light(line, pointedAt !== "c");
  }

  private moveBetweenTabs(event: KeyboardEvent): void {
    const tabs = findAll("#tabs button");
    const index = tabs.indexOf(event.target as HTMLElement);
    const next = { ArrowRight: (index + 1) % tabs.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    tabs.at(next)?.click();
    tabs.at(next)?.focus();
  }
}

function chosenStyle(): string {
  return (find("[name=style]:checked") as HTMLInputElement).value;
}
