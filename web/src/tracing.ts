// Step by step: the trace view, on a run that workers make again whenever other steps are wanted.

import { around, find } from "../../src/html/scripts/dom.js";
import { Pane } from "../../src/html/scripts/linked.js";
import { Recording, type Replayer } from "../../src/html/scripts/recording.js";
import type { Step, Survey } from "../../src/html/scripts/steps.js";
import { TraceView } from "../../src/html/scripts/trace.js";
import { type Breakdown, Compiler } from "./compiler.ts";
import { showNotice } from "./messages.ts";
import type { Playground } from "./playground.ts";
import type { StagePane } from "./stages.ts";
import { explain } from "./words.ts";
import type { Traced, Wish } from "./worker.ts";

/** How many steps are drawn on either side of the one that is wanted, usually and with all of each long list. */
const REACH = { usual: 500, detailed: 20 };

/** In bytes. */
const STRETCH_SIZE = 8_000_000;

export class Tracing {
  private view = new TraceView({ controls: find("#controls"), memory: find("#memory"), output: find("#trace-output") });
  private assembly = new Pane(find("#assembly"));
  /** One follows the run to its end, while the other fetches steps. */
  private surveyor: Compiler;
  private fetcher: Compiler;
  /** What the trace on show is of. Only a change to that sends the reader back to its first step. */
  private subject = "";

  constructor(
    private page: Playground,
    private cPane: Pane,
    private chart: StagePane,
  ) {
    [this.surveyor, this.fetcher] = [new Compiler(page.module), new Compiler(page.module)];
    this.view.onStep = (step) => this.light(step);
    const press = (event: KeyboardEvent): void => {
      const isForOther = around(event, "#editor, #tabs, textarea, select, dialog");
      if (this.isOnShow() && !isForOther) this.view.press(event);
    };
    document.addEventListener("keydown", press, { capture: true });
    page.editor.onLineNumber = (line) => this.goToLine(line);
    cPane.element.addEventListener("click", (event) => {
      const line = around(event, "a") ? null : around(event, ".line[data-line]");
      if (line && getSelection()?.isCollapsed) this.goToLine(Number(line.dataset.line));
    });
  }

  focus(): void {
    this.view.stepper.buttons.next.focus({ preventScroll: true });
  }

  clear(): void {
    this.subject = "";
    [this.surveyor, this.fetcher].forEach((compiler) => compiler.stop());
    this.view.clear();
  }

  /** Says whether the program can run. */
  async fill(isOnSvm: boolean): Promise<boolean> {
    const { work, runner } = this.page;
    const traced = { work, session: { ...runner.sessionFor(work) }, isOnSvm };
    const subject = JSON.stringify([work.name, work.text, work.classic, traced.session, isOnSvm]);
    if (subject === this.subject) {
      this.view.move(0);
      return true;
    }
    this.clear();
    // The core has escaped all that comes from the program.
    if (isOnSvm) this.assembly.element.innerHTML = (await this.fetcher.do("assembly", work)) ?? "";
    const first = await this.fetcher.do("stretch", traced, wishFor(0, false));
    if (!first) return false;
    this.subject = subject;
    const survey = this.surveyor.do("survey", traced).catch(giveUp);
    const trace = { speech: this.page.language().speech, survey: null, start: 0, stretches: [first] };
    this.view.load(new Recording(trace, this.replayer(traced, survey)), 0);
    survey.then((known) => this.view.learn(known));
    return true;
  }

  private replayer(traced: Traced, survey: Promise<Survey>): Replayer {
    return {
      stretch: (step, isDetailed) => this.fetcher.do("stretch", traced, wishFor(step, isDetailed)).catch(giveUp),
      find: async (goal) => this.fetcher.do("find", traced, goal, (await survey).last).catch(giveUp),
    };
  }

  private isOnShow(): boolean {
    return !find("#controls").hidden;
  }

  private goToLine(line: number): void {
    if (!this.isOnShow()) return;
    this.focus();
    this.view.goToLine(line);
  }

  private light(step: Step | null): void {
    if (!this.isOnShow()) return;
    const line = step?.line ?? null;
    this.page.editor.light(line, true);
    this.cPane.light(line, true);
    this.chart.light(step);
    this.assembly.light(line && step ? step.at : null, true);
  }
}

function wishFor(step: number, isDetailed: boolean): Wish {
  const reach = isDetailed ? REACH.detailed : REACH.usual;
  return { step, before: reach, after: reach, size: STRETCH_SIZE, isDetailed };
}

/** As for a job that is stopped, no answer comes. */
function giveUp(breakdown: Breakdown): Promise<never> {
  showNotice(explain(breakdown));
  return new Promise(() => {});
}
