// The pieces that results are made of.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { percent } from "../page/numbers.js";
import { common } from "../page/vocabulary.js";

export const card = (title, ...content) => h("section.card", h("h3", title), content);

export const tag = (text) => h("span.tag", text);

export const caution = (...content) =>
  h("div.caution", h("span.mark", { "aria-hidden": "true" }, "!"), h("div", content));

/** For the service's sentences, which write symbols as N_A. A field's name stays as it is. */
export const withSubscripts = (text) =>
  text.split(/(\p{L}+_[\p{L}\d_]+)/u).map((part) => {
    const [, letter, index] = /^(\p{L})_([\p{L}\d]+)$/u.exec(part) ?? [];
    return letter ? [letter, h("sub", index)] : part;
  });

/** Not every browser can hyphenate German, and its compounds are wider than a phone's columns. */
export const breakable = (text) =>
  text
    .split(/(?<=\p{Ll}{3})(?=bewehrung|festigkeit|spannung|abplatzung|einleitung|kantenbruch)/u)
    .map((part, index) => (index ? [h("span.joint"), part] : part));

export const facts = (pairs) =>
  h(
    "dl.facts",
    pairs.map(([name, value]) => h("div", h("dt", name), h("dd", value))),
  );

/** A column whose title is in an array holds figures. */
export function table(titles, rows) {
  const align = (column) => ({ class: Array.isArray(titles[column]) && "figure" });
  const head = h(
    "tr",
    titles.map((title, column) => h("th", { scope: "col", ...align(column) }, title)),
  );
  const body = rows.map((cells) =>
    h(
      "tr",
      cells.map((cell, column) => h("td", align(column), cell)),
    ),
  );
  // On a phone it may be wider than its card, and a keyboard must be able to scroll it.
  return h("div.scrolls", { tabindex: 0 }, h("table", h("thead", head), h("tbody", body)));
}

/** Its full length is 1. Beyond that it is hatched. */
export function bar(share, isOver = share > 1) {
  const filled = h(isOver ? "span.over" : "span");
  filled.style.width = `${Math.min(share, 1) * 100}%`;
  return h("span.bar", { "aria-hidden": "true" }, filled);
}

/** An answer's modes as `modeTable` takes them. */
export const modeRows = ({ modes, governing_mode: governing }, shown) =>
  modes.map((each) => ({ ...each, value: shown(each), governs: each.mode === governing }));

/** Each of `modes` has `mode`, `value` and `utilisation`, and may have `governs` and a `remark`. */
export function modeTable(words, valueTitle, modes) {
  const isUsed = modes.some(({ utilisation }) => utilisation != null);
  const row = ({ mode, value, utilisation, governs, remark, reference }) => {
    const mark = remark ?? (governs && common.phrase("governs"));
    const over = utilisation > 1 && h("span.exceeded", t("exceeded", "überschritten"));
    return h(
      governs ? "tr.governs" : "tr",
      h(
        "th",
        { scope: "row", title: words.reference(reference) },
        breakable(words.name(mode)),
        " ",
        mark && tag(mark),
        " ",
        over,
        utilisation != null && bar(utilisation),
      ),
      h("td.figure", value),
      isUsed && h("td.figure", percent(utilisation)),
    );
  };
  const head = h(
    "tr",
    h("th", { scope: "col" }, common.field("mode")),
    [valueTitle, ...(isUsed ? [common.field("utilisation")] : [])].map((title) =>
      h("th.figure", { scope: "col" }, title),
    ),
  );
  return h("table.modes", h("thead", head), h("tbody", modes.map(row)));
}

/** What the verdict's card says. Only `pass` is ever shown as one. */
export function verdictOf(words, answer, headline) {
  const { verdict, verdict_scope: scope, utilisation, governing_mode: mode } = answer;
  const state = ["pass", "fail"].includes(verdict) ? verdict : "unchecked";
  const cause = t("no load given", "keine Last angegeben");
  const word = words.name(state) + (scope ? ` (${words.name(scope)})` : "");
  return {
    state,
    word: state === "unchecked" ? `${word}: ${cause}` : word,
    headline,
    detail: mode && `${common.field("governing_mode")}: ${words.name(mode)}`,
    utilisation,
  };
}
