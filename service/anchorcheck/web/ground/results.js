// What the results for ground anchors and foundations share.

import { h } from "../page/dom.js";
import { percent, quantity } from "../page/numbers.js";
import { wordsOf } from "../page/vocabulary.js";
import { card, facts, withSubscripts } from "../result/blocks.js";

const words = wordsOf("ground");

/** The sheet's panels, each by itself, so that a narrow page can stack them. */
export function drawingCard(source, caption) {
  if (!source) return null;
  // The service draws it from numbers and its own words.
  const sheet = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
  const panels = [...sheet.children].map((panel) => {
    for (const name of ["x", "y", "width", "height"]) panel.removeAttribute(name);
    for (const name of ["font-size", "text-anchor"])
      panel.setAttribute(name, sheet.getAttribute(name));
    panel.setAttribute("role", "img");
    panel.setAttribute("aria-label", panel.querySelector(".title").textContent);
    return panel;
  });
  return h("figure.card.panels", h("div", panels), h("figcaption.hint", withSubscripts(caption)));
}

/** Each of `fields` is `[name, unit, title]`, the title optional. A null is left out. */
export function figuresOf(part, fields) {
  const pairs = fields
    .filter(([name]) => part?.[name] != null)
    .map(([name, unit, title = words.field(name)]) => [
      title,
      unit === "%" ? percent(part[name]) : quantity(part[name], unit),
    ]);
  return pairs.length > 0 && facts(pairs);
}

export function figuresCard(title, part, fields) {
  const figures = figuresOf(part, fields);
  return figures && card(title, figures);
}

/** Where the answer is not itself by current practice. `more` are further pairs for `facts`. */
export function currentPracticeCard({ current_practice: today }, more = []) {
  if (!today) return null;
  return card(
    words.field("current_practice"),
    facts([
      [words.field("standard"), words.name(today.standard)],
      [words.field("verdict"), words.name(today.verdict)],
      [words.field("utilisation"), percent(today.utilisation)],
      ...more,
    ]),
  );
}
