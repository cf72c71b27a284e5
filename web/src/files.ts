// Programs and exercises as files on the student's disk.

import { strToU8, unzipSync, zipSync } from "fflate";

import { make } from "../../src/html/scripts/dom.js";
import { decodeFile } from "./core.ts";
import { type Exercise, asExercise } from "./exercise.ts";
import { type Work, asWork, parseJson, safeName } from "./programs.ts";
import { words } from "./words.ts";

/** In an archive of all programs, this has what a program's own file does not: its input, its exercise and so on. */
const INDEX = "playground.json";

/** In bytes, for a file, and for all that is in an archive. */
const SIZE_LIMIT = 16 << 20;

/** What a file turns out to hold. A complaint is worded last, since what is opened may change the page's speech. */
export type Found = { work: Work } | { exercise: Exercise } | { input: string } | { complaint: () => string };

export function download(name: string, content: BlobPart): void {
  // With a type that it knows, a browser may add an extension of its own.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadArchive(name: string, files: Record<string, string>): void {
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  download(name, zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>);
}

export function downloadAll(works: Work[]): void {
  const [files, index]: [Record<string, string>, Record<string, unknown>] = [Object.create(null), Object.create(null)];
  for (const { text, ...rest } of works) {
    // Two programs may differ only in what a file's name cannot have, or in capitals, which some systems ignore.
    let path = safeName(rest.name);
    while ([INDEX, ...Object.keys(files)].some((taken) => taken.toLowerCase() === path.toLowerCase()))
      path = `_${path}`;
    [files[path], index[path]] = [text, rest];
  }
  downloadArchive(`${words.archiveName}.zip`, { ...files, [INDEX]: JSON.stringify(index, null, 2) });
}

/** A program whose language cannot be told is taken to be in the first of `languages`. */
export async function readFile(file: File, languages: string[]): Promise<Found[]> {
  if (file.size > SIZE_LIMIT) return [{ complaint: () => words.tooLarge(file.name) }];
  const bytes = await file.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => null,
  );
  if (!bytes) return [{ complaint: () => words.unreadable(file.name) }];
  return /\.zip$/i.test(file.name) ? readArchive(file.name, bytes, languages) : [read(file.name, bytes, languages)];
}

function read(name: string, bytes: Uint8Array, languages: string[], details: object = {}): Found {
  const decoded = decodeFile(name, bytes);
  if ("problem" in decoded) return { complaint: () => words[decoded.problem](name) };
  const { text, language } = decoded;
  if (/\.in$/i.test(name)) return { input: text };
  if (/\.json$/i.test(name)) {
    const exercise = asExercise(parseJson(text), languages);
    return exercise ? { exercise } : { complaint: () => words.notExercise(name) };
  }
  const work = asWork({ name, language: language ?? languages[0], input: "", ...details, text }, languages);
  return work ? { work } : { complaint: () => words.unreadable(name) };
}

function readArchive(name: string, bytes: Uint8Array, languages: string[]): Found[] {
  let [entries, size]: [Record<string, Uint8Array>, number] = [{}, 0];
  const isWanted = (path: string): boolean => !/(^|\/)(\.|__MACOSX)|\/$|\.(in|out|toml)$/i.test(path);
  try {
    entries = unzipSync(bytes, {
      filter: (entry) => isWanted(entry.name) && (size += entry.originalSize) <= SIZE_LIMIT,
    });
  } catch {
    return [{ complaint: () => words.unreadable(name) }];
  }
  if (size > SIZE_LIMIT) return [{ complaint: () => words.tooLarge(name) }];
  const files = Object.entries(entries).map(([path, content]) => [path.replace(/.*[/\\]/, ""), content] as const);
  const index = parseJson(new TextDecoder().decode(files.find(([own]) => own === INDEX)?.[1]));
  const programs = files.filter(([own]) => own !== INDEX);
  if (programs.length === 0) return [{ complaint: () => words.noPrograms(name) }];
  return programs.map(([own, content]) => read(own, content, languages, index?.[own]));
}
