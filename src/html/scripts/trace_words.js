// What the trace view says, in English and in Spanish.

/** @import { StepEvent } from "./steps.js" */
/** @typedef {(string | {code: string})[]} Sentence */

/** A sentence in which everything that is filled in is code.
 * @param {TemplateStringsArray} words @param {...string} pieces @returns {Sentence} */
function coded(words, ...pieces) {
  return words.flatMap((text, index) => (index < pieces.length ? [text, { code: pieces[index] }] : [text]));
}

// Of the languages that speak English, the one with lists calls them arrays.
const english = {
  first: "First step",
  back: "Back",
  next: "Next",
  last: "Last step",
  slider: "Step",
  jumps: ["Step", "Line", "time"],
  go: "Go",
  toError: "Go to the error",
  searching: "Running the program to get there…",
  lastChange: "Go to its last change",
  noChange: "It has not changed before this step.",
  notSoFar: "There is no such step, as far as the run was followed.",
  notInPage: "There is no such step among those in this page. --from LINE:ROUND makes a page that starts elsewhere.",
  gap: "The page leaves out some steps here. --from LINE:ROUND makes one that has them.",
  /** @param {number} line @param {number} round */
  noRound: (line, round) => (round === 1 ? `Line ${line} never runs.` : `Line ${line} does not run ${round} times.`),
  /** @param {number} step */
  endsInError: (step) => `The run ends in an error, at step ${step}.`,
  /** @param {number} steps */
  goesOn: (steps) => `The program had not ended after ${steps} steps, and was followed no further.`,
  /** @param {number} count */
  open: (count) => `Show ${count} more`,
  /** @param {number} count */
  notRecorded: (count) => `${count} more, which were not recorded`,
  moved: "handed on",
  whyMoved: "This value is not used again from here, so it has been handed on. That spares a copy.",
  /** @param {number} step @param {number} count */
  counter: (step, count) => `Step ${step} of ${count}`,
  topLevel: "Program",
  result: "returns",
  unset: "no value",
  nothingYet: "No variables yet.",
  unwritten: "unwritten",
  deleted: "deleted",
  cell: "cell",
  lost: "nothing points here",
  outside: "not in view",
  standsFor: "stands for",
  copiedBack: "copied back to",
  byName: "evaluated at each use",
  hidden: "hidden",
  found: "found here",
  copied: "The value was shared, so it has been copied first.",
  /** @param {number} count */
  more: (count) => `${count} more`,
  /** @param {number} length */
  list: (length) => `array of ${length}`,
  /** @param {number} count */
  shared: (count) => `shared by ${count}`,
  /** @param {number} length */
  dictionary: (length) => `dictionary of ${length}`,
  /** Also of a dictionary. @param {number} count */
  sharedRecord: (count) => `shared by ${count}`,
  /** @param {number} line @param {number} round */
  line: (line, round) => (round > 1 ? `Line ${line}, time ${round}` : `Line ${line}`),
  /** @param {StepEvent} event @returns {Sentence} */
  tell(event) {
    switch (event.kind) {
      case "start":
        return ["Nothing has run yet."];
      case "statement":
        return ["The statement has run."];
      case "print":
        return ["The program has printed."];
      case "writeCell":
        return coded`The cell that ${event.pointer} points to has been written.`;
      case "deleteCell":
        return coded`The cell that ${event.pointer} points to has been deleted.`;
      case "store":
        return event.value ? coded`${event.place} is now ${event.value}.` : coded`${event.place} has a new value.`;
      case "condition":
        return [event.holds ? "The condition holds." : "The condition does not hold."];
      case "loop":
        return [event.goesOn ? "The loop goes round." : "The loop is over."];
      case "call":
        return coded`${event.function} is called.`;
      case "enter":
        return coded`${event.function} starts.`;
      case "return":
        return event.value ? coded`${event.function} returns ${event.value}.` : coded`${event.function} returns.`;
      case "argument":
        return event.value
          ? coded`${event.text} is evaluated anew: ${event.value}.`
          : coded`${event.text} is evaluated anew.`;
      case "end":
        return [event.status ? `The program has ended, with status ${event.status}.` : "The program has ended."];
      case "error":
        return ["The program stops with an error."];
      case "instruction":
        return coded`${event.text} has run.`;
    }
  },
};

/** @type {typeof english} */
const spanish = {
  first: "Primer paso",
  back: "Atrás",
  next: "Adelante",
  last: "Último paso",
  slider: "Paso",
  jumps: ["Paso", "Línea", "vez"],
  go: "Ir",
  toError: "Ir al error",
  searching: "Ejecutando el programa para llegar allí…",
  lastChange: "Ir a su último cambio",
  noChange: "No cambió antes de este paso.",
  notSoFar: "No hay tal paso, hasta donde se siguió la ejecución.",
  notInPage: "No hay tal paso entre los de esta página. --from LÍNEA:VEZ crea una que empieza en otra parte.",
  gap: "Aquí la página omite algunos pasos. --from LÍNEA:VEZ crea una que los tiene.",
  noRound: (line, round) => `La línea ${line} ${round === 1 ? "nunca se ejecuta" : `no se ejecuta ${round} veces`}.`,
  endsInError: (step) => `La ejecución termina con un error, en el paso ${step}.`,
  goesOn: (steps) => `El programa no había terminado tras ${steps} pasos, y no se lo siguió más.`,
  open: (count) => `Mostrar ${count} más`,
  notRecorded: (count) => `${count} más, que no se registraron`,
  moved: "cedido",
  whyMoved: "Este valor ya no se usa desde aquí, así que se cedió. Eso ahorra una copia.",
  counter: (step, count) => `Paso ${step} de ${count}`,
  topLevel: "Programa",
  result: "devuelve",
  unset: "sin valor",
  nothingYet: "Todavía no hay variables.",
  unwritten: "sin escribir",
  deleted: "borrada",
  cell: "celda",
  lost: "nada apunta aquí",
  outside: "fuera de la vista",
  standsFor: "representa a",
  copiedBack: "se copia de vuelta a",
  byName: "se evalúa en cada uso",
  hidden: "oculta",
  found: "encontrada aquí",
  copied: "El valor era compartido, así que antes se copió.",
  more: (count) => `${count} más`,
  list: (length) => `lista de ${length}`,
  shared: (count) => `compartida por ${count}`,
  dictionary: (length) => `diccionario de ${length}`,
  sharedRecord: (count) => `compartido por ${count}`,
  line: (line, round) => (round > 1 ? `Línea ${line}, vez ${round}` : `Línea ${line}`),
  tell(event) {
    switch (event.kind) {
      case "start":
        return ["Todavía no se ejecutó nada."];
      case "statement":
        return ["Se ejecutó la instrucción."];
      case "print":
        return ["El programa mostró algo."];
      case "writeCell":
        return coded`Se escribió la celda a la que apunta ${event.pointer}.`;
      case "deleteCell":
        return coded`Se borró la celda a la que apunta ${event.pointer}.`;
      case "store":
        return event.value
          ? coded`${event.place} ahora vale ${event.value}.`
          : coded`${event.place} tiene un valor nuevo.`;
      case "condition":
        return [event.holds ? "La condición se cumple." : "La condición no se cumple."];
      case "loop":
        return [event.goesOn ? "El ciclo da una vuelta." : "El ciclo terminó."];
      case "call":
        return coded`Se llama a ${event.function}.`;
      case "enter":
        return coded`Empieza ${event.function}.`;
      case "return":
        return event.value ? coded`${event.function} devuelve ${event.value}.` : coded`Termina ${event.function}.`;
      case "argument":
        return event.value
          ? coded`${event.text} se evalúa de nuevo: ${event.value}.`
          : coded`${event.text} se evalúa de nuevo.`;
      case "end":
        return [event.status ? `El programa terminó, con el estado ${event.status}.` : "El programa terminó."];
      case "error":
        return ["El programa se detiene con un error."];
      case "instruction":
        return coded`Se ejecutó ${event.text}.`;
    }
  },
};

/** @typedef {typeof english} TraceWords */

export const TRACE_WORDS = { en: english, es: spanish };
