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
  copied: "The array was shared, so it has been copied first.",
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
  /** @param {number} line */
  line: (line) => `Line ${line}`,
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
      case "cut":
        return [
          `The program goes on, but only its first ${event.steps} steps were recorded. `,
          `The limit is ${event.limit} steps, or fewer if they are large.`,
        ];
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
  line: (line) => `Línea ${line}`,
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
      case "cut":
        return [
          `El programa sigue, pero solo se registraron sus primeros ${event.steps} pasos. `,
          `El límite es de ${event.limit} pasos, o menos si son grandes.`,
        ];
    }
  },
};

/** @typedef {typeof english} TraceWords */

export const TRACE_WORDS = { en: english, es: spanish };
