// The picture of one step: frames on the left, lists and cells on the right, and arrows between them.

import { drawArrows } from "./arrows.js";
import { make } from "./dom.js";
import { drawList } from "./lists.js";

/** @import { Cell, Frame, HeapObject, List, ListElement, Place, Shown, Snapshot, Variable } from "./steps.js" */
/** @import { TraceView } from "./trace.js" */
/** @typedef {Variable | ListElement | HeapObject} Part */

export class Picture {
  /** @param {Snapshot} snapshot @param {Set<Part>} changed @param {TraceView} view */
  constructor(snapshot, changed, view) {
    this.snapshot = snapshot;
    this.changed = changed;
    this.view = view;
    this.words = view.words;
    /** @type {Map<Part, HTMLElement>} Where an arrow to each part ends. */
    this.boxes = new Map();
    /** @type {{from: HTMLElement, to: Part | undefined, className: string}[]} */
    this.arrows = [];

    const [frames, aside] = [false, true].map((isAside) =>
      snapshot.frames.filter((frame) => (frame.isAside ?? false) === isAside).flatMap((frame) => this.frame(frame)),
    );
    frames.at(-1)?.classList.add("current");
    const apart = snapshot.objects.filter((object) => !snapshot.isInline(object));
    // Cells keep their order, so that a pointer which changes moves and they do not.
    apart.sort((a, b) => (a.kind === "cell" && b.kind === "cell" ? a.number - b.number : 0));
    /** @type {Map<HeapObject, HTMLElement>} */
    this.objects = new Map(apart.map((object) => [object, this.object(object)]));
    const heap = make("div", aside.length > 0 ? "heap aside" : "heap", ...aside, ...this.objects.values());
    this.element = make("div", "picture", make("div", "frames", ...frames), heap);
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

  /** Moves each list down beside its variable, if that is a long way down, so that both scroll into view together. */
  lowerObjects() {
    const pane = this.view.places.memory;
    const isOutOfSight = (/** @type {HTMLElement} */ dot) =>
      dot.getBoundingClientRect().bottom - this.element.getBoundingClientRect().top > pane.clientHeight;
    for (const [object, element] of this.objects) {
      element.style.marginTop = "0";
      const from = this.arrows.find(({ to }) => to === object)?.from;
      if (object.kind !== "list" || !from?.closest(".frames") || !isOutOfSight(from)) continue;
      const gap = from.getBoundingClientRect().top - element.getBoundingClientRect().bottom;
      if (gap > 0) element.style.marginTop = `${gap + 12}px`;
    }
  }

  /** Says where an arrow to a part ends. One that is drawn twice keeps its first place.
   * @param {Part} part @param {HTMLElement} element */
  aimAt(part, element) {
    if (!this.boxes.has(part)) this.boxes.set(part, element);
  }

  /** The box of a variable or of an element. @param {Variable | ListElement} part @returns {HTMLElement} */
  part(part) {
    const box = this.box(part.value, this.changed.has(part), "index" in part);
    if (part.touch === "read" && box.matches(".box:not(.changed)")) box.classList.add("read");
    this.aimAt(part, box);
    return box;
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
    const { mode } = variable;
    const box = this.part(variable);
    const row = make("div", "variable", this.name(variable), box);
    if (variable.role !== undefined) row.firstElementChild?.prepend(make("span", "remark", `${variable.role} `));
    if (variable.marks) row.append(make("span", "marks", `← ${variable.marks}`));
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

  /** A click on it leads to the variable's last change. @param {Variable} variable @returns {HTMLElement} */
  name({ id, name, value, mode }) {
    const number = Number(mode?.kind === "reference" && value.kind === "pointer" ? value.place.variable : id);
    if (!Number.isInteger(number)) return make("span", "name", name);
    const onclick = () => this.view.goToChange(number);
    return Object.assign(make("button", "name", name), { title: this.words.lastChange, onclick });
  }

  /** @param {Shown} value @param {boolean} isChanged @param {boolean} [isElement] @returns {HTMLElement} */
  box(value, isChanged, isElement = false) {
    const box = make("div", isChanged ? "box changed" : "box");
    const arrowClass = isChanged ? "changed" : "";
    if (value.kind === "unset") box.append(make("span", "unset", this.words.unset));
    if (value.kind === "moved") box.append(make("span", "unset", this.words.moved));
    if (value.kind === "moved") box.title = this.words.whyMoved;
    if (value.kind === "plain") box.append(make("span", value.class, value.text));
    if (value.kind === "pointer") box.append(value.place.text, this.dot(this.partAt(value.place), arrowClass));
    if (value.kind === "object") {
      const object = this.snapshot.objects[value.object];
      if (object.kind === "list" && isElement && this.snapshot.isInline(object)) return drawList(this, object);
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
    const { words } = this;
    const holders = this.snapshot.holderCount(object);
    const title = make(
      "div",
      "remark",
      object.record ?? (object.isDictionary ? words.dictionary : words.list)(object.length),
    );
    if (holders > 1) title.append(", ", make("b", "shared", this.sharing(object, holders)));
    return make("div", "object", title, drawList(this, object));
  }

  /** @param {List} list @param {number} holders @returns {string} */
  sharing(list, holders) {
    return (list.record || list.isDictionary ? this.words.sharedRecord : this.words.shared)(holders);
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
}
