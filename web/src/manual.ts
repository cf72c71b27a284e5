// The Spanish tutorial and reference, in which each program is a click from running.

import { around, find, findAll } from "../../src/html/scripts/dom.js";
import type { Playground } from "./playground.ts";

/** `web/manual.js` makes these. */
export interface ManualPage {
  name: string;
  title: string;
  html: string;
}

declare const MANUAL: ManualPage[];

export class Manual {
  readonly pages = MANUAL;
  private pane = find("#manual");
  private shown = "";
  /** How far down each page the reader was. */
  private places = new Map<string, number>();

  constructor(private page: Playground) {
    this.pane.onclick = (event) => this.follow(event);
    this.pane.onscroll = () => this.pane.hidden || this.places.set(this.shown, this.pane.scrollTop);
  }

  show(name: string): true {
    if (name !== this.shown) this.pane.innerHTML = this.pages.find((page) => page.name === name)?.html ?? "";
    this.shown = name;
    this.pane.scrollTop = this.places.get(name) ?? 0;
    return true;
  }

  private follow(event: MouseEvent): void {
    this.places.set(this.shown, this.pane.scrollTop);
    const { program, input = "" } = around(event, "button.try")?.dataset ?? {};
    if (program) {
      this.page.open({ name: "programa.pr", language: "prose", text: program, input, classic: false }, false);
      this.page.run();
    }
    const link = around(event, "a");
    if (!link) return;
    event.preventDefault();
    this.page.views.choose(link.dataset.page || this.shown);
    const heading = findAll("[data-anchor]", this.pane).find(({ dataset }) => dataset.anchor === link.dataset.to);
    this.pane.scrollTop = heading?.offsetTop ?? 0;
  }
}
