// The programs in the menu: the examples, and the student's own, which the browser keeps.

/** A program with its input. Links and the browser's storage hold this as JSON, so its fields have to stay readable. */
export interface Work {
  name: string;
  language: string;
  text: string;
  input: string;
  classic: boolean;
}

declare const EXAMPLES: Work[];
export const examples: Work[] = EXAMPLES;

const PROGRAM_KEY = "transpile.program.";
const OPEN_KEY = "transpile.open";

/** Reads what may be anything: it comes from a link, or from storage that other local pages share. */
export function parseWork(json: string | null, languages: string[]): Work | null {
  try {
    const { name, language, text, input, classic } = JSON.parse(json ?? "");
    const isSound = [name, text, input].every((field) => typeof field === "string") && languages.includes(language);
    return isSound
      ? { name: name.slice(0, 80), language, text: unixLines(text), input: unixLines(input), classic: classic === true }
      : null;
  } catch {
    return null;
  }
}

function unixLines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export class Shelf {
  /** What the browser would not store. It lasts until the page is closed. */
  private unsaved = new Map<string, Work>();

  constructor(private languages: string[]) {}

  /** It is read afresh each time, since another tab may have changed it. */
  own(): Work[] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const stored = keys
      .filter((key) => key.startsWith(PROGRAM_KEY))
      .map((key) => parseWork(localStorage.getItem(key), this.languages));
    const saved = stored.filter((work): work is Work => work !== null && !this.unsaved.has(work.name));
    return [...saved, ...this.unsaved.values()].sort((a, b) =>
      a.name.localeCompare(b.name, undefined, { numeric: true }),
    );
  }

  isAllSaved(): boolean {
    return this.unsaved.size === 0;
  }

  save(work: Work): void {
    const isSaved = attempt(() => (localStorage.setItem(PROGRAM_KEY + work.name, JSON.stringify(work)), true));
    if (isSaved) this.unsaved.delete(work.name);
    else this.unsaved.set(work.name, work);
  }

  /** Saves a program under a name that no other has, an example included. */
  add(work: Work): Work {
    const taken = new Set([...this.own(), ...examples].map(({ name }) => name));
    let name = work.name;
    for (let number = 2; taken.has(name); number++) name = work.name.replace(/(-\d+)?(\.[^.]*)?$/, `-${number}$2`);
    this.save({ ...work, name });
    return { ...work, name };
  }

  remove(name: string): void {
    this.unsaved.delete(name);
    attempt(() => localStorage.removeItem(PROGRAM_KEY + name));
  }

  find(name: string | null | undefined): Work | undefined {
    return [...this.own(), ...examples].find((work) => work.name === name);
  }

  rememberOpen({ name, language }: Work): void {
    attempt(() => [OPEN_KEY, `${OPEN_KEY}.${language}`].forEach((key) => localStorage.setItem(key, name)));
  }

  /** The program that was open last, of all or of one language. */
  lastOpen(language?: string): Work | undefined {
    const work = this.find(attempt(() => localStorage.getItem(language ? `${OPEN_KEY}.${language}` : OPEN_KEY)));
    return language && work?.language !== language ? undefined : work;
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
