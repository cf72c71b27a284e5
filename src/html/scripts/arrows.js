// Arrows between the boxes of a picture, drawn over it once it has been laid out.

/** @typedef {{from: HTMLElement, to: HTMLElement, className: string}} Arrow */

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
  for (const { from, to, className } of arrows) {
    const [start, end] = [from.getBoundingClientRect(), to.getBoundingClientRect()];
    const [x, y] = [start.left + start.width / 2 - origin.left, start.top + start.height / 2 - origin.top];
    const [left, right] = [end.left - origin.left, end.right - origin.left];
    const middle = end.top + Math.min(end.height / 2, 14) - origin.top;
    let line, head;
    if (to.matches(".element > *")) {
      // An element has neighbours on both sides, so the arrow comes from below.
      const [centre, bottom] = [(left + right) / 2, end.bottom - origin.top];
      line = `M${x} ${y} C${x + 50} ${y} ${centre} ${bottom + 45} ${centre} ${bottom + 7}`;
      head = `M${centre} ${bottom} l-4 8 h8z`;
    } else if (left > x + 20) {
      const bend = Math.max(25, (left - x) / 2);
      line = `M${x} ${y} C${x + bend} ${y} ${left - bend} ${middle} ${left - 7} ${middle}`;
      head = `M${left} ${middle} l-8 -4 v8z`;
    } else {
      // What is above or below is reached round the right.
      const far = Math.max(x, right) + 30 + Math.min(40, Math.abs(middle - y) / 6);
      line = `M${x} ${y} C${far} ${y} ${far} ${middle} ${right + 7} ${middle}`;
      head = `M${right} ${middle} l8 -4 v8z`;
    }
    layer.append(shape(`arrow ${className}`, line), shape(`arrowhead ${className}`, head));
  }
  picture.append(layer);
}
