// Indents a new line as the formatter would, while it is being typed. A student who types the spaces is left alone.

import { indentLess, indentMore } from "@codemirror/commands";
import {
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

import { type Language, withText } from "./core.ts";

/** In a longer text a new line only follows the one before, since the whole text is read at each key. */
const LONGEST_READ = 300_000;

const setAutomatic = StateEffect.define<number | null>();

/** The line whose indentation is the editor's own doing, for as long as the student only types on it. */
const automaticLine = StateField.define<number | null>({
  create: () => null,
  update(line, { effects, docChanged, selection }) {
    const set = effects.find((effect) => effect.is(setAutomatic));
    return set ? set.value : docChanged || selection ? null : line;
  },
});

export function indenting(language: Language): Extension {
  return [automaticLine, EditorState.transactionFilter.of((change) => withIndentation(change, language)), tabKey()];
}

function withIndentation(change: Transaction, language: Language): Transaction | TransactionSpec[] {
  const { startState, newDoc, newSelection } = change;
  const line = newDoc.lineAt(newSelection.main.head);
  const isTyped =
    change.isUserEvent("input") && !change.isUserEvent("input.paste") && !change.isUserEvent("input.indent");
  const isNewLine = newDoc.lines > startState.doc.lines;
  const isAutomatic = isNewLine || startState.field(automaticLine) === line.number;
  // Changing the text under an accent that is half typed would lose the accent.
  if (!isTyped || !isAutomatic || newDoc.length > LONGEST_READ) return change;
  if (change.isUserEvent("input.type.compose")) return [change, { effects: setAutomatic.of(line.number) }];

  const margin = line.text.length - line.text.trimStart().length;
  const isTypedSpace = !isNewLine && newSelection.main.head <= line.from + margin;
  const columns = isTypedSpace
    ? 1
    : withText(newDoc.toString(), language, (program) => program.indentation(line.number) ?? margin);
  const effects = setAutomatic.of(isTypedSpace ? null : line.number);
  const changes = columns === margin ? [] : { from: line.from, to: line.from + margin, insert: " ".repeat(columns) };
  const anchor = Math.max(newSelection.main.head, line.from + margin) + columns - margin;
  return [change, { changes, effects, selection: { anchor }, sequential: true }];
}

/** Tab indents, except after Esc: then it leaves the editor, however much later it comes. */
function tabKey(): Extension {
  let hasEscaped = false;
  const keydown = ({ key }: KeyboardEvent): void => {
    if (key !== "Tab" && key !== "Shift") hasEscaped = key === "Escape";
  };
  const stay = (): void => void (hasEscaped = false);
  return [
    EditorView.domEventObservers({ keydown, blur: stay, mousedown: stay }),
    keymap.of([
      { key: "Tab", run: (view) => !hasEscaped && indentMore(view), shift: (view) => !hasEscaped && indentLess(view) },
    ]),
  ];
}
