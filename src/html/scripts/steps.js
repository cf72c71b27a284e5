// A trace as `src/trace` writes it, and the questions that the view asks of one step.

/**
 * @typedef {{variable: string, indices: number[], text: string}} Place
 * @typedef {{kind: "unset" | "moved"} | {kind: "plain", text: string, class: string} | {kind: "object", object: number}
 *   | {kind: "pointer", place: Place}} Shown
 * @typedef {{kind: "reference"} | {kind: "copiedBack", place: Place} | {kind: "byName"}} Mode
 * @typedef {"recent" | "read" | "stored"} Touch
 * @typedef {{id: string, name: string, value: Shown, mode?: Mode, isHidden?: boolean, isFound?: boolean, touch?: Touch,
 *   role?: string, marks?: string}} Variable
 * @typedef {{title: string, isBlock: boolean, isChained: boolean, isAside?: boolean, framesLeftOut: number,
 *   variables: Variable[], variablesLeftOut: number, result: Shown | null}} Frame
 * @typedef {{index: number, label?: string, value: Shown, touch?: Touch}} ListElement
 * @typedef {{kind: "list", length: number, elements: ListElement[], isDictionary?: boolean, record?: string}} List
 * @typedef {{kind: "cell", number: number, value: Shown | null, isLost: boolean}} Cell
 * @typedef {List | Cell | {kind: "variable"} & Variable} HeapObject
 * @typedef {{stream: "output" | "message" | "input" | "gap", text: string}} Piece
 * @typedef {{kind: "start" | "statement" | "print"} | {kind: "writeCell" | "deleteCell", pointer: string}
 *   | {kind: "store", place: string, value: string | null}
 *   | {kind: "condition", holds: boolean} | {kind: "loop", goesOn: boolean} | {kind: "call" | "enter", function: string}
 *   | {kind: "return", function: string, value: string | null} | {kind: "argument", text: string, value: string | null}
 *   | {kind: "instruction", text: string} | {kind: "end", status: number} | {kind: "error", message: string}
 * } StepEvent
 * @typedef {{line: number | null, round: number, at: number, stored: number[], made: number, event: StepEvent,
 *   hasCopied?: boolean, frames: number[], objects: number[], printed?: Piece[]}} Step
 * @typedef {{first: number, earlier: Piece[], steps: Step[], parts: any[]}} Stretch
 * @typedef {{last: number, ending: "end" | "error" | "cut"}} Survey
 * @typedef {{speech: "en" | "es", survey: Survey | null, start: number, stretches: Stretch[]}} Trace
 */

/** The memory at one step. */
export class Snapshot {
  /** @param {Stretch} stretch @param {Step} step */
  constructor({ parts }, step) {
    // Equal lists are one part of the trace, yet two objects. So each use of a part is a copy.
    /** @param {number} position @param {string} key what a whole calls its own parts */
    const whole = (position, key) => {
      /** @type {number[] | undefined} */
      const inner = parts[position].parts;
      return { ...parts[position], [key]: inner?.map((part) => ({ ...parts[part] })) };
    };
    /** @type {Frame[]} */
    this.frames = step.frames.map((position) => whole(position, "variables"));
    /** @type {HeapObject[]} */
    this.objects = step.objects.map((position) => whole(position, "elements"));
    const loose = this.objects.filter((object) => object.kind === "variable");
    const variables = [...this.frames.flatMap((frame) => frame.variables), ...loose];
    /** @type {Map<string, Variable>} */
    this.variables = new Map(variables.map((variable) => [variable.id, variable]));

    /** @type {Map<HeapObject, (Variable | List | Cell | Frame)[]>} For each object, what holds it. */
    this.holders = new Map(this.objects.map((object) => [object, []]));
    /** @type {Map<HeapObject, string>} The first way to each, which tells it from step to step. */
    this.paths = new Map();
    variables.forEach((variable) => this.notice(variable.value, variable, variable.id));
    this.frames.forEach((frame) => this.notice(frame.result, frame, "result"));
    for (const object of this.objects) {
      if (object.kind === "cell") this.notice(object.value, object, `cell ${object.number}`);
      if (object.kind !== "list") continue;
      for (const { value, label, index } of object.elements) {
        this.notice(value, object, `${this.paths.get(object)}/${label ?? index}`);
      }
    }
  }

  /** @param {Shown | null} value @param {Variable | List | Cell | Frame} holder @param {string} path */
  notice(value, holder, path) {
    if (value?.kind !== "object") return;
    const object = this.objects[value.object];
    this.holders.get(object)?.push(holder);
    if (!this.paths.has(object)) this.paths.set(object, path);
  }

  /** @param {Shown | null | undefined} value @returns {List | undefined} */
  listOf(value) {
    const object = value?.kind === "object" ? this.objects[value.object] : undefined;
    return object?.kind === "list" ? object : undefined;
  }

  /** @param {HeapObject} object @returns {number} */
  holderCount(object) {
    return this.holders.get(object)?.length ?? 0;
  }

  /** A list in another list is drawn there, so that a table looks like a table. One with lists of its own is drawn
   * only once, or else `l = [l, l]` in a loop would fill any screen.
   * @param {HeapObject} object @returns {boolean} */
  isInline(object) {
    if (object.kind !== "list") return false;
    const inLists = this.holders.get(object)?.filter((holder) => "length" in holder).length ?? 0;
    return inLists === 1 || (inLists > 1 && object.elements.every(({ value }) => value.kind !== "object"));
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
 * @param {Snapshot} now @param {Snapshot} before @param {Step} step @returns {Set<Variable | ListElement | Cell>} */
export function changesBetween(now, before, step) {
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
    const oldValues = new Map(oldList.elements.map(({ label, index, value }) => [label ?? index, value]));
    for (const element of list.elements) {
      const was = oldValues.get(element.label ?? element.index);
      const isNew = was ? differs(element.value, was) : element.index >= oldList.length && list.length > oldList.length;
      if (isNew || element.touch === "stored") changed.add(element);
    }
    return list.length !== oldList.length || list.elements.some((element) => changed.has(element));
  };

  // A frame that comes back into view after a return is not news.
  const leftOut = (/** @type {Snapshot} */ { frames }) => Math.max(...frames.map((frame) => frame.framesLeftOut));
  const isRevealed = leftOut(now) < leftOut(before);
  for (const variable of now.variables.values()) {
    const old = before.variables.get(variable.id);
    const isDifferent = (old || !isRevealed) && differs(variable.value, old?.value);
    if (isDifferent || step.stored.includes(Number(variable.id))) changed.add(variable);
  }
  for (const object of now.objects) {
    if (object.kind === "list") object.elements.forEach((each) => each.touch === "stored" && changed.add(each));
    if (object.kind !== "cell") continue;
    const old = before.objects.find((other) => other.kind === "cell" && other.number === object.number);
    if (old?.kind !== "cell" || now.outline(object.value) !== before.outline(old.value)) changed.add(object);
  }
  return changed;
}
