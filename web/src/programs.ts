// The programs in the menu: the examples, and the student's own, which the browser keeps.

import { type Exercise, asExercise, unixLines } from "./exercise.ts";

/** A program with its input. Links and the browser's storage hold this as JSON, so its fields have to stay readable. */
export interface Work {
  name: string;
  language: string;
  text: string;
  input: string;
  classic: boolean;
  /** The exercise that it answers, and the one that a teacher is making with it as the solution. */
  exercise?: Exercise;
  draft?: Exercise;
}

declare const EXAMPLES: Work[];
export const examples: Work[] = EXAMPLES;

const PROGRAM_KEY = "transpile.program.";
const OPEN_KEY = "transpile.open";
const LONGEST_NAME = 80;

export function parseJson(json: string | null): any {
  return attempt(() => JSON.parse(json ?? ""));
}

/** Reads what may be anything: it comes from a link, a file, or storage that other local pages share. */
export function asWork(data: any, languages: string[]): Work | undefined {
  const { name, language, text, input, classic, exercise, draft } = data ?? {};
  if (![name, text, input].every((field) => typeof field === "string") || !languages.includes(language))
    return undefined;
  return {
    ...{ name: name.slice(0, LONGEST_NAME), language, text: unixLines(text), input: unixLines(input) },
    ...{ classic: classic === true, exercise: asExercise(exercise, languages), draft: asExercise(draft, languages) },
  };
}

/** A name that a file can have on any system. */
export function safeName(name: string): string {
  const plain = name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_").replace(/^[. ]|[. ]$/g, "_");
  return plain.slice(0, LONGEST_NAME) || "_";
}

export class Shelf {
  /** What the browser would not store. It lasts until the page is closed. */
  private unsaved = new Map<string, Work>();

  constructor(readonly languages: string[]) {}

  /** It is read afresh each time, since another tab may have changed it. */
  own(): Work[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const stored = keys
      .filter((key) => key.startsWith(PROGRAM_KEY))
      .flatMap((key) => asWork(parseJson(localStorage.getItem(key)), this.languages) ?? []);
    const saved = stored.filter((work) => !this.unsaved.has(work.name));
    return [...saved, ...this.unsaved.values()].sort((a, b) =>
      a.name.localeCompare(b.name, undefined, { numeric: true }),
    );
  }

  isAllSaved(): boolean {
    return this.unsaved.size === 0;
  }

  isTaken(name: string): boolean {
    return this.own().some((work) => work.name === name);
  }

  save(work: Work): Work {
    const isSaved = attempt(() => (localStorage.setItem(PROGRAM_KEY + work.name, JSON.stringify(work)), true));
    if (isSaved) this.unsaved.delete(work.name);
    else this.unsaved.set(work.name, work);
    return work;
  }

  /** Saves a program under a name that no other of the student's has, nor any of some more. */
  add(work: Work, others: Work[] = []): Work {
    const taken = new Set([...this.own(), ...others].map(({ name }) => name));
    const [, stem, extension = ""] = work.name.match(/^(.*?)(?:-\d+)?(\.[^.]{0,12})?$/s) ?? [];
    let name = work.name;
    for (let number = 2; taken.has(name); number++) name = `${stem.slice(0, LONGEST_NAME - 20)}-${number}${extension}`;
    return this.save({ ...work, name });
  }

  remove(name: string): void {
    this.unsaved.delete(name);
    attempt(() => localStorage.removeItem(PROGRAM_KEY + name));
  }

  /** One of the student's own comes before an example of the same name. */
  find(name: string | null | undefined): Work | undefined {
    return [...this.own(), ...examples].find((work) => work.name === name);
  }

  rememberOpen({ name, language }: Work): void {
    attempt(() => [OPEN_KEY, `${OPEN_KEY}.${language}`].forEach((key) => localStorage.setItem(key, name)));
    attempt(() => sessionStorage.setItem(OPEN_KEY, name));
  }

  /** The program that was open last: in this tab, or else in any. */
  lastOpen(): Work | undefined {
    return (
      this.find(attempt(() => sessionStorage.getItem(OPEN_KEY))) ??
      this.find(attempt(() => localStorage.getItem(OPEN_KEY)))
    );
  }

  lastOpenIn(language: string): Work | undefined {
    const work = this.find(attempt(() => localStorage.getItem(`${OPEN_KEY}.${language}`)));
    return work?.language === language ? work : undefined;
  }
}

/** Storage throws when it is full, or turned off. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
