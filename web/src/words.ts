// What the playground says, in English and in Spanish.

import { findAll } from "../../src/html/scripts/dom.js";
import type { Breakdown } from "./compiler.ts";
import type { Stage } from "./core.ts";
import { EXERCISE_WORDS } from "./exercise_words.ts";

const english = {
  ...EXERCISE_WORDS.en,
  language: "Language",
  program: "Program",
  source: "Source",
  own: "Your programs",
  examples: "Examples",
  create: "New",
  newName: "program",
  remove: "Delete",
  open: "Open",
  save: "Save",
  saveAll: "Save all",
  rename: "Rename",
  cancel: "Cancel",
  archiveName: "programs",
  openHelp: "Open programs, an exercise or a zip archive (Ctrl+O). To open a link, paste it anywhere in the page.",
  saveHelp: "Download this program as a file (Ctrl+S)",
  saveAllHelp: "Download all your programs in one zip archive, which Open takes back",
  nameHelp: "The program's name, which its file will have too:",
  badName: 'A name cannot start with a dot, or have any of / \\ : * ? " < > |',
  nothingToSave: "You have no programs of your own yet.",
  takenName: (name: string): string => `You have a program called ${name} already.`,
  opened: (count: number): string => `${count} programs have been opened. They are in the menu of their language.`,
  tooLarge: (name: string): string => `${name} is too large: the limit is 16 MiB.`,
  notText: (name: string): string => `${name} is not plain text, so it cannot be a program.`,
  unreadable: (name: string): string => `${name} cannot be read.`,
  noPrograms: (name: string): string => `${name} has no programs in it.`,
  notExercise: (name: string): string => `${name} is not an exercise, or it is damaged.`,
  format: "Format",
  link: "Link",
  run: "Run",
  stop: "Stop",
  download: "Download the C",
  saveChart: "Save the picture",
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
  inputHelp: "Answers prepared beforehand, one a line. When they run out, the program asks.",
  classicHelp: "Behave as the language's first implementation did",
  carries: {
    program: "This link carries the program and its input.",
    exercise: "This link carries the exercise, without your solution.",
  },
  linkFromHost: "It can be opened, or pasted into any copy of this page.",
  linkFromDisk: "Whoever gets it opens their own copy of this page, and pastes it there with Ctrl+V.",
  damagedLink: "This link is damaged, or was cut short. Ask for it again.",
  notSaved: "The browser will not store this work. Save it as a file before you close the page.",
  stale: "This is out of date until the program's errors are fixed.",
  noC: "A program with errors has no C.",
  unformatted: "A program with a syntax error cannot be formatted.",
  tooDeep: "the program is nested too deeply for this browser",
  failed: "the compiler has failed",
  hint: "Ctrl+Enter runs the program. Tab indents; press Esc first to leave the editor with it.",
  traceHint:
    "← and → step. Click a line's number to go to its next run, or a variable to go to its last change. " +
    "If the program reads, run it first.",
  traceTab: "Step by step",
  machineTab: "SVM step by step",
  titleOf: (stage: Stage): string => stage.en,
  line: (line: number): string => `Line ${line}`,
  ended: (status: number): string => (status === 0 ? "Ended" : `Ended with status ${status}`),
  reallyRemove: (name: string): string => `Delete ${name}? This cannot be undone.`,
  looksLike: (title: string): string => `This looks like a program in ${title}.`,
  switchLanguage: "Switch to it",
};

const spanish: typeof english = {
  ...EXERCISE_WORDS.es,
  language: "Lenguaje",
  program: "Programa",
  source: "Código",
  own: "Sus programas",
  examples: "Ejemplos",
  create: "Nuevo",
  newName: "programa",
  remove: "Borrar",
  open: "Abrir",
  save: "Guardar",
  saveAll: "Guardar todo",
  rename: "Renombrar",
  cancel: "Cancelar",
  archiveName: "programas",
  openHelp:
    "Abrir programas, un ejercicio o un zip (Ctrl+O). Para abrir un enlace, péguelo en cualquier parte de la página.",
  saveHelp: "Descargar este programa como un archivo (Ctrl+S)",
  saveAllHelp: "Descargar todos sus programas en un zip, que se recupera con Abrir",
  nameHelp: "El nombre del programa, que será también el de su archivo:",
  badName: 'Un nombre no puede empezar con un punto, ni llevar / \\ : * ? " < > |',
  nothingToSave: "Todavía no tiene programas propios.",
  takenName: (name) => `Ya tiene un programa llamado ${name}.`,
  opened: (count) => `Se abrieron ${count} programas. Están en el menú de su lenguaje.`,
  tooLarge: (name) => `${name} es demasiado grande: el límite es de 16 MiB.`,
  notText: (name) => `${name} no es texto sin formato, así que no puede ser un programa.`,
  unreadable: (name) => `No se puede leer ${name}.`,
  noPrograms: (name) => `${name} no contiene programas.`,
  notExercise: (name) => `${name} no es un ejercicio, o está dañado.`,
  format: "Dar formato",
  link: "Enlace",
  run: "Ejecutar",
  stop: "Detener",
  download: "Descargar el C",
  saveChart: "Guardar la imagen",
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
  inputHelp: "Respuestas preparadas, una por línea. Cuando se acaban, el programa pregunta.",
  classicHelp: "Comportarse como la primera implementación del lenguaje",
  carries: {
    program: "Este enlace lleva el programa y su entrada.",
    exercise: "Este enlace lleva el ejercicio, sin su solución.",
  },
  linkFromHost: "Se puede abrir, o pegar en cualquier copia de esta página.",
  linkFromDisk: "Quien lo reciba abre su propia copia de esta página, y lo pega allí con Ctrl+V.",
  damagedLink: "Este enlace está dañado o incompleto. Pídalo de nuevo.",
  notSaved: "El navegador no conserva este trabajo. Guárdelo como archivo antes de cerrar la página.",
  stale: "Esto no se actualiza hasta que se corrijan los errores del programa.",
  noC: "Un programa con errores no tiene C.",
  unformatted: "No se puede dar formato a un programa con un error de sintaxis.",
  tooDeep: "el programa tiene demasiados niveles de anidamiento para este navegador",
  failed: "el compilador falló",
  hint: "Ctrl+Intro ejecuta el programa. Tab pone sangría; para salir del editor con esa tecla, pulse antes Esc.",
  traceHint:
    "← y → dan un paso. Haga clic en un número de línea para ir a su próxima vez, o en una variable para ir a su " +
    "último cambio. Si el programa lee, ejecútelo antes.",
  traceTab: "Paso a paso",
  machineTab: "SVM paso a paso",
  titleOf: (stage) => stage.es,
  line: (line) => `Línea ${line}`,
  ended: (status) => (status === 0 ? "Terminó" : `Terminó con el estado ${status}`),
  reallyRemove: (name) => `¿Borrar ${name}? No se puede deshacer.`,
  looksLike: (title) => `Esto parece un programa en ${title}.`,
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
