// A form is asked anew on every change. Each question both declares a field and gives its value,
// so what is shown, what is sent and what is in the link cannot differ.

import { t } from "../page/language.js";
import { quantity, readNumber } from "../page/numbers.js";

function numberFlaw({ text, optional, whole, min, max, unit }, { value, flaw, readings }) {
  if (text.trim() === "") return optional ? null : t("Enter a number.", "Eine Zahl eingeben.");
  if (flaw === "ambiguous") {
    const [large, small] = readings;
    return t(`Do you mean ${large} or ${small}?`, `Ist ${large} oder ${small} gemeint?`);
  }
  if (flaw === "grouped")
    return t("Leave out the thousands separator.", "Ohne Tausendertrennzeichen eingeben.");
  if (flaw) return t("This is not a number.", "Das ist keine Zahl.");
  if (whole && !Number.isInteger(value))
    return t("Enter a whole number.", "Eine ganze Zahl eingeben.");
  if (value >= min && value <= max) return null;
  const [low, high] = [quantity(min, unit), quantity(max, unit)];
  return t(`Enter ${low} to ${high}.`, `Zulässig sind ${low} bis ${high}.`);
}

/**
 * `values` maps each key to its text as typed. A field's options:
 * - `initial`: its text until it is edited. A link never falls back on it.
 * - `absent`: what a link without it means. A choice, flag or list that is added later needs this.
 * - `pointer`: its place in the request, for the service's errors. `refusals` words them by code.
 * - `hint`, `placeholder`, `wide`: how it is shown. `private`: it stays out of the link.
 */
export class Form {
  children = [];
  fields = new Map();
  errors = new Map();
  sketches = [];
  // Keys of choices and counts that a link lacks, or gives a value that they cannot have.
  unreadable = [];
  #places = [];
  #parent = this;
  #fromLink;

  constructor(values, { fromLink = false } = {}) {
    this.values = values;
    this.#fromLink = fromLink;
  }

  #add(node) {
    node.within = this.#parent.kind === "item" ? this.#parent.label : this.#parent.within;
    this.#parent.children.push(node);
    if (node.pointer) this.#places.push(node);
    return node;
  }

  #field(kind, key, label, options, isPossible = null) {
    const initial = String(options.initial ?? "");
    let text = this.values.get(key) ?? (this.#fromLink ? (options.absent ?? "") : initial);
    if (isPossible && !isPossible(text)) {
      this.unreadable.push(key);
      text = initial;
    }
    this.values.set(key, text);
    const field = this.#add({ ...options, kind, key, label, text });
    this.fields.set(key, field);
    return field;
  }

  #inside(node, ask) {
    const outer = this.#parent;
    node.children = [];
    this.#parent = node;
    const answer = ask();
    this.#parent = outer;
    return answer;
  }

  /** Needs `min` and `max`; may have a `unit`, and be `optional` or `whole`. Else undefined. */
  number(key, label, options) {
    const field = this.#field("number", key, label, options);
    const read = readNumber(field.text);
    const flaw = numberFlaw(field, read);
    if (flaw) this.complain(field, flaw, read.readings);
    return flaw ? undefined : read.value;
  }

  text(key, label, options) {
    const field = this.#field("text", key, label, options);
    if ([...field.text].length > options.max) {
      this.complain(
        field,
        t(`At most ${options.max} characters.`, `Höchstens ${options.max} Zeichen.`),
      );
    }
    return field.text.trim() || undefined;
  }

  /** A text of several lines, each ended by `LINE_END` of form/controls.js. */
  lines(key, label, options) {
    return this.#field("lines", key, label, { ...options, wide: true }).text;
  }

  /** `choices` are pairs of value and label. An `open` choice gets more of them from the service. */
  choice(key, label, choices, options = {}) {
    const isPossible = (text) => options.open || choices.some(([value]) => value === text);
    return this.#field(
      "choice",
      key,
      label,
      { initial: choices[0]?.[0], ...options, choices },
      isPossible,
    ).text;
  }

  flag(key, label, options = {}) {
    const initial = options.initial ? "1" : "0";
    return (
      this.#field("flag", key, label, { ...options, initial }, (text) => /^[01]$/.test(text))
        .text === "1"
    );
  }

  /** A drawing among the fields. `draw` gives it, anew after every change. */
  sketch(key, draw) {
    this.sketches.push(this.#add({ kind: "sketch", key: `sketch-${key}`, draw }));
  }

  /** Texts that suit a choice, by key. They replace those of the last choice, unless any is edited. */
  example(name, texts) {
    // It is no field, and so in no link.
    const last = `(example) ${name}`;
    const before = JSON.parse(this.values.get(last) ?? "{}");
    const keys = Object.keys({ ...before, ...texts });
    if (this.#fromLink || keys.some((key) => this.values.get(key) !== before[key])) return;
    for (const key of keys) this.values.delete(key);
    for (const [key, text] of Object.entries(texts)) this.values.set(key, text);
    this.values.set(last, JSON.stringify(texts));
  }

  /** A line among the fields. */
  remark(key, text) {
    this.#add({ kind: "remark", key: `remark-${key}`, label: text });
  }

  /** A `folded` section is closed until it holds something. */
  section(key, label, options, ask) {
    return this.#inside(
      this.#add({ ...options, kind: "section", key: `section-${key}`, label }),
      ask,
    );
  }

  /** `key` holds the count, and the items' keys start with `prefix` and their number: `s2.type`. */
  list(key, label, options, askItem) {
    const { min, max, prefix, pointer } = options;
    const isCount = (text) => /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max;
    const list = this.#field("list", key, label, options, isCount);
    const item = (_, index) => {
      const node = {
        kind: "item",
        key: prefix + (index + 1),
        label: `${label} ${index + 1}`,
        index,
      };
      this.#add(Object.assign(node, { pointer: pointer && `${pointer}/${index}` }));
      return this.#inside(node, () => askItem(`${node.key}.`, index));
    };
    return this.#inside(list, () => Array.from({ length: Number(list.text) }, item));
  }

  complain(place, message, readings = []) {
    this.errors.set(place.key, { place, message, readings });
  }

  /** The field or group that is nearest to a JSON Pointer. */
  placeOf(pointer) {
    const around = this.#places.filter((place) => `${pointer}/`.startsWith(`${place.pointer}/`));
    return around.sort((a, b) => b.pointer.length - a.pointer.length)[0];
  }
}
