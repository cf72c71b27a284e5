// Joins the parts of the page around the program that is open.

import { find, make } from "../../src/html/scripts/dom.js";
import { type Breakdown, Compiler } from "./compiler.ts";
import { type Language, allLanguages } from "./core.ts";
import { Editor } from "./editor.ts";
import { offerLink, takeFromAddress } from "./links.ts";
import { disableMessages, showMessages, showNotice } from "./messages.ts";
import { Shelf, type Work, examples } from "./programs.ts";
import { Runner } from "./runner.ts";
import { Views } from "./views.ts";
import { explain, speak, words } from "./words.ts";

/** How long after the last key the program is compiled, in milliseconds. */
const PAUSE = 250;

export class Playground {
  private languages = allLanguages();
  private languageNames = this.languages.map(({ name }) => name);
  private shelf = new Shelf(this.languageNames);
  private editor = new Editor(find("#editor"));
  private languageMenu = find("#language") as HTMLSelectElement;
  private programMenu = find("#program") as HTMLSelectElement;
  private input = find("#input") as HTMLTextAreaElement;
  private classic = find("#classic") as HTMLInputElement;
  private checker: Compiler;
  private formatter: Compiler;
  private runner: Runner;
  private views: Views;
  private work = this.shelf.lastOpen() ?? this.firstOf(this.languageNames[0]);
  private timer = 0;

  constructor(module: WebAssembly.Module) {
    [this.checker, this.formatter] = [new Compiler(module), new Compiler(module)];
    this.runner = new Runner(module);
    this.views = new Views(module, this.editor);
    this.languageMenu.append(
      ...this.languages.map(({ name, title }) => new Option(title.replace(/^the (.*) language$/, "$1"), name)),
    );
    this.listen();
    this.open(this.work);
    this.followLink();
  }

  private listen(): void {
    this.editor.onChange = (text) => this.change({ text });
    this.input.oninput = () => this.change({ input: this.input.value });
    this.classic.onchange = () => this.change({ classic: this.classic.checked });
    this.views.onChoice = () => this.updateViews();
    this.languageMenu.onchange = () => this.open(this.firstOf(this.languageMenu.value));
    this.programMenu.onchange = () => this.open(this.shelf.find(this.programMenu.value) ?? this.work);
    find("#new").onclick = () => this.create(this.language(), "", "");
    find("#delete").onclick = () => this.remove();
    find("#format").onclick = () => this.format();
    find("#link").onclick = () => offerLink(this.work);
    find("#download").onclick = () => this.views.download(this.work);
    find("#run").onclick = () => this.run();
    addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.run());
    addEventListener("hashchange", () => this.followLink());
    addEventListener("storage", () => this.followOtherTab());
    addEventListener("beforeunload", (event) => this.shelf.isAllSaved() || event.preventDefault());
  }

  private language(name = this.work.language): Language {
    return this.languages[this.languageNames.indexOf(name)];
  }

  private firstOf(language: string): Work {
    return this.shelf.lastOpen(language) ?? examples.find((work) => work.language === language) ?? examples[0];
  }

  private open(work: Work): void {
    this.work = work;
    speak(this.language().speech);
    this.editor.open(work.text, this.language(), words.source);
    [this.input.value, this.classic.checked] = [work.input, work.classic];
    this.showName();
    showMessages([], this.editor);
    this.runner.clear();
    this.views.reset(this.language());
    this.compile();
  }

  private showName(): void {
    const { name, language } = this.work;
    const groups = Object.entries({ [words.own]: this.shelf.own(), [words.examples]: examples }).map(([label, all]) => {
      const options = all.filter((work) => work.language === language).map((work) => new Option(work.name, work.name));
      return Object.assign(make("optgroup", "", ...options), { label });
    });
    this.programMenu.replaceChildren(...groups.filter((group) => group.hasChildNodes()));
    [this.languageMenu.value, this.programMenu.value, document.title] = [language, name, `${name} - transpile`];
    (find("#delete") as HTMLButtonElement).disabled = examples.includes(this.work);
    this.shelf.rememberOpen(this.work);
  }

  /** An example stays as it is: the first change makes a copy of it. */
  private change(changes: Partial<Work>): void {
    if (examples.includes(this.work)) {
      this.work = this.shelf.add({ ...this.work, ...changes });
      this.showName();
    } else {
      this.work = { ...this.work, ...changes };
      this.shelf.save(this.work);
    }
    disableMessages();
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.compile(), PAUSE);
  }

  private compile(): void {
    clearTimeout(this.timer);
    this.check();
    this.updateViews();
  }

  private updateViews(): void {
    const { work } = this;
    this.views.update(work, () => this.runner.sessionFor(work));
  }

  private async check(): Promise<void> {
    const { work } = this;
    const checked = await this.checker.do("check", work).catch((error: Breakdown) => error);
    if (work !== this.work) return;
    // A page that is still blank has no mistakes to speak of.
    showMessages(checked instanceof Error || !work.text.trim() ? [] : checked.messages, this.editor);
    if (checked instanceof Error) {
      showNotice(explain(checked));
    } else if (checked.looksLike) {
      const other = this.language(checked.looksLike);
      showNotice(words.looksLike(other.title), {
        text: words.switchLanguage,
        action: () => this.create(other, work.text, work.input),
      });
    }
    if (!this.shelf.isAllSaved()) showNotice(words.notSaved);
    if (location.hash && (await takeFromAddress(this.languageNames)) === "damaged") showNotice(words.damagedLink);
  }

  private run(): void {
    if (this.views.current === "trace") this.views.select("c");
    this.runner.start(this.work);
  }

  private async format(): Promise<void> {
    const { work } = this;
    const formatted = await this.formatter.do("format", work).catch((_: Breakdown) => null);
    if (formatted === null) showNotice(words.unformatted);
    else if (work === this.work && formatted !== work.text) this.editor.replaceAll(formatted);
  }

  private create(language: Language, text: string, input: string): void {
    speak(language.speech);
    const name = `${words.newName}.${language.extension}`;
    this.open(this.shelf.add({ name, language: language.name, text, input, classic: false }));
    this.editor.focus();
  }

  private remove(): void {
    if (this.work.text.trim() && !confirm(words.reallyRemove(this.work.name))) return;
    this.shelf.remove(this.work.name);
    this.open(this.firstOf(this.work.language));
  }

  /** A link adds a program, and never replaces one. */
  private async followLink(): Promise<void> {
    const linked = await takeFromAddress(this.languageNames);
    if (linked === "damaged") this.check();
    if (linked === null || linked === "damaged") return;
    const isSame = (work: Work): boolean =>
      (["language", "text", "input", "classic"] as const).every((key) => work[key] === linked[key]);
    this.open([...this.shelf.own(), ...examples].find(isSame) ?? this.shelf.add(linked));
  }

  /** Otherwise the next key here would undo what was typed there. */
  private followOtherTab(): void {
    const stored = this.shelf.find(this.work.name);
    if (stored && JSON.stringify(stored) !== JSON.stringify(this.work)) this.open(stored);
  }
}
