// The compiler's core, as `src/web` offers it: the types of its answers, and how to start it.

import init, { Program, languages } from "../../target/bindings/transpile.js";
import type { Work } from "./programs.ts";

export type { Run } from "../../target/bindings/transpile.js";

export interface Language {
  name: string;
  title: string;
  extension: string;
  speech: "en" | "es";
  indent: number;
  stages: Stage[];
}

/** A view that is shown as plain text, with its title in each speech. */
export interface Stage {
  name: string;
  en: string;
  es: string;
  hasStyles: boolean;
}

/** A start and an end, counted from 0. */
export type Range = [start: { line: number; column: number }, end: { line: number; column: number }];

export interface Message {
  severity: "error" | "warning" | "advice";
  range: Range;
  text: string;
  label: string;
  help: string | null;
  related: { range: Range; text: string }[];
  fix: { range: Range; text: string } | null;
}

export interface Checked {
  messages: Message[];
  looksLike: string | null;
}

export interface Translated {
  file: string;
  html: string;
}

export type Ending = number | "rejected" | "waiting";

/** Each thread has a core of its own. */
export async function start(module: WebAssembly.Module): Promise<void> {
  await init({ module_or_path: module });
}

export function allLanguages(): Language[] {
  return JSON.parse(languages());
}

export function withProgram<Result>(work: Work, job: (program: Program) => Result): Result {
  const program = new Program(work.name, work.text, work.language, work.classic);
  const result = job(program);
  program.free();
  return result;
}
