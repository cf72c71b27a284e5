// The pane of the compiler's stages: a listing, basic blocks with links between them, or a flowchart that follows a run.

import { around, find, findAll, make } from "../../src/html/scripts/dom.js";
import type { Step } from "../../src/html/scripts/steps.js";
import { bringIntoView } from "../../src/html/scripts/trace.js";
import type { Stage } from "./core.ts";

export class StagePane {
  private element = find("#stage");
  /** As the core made it, with nothing lit. */
  content = "";

  constructor() {
    // The address's `#` belongs to shared programs, so a link is followed by hand.
    this.element.addEventListener("click", (event) => {
      const target = around(event, "a")?.getAttribute("href");
      if (!target) return;
      event.preventDefault();
      find(target).focus();
    });
  }

  show(content: string, form: Stage["form"]): void {
    this.content = content;
    if (form === "text") this.element.replaceChildren(make("pre", "", content));
    // The core has escaped all that comes from the program.
    else this.element.innerHTML = content;
  }

  clear(): void {
    this.show("", "html");
  }

  /** Lights the flowchart's box for a step. */
  light(step: Step | null): void {
    findAll(".node.lit", this.element).forEach((box) => box.classList.remove("lit"));
    const box = step && this.boxOf(step);
    if (!box) return;
    box.classList.add("lit");
    bringIntoView(this.element, box);
  }

  private boxOf({ event, at }: Step): HTMLElement | undefined {
    const terminals = findAll(".chart:first-of-type .terminal", this.element);
    if (event.kind === "start") return terminals[0];
    if (event.kind === "end") return terminals.at(-1);
    const size = ({ dataset }: HTMLElement): number => Number(dataset.to) - Number(dataset.from);
    const holdsStep = ({ dataset }: HTMLElement): boolean => Number(dataset.from) <= at && at < Number(dataset.to);
    return findAll(".node", this.element)
      .filter(holdsStep)
      .sort((one, other) => size(one) - size(other))[0];
  }
}
