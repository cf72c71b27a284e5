// Links that carry a program. It goes after the `#`, which a browser sends to no server.

import { find } from "../../src/html/scripts/dom.js";
import { pack, unpack } from "./packing.ts";
import { type Work, parseWork } from "./programs.ts";
import { words } from "./words.ts";

const MARK = "#program=";
const SIZE_LIMIT = 4_000_000;

export async function offerLink(work: Work): Promise<void> {
  const address = find("#address") as HTMLInputElement;
  address.value = location.href.split("#")[0] + MARK + (await pack(JSON.stringify(work)));
  find("#copied").textContent = "";
  (find("#sharing") as HTMLDialogElement).showModal();
  address.select();
  // Where the browser refuses, the address is there to copy by hand.
  navigator.clipboard?.writeText(address.value).then(
    () => (find("#copied").textContent = words.copied),
    () => {},
  );
}

/** The program in the page's address, which is then cleared so that a reload keeps later changes. */
export async function takeFromAddress(languages: string[]): Promise<Work | "damaged" | null> {
  if (!location.hash.startsWith(MARK)) return null;
  const json = await unpack(location.hash.slice(MARK.length), SIZE_LIMIT).then(
    (blob) => blob.text(),
    () => null,
  );
  const work = parseWork(json, languages);
  if (work) history.replaceState(null, "", location.href.split("#")[0]);
  return work ?? "damaged";
}
