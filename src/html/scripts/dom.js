// Finding and making elements. A string that is added to one is always text, and never markup.

/** @param {string} selector @param {ParentNode} [root] @returns {HTMLElement} an element that the page is known to have */
export function find(selector, root = document) {
  return /** @type {HTMLElement} */ (root.querySelector(selector));
}

/** @param {string} selector @param {ParentNode} [root] @returns {HTMLElement[]} */
export function findAll(selector, root = document) {
  return /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
}

/** The element that an event happened in, or the nearest one around it, that fits a selector.
 * @param {Event} event @param {string} selector @returns {HTMLElement | null} */
export function around(event, selector) {
  return /** @type {HTMLElement} */ (event.target).closest(selector);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {string} className @param {...(Node | string)} children @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** Scrolls only the pane, and only if the elements are out of sight.
 * @param {HTMLElement} pane @param {Element[]} elements */
export function reveal(pane, elements) {
  if (elements.length === 0) return;
  const view = pane.getBoundingClientRect();
  const top = elements[0].getBoundingClientRect().top;
  const bottom = elements[elements.length - 1].getBoundingClientRect().bottom;
  if (top < view.top || bottom > view.bottom) pane.scrollTop += top - view.top - view.height / 3;
}

/** @param {KeyboardEvent} event @returns {boolean} */
export function hasModifier(event) {
  return event.ctrlKey || event.metaKey || event.altKey;
}

/** @param {string} text @param {() => unknown} action @returns {HTMLButtonElement} */
export function button(text, action) {
  return Object.assign(make("button", "", text), { onclick: () => void action() });
}
