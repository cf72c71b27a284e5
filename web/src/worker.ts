// What a worker does. Whatever may take long is done in one, so that the page can always stop it.

import type { Piece, Trace } from "../../src/html/scripts/steps.js";
import { type Checked, type Ending, type Run, type Translated, start, withProgram } from "./core.ts";
import type { Work } from "./programs.ts";
import { Scrollback } from "./scrollback.ts";

/** How long output may wait before the page is sent it, in milliseconds. */
const PAUSE = 80;

/** A program's input, and all else that makes one run differ from another. */
export interface Session {
  input: string;
  /** Whether the lines are typed one by one, as the program asks for them. */
  isTyped: boolean;
  seed: number;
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

function run(work: Work, { input, isTyped, seed }: Session): Ending {
  running?.free();
  running = withProgram(work, (program) => program.start(input, isTyped, seed, { write }));
  return goOn();
}

/** Gives a run the line that it is waiting for. `null` ends its input. */
function answer(line: string | null): Ending {
  running?.feed(line);
  return goOn();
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
  trace: (work: Work, { input, seed }: Session): Trace | null =>
    JSON.parse(withProgram(work, (program) => program.trace(input, seed)) ?? "null"),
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
