// The service's names and choices: the same that its answers and reports use.

// biome-ignore lint/correctness/noUnresolvedImports: api/routes/page_terms.py generates it.
import { CHOICES, FIGURES, WORDS } from "../generated/terms.js";
import { t } from "./language.js";

/** A designation such as M20 has no entry, and is shown as it is. So is a newer service's code. */
const lookUp = (entries) => (code) =>
  Object.hasOwn(entries, code) ? t(...entries[code]) : (code ?? "–");

/** The values that a field of a request may have, by `Struct.field` as in the contract. */
export const valuesOf = (place) => CHOICES[place];

/** The number that a hoist, formwork or profile stands for. */
export const figureOf = (field, value) => FIGURES[field][value];

/** Word by word, the longest phrase first, as a report does it. */
function translator(entries) {
  const phrases = Object.keys(entries)
    .sort((one, other) => other.length - one.length)
    .map((phrase) => phrase.replace(/[^\w ]/g, (sign) => `[${sign}]`));
  const pattern = new RegExp(`\\b(${phrases.join("|")})(?!\\w)`, "g");
  return (reference) => reference?.replace(pattern, (phrase) => t(...entries[phrase]));
}

/** `name` words a value, mode or rule. A code may mean something else in another family. */
export function wordsOf(family) {
  const entries = WORDS[family];
  const name = lookUp(entries.name);
  return {
    name,
    field: lookUp(entries.field),
    phrase: lookUp(entries.phrase),
    reference: translator(entries.reference),
    choices: (place) => valuesOf(place).map((value) => [value, name(value)]),
  };
}

export const common = wordsOf("common");
