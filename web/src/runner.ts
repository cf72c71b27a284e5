// Run and Stop: a program's output as it comes, and the lines that it asks for.

import { find } from "../../src/html/scripts/dom.js";
import type { Piece } from "../../src/html/scripts/steps.js";
import { drawBlocks } from "../../src/html/scripts/terminal.js";
import { type Breakdown, Compiler } from "./compiler.ts";
import type { Ending } from "./core.ts";
import type { Work } from "./programs.ts";
import { Scrollback } from "./scrollback.ts";
import { explain, words } from "./words.ts";
import type { Session } from "./worker.ts";

/** The least time between two drawings of the output, in milliseconds. */
const PAUSE = 100;

/** An input that is only blank is none. What is typed later goes on a line of its own. */
function newSession({ input }: Work): Session {
  const lines = input.trim() ? input.replace(/\n?$/, "\n") : "";
  return { input: lines, seed: Math.floor(Math.random() * 2 ** 32) };
}

export class Runner {
  private compiler: Compiler;
  private scrollback = new Scrollback();
  private last: { work: Work; session: Session } | null = null;
  private isDrawPlanned = false;
  private drawingTime = 0;
  private isRejected = false;
  private answer = find("#answer") as HTMLInputElement;
  private stopButton = find("#stop") as HTMLButtonElement;

  constructor(module: WebAssembly.Module) {
    this.compiler = new Compiler(module);
    this.compiler.onPrint = (pieces) => this.print(pieces);
    this.stopButton.onclick = () => this.end(words.stopped);
    find("#end-input").onclick = () => this.give(null);
    find("#asking").onsubmit = (event) => {
      event.preventDefault();
      this.give(`${this.answer.value}\n`);
    };
  }

  /** The input and the random numbers of the last run, so that the trace is of that very run. */
  sessionFor(work: Work): Session {
    if (this.last?.work.input !== work.input) {
      this.clear();
      this.last = { work, session: newSession(work) };
    }
    return this.last.session;
  }

  start(work: Work): void {
    this.clear();
    this.last = { work, session: newSession(work) };
    this.follow(this.compiler.do("run", work, this.last.session));
  }

  clear(): void {
    this.end("");
    [this.scrollback, this.last] = [new Scrollback(), null];
    this.draw();
  }

  /** The program has changed, so it may no longer have errors. */
  forgetRejection(): void {
    if (this.isRejected) this.show("", false);
  }

  /** Answers the program with a line, or with the end of the input. */
  private give(line: string | null): void {
    if (!this.last) return;
    this.last.session.input += line ?? "";
    this.print([{ stream: "input", text: line ?? "" }]);
    this.follow(this.compiler.do("answer", line));
  }

  private async follow(running: Promise<Ending>): Promise<void> {
    this.show(words.running, true);
    try {
      const ending = await running;
      if (ending === "waiting") this.ask();
      else this.end(ending === "rejected" ? words.rejected : words.ended(ending));
      this.isRejected = ending === "rejected";
    } catch (error) {
      this.print([{ stream: "message", text: explain(error as Breakdown) }]);
      this.end(words.stopped);
    }
  }

  private ask(): void {
    this.show(words.waiting, true);
    find("#asking").hidden = false;
    this.answer.value = "";
    this.draw();
    this.answer.focus();
  }

  private end(status: string): void {
    this.compiler.stop();
    this.draw();
    this.show(status, false);
  }

  private show(status: string, isRunning: boolean): void {
    // What is about to be hidden or disabled must not take the keyboard's place with it.
    const losesFocus = find("#asking").contains(document.activeElement) || document.activeElement === this.stopButton;
    if (losesFocus) find("#run-output").focus();
    this.isRejected = false;
    find("#status").textContent = status;
    find("#asking").hidden = true;
    this.stopButton.disabled = !isRunning;
  }

  private print(pieces: Piece[]): void {
    pieces.forEach((piece) => this.scrollback.add(piece));
    if (this.isDrawPlanned) return;
    this.isDrawPlanned = true;
    // The pause leaves the page time for keys and clicks, however fast the output comes.
    setTimeout(() => this.draw(), PAUSE + 3 * this.drawingTime);
  }

  private draw(): void {
    this.isDrawPlanned = false;
    const start = performance.now();
    find("#output").replaceChildren(...drawBlocks(this.scrollback.pieces()));
    find("#run-output").scrollTop = find("#run-output").scrollHeight;
    this.drawingTime = performance.now() - start;
  }
}
