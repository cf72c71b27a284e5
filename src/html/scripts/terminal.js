// Draws what a terminal would show.

import { make } from "./dom.js";

/** @import { Piece } from "./steps.js" */

/** A browser takes minutes to lay out one very long line of emoji. So the text is cut into blocks of about this many
 * characters, of which it lays out only those in sight. */
const BLOCK_LENGTH = 2000;

/** @param {Piece} piece @returns {HTMLElement} */
export function drawPiece(piece) {
  return make("span", piece.stream, piece.text);
}

/** The last block ends where the text does, so that more can be added to it.
 * @param {Piece[]} pieces @returns {HTMLElement[]} */
export function drawBlocks(pieces) {
  const blocks = [make("div", "")];
  let length = 0;
  for (let { stream, text } of pieces) {
    while (text) {
      const end = endOfBlock(text, BLOCK_LENGTH - length);
      blocks[blocks.length - 1].append(drawPiece({ stream, text: text.slice(0, end) }));
      length += Math.min(end, text.length);
      if (end <= text.length) [blocks[blocks.length], length] = [make("div", ""), 0];
      text = text.slice(end);
    }
  }
  return blocks;
}

/** Where to cut a text after some room: at a line's end if there is one soon, and never inside a character.
 * @param {string} text @param {number} room @returns {number} */
function endOfBlock(text, room) {
  const lineEnd = text.slice(0, room + BLOCK_LENGTH).indexOf("\n", room);
  if (lineEnd >= 0) return lineEnd + 1;
  const end = Math.max(1, room + BLOCK_LENGTH);
  return /[\udc00-\udfff]/.test(text.charAt(end)) ? end + 1 : end;
}
