// The tabs beside the editor: the C, the trace and the other stages.

import { around, find, findAll, make } from "../../src/html/scripts/dom.js";
import { Pane, explainCalls } from "../../src/html/scripts/linked.js";
import { TraceView } from "../../src/html/scripts/trace.js";
import { Compiler } from "./compiler.ts";
import type { Language } from "./core.ts";
import type { Editor } from "./editor.ts";
import { showNotice } from "./messages.ts";
import type { Work } from "./programs.ts";
import { explain, words } from "./words.ts";
import type { Session } from "./worker.ts";

interface View {
  name: string;
  title: string;
  /** The parts of the page that it shows. The others are hidden. */
  parts: string[];
}

const C_PARTS = ["#style-bar", "#c", "#run-output", "#status"];
const TRACE_PARTS = ["#controls", "#memory", "#style-bar", "#c", "#trace-output"];
const STAGE_PARTS = ["#stage", "#run-output", "#status"];

/** The C and the trace have panes of their own. The core's table of views has the rest. */
function viewsOf(language: Language): View[] {
  return [
    { name: "c", title: "C", parts: C_PARTS },
    { name: "trace", title: words.traceTab, parts: TRACE_PARTS },
    ...language.stages.map((stage) => ({
      name: stage.name,
      title: words.titleOf(stage),
      parts: stage.hasStyles ? ["#style-bar", ...STAGE_PARTS] : STAGE_PARTS,
    })),
  ];
}

export class Views {
  current = "c";
  private offered: View[] = [];
  /** Called when what is on show has to be made again. */
  onChoice: () => void = () => {};
  private compiler: Compiler;
  private cPane = new Pane(find("#c"));
  private trace = new TraceView({
    controls: find("#controls"),
    memory: find("#memory"),
    output: find("#trace-output"),
  });
  /** What the trace on show is of. Only a change to that sends the reader back to its first step. */
  private traced = "";

  constructor(
    private module: WebAssembly.Module,
    private editor: Editor,
  ) {
    this.compiler = new Compiler(module);
    editor.onPoint = (line) => this.point(line, "editor");
    this.cPane.onPoint = (line) => this.point(line, "c");
    this.trace.onStep = (line) => this.light(line, "trace");
    explainCalls(this.cPane.element, find("footer"));
    findAll("[name=style]").forEach((input) => input.addEventListener("change", () => this.onChoice()));
    find("#tabs").addEventListener("keydown", (event) => this.moveBetweenTabs(event));
    document.addEventListener("keydown", (event) => {
      if (this.current === "trace" && !around(event, "#editor, #tabs, textarea, select, dialog"))
        this.trace.press(event);
    });
  }

  /** Gets ready for another program. */
  reset(language: Language): void {
    this.offered = viewsOf(language);
    find("#tabs").replaceChildren(
      ...this.offered.map(({ name: view, title }) => {
        const onclick = (): void => {
          this.select(view);
          if (view === "trace") this.trace.buttons.next.focus({ preventScroll: true });
          this.onChoice();
        };
        return Object.assign(make("button", "", title), { id: `tab-${view}`, role: "tab", onclick });
      }),
    );
    ["#c", "#stage pre", "#memory", "#trace-output"].forEach((part) => find(part).replaceChildren());
    this.select(this.offered.some((view) => view.name === this.current) ? this.current : "c");
  }

  select(view: string): void {
    [this.current, this.traced] = [view, ""];
    for (const tab of findAll("#tabs button")) {
      const isSelected = tab.id === `tab-${view}`;
      Object.assign(tab, { ariaSelected: String(isSelected), tabIndex: isSelected ? 0 : -1 });
    }
    find("#view").setAttribute("aria-labelledby", `tab-${view}`);
    [...C_PARTS, ...TRACE_PARTS, ...STAGE_PARTS].forEach((part) => (find(part).hidden = !this.shows(part)));
    find("#hint").textContent = view === "trace" ? words.traceHint : words.hint;
    find("#stage pre").replaceChildren();
    this.light(null, "trace");
  }

  async update(work: Work, session: () => Session): Promise<void> {
    const problem = await this.fill(work, session).then((isFilled) => (isFilled ? "" : words.stale), explain);
    Object.assign(find("#stale"), { textContent: problem, hidden: !problem });
    if (problem) this.light(null, "trace");
  }

  private shows(part: string): boolean {
    return this.offered.some((view) => view.name === this.current && view.parts.includes(part));
  }

  /** Says whether the program got as far as the view needs. */
  private async fill(work: Work, session: () => Session): Promise<boolean> {
    if (this.shows("#stage")) {
      const text = await this.compiler.do("stage", work, this.current, chosenStyle());
      if (text !== null) find("#stage pre").textContent = text;
      return text !== null;
    }
    const c = await this.compiler.do("c", work, chosenStyle());
    if (!c) return false;
    // The core has escaped all that comes from the program.
    this.cPane.element.innerHTML = c.html;
    this.cPane.refresh();
    const subject = this.current === "trace" ? JSON.stringify([work, session()]) : "";
    if (subject !== this.traced) {
      const trace = await this.compiler.do("trace", work, session());
      if (trace) this.trace.load(trace);
      this.traced = subject;
    }
    return true;
  }

  async download(work: Work): Promise<void> {
    const compiler = new Compiler(this.module);
    const c = await compiler.do("c", work, chosenStyle()).catch(explain);
    compiler.stop();
    if (c === null || typeof c === "string") return showNotice(c ?? words.noC);
    const href = URL.createObjectURL(new Blob([c.file], { type: "text/x-c" }));
    Object.assign(make("a", ""), { href, download: `${work.name.replace(/\.[^.]*$/, "")}.c` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  private point(line: number, side: "editor" | "c"): void {
    if (this.current === "c" && find("#stale").hidden && line !== this.cPane.litLine) this.light(line, side);
  }

  /** The side that the reader is pointing at is not scrolled. */
  private light(line: number | null, cause: "editor" | "c" | "trace"): void {
    this.editor.light(line, cause !== "editor");
    this.cPane.light(line, cause !== "c");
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
