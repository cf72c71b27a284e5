// What a worker does. Whatever may take long is done in one, so that the page can always stop it.

import type { Goal } from "../../src/html/scripts/recording.js";
import type { Piece, Stretch, Survey } from "../../src/html/scripts/steps.js";
import { type Checked, type Ending, type Mark, type Run, type Translated, start, withProgram } from "./core.ts";
import type { Case, Rules } from "./exercise.ts";
import type { Work } from "./programs.ts";
import { Scrollback } from "./scrollback.ts";

/** How long output may wait before the page is sent it, in milliseconds. */
const PAUSE = 80;

/** A program's input, and all else that makes one run differ from another. */
export interface Session {
  input: string;
  seed: number;
}

/** The run that a trace is of. */
export interface Traced {
  work: Work;
  session: Session;
  isOnSvm: boolean;
}

/** As in `src/trace/stretch.rs`. */
export interface Wish {
  step: number;
  before: number;
  after: number;
  size: number;
  isDetailed: boolean;
}

export type Reply = { printed: Piece[] } | { result: unknown } | { failure: string; isTooDeep: boolean };

function reply(message: Reply): void {
  postMessage(message);
}

/** The run that is in progress, and what it has printed that the page has not been sent. */
let running: Run | undefined;
let [unsent, sentAt] = [new Scrollback(), 0];

function send(): void {
  if (unsent.pieces().length > 0) reply({ printed: unsent.pieces() });
  [unsent, sentAt] = [new Scrollback(), performance.now()];
}

/** A loop can print far more than a page can show, so what would scroll out of sight is never sent. */
function write(stream: Piece["stream"], text: string): void {
  unsent.add({ stream, text });
  if (performance.now() - sentAt > PAUSE) send();
}

function goOn(): Ending {
  if (!running) return "rejected";
  const status = running.goOn();
  send();
  return status ?? "waiting";
}

function run(work: Work, { input, seed }: Session): Ending {
  running?.free();
  running = withProgram(work, (program) => program.start(input, seed, { write }));
  return goOn();
}

/** Gives a run the line that it is waiting for. `null` ends its input. */
function answer(line: string | null): Ending {
  running?.feed(line);
  return goOn();
}

function askOfTrace<Answer>({ work, session, isOnSvm }: Traced, question: object): Answer {
  const answer = withProgram(work, (program) =>
    program.trace(session.input, session.seed, isOnSvm, JSON.stringify(question)),
  );
  return JSON.parse(answer ?? "null");
}

/** A job gives `null` if the program is rejected before the stage that it needs. */
const jobs = {
  run,
  answer,
  check: (work: Work): Checked => JSON.parse(withProgram(work, (program) => program.check())),
  format: (work: Work): string | null => withProgram(work, (program) => program.formatted()) ?? null,
  c: (work: Work, style: string): Translated | null =>
    JSON.parse(withProgram(work, (program) => program.c(style)) ?? "null"),
  stage: (work: Work, stage: string, style: string): string | null =>
    withProgram(work, (program) => program.stage(stage, style)) ?? null,
  assembly: (work: Work): string | null => withProgram(work, (program) => program.assembly()) ?? null,
  survey: (traced: Traced): Survey => askOfTrace(traced, { kind: "survey" }),
  stretch: (traced: Traced, wish: Wish): Stretch => askOfTrace(traced, { kind: "stretch", wish }),
  find: (traced: Traced, goal: Goal, last: number): number | null => askOfTrace(traced, { kind: "find", goal, last }),
  judge: (work: Work, { input, output }: Case, rules: Rules): Mark =>
    JSON.parse(withProgram(work, (program) => program.judge(input, output, JSON.stringify(rules)))),
  expectation: (work: Work, input: string, rules: Rules): string | null =>
    withProgram(work, (program) => program.expectation(input, JSON.stringify(rules))) ?? null,
};

export type Jobs = typeof jobs;

onmessage = async ({ data }: MessageEvent<{ module: WebAssembly.Module; job: keyof Jobs; details: unknown[] }>) => {
  try {
    await start(data.module);
    reply({ result: (jobs[data.job] as (...details: unknown[]) => unknown)(...data.details) });
  } catch (error) {
    // Browsers differ in what they throw when their own stack runs out.
    const isTooDeep = error instanceof Error && /call stack|recursion/i.test(error.message);
    reply({ failure: String(error), isTooDeep });
  }
};
