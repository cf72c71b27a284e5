// Arrows between the boxes of a picture, drawn over it once it has been laid out. They keep to where there is no text:
// the gutter between the frames and the heap, the margin right of the heap, and the gap under a row of boxes.

import { find, findAll } from "./dom.js";

/** @typedef {{from: HTMLElement, to: HTMLElement, className: string}} Arrow */
/** @typedef {[x: number, y: number]} Point */

/** Arrows run side by side in so many lanes, this many pixels apart. */
const LANES = { count: 5, width: 6 };
const HEAD_LENGTH = 7;

/** Copying these spares naming SVG's namespace, so that a page has no address in it at all. */
const MODEL = new DOMParser().parseFromString("<svg><path></svg>", "text/html");

/** @param {"svg" | "path"} tag @returns {SVGElement} */
function svgElement(tag) {
  return document.importNode(MODEL.getElementsByTagName(tag)[0]);
}

/** @param {string} className @param {string} path @returns {SVGElement} */
function shape(className, path) {
  const element = svgElement("path");
  element.setAttribute("class", className);
  element.setAttribute("d", path);
  return element;
}

/** @param {HTMLElement} picture @param {Arrow[]} arrows */
export function drawArrows(picture, arrows) {
  picture.querySelector("svg")?.remove();
  const layer = svgElement("svg");
  layer.setAttribute("aria-hidden", "true");
  const origin = picture.getBoundingClientRect();
  const gutter = find(".frames", picture).getBoundingClientRect().right;
  const margin = Math.max(gutter, ...findAll(".heap > *", picture).map((each) => each.getBoundingClientRect().right));
  const targets = [...new Set(arrows.map(({ to }) => to))];
  for (const { from, to, className } of arrows) {
    const staysInHeap = [from, to].every((end) => end.closest(".heap"));
    const lane = (staysInHeap ? margin : gutter) + 12 + (targets.indexOf(to) % LANES.count) * LANES.width;
    const points = [...wayOut(from, lane), ...wayIn(to, lane)];
    const placed = points.map(([x, y]) => /** @type {Point} */ ([x - origin.left, y - origin.top]));
    layer.append(shape(`arrow ${className}`, `M${placed.join(" L")}`), shape(`arrowhead ${className}`, head(placed)));
  }
  picture.append(layer);
}

/** From a dot to a lane. @param {HTMLElement} dot @param {number} lane @returns {Point[]} */
function wayOut(dot, lane) {
  const { left, top, width, height } = dot.getBoundingClientRect();
  const [x, y] = [left + width / 2, top + height / 2];
  const hasNeighbours = dot.closest("td, .list:not(.labelled, .rows) > .element") || (lane < x && dot.closest(".heap"));
  if (!hasNeighbours)
    return [
      [x, y],
      [lane, y],
    ];
  const below = (dot.closest("tr") ?? dot.closest(".box") ?? dot).getBoundingClientRect().bottom + 1;
  return [
    [x, y],
    [x, below],
    [lane, below],
  ];
}

/** From a lane to a box. @param {HTMLElement} target @param {number} lane @returns {Point[]} */
function wayIn(target, lane) {
  const box = target.getBoundingClientRect();
  if (target.matches(".list:not(.labelled, .rows) > .element > *, td > *")) {
    // It has neighbours on both sides, so the arrow comes along its lower edge.
    const [centre, below] = [(box.left + box.right) / 2, box.bottom + 2];
    return [
      [lane, below],
      [centre, below],
      [centre, box.bottom - HEAD_LENGTH],
    ];
  }
  // What is inside another list is pointed at from the edge of that.
  const outer = (target.closest(".object > .list") ?? target).getBoundingClientRect();
  const y = box.top + Math.min(box.height / 2, 14);
  return [
    [lane, y],
    [lane < box.left ? outer.left : outer.right, y],
  ];
}

/** @param {Point[]} points @returns {string} the triangle at their end */
function head(points) {
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const [backX, backY] = [Math.sign(fromX - x) * HEAD_LENGTH, Math.sign(fromY - y) * HEAD_LENGTH];
  return `M${x} ${y} l${backX + backY / 2} ${backY + backX / 2} l${-backY} ${-backX}z`;
}
