// The compiler's core, as `src/web` offers it: the types of its answers, and how to start it.

import init, { Program, decode, languages } from "../../target/bindings/transpile.js";
import type { Work } from "./programs.ts";

export type { Run } from "../../target/bindings/transpile.js";

export interface Language {
  name: string;
  title: string;
  extensions: string[];
  hasMachine: boolean;
  speech: "en" | "es";
  indent: number;
  stages: Stage[];
}

/** A view from the core's table, with its title in each speech. */
export interface Stage {
  name: string;
  en: string;
  es: string;
  hasStyles: boolean;
  form: "text" | "html" | "chart";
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

/** What the grader makes of one case. */
export interface Mark {
  passes: boolean;
  reason: string;
  printed: string;
  difference: string;
  messages: string;
}

export type Decoded = { text: string; language: string | null } | { problem: "tooLarge" | "notText" };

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

/** For the questions that need nothing but a text. */
export function withText<Result>(text: string, language: Language, job: (program: Program) => Result): Result {
  return withProgram({ name: "", text, language: language.name, input: "", classic: false }, job);
}

export function decodeFile(name: string, bytes: Uint8Array): Decoded {
  return JSON.parse(decode(name, bytes));
}
