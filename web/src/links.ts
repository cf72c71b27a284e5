// Links that carry a program or an exercise. That goes after the `#`, which a browser sends to no server.

import { find } from "../../src/html/scripts/dom.js";
import { type Exercise, asExercise } from "./exercise.ts";
import type { Found } from "./files.ts";
import { pack, unpack } from "./packing.ts";
import { type Work, asWork, parseJson } from "./programs.ts";
import { words } from "./words.ts";

/** It ends before a `.` or a `)` of the sentence around it. A mail program may have broken it over lines. */
const LINK = /#(program|exercise)(?:=|%3D)([\w-]*(?:\r?\n[> ]*[\w-]+(?=[.),]*\s*$))*)/m;

const SIZE_LIMIT = 4_000_000;

export function hasLink(text: string): boolean {
  return LINK.test(text);
}

export async function offerLink(kind: "program" | "exercise", content: Work | Exercise): Promise<void> {
  // The address of a file on this disk would lead nowhere on another, and would tell what its folders are called.
  const isOnDisk = location.protocol === "file:";
  const page = isOnDisk ? "playground.html" : location.href.split("#")[0];
  const address = find("#address") as HTMLInputElement;
  address.value = `${page}#${kind}=${await pack(JSON.stringify(content))}`;
  find("#link-help").textContent = `${words.carries[kind]} ${isOnDisk ? words.linkFromDisk : words.linkFromHost}`;
  find("#copied").textContent = "";
  (find("#sharing") as HTMLDialogElement).showModal();
  address.select();
  // Where the browser refuses, the address is there to copy by hand.
  navigator.clipboard?.writeText(address.value).then(
    () => (find("#copied").textContent = words.copied),
    () => {},
  );
}

/** What the first link in a text carries. */
export async function readLink(text: string, languages: string[]): Promise<Found> {
  const [, kind, packed = ""] = text.match(LINK) ?? [];
  const lines = packed.split(/\s[\s>]*/);
  // The last lines may be words of the mail, and no part of the link.
  for (const count of new Set([lines.length, lines.length - 1, lines.length - 2, 1])) {
    const json = await unpack(lines.slice(0, Math.max(1, count)).join(""), SIZE_LIMIT).then(
      (blob) => blob.text(),
      () => null,
    );
    const work = kind === "program" ? asWork(parseJson(json), languages) : undefined;
    const exercise = kind === "exercise" ? asExercise(parseJson(json), languages) : undefined;
    if (work) return { work };
    if (exercise) return { exercise };
  }
  return { complaint: () => words.damagedLink };
}
