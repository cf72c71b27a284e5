// The commands by which a program comes into the page or leaves it: new, open, save, rename, delete, and links.

import { around, find } from "../../src/html/scripts/dom.js";
import type { Exercise } from "./exercise.ts";
import { type Found, download, downloadAll, readFile } from "./files.ts";
import { hasLink, offerLink, readLink } from "./links.ts";
import { showNotice } from "./messages.ts";
import type { Playground } from "./playground.ts";
import { type Shelf, type Work, examples, safeName } from "./programs.ts";
import { words } from "./words.ts";

export class Library {
  private picker = find("#picker") as HTMLInputElement;
  private newName = find("#new-name") as HTMLInputElement;

  constructor(
    private page: Playground,
    private shelf: Shelf,
  ) {
    find("#new").onclick = () => page.create(page.language(), "", "");
    find("#open").onclick = () => this.picker.click();
    find("#save").onclick = () => this.save();
    find("#save-all").onclick = () => this.saveAll();
    find("#rename").onclick = () => this.askForName();
    find("#delete").onclick = () => this.remove();
    // An exercise that is being prepared is the teacher's own business.
    find("#link").onclick = () => offerLink("program", { ...page.work, draft: undefined });
    this.picker.onchange = () => this.openFiles([...(this.picker.files ?? [])]);
    find("#naming form").onsubmit = (event) => this.rename(event);
    find("#keep-name").onclick = () => (find("#naming") as HTMLDialogElement).close();
    addEventListener("keydown", (event) => this.press(event));
    addEventListener("hashchange", () => this.followAddress());
    // These come before the editor's own, which would put the file or the link into the program.
    addEventListener("paste", (event) => this.paste(event), { capture: true });
    addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault(), { capture: true });
    addEventListener("drop", (event) => this.drop(event), { capture: true });
  }

  /** The link is taken out of the address, so that a reload keeps later changes. */
  async followAddress(): Promise<void> {
    if (!hasLink(location.hash)) return;
    this.take([await readLink(location.hash, this.languages())]);
    history.replaceState(null, "", location.href.split("#")[0]);
  }

  /** The one that is open comes first. */
  private languages(): string[] {
    return [this.page.work.language, ...this.shelf.languages];
  }

  private press(event: KeyboardEvent): void {
    const button = { s: "#save", o: "#open" }[event.key.toLowerCase()];
    if (!button || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    find(button).click();
  }

  private async paste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // A program or a statement may mention a link, and is then no link itself.
    const isOnlyLink = !/\S[ \t]+\S/.test(text.replace(/^[> ]+/gm, ""));
    if (!hasLink(text) || around(event, "#authoring") || (around(event, "#editor, textarea") && !isOnlyLink)) return;
    event.preventDefault();
    event.stopPropagation();
    (find("#sharing") as HTMLDialogElement).close();
    this.take([await readLink(text, this.languages())]);
  }

  private drop(event: DragEvent): void {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.openFiles([...(event.dataTransfer?.files ?? [])]);
  }

  private async openFiles(files: File[]): Promise<void> {
    this.take((await Promise.all(files.map((file) => readFile(file, this.languages())))).flat());
    this.picker.value = "";
  }

  /** What comes from outside is added, and never replaces a program. */
  private take(all: Found[]): void {
    const works = all.flatMap((found) =>
      "work" in found ? [this.keep(found.work)] : "exercise" in found ? [this.workOn(found.exercise)] : [],
    );
    if (works.length > 0) this.page.open(works[0]);
    if (all.length === 1 && "exercise" in all[0]) this.page.views.choose("exercise");
    for (const found of all) {
      if ("input" in found) this.page.setInput(found.input);
      if ("complaint" in found) showNotice(found.complaint());
    }
    if (works.length > 1) showNotice(words.opened(works.length));
  }

  private keep(work: Work): Work {
    const hasAllOf = (other: Work): boolean =>
      (["language", "text"] as const).every((key) => other[key] === work[key]) &&
      (["input", "classic", "exercise", "draft"] as const).every(
        (key) => !work[key] || JSON.stringify(other[key]) === JSON.stringify(work[key]),
      );
    const stem = (name: string): string => name.replace(/( \(\d+\)|-\d+)?(\.[^.]*)?$/, "");
    const isSame = (other: Work): boolean => stem(other.name) === stem(work.name) && hasAllOf(other);
    const known = [...this.shelf.own(), ...examples].filter(isSame);
    const isExact = (other: Work): boolean => other.input === work.input && other.classic === work.classic;
    return known.find((other) => other.name === work.name || isExact(other)) ?? this.shelf.add(work);
  }

  /** The student's work on an exercise, which is started if there is none. */
  private workOn(exercise: Exercise): Work {
    const { name, language, start, classic } = exercise;
    const started = this.shelf.own().find((work) => work.exercise?.id === exercise.id);
    if (started) return this.shelf.save({ ...started, exercise, classic });
    const file = `${safeName(name)}.${this.page.language(language).extensions[0]}`;
    return this.shelf.add({ name: file, language, text: start, input: "", classic, exercise });
  }

  /** A grader knows an exercise by the name of its file, so that is kept even if another program here has it. */
  private save(): void {
    const { name, text, exercise } = this.page.work;
    const isNumbered = exercise && name.replace(/-\d+(\.[^.]*)$/, "") === exercise.name;
    download(safeName(isNumbered ? name.replace(/-\d+(\.[^.]*)$/, "$1") : name), text);
  }

  private saveAll(): void {
    const works = this.shelf.own();
    if (works.length > 0) downloadAll(works);
    else showNotice(words.nothingToSave);
  }

  private askForName(): void {
    this.newName.value = this.page.work.name;
    find("#name-problem").textContent = "";
    (find("#naming") as HTMLDialogElement).showModal();
    this.newName.setSelectionRange(0, this.newName.value.lastIndexOf("."));
  }

  private rename(event: Event): void {
    const { work } = this.page;
    const { extensions } = this.page.language();
    const typed = this.newName.value.trim().normalize();
    // Courses hand in `.txt` too.
    const hasExtension = [...extensions, "txt"].some((extension) => typed.toLowerCase().endsWith(`.${extension}`));
    const name = hasExtension ? typed : `${typed}.${extensions[0]}`;
    if (name === work.name) return;
    const problem = name !== safeName(name) ? words.badName : this.shelf.isTaken(name) ? words.takenName(name) : "";
    if (!problem) return this.page.rename(name);
    event.preventDefault();
    find("#name-problem").textContent = problem;
  }

  private remove(): void {
    const { name, text, language, draft } = this.page.work;
    if ((text.trim() || draft) && !confirm(words.reallyRemove(name))) return;
    this.shelf.remove(name);
    this.page.open(this.page.firstOf(language));
  }
}

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}
