// The editor: CodeMirror, coloured by the compiler's own lexers.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { highlightActiveLineGutter, highlightSpecialChars } from "@codemirror/view";

import { type Language, type Message, type Range, withText } from "./core.ts";
import { indenting } from "./indenting.ts";

/** A longer text is not coloured, since that is done at each key. */
const LONGEST_COLORED = 300_000;

const lightLine = StateEffect.define<number | null>();

const litLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, { effects, state, docChanged }) {
    const line = effects.find((effect) => effect.is(lightLine))?.value;
    if (line === undefined) return docChanged ? Decoration.none : lit;
    if (line === null || line > state.doc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "lit" }).range(state.doc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

function offsets(doc: Text, range: Range): { from: number; to: number } {
  const [from, to] = range.map(({ line, column }) => {
    const whole = doc.line(Math.min(line + 1, doc.lines));
    return Math.min(whole.from + column, whole.to);
  });
  return { from, to };
}

function colors(doc: Text, language: Language): DecorationSet {
  if (doc.length > LONGEST_COLORED) return Decoration.none;
  const colored: [string, Range][] = JSON.parse(withText(doc.toString(), language, (program) => program.colors()));
  const marks = colored
    .map(([color, range]) => ({ color, ...offsets(doc, range) }))
    .filter(({ from, to }) => from < to);
  return Decoration.set(
    marks.map(({ color, from, to }) => Decoration.mark({ class: color }).range(from, to)),
    true,
  );
}

export class Editor {
  private view: EditorView;
  /** The programs that have been open, each with what can be undone in it. */
  private states = new Map<string, EditorState>();
  /** What the one on show will be kept under. */
  key = "";
  onLineNumber: (line: number) => void = () => {};
  onChange: (text: string) => void = () => {};
  /** Called with the line that the cursor or the mouse has come to. */
  onPoint: (line: number) => void = () => {};

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent });
    parent.addEventListener("mousemove", (event) => {
      const offset = this.view.posAtCoords(event);
      if (offset !== null) this.onPoint(this.view.state.doc.lineAt(offset).number);
    });
  }

  open(key: string, text: string, language: Language, label: string): void {
    this.states.set(this.key, this.view.state);
    this.key = key;
    const earlier = this.states.get(key);
    const isCurrent = earlier?.doc.toString() === text;
    this.view.setState(earlier && isCurrent ? earlier : this.newState(text, language, label));
  }

  private newState(text: string, language: Language, label: string): EditorState {
    const click = (view: EditorView, { from }: { from: number }): boolean => {
      this.onLineNumber(view.state.doc.lineAt(from).number);
      return false;
    };
    const extensions = [
      lineNumbers({ domEventHandlers: { click } }),
      indenting(language),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      bracketMatching(),
      litLine,
      indentUnit.of(" ".repeat(language.indent)),
      // Ctrl-Enter is the page's, and runs the program.
      keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.decorations.compute(["doc"], (state) => colors(state.doc, language)),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) this.onChange(state.doc.toString());
        if (selectionSet) queueMicrotask(() => this.onPoint(state.doc.lineAt(state.selection.main.head).number));
      }),
    ];
    return EditorState.create({ doc: text, extensions });
  }

  /** Replaces all the text, in a step that can be undone. The cursor stays on its line. */
  replaceAll(text: string): void {
    const { doc, selection } = this.view.state;
    const [line, replacement] = [doc.lineAt(selection.main.head).number, this.view.state.toText(text)];
    const anchor = replacement.line(Math.min(line, replacement.lines)).to;
    this.view.dispatch({ changes: { from: 0, to: doc.length, insert: replacement }, selection: { anchor } });
  }

  replace(range: Range, insert: string): void {
    this.goTo(range);
    this.view.dispatch(this.view.state.replaceSelection(insert));
  }

  goTo(range: Range): void {
    const { from, to } = offsets(this.view.state.doc, range);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  focus(): void {
    this.view.focus();
  }

  /** Scrolls only the editor: on a narrow screen, the page should stay where the reader is. */
  light(line: number | null, scrolls: boolean): void {
    this.view.dispatch({ effects: lightLine.of(line) });
    const { scrollDOM, state } = this.view;
    if (!scrolls || line === null || line > state.doc.lines) return;
    const { top, bottom } = this.view.lineBlockAt(state.doc.line(line).from);
    const isInSight = top >= scrollDOM.scrollTop && bottom + 8 <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInSight) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
  }

  underline(messages: Message[]): void {
    const diagnostics = messages.map(({ severity, range, text, help }) => {
      const message = help ? `${text}\n${help}` : text;
      const level = severity === "advice" ? ("info" as const) : severity;
      return { severity: level, message, ...offsets(this.view.state.doc, range) };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
