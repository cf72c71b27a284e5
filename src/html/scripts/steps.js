// A trace as `src/interpret/trace/record.rs` writes it, and the questions that the view asks of one step.

/**
 * @typedef {{variable: string, indices: number[], text: string}} Place
 * @typedef {{kind: "unset"} | {kind: "plain", text: string, class: string} | {kind: "object", object: number}
 *   | {kind: "pointer", place: Place}} Shown
 * @typedef {{kind: "reference"} | {kind: "copiedBack", place: Place} | {kind: "byName"}} Mode
 * @typedef {{id: string, name: string, value: Shown, mode?: Mode, isHidden?: boolean, isFound?: boolean}} Variable
 * @typedef {{title: string, isBlock: boolean, isChained: boolean, framesLeftOut: number, variables: Variable[],
 *   variablesLeftOut: number, result: Shown | null}} Frame
 * @typedef {{index: number, label?: string, value: Shown, isJustStored?: boolean}} ListElement
 * @typedef {{kind: "list", length: number, elements: ListElement[], isDictionary?: boolean, record?: string}} List
 * @typedef {{kind: "cell", number: number, value: Shown | null, isLost: boolean}} Cell
 * @typedef {List | Cell | {kind: "variable"} & Variable} HeapObject
 * @typedef {{stream: "output" | "message" | "input", text: string}} Piece
 * @typedef {{kind: "start" | "statement" | "print"} | {kind: "writeCell" | "deleteCell", pointer: string}
 *   | {kind: "store", place: string, value: string | null}
 *   | {kind: "condition", holds: boolean} | {kind: "loop", goesOn: boolean} | {kind: "call" | "enter", function: string}
 *   | {kind: "return", function: string, value: string | null} | {kind: "argument", text: string, value: string | null}
 *   | {kind: "end", status: number} | {kind: "error", message: string} | {kind: "cut", steps: number, limit: number}
 * } StepEvent
 * @typedef {{line: number | null, event: StepEvent, frames: number[], objects: number[], printed?: Piece[]}} Step
 * @typedef {{speech: "en" | "es", steps: Step[], parts: (Frame | HeapObject)[]}} Trace
 */

/** The memory at one step. */
export class Snapshot {
  /** @param {Trace} trace @param {number} index */
  constructor(trace, index) {
    const step = trace.steps[index];
    // Equal lists are one part of the trace, yet two objects.
    const copyOf = (/** @type {number} */ part) => structuredClone(trace.parts[part]);
    this.frames = /** @type {Frame[]} */ (step.frames.map(copyOf));
    this.objects = /** @type {HeapObject[]} */ (step.objects.map(copyOf));
    const loose = this.objects.filter((object) => object.kind === "variable");
    const variables = [...this.frames.flatMap((frame) => frame.variables), ...loose];
    /** @type {Map<string, Variable>} */
    this.variables = new Map(variables.map((variable) => [variable.id, variable]));

    /** @type {(Variable | List | Cell | Frame)[][]} For each object, what holds it. */
    this.holders = this.objects.map(() => []);
    /** @param {Shown | null} value @param {Variable | List | Cell | Frame} holder */
    const count = (value, holder) => value?.kind === "object" && this.holders[value.object].push(holder);
    variables.forEach((variable) => count(variable.value, variable));
    this.frames.forEach((frame) => count(frame.result, frame));
    for (const object of this.objects) {
      if (object.kind === "list") object.elements.forEach((element) => count(element.value, object));
      if (object.kind === "cell") count(object.value, object);
    }
  }

  /** @param {Shown | null | undefined} value @returns {List | undefined} */
  listOf(value) {
    const object = value?.kind === "object" ? this.objects[value.object] : undefined;
    return object?.kind === "list" ? object : undefined;
  }

  /** A list that only one other list holds is drawn inside that one, so that a table looks like a table.
   * @param {number} object @returns {boolean} */
  isInline(object) {
    const holders = this.holders[object];
    return this.objects[object].kind === "list" && holders.length === 1 && "elements" in holders[0];
  }

  /** The way from a value down to the element that has just been stored, if it leads there.
   * @param {Shown} value @returns {number[] | undefined} */
  wayToStore(value, seen = new Set()) {
    const list = this.listOf(value);
    if (!list || seen.has(list)) return undefined;
    seen.add(list);
    for (const element of list.elements) {
      const rest = element.isJustStored ? [] : this.wayToStore(element.value, seen);
      if (rest) return [element.index, ...rest];
    }
  }

  /** Whether any list on a way down from a value is shared. @param {Shown | undefined} value @param {number[]} way
   * @returns {boolean} */
  isSharedAlong(value, [index, ...rest]) {
    if (value?.kind !== "object" || index === undefined) return false;
    const element = this.listOf(value)?.elements.find((other) => other.index === index);
    return this.holders[value.object].length > 1 || this.isSharedAlong(element?.value, rest);
  }

  /** What a value looks like from outside, without the inside of a list or of a cell.
   * @param {Shown | null} value @returns {string} */
  outline(value) {
    if (value?.kind !== "object") return JSON.stringify(value);
    const object = this.objects[value.object];
    return object.kind === "cell" ? `cell ${object.number}` : "list";
  }
}

/** What differs from the step before. A list has no identity, so it is compared with the one that was in its place.
 * @param {Snapshot} now @param {Snapshot} before @returns {Set<Variable | ListElement | Cell>} */
export function changesBetween(now, before) {
  /** @type {Set<Variable | ListElement | Cell>} */
  const changed = new Set();
  /** @type {Set<List>} */
  const compared = new Set();
  /** @param {Shown} value @param {Shown | undefined} old @returns {boolean} */
  const differs = (value, old) => {
    if (old === undefined) return true;
    const [list, oldList] = [now.listOf(value), before.listOf(old)];
    if (!list || !oldList) return now.outline(value) !== before.outline(old);
    if (compared.has(list)) return false;
    compared.add(list);
    for (const element of list.elements) {
      const name = element.label ?? element.index;
      const was = oldList.elements.find((other) => (other.label ?? other.index) === name);
      const isNew = was ? differs(element.value, was.value) : element.index >= oldList.length;
      if (isNew || element.isJustStored) changed.add(element);
    }
    return list.length !== oldList.length || list.elements.some((element) => changed.has(element));
  };

  // A frame that comes back into view after a return is not news.
  const isRevealed = now.frames[1]?.framesLeftOut < before.frames[1]?.framesLeftOut;
  for (const variable of now.variables.values()) {
    const old = before.variables.get(variable.id);
    if ((old || !isRevealed) && differs(variable.value, old?.value)) changed.add(variable);
  }
  for (const cell of now.objects.filter((object) => object.kind === "cell")) {
    const old = before.objects.find((other) => other.kind === "cell" && other.number === cell.number);
    if (old?.kind !== "cell" || now.outline(cell.value) !== before.outline(old.value)) changed.add(cell);
  }
  return changed;
}

/** Whether a step has stored into a list that was shared until then.
 * @param {Snapshot} now @param {Snapshot} before @returns {boolean} */
export function hasCopied(now, before) {
  return [...now.variables.values()].some(({ id, value }) => {
    return before.isSharedAlong(before.variables.get(id)?.value, now.wayToStore(value) ?? []);
  });
}
