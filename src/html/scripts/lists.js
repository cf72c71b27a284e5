// Lists, dictionaries and records in a picture: as a row, a column or a table, with the middle of a long one folded.

import { make } from "./dom.js";

/** @import { Picture } from "./picture.js" */
/** @import { List, ListElement } from "./steps.js" */

/** A list of up to so many elements is drawn whole, and so is a table of so many rows or columns. */
const LONGEST_WHOLE = { row: 40, table: 20 };

/** How many are drawn at the start of a longer one, and at its end. */
const AT_ENDS = { start: 10, end: 3 };

/** @typedef {number | HTMLElement} Place An index, or a "⋯" that stands for several. */

/** @param {Picture} picture @param {List} list @returns {HTMLElement} */
export function drawList(picture, list) {
  const rows = rowsOf(picture, list);
  const element = rows ? drawTable(picture, list, rows) : drawElements(picture, list);
  picture.aimAt(list, element);
  return element;
}

/** The lists in a list, if they make a table: all plain lists, or all records of one kind.
 * @param {Picture} picture @param {List} list @returns {Map<ListElement, List> | null} */
function rowsOf({ snapshot }, list) {
  /** @type {Map<ListElement, List>} */
  const rows = new Map();
  for (const element of list.elements) {
    const row = snapshot.listOf(element.value);
    if (row && snapshot.isInline(row)) rows.set(element, row);
  }
  const [first] = rows.values();
  const areAlike = [...rows.values()].every((row) => !row.isDictionary && row.record === first.record);
  return !list.record && 2 * rows.size > list.elements.length && areAlike ? rows : null;
}

/** Which indices of some lists are on show, in order, with a "⋯" for each gap.
 * @param {Picture} picture @param {List[]} lists @param {string} path @param {number} longestWhole @returns {Place[]} */
function placesOf(picture, lists, path, longestWhole) {
  const length = Math.max(...lists.map((list) => list.length));
  const elements = lists.flatMap((list) => list.elements);
  const atHand = [...new Set(elements.map(({ index }) => index))].sort((a, b) => a - b);
  const touched = elements.filter((element) => element.touch).map(({ index }) => index);
  const isOpen = length <= longestWhole || picture.view.opened.has(path);
  const isWanted = (/** @type {number} */ index) =>
    index < AT_ENDS.start || index >= length - AT_ENDS.end || touched.some((other) => Math.abs(other - index) <= 1);
  const shown = atHand.filter((index) => isOpen || isWanted(index));

  const { recording, words } = picture.view;
  const canOpen = shown.length < atHand.length || (recording?.replayer !== undefined && !recording.isDetailed);
  /** @param {number} count @returns {HTMLElement} */
  const gap = (count) => {
    const onclick = () => picture.view.open(path, atHand.length >= length);
    const element = canOpen
      ? Object.assign(make("button", "left-out", "⋯"), { onclick })
      : make("span", "left-out", "⋯");
    return Object.assign(element, { title: canOpen ? words.open(count) : words.notRecorded(count) });
  };
  /** @type {Place[]} */
  const places = [];
  let next = 0;
  for (const index of [...shown, length]) {
    if (Math.min(index, length) > next) places.push(gap(Math.min(index, length) - next));
    places.push(index);
    next = index + 1;
  }
  return places.slice(0, -1);
}

/** @param {List} list @param {number} index @returns {ListElement | undefined} */
function elementAt(list, index) {
  const likely = list.elements[index];
  return likely?.index === index ? likely : list.elements.find((element) => element.index === index);
}

/** @param {Picture} picture @param {List} list @returns {HTMLElement} */
function drawElements(picture, list) {
  const isLabelled = list.record || list.isDictionary;
  const isColumn = list.elements.some(({ value }) => value.kind === "object");
  const whole = make("div", isLabelled ? "list labelled" : isColumn ? "list rows" : "list");
  if (list.record && picture.snapshot.isInline(list)) whole.append(make("div", "remark", list.record));
  const longestWhole = isLabelled || isColumn ? LONGEST_WHOLE.table : LONGEST_WHOLE.row;
  for (const place of placesOf(picture, [list], picture.snapshot.paths.get(list) ?? "", longestWhole)) {
    const element = typeof place === "number" ? elementAt(list, place) : undefined;
    if (typeof place !== "number") whole.append(place);
    if (element) whole.append(make("div", "element", make("span", "index", labelOf(element)), picture.part(element)));
  }
  return whole;
}

/** @param {Picture} picture @param {List} list @param {Map<ListElement, List>} rows @returns {HTMLElement} */
function drawTable(picture, list, rows) {
  const path = picture.snapshot.paths.get(list) ?? "";
  const [first] = rows.values();
  const columns = placesOf(picture, [...rows.values()], `${path} columns`, LONGEST_WHOLE.table);
  const heading = (/** @type {Place} */ place) =>
    typeof place === "number" ? (elementAt(first, place)?.label ?? String(place)) : place;
  const headings = columns.map((place) => make("th", "index", heading(place)));
  const table = make("table", "list", make("tr", "", make("th", "remark", first.record ?? ""), ...headings));

  /** @param {Node} content @returns {HTMLElement} */
  const acrossColumns = (content) => Object.assign(make("td", "", content), { colSpan: columns.length });
  for (const place of placesOf(picture, [list], path, LONGEST_WHOLE.table)) {
    if (typeof place !== "number") table.append(make("tr", "", make("th", ""), acrossColumns(place)));
    const element = typeof place === "number" ? elementAt(list, place) : undefined;
    if (!element) continue;
    const [row, label] = [rows.get(element), make("th", "index", labelOf(element))];
    const cells = row
      ? columns.map((column) => drawCell(picture, row, column))
      : [acrossColumns(picture.part(element))];
    const line = make("tr", "", label, ...cells);
    const holders = row ? picture.snapshot.holderCount(row) : 1;
    if (holders > 1) line.append(make("td", "remark shared", picture.sharing(row ?? list, holders)));
    // A row that is new as a whole has no changed element to show for it.
    const isNew = picture.changed.has(element) && !row?.elements.some((each) => picture.changed.has(each));
    line.classList.toggle("changed", isNew);
    [element, row ?? element].forEach((part) => picture.aimAt(part, label));
    table.append(line);
  }
  return table;
}

/** @param {Picture} picture @param {List} row @param {Place} column @returns {HTMLElement} */
function drawCell(picture, row, column) {
  const element = typeof column === "number" ? elementAt(row, column) : undefined;
  return make("td", "", ...(element ? [picture.part(element)] : []));
}

/** @param {ListElement} element @returns {string} */
function labelOf(element) {
  return element.label ?? String(element.index);
}
