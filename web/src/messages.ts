// The list of messages under the editor.

import { button, find, findAll, make } from "../../src/html/scripts/dom.js";
import type { Message, Range } from "./core.ts";
import type { Editor } from "./editor.ts";
import { words } from "./words.ts";

/** A message quotes code between backticks. */
export function withCode(text: string): (HTMLElement | string)[] {
  return text.split(/`([^`]+)`/).map((piece, index) => (index % 2 === 1 ? make("code", "", piece) : piece));
}

function item({ severity, range, text, label, help, related, fix }: Message, editor: Editor): HTMLElement {
  const place = (at: Range): HTMLElement => button(words.line(at[0].line + 1), () => editor.goTo(at));
  const heading = [place(range), " ", make("b", "", words[severity]), ": ", ...withCode(text)];
  const notes = related.map((other) => make("span", "note", place(other.range), " ", ...withCode(other.text)));
  if (label) notes.unshift(make("span", "note", ...withCode(label)));
  if (help) notes.push(make("span", "note", `${words.help}: `, ...withCode(help)));
  const element = make("li", severity, ...heading, ...notes);
  if (fix)
    (notes.at(-1) ?? element).append(
      " ",
      button(words.fix, () => editor.replace(fix.range, fix.text)),
    );
  return element;
}

export function showMessages(messages: Message[], editor: Editor): void {
  editor.underline(messages);
  find("#messages").replaceChildren(...messages.map((message) => item(message, editor)));
}

/** The text has changed, so the places that the buttons know may be wrong until it is checked again. */
export function disableMessages(): void {
  findAll("#messages button").forEach((each) => (each.onclick = null));
}

/** Something that the page itself has found in checking the program. It stays until the next check. */
export function showFinding(text: string, offer?: { text: string; action: () => void }): void {
  const buttons = offer ? [" ", button(offer.text, offer.action)] : [];
  find("#messages").prepend(make("li", "notice", text, ...buttons));
}

/** What has come of a command. It stays until the program changes, or another is opened. */
export function showNotice(text: string): void {
  findAll("#notices li")
    .find((earlier) => earlier.firstChild?.textContent === text)
    ?.remove();
  const close = Object.assign(
    button("×", () => notice.remove()),
    { ariaLabel: words.close },
  );
  const notice: HTMLElement = make("li", "notice", text, close);
  find("#notices").append(notice);
}

export function clearNotices(): void {
  find("#notices").replaceChildren();
}
