// Unpacks the compiler's core, and starts the page.

import { find } from "../../src/html/scripts/dom.js";
import { start } from "./core.ts";
import { unpack } from "./packing.ts";
import { Playground } from "./playground.ts";

async function main(): Promise<void> {
  const core = await unpack(find("#core").textContent ?? "");
  const module = await WebAssembly.compile(await core.arrayBuffer());
  await start(module);
  find("#unstarted").remove();
  new Playground(module);
}

main();
