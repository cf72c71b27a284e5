// Joins the parts of the page around the program that is open.

import { around, find, make } from "../../src/html/scripts/dom.js";
import { type Breakdown, Compiler } from "./compiler.ts";
import { type Language, allLanguages } from "./core.ts";
import { Editor } from "./editor.ts";
import { Library } from "./library.ts";
import { clearNotices, disableMessages, showFinding, showMessages, showNotice } from "./messages.ts";
import { Shelf, type Work, examples } from "./programs.ts";
import { Runner } from "./runner.ts";
import { Views } from "./views.ts";
import { explain, speak, words } from "./words.ts";

/** How long after the last key the program is compiled, in milliseconds. */
const PAUSE = 250;

/** What a first visit opens. */
const FIRST_EXAMPLE = "hola.pr";

export class Playground {
  private languages = allLanguages();
  private shelf = new Shelf(this.languages.map(({ name }) => name));
  private languageMenu = find("#language") as HTMLSelectElement;
  private programMenu = find("#program") as HTMLSelectElement;
  private input = find("#input") as HTMLTextAreaElement;
  private classic = find("#classic") as HTMLInputElement;
  private checker: Compiler;
  private formatter: Compiler;
  private timer = 0;
  /** The programs in the menu, in its order. */
  private listed: Work[] = [];
  /** If not, it is an example, from the menu or from the manual. That stays as it is: a change makes a copy of it. */
  private isOwn = false;
  work = this.shelf.lastOpen() ?? this.firstOf(this.languages[0].name);
  editor = new Editor(find("#editor"));
  runner: Runner;
  views: Views;

  constructor(readonly module: WebAssembly.Module) {
    [this.checker, this.formatter] = [new Compiler(module), new Compiler(module)];
    this.runner = new Runner(module);
    this.views = new Views(this);
    this.languageMenu.append(...this.languages.map((language) => new Option(shortTitle(language), language.name)));
    this.listen();
    this.open(this.work);
    if (this.work.exercise) this.views.choose("exercise");
    new Library(this, this.shelf).followAddress();
  }

  private listen(): void {
    this.editor.onChange = (text) => this.change({ text });
    this.input.oninput = () => this.change({ input: this.input.value });
    this.classic.onchange = () => this.change({ classic: this.classic.checked });
    this.languageMenu.onchange = () => this.open(this.firstOf(this.languageMenu.value));
    this.programMenu.onchange = () => this.open(this.listed[this.programMenu.selectedIndex]);
    find("#format").onclick = () => this.format();
    find("#run").onclick = () => this.run();
    addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || around(event, "dialog")) return;
      event.preventDefault();
      if (around(event, "#asking")) (find("#asking") as HTMLFormElement).requestSubmit();
      else this.run();
    });
    addEventListener("storage", () => this.followOtherTab());
    addEventListener("beforeunload", (event) => this.shelf.isAllSaved() || event.preventDefault());
  }

  language(name = this.work.language): Language {
    return this.languages.find((language) => language.name === name) ?? this.languages[0];
  }

  firstOf(language: string): Work {
    const offered = examples.filter((work) => work.language === language);
    return this.shelf.lastOpenIn(language) ?? offered.find(({ name }) => name === FIRST_EXAMPLE) ?? offered[0];
  }

  open(work: Work, isOwn = !examples.includes(work)): void {
    [this.work, this.isOwn] = [work, isOwn];
    speak(this.language().speech);
    this.editor.open(this.key(), work.text, this.language(), words.source);
    [this.input.value, this.classic.checked] = [work.input, work.classic];
    this.showName();
    clearNotices();
    showMessages([], this.editor);
    this.runner.clear();
    this.views.reset();
    this.compile();
  }

  /** What the editor keeps a program's history under. */
  private key(): string {
    return JSON.stringify([this.isOwn, this.work.language, this.work.name]);
  }

  private showName(): void {
    this.showMenu();
    [this.languageMenu.value, document.title] = [this.work.language, `${this.work.name} - transpile`];
    (find("#delete") as HTMLButtonElement).disabled = !this.isOwn;
    if (this.isOwn || examples.includes(this.work)) this.shelf.rememberOpen(this.work);
  }

  private showMenu(): void {
    const { work, isOwn } = this;
    const fromManual = isOwn || examples.includes(work) ? [] : [work];
    const [own, others] = [this.shelf.own(), [...examples, ...fromManual]].map((all) =>
      all.filter(({ language }) => language === work.language),
    );
    const group = (label: string, all: Work[]): HTMLElement[] => {
      const options = all.map(({ name }) => new Option(name, name));
      return all.length > 0 ? [Object.assign(make("optgroup", "", ...options), { label })] : [];
    };
    this.listed = [...own, ...others];
    this.programMenu.replaceChildren(...group(words.own, own), ...group(words.examples, others));
    this.programMenu.selectedIndex = isOwn
      ? own.findIndex(({ name }) => name === work.name)
      : this.listed.indexOf(work);
  }

  change(changes: Partial<Work>): void {
    if (this.isOwn) this.work = this.shelf.save({ ...this.work, ...changes });
    else this.adopt(this.shelf.add({ ...this.work, ...changes }, examples));
    clearNotices();
    disableMessages();
    this.runner.forgetRejection();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.compile(), PAUSE);
  }

  /** Goes on with the program that is open under another name. */
  private adopt(work: Work): void {
    [this.work, this.isOwn] = [work, true];
    this.editor.key = this.key();
    this.showName();
  }

  rename(name: string): void {
    const old = this.isOwn ? this.work.name : null;
    this.adopt(this.shelf.save({ ...this.work, name }));
    if (old !== null) this.shelf.remove(old);
    this.showMenu();
    this.compile();
  }

  setInput(input: string): void {
    this.input.value = input;
    this.change({ input });
  }

  private compile(): void {
    clearTimeout(this.timer);
    this.check();
    this.views.update();
  }

  private async check(): Promise<void> {
    const { work } = this;
    const checked = await this.checker.do("check", work).catch((error: Breakdown) => error);
    if (work !== this.work) return;
    // A page that is still blank has no mistakes to speak of.
    showMessages(checked instanceof Error || !work.text.trim() ? [] : checked.messages, this.editor);
    if (checked instanceof Error) {
      showFinding(explain(checked));
    } else if (checked.looksLike) {
      const other = this.language(checked.looksLike);
      const action = (): void => this.create(other, work.text, work.input);
      showFinding(words.looksLike(shortTitle(other)), { text: words.switchLanguage, action });
    }
    if (!this.shelf.isAllSaved()) showFinding(words.notSaved);
  }

  run(): void {
    this.views.makeRoomForOutput();
    this.runner.start(this.work);
  }

  private async format(): Promise<void> {
    const { work } = this;
    const formatted = await this.formatter.do("format", work).catch((_: Breakdown) => null);
    if (formatted === null) showNotice(words.unformatted);
    else if (work === this.work && formatted !== work.text) this.editor.replaceAll(formatted);
  }

  create(language: Language, text: string, input: string): void {
    speak(language.speech);
    const name = `${words.newName}.${language.extensions[0]}`;
    this.open(this.shelf.add({ name, language: language.name, text, input, classic: false }));
    this.editor.focus();
  }

  /** Otherwise the next key here would undo what was typed there, or bring back what was deleted. */
  private followOtherTab(): void {
    const { work } = this;
    const own = this.shelf.own();
    const isRenamed = (other: Work): boolean => isSame({ ...other, name: work.name }, work);
    const stored = own.find(({ name }) => name === work.name) ?? own.find(isRenamed);
    if (!this.isOwn || (stored && isSame(stored, work))) this.showMenu();
    else if (stored && isRenamed(stored)) this.adopt(stored);
    else this.open(stored ?? this.firstOf(work.language));
  }
}

function isSame(one: Work, other: Work): boolean {
  const keys = ["name", "language", "text", "input", "classic", "exercise", "draft"] as const;
  return keys.every((key) => JSON.stringify(one[key]) === JSON.stringify(other[key]));
}

/** A title that needs no English around it. */
function shortTitle({ title }: Language): string {
  return title.replace(/^the (.*)-like language$/, "$1");
}
