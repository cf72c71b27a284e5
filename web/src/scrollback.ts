// The end of a program's output, as much of it as a page can show without slowing down.

import type { Piece } from "../../src/html/scripts/steps.js";

const MOST_CHARACTERS = 300_000;
const MOST_LINES = 5000;
const LEFT_OUT = "⋮\n";

export class Scrollback {
  private kept: Piece[] = [];
  private length = 0;

  add({ stream, text }: Piece): void {
    const last = this.kept.at(-1);
    if (last?.stream === stream) last.text += text;
    else if (text) this.kept.push({ stream, text });
    this.length += text.length;
    if (this.length > 2 * MOST_CHARACTERS) this.trim();
  }

  pieces(): Piece[] {
    this.trim();
    return this.kept;
  }

  private trim(): void {
    const all = this.kept.map((piece) => piece.text).join("");
    let start = all.length;
    for (let lines = 0; lines <= MOST_LINES && start > 0; lines++) start = all.lastIndexOf("\n", start - 1);
    let excess = Math.max(start + 1, all.length - MOST_CHARACTERS);
    if (excess <= LEFT_OUT.length) return;
    // Half of an emoji is no character.
    if (/[\udc00-\udfff]/.test(all.charAt(excess))) excess++;
    this.length = all.length - excess;
    const rest = this.kept.map(({ stream, text }) => {
      const piece = { stream, text: text.slice(excess) };
      excess = Math.max(0, excess - text.length);
      return piece;
    });
    this.kept = [{ stream: "gap", text: LEFT_OUT }, ...rest.filter((piece) => piece.text)];
  }
}
