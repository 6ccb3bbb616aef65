// Turns a form's fields into elements. `edit` has `set`, `add` and `remove`.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { isNumber, withLocalSign } from "../page/numbers.js";

// A link may hold no line break, so a text of several lines is kept with this in its place.
export const LINE_END = "|";

export const shownText = ({ kind, text }) =>
  kind === "number" && isNumber(text) ? withLocalSign(text) : text;

const errorSlot = ({ key }) => h("div.error", { id: `error-${key}` });

const identity = ({ key, hint }) => ({
  id: `field-${key}`,
  "aria-describedby": hint ? `error-${key} hint-${key}` : `error-${key}`,
});

const hintOf = ({ key, hint }) => hint && h("p.hint", { id: `hint-${key}` }, hint);

function labelled(field, control) {
  const unit = field.unit && h("span.unseen", ` (${field.unit})`);
  // A symbol at its end never stands alone on a line.
  const title = field.label.replace(/ (?=\S′?$)/, "\u00a0");
  const label = h("label", { for: `field-${field.key}` }, title, unit);
  return h(
    field.wide ? "div.field.wide" : "div.field",
    label,
    control,
    h("div", errorSlot(field), hintOf(field)),
  );
}

function typed(field, edit) {
  const input = h("input", {
    ...identity(field),
    // Not "number": that reads a comma by the browser's language, and drops what it cannot read.
    type: "text",
    // A phone's number pad has no minus.
    inputmode: field.min >= 0 && (field.whole ? "numeric" : "decimal"),
    autocomplete: "off",
    spellcheck: "false",
    placeholder: field.placeholder ?? (field.optional && "optional"),
    "aria-required": field.kind === "number" && !field.optional && "true",
    value: shownText(field),
    oninput: () => edit.set(field.key, input.value, true),
  });
  const unit = field.unit && h("span.unit", { "aria-hidden": "true" }, field.unit);
  return labelled(field, h("div.box", input, unit));
}

function lines(field, edit) {
  const oninput = ({ target }) =>
    edit.set(field.key, target.value.replaceAll("\n", LINE_END), true);
  const attributes = { ...identity(field), rows: 8, wrap: "off", spellcheck: "false", oninput };
  return labelled(field, h("textarea", attributes, field.text.replaceAll(LINE_END, "\n")));
}

export function optionsOf({ choices, text }, more = []) {
  const all = new Map([...choices, ...more]);
  if (!all.has(text)) all.set(text, text);
  return [...all].map(([value, label]) => h("option", { value, selected: value === text }, label));
}

function choice(field, edit) {
  const onchange = (event) => edit.set(field.key, event.target.value);
  return labelled(field, h("select", { ...identity(field), onchange }, optionsOf(field)));
}

function flag(field, edit) {
  const onchange = (event) => edit.set(field.key, event.target.checked ? "1" : "0");
  const box = h("input", {
    ...identity(field),
    type: "checkbox",
    checked: field.text === "1",
    onchange,
  });
  return h("div.flag.wide", h("label", box, field.label), errorSlot(field), hintOf(field));
}

const grid = (node, edit) =>
  h(
    "div.grid",
    node.children.map((child) => control(child, edit)),
  );

function section(node, edit) {
  const id = `field-${node.key}`;
  const content = [hintOf(node), grid(node, edit), errorSlot(node)];
  if (!node.folded)
    return h("fieldset.section", { id, tabindex: -1 }, h("legend", h("h2", node.label)), content);
  const open = node.children.some((field) => field.text && field.kind === "text");
  return h("details.section", { id, open }, h("summary", h("h2", node.label)), content);
}

function list(node, edit) {
  const count = node.children.length;
  const items = node.children.map((item) => {
    const name = t(`Remove ${item.label.toLowerCase()}`, `${item.label} entfernen`);
    const onclick = () => edit.remove(node, item.index);
    const remove = h(
      "button.remove",
      { type: "button", "aria-label": name, title: name, onclick },
      "×",
    );
    return h(
      "fieldset.item",
      { id: `field-${item.key}`, tabindex: -1, "aria-describedby": `error-${item.key}` },
      h("legend", item.label),
      grid(item, edit),
      errorSlot(item),
      count > node.min && remove,
    );
  });
  const add = h(
    "button.add",
    { type: "button", id: `add-${node.key}`, onclick: () => edit.add(node) },
    node.add,
  );
  return h(
    "div.list.wide",
    { id: `field-${node.key}`, tabindex: -1 },
    items,
    errorSlot(node),
    count < node.max && node.add && add,
  );
}

const sketch = ({ key }) => h("div.sketch.wide", { id: key });

const remark = ({ label }) => h("p.hint.remark.wide", label);

const CONTROLS = { remark, number: typed, text: typed, lines, choice, flag, section, list, sketch };

export const control = (node, edit) => CONTROLS[node.kind](node, edit);
