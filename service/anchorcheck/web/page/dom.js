// Builds elements. Children that are strings become text nodes, so no text is ever read as markup.

export const byId = (id) => document.getElementById(id);

const present = (children) =>
  children.flat(Infinity).filter((child) => child != null && child !== false);

/** `h("p.hint", {id: "x", onclick}, "text")`. The attributes may be left out. */
export function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

/** An element of a drawing. */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...present(children));
}

/** Runs a re-render, and gives the focus back to the element with the same id. */
export function keepingFocus(render) {
  const focused = document.activeElement;
  render();
  if (focused?.id && !focused.isConnected) byId(focused.id)?.focus({ preventScroll: true });
}

/** Runs a re-render, and scrolls the page so that what `selector` finds stays where it was. */
export function keepingInPlace(selector, render) {
  const top = () => document.querySelector(selector)?.getBoundingClientRect().top;
  const before = top();
  render();
  const moved = top() - before;
  if (moved) scrollBy({ top: moved, behavior: "instant" });
}
