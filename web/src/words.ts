// What the playground says, in English and in Spanish.

import { findAll } from "../../src/html/scripts/dom.js";
import type { Breakdown } from "./compiler.ts";
import type { Stage } from "./core.ts";

const english = {
  language: "Language",
  program: "Program",
  source: "Source",
  own: "Your programs",
  examples: "Examples",
  create: "New",
  newName: "program",
  remove: "Delete",
  format: "Format",
  link: "Link",
  run: "Run",
  stop: "Stop",
  download: "Download the C",
  close: "Close",
  copied: "Copied.",
  style: "Style of the C",
  memory: "Memory",
  input: "Input",
  output: "Output",
  answer: "Type a line, and press Enter",
  endInput: "No more input",
  error: "error",
  warning: "warning",
  advice: "advice",
  help: "help",
  fix: "Fix it",
  running: "Running…",
  waiting: "Waiting for input",
  stopped: "Stopped",
  rejected: "The program has errors",
  inputHelp: "Leave it empty to type as the program asks.",
  classicHelp: "Behave as the language's first implementation did",
  linkHelp: "This link carries the program and its input. The part from # on works with any copy of this page.",
  damagedLink: "This link is damaged, or was cut short. Ask for it again.",
  notSaved: "The browser will not store this work. Keep a link to it before you close the page.",
  stale: "This is out of date until the program's errors are fixed.",
  noC: "A program with errors has no C.",
  unformatted: "A program with a syntax error cannot be formatted.",
  tooDeep: "the program is nested too deeply for this browser",
  failed: "the compiler has failed",
  hint: "Ctrl+Enter runs the program. Tab indents; press Esc first to leave the editor with it.",
  traceHint: "← and → step, and Home and End go all the way. If the program reads, run it first or fill in its input.",
  traceTab: "Step by step",
  titleOf: (stage: Stage): string => stage.en,
  line: (line: number): string => `Line ${line}`,
  ended: (status: number): string => (status === 0 ? "Ended" : `Ended with status ${status}`),
  reallyRemove: (name: string): string => `Delete ${name}? This cannot be undone.`,
  looksLike: (title: string): string => `This looks like ${title}.`,
  switchLanguage: "Switch to it",
};

const spanish: typeof english = {
  language: "Lenguaje",
  program: "Programa",
  source: "Código",
  own: "Sus programas",
  examples: "Ejemplos",
  create: "Nuevo",
  newName: "programa",
  remove: "Borrar",
  format: "Dar formato",
  link: "Enlace",
  run: "Ejecutar",
  stop: "Detener",
  download: "Descargar el C",
  close: "Cerrar",
  copied: "Copiado.",
  style: "Estilo del C",
  memory: "Memoria",
  input: "Entrada",
  output: "Salida",
  answer: "Escriba una línea y pulse Intro",
  endInput: "No hay más",
  error: "error",
  warning: "aviso",
  advice: "consejo",
  help: "ayuda",
  fix: "Corregir",
  running: "Ejecutando…",
  waiting: "Esperando la entrada",
  stopped: "Detenido",
  rejected: "El programa tiene errores",
  inputHelp: "Déjela vacía para escribir cuando el programa pregunte.",
  classicHelp: "Comportarse como la primera implementación del lenguaje",
  linkHelp:
    "Este enlace lleva el programa y su entrada. La parte que empieza en # sirve con cualquier copia de esta página.",
  damagedLink: "Este enlace está dañado o incompleto. Pídalo de nuevo.",
  notSaved: "El navegador no permite guardar este trabajo. Conserve un enlace antes de cerrar la página.",
  stale: "Esto no se actualiza hasta que se corrijan los errores del programa.",
  noC: "Un programa con errores no tiene C.",
  unformatted: "No se puede dar formato a un programa con un error de sintaxis.",
  tooDeep: "el programa tiene demasiados niveles de anidamiento para este navegador",
  failed: "el compilador falló",
  hint: "Ctrl+Intro ejecuta el programa. Tab pone sangría; para salir del editor con esa tecla, pulse antes Esc.",
  traceHint:
    "← y → dan un paso; Inicio y Fin van a los extremos. Si el programa lee, ejecútelo antes o complete la entrada.",
  traceTab: "Paso a paso",
  titleOf: (stage) => stage.es,
  line: (line) => `Línea ${line}`,
  ended: (status) => (status === 0 ? "Terminó" : `Terminó con el estado ${status}`),
  reallyRemove: (name) => `¿Borrar ${name}? No se puede deshacer.`,
  looksLike: (title) => `Esto parece ${title}.`,
  switchLanguage: "Cambiar de lenguaje",
};

export let words = english;

/** An element asks for a word with `data-say`, or for one in an attribute with `data-label` and the like. */
export function speak(speech: "en" | "es"): void {
  words = speech === "es" ? spanish : english;
  document.documentElement.lang = speech;
  const properties = { say: "textContent", label: "ariaLabel", title: "title", placeholder: "placeholder" };
  for (const [attribute, property] of Object.entries(properties)) {
    for (const element of findAll(`[data-${attribute}]`)) {
      Object.assign(element, { [property]: words[element.dataset[attribute] as keyof typeof words] });
    }
  }
}

export function explain(breakdown: Breakdown): string {
  return `${words.error}: ${breakdown.isTooDeep ? words.tooDeep : `${words.failed} (${breakdown.message})`}`;
}
