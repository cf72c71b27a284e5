// The picture of one step: frames on the left, lists and cells on the right, and arrows between them.

import { drawArrows } from "./arrows.js";
import { make } from "./dom.js";

/** @import { Cell, Frame, HeapObject, List, ListElement, Place, Shown, Snapshot, Variable } from "./steps.js" */
/** @import { TraceWords } from "./trace_words.js" */
/** @typedef {Variable | ListElement | HeapObject} Part */

export class Picture {
  /** @param {Snapshot} snapshot @param {Set<Part>} changed @param {TraceWords} words */
  constructor(snapshot, changed, words) {
    this.snapshot = snapshot;
    this.changed = changed;
    this.words = words;
    /** @type {Map<Part, HTMLElement>} Where an arrow to each part ends. */
    this.boxes = new Map();
    /** @type {{from: HTMLElement, to: Part | undefined, className: string}[]} */
    this.arrows = [];

    const frames = snapshot.frames.flatMap((frame) => this.frame(frame));
    frames.at(-1)?.classList.add("current");
    const apart = snapshot.objects.filter((_, position) => !snapshot.isInline(position));
    // Cells keep their order, so that a pointer which changes moves and they do not.
    apart.sort((a, b) => (a.kind === "cell" && b.kind === "cell" ? a.number - b.number : 0));
    /** @type {Map<HeapObject, HTMLElement>} */
    this.objects = new Map(apart.map((object) => [object, this.object(object)]));
    const objects = this.objects.values();
    this.element = make("div", "picture", make("div", "frames", ...frames), make("div", "heap", ...objects));
  }

  /** To be called once the picture is in the page, and whenever its size changes. */
  connect() {
    this.lowerObjects();
    const arrows = this.arrows.flatMap(({ from, to, className }) => {
      const box = to && this.boxes.get(to);
      return box ? [{ from, to: box, className }] : [];
    });
    drawArrows(this.element, arrows);
  }

  /** Moves each list down beside the first variable that holds it, so that both scroll into view together. */
  lowerObjects() {
    for (const [object, element] of this.objects) {
      element.style.marginTop = "0";
      const from = this.arrows.find(({ to }) => to === object)?.from;
      if (object.kind !== "list" || !from?.closest(".frames")) continue;
      const gap = from.getBoundingClientRect().top - element.getBoundingClientRect().bottom;
      if (gap > 0) element.style.marginTop = `${gap + 12}px`;
    }
  }

  /** @param {Frame} frame @returns {HTMLElement[]} */
  frame(frame) {
    const { words } = this;
    const rows = frame.variables.map((variable) => this.variable(variable));
    if (frame.variablesLeftOut) rows.unshift(make("div", "left-out", `⋯ ${words.more(frame.variablesLeftOut)}`));
    if (frame.result) {
      rows.push(make("div", "variable result", make("span", "name", words.result), this.box(frame.result, true)));
    }
    if (rows.length === 0 && !frame.title) rows.push(make("div", "left-out", words.nothingYet));
    const box = make(
      "div",
      frame.isBlock ? "frame block" : "frame",
      make("h3", "", frame.title || words.topLevel),
      ...rows,
    );
    box.classList.toggle("chained", frame.isChained);
    return frame.framesLeftOut ? [make("div", "left-out", `⋮ ${words.more(frame.framesLeftOut)}`), box] : [box];
  }

  /** @param {Variable} variable @returns {HTMLElement} */
  variable(variable) {
    const { words } = this;
    const { mode, value } = variable;
    const box = this.box(value, this.changed.has(variable));
    this.boxes.set(variable, box);
    const row = make("div", "variable", make("span", "name", variable.name), box);
    if (mode) box.classList.add(mode.kind);
    if (mode?.kind === "reference") box.prepend(make("span", "remark", `${words.standsFor} `));
    if (mode?.kind === "byName") row.append(make("span", "remark", words.byName));
    if (mode?.kind === "copiedBack") {
      const target = make("code", "", mode.place.text);
      const arrow = mode.place.variable ? [this.dot(this.partAt(mode.place), "later")] : [];
      row.append(make("span", "remark", `${words.copiedBack} `, target, ...arrow));
    }
    if (variable.isFound) row.append(make("span", "remark found", words.found));
    if (variable.isHidden) row.classList.add("hidden");
    if (variable.isHidden) row.title = words.hidden;
    return row;
  }

  /** @param {Shown} value @param {boolean} isChanged @returns {HTMLElement} */
  box(value, isChanged) {
    const box = make("div", isChanged ? "box changed" : "box");
    const arrowClass = isChanged ? "changed" : "";
    if (value.kind === "unset") box.append(make("span", "unset", this.words.unset));
    if (value.kind === "plain") box.append(make("span", value.class, value.text));
    if (value.kind === "pointer") box.append(value.place.text, this.dot(this.partAt(value.place), arrowClass));
    if (value.kind === "object") {
      const object = this.snapshot.objects[value.object];
      if (object.kind === "list" && this.snapshot.isInline(value.object)) return this.elements(object);
      if (object.kind === "cell") box.append(make("span", "remark", `#${object.number}`));
      box.append(this.dot(object, object.kind === "cell" && !object.value ? "dangling" : arrowClass));
    }
    return box;
  }

  /** Where an arrow starts. @param {Part | undefined} to @param {string} className @returns {HTMLElement} */
  dot(to, className) {
    const from = make("span", `dot ${className}`);
    this.arrows.push({ from, to, className });
    return from;
  }

  /** What a place is, or as much of the way to it as is drawn. @param {Place} place @returns {Part | undefined} */
  partAt(place) {
    /** @type {Variable | ListElement | undefined} */
    let part = this.snapshot.variables.get(place.variable);
    for (const index of place.indices) {
      const list = this.snapshot.listOf(part?.value);
      const element = list?.elements.find((other) => other.index === index);
      if (!element) return list ?? part;
      part = element;
    }
    return part;
  }

  /** @param {HeapObject} object @returns {HTMLElement} */
  object(object) {
    if (object.kind === "cell") return this.cell(object);
    if (object.kind === "variable") {
      return make("div", "object", make("div", "remark", this.words.outside), this.variable(object));
    }
    const holders = this.snapshot.holders[this.snapshot.objects.indexOf(object)].length;
    const { words } = this;
    const kind = object.record ?? (object.isDictionary ? words.dictionary : words.list)(object.length);
    const title = make("div", "remark", kind);
    const shared = object.record || object.isDictionary ? words.sharedRecord : words.shared;
    if (holders > 1) title.append(", ", make("b", "shared", shared(holders)));
    return make("div", "object", title, this.elements(object));
  }

  /** @param {Cell} cell @returns {HTMLElement} */
  cell(cell) {
    const { words } = this;
    const box = this.box(cell.value ?? { kind: "unset" }, this.changed.has(cell));
    if (!cell.value) box.classList.add("deleted");
    if (!cell.value || cell.value.kind === "unset") {
      box.replaceChildren(make("span", "unset", cell.value ? words.unwritten : words.deleted));
    }
    this.boxes.set(cell, box);
    const title = `${words.cell} #${cell.number}${cell.isLost ? `: ${words.lost}` : ""}`;
    return make("div", cell.isLost ? "object cell lost" : "object cell", make("div", "remark", title), box);
  }

  /** @param {List} list @returns {HTMLElement} */
  elements(list) {
    const isTable = list.elements.some(({ value }) => value.kind === "object");
    const isLabelled = list.record || list.isDictionary;
    const row = make("div", isLabelled ? "list labelled" : isTable ? "list rows" : "list");
    if (list.record && this.snapshot.isInline(this.snapshot.objects.indexOf(list))) {
      row.append(make("div", "remark", list.record));
    }
    let next = 0;
    for (const element of list.elements) {
      if (element.index > next) row.append(make("div", "left-out", "⋯"));
      next = element.index + 1;
      const box = this.box(element.value, this.changed.has(element));
      this.boxes.set(element, box);
      row.append(make("div", "element", make("span", "index", element.label ?? String(element.index)), box));
    }
    this.boxes.set(list, row);
    return row;
  }
}
