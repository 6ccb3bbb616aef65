// What every answer has besides its figures: rules, notes and what it was calculated with.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { quantity } from "../page/numbers.js";
import { common } from "../page/vocabulary.js";
import { card, caution, table, withSubscripts } from "./blocks.js";

export const isWarning = ({ severity }) => severity === "warning";

// No warning, as every lift has it. But nobody should take a verdict away without having seen it.
const isProviso = ({ code }) => code === "draft_design";

export const warningCount = (count) =>
  count === 1 ? t("1 warning", "1 Warnung") : t(`${count} warnings`, `${count} Warnungen`);

export function besideVerdict(notes) {
  const label = () => h("span.unseen", t("Warning: ", "Warnung: "));
  return [
    notes.filter(isWarning).map(({ text }) => caution(label(), withSubscripts(text))),
    notes.filter(isProviso).map(({ text }) => h("p.hint.proviso", text)),
  ];
}

export function notesCard(notes) {
  const rest = notes.filter((note) => !isWarning(note) && !isProviso(note));
  return (
    rest.length > 0 &&
    card(
      common.phrase("notes"),
      h(
        "ul.notes.quiet",
        rest.map(({ text }) => h("li", withSubscripts(text))),
      ),
    )
  );
}

function ruleTable(words, rules) {
  const value = (given, unit) =>
    typeof given === "string" ? words.name(given) : quantity(given, unit);
  const row = ({ rule, required, provided, unit, reference, stage, anchor }) => {
    const where = [
      stage != null && `${words.phrase("stage")} ${stage + 1}`,
      anchor != null && `${words.phrase("anchor")} ${anchor + 1}`,
      words.reference(reference),
    ];
    return [
      [words.name(rule), h("small", where.filter(Boolean).join(" · "))],
      value(provided, unit),
      value(required, unit),
    ];
  };
  return table(
    [common.phrase("rule"), [common.phrase("provided")], [t("Limit", "Grenze")]],
    rules.map(row),
  );
}

export function brokenRules(words, { rules }) {
  const broken = rules.filter(({ ok }) => !ok);
  return (
    broken.length > 0 &&
    h(
      "section.card.broken",
      h("h3", t("Broken rules", "Verletzte Bedingungen")),
      ruleTable(words, broken),
    )
  );
}

export function heldRules(words, { rules }) {
  const held = rules.filter(({ ok }) => ok);
  const title = `${t("Rules that hold", "Eingehaltene Bedingungen")} (${held.length})`;
  return held.length > 0 && h("details.card", h("summary", h("h3", title)), ruleTable(words, held));
}

export function basisLine({
  basis: { engine_version: version, catalogue_fingerprint: catalogue },
}) {
  return h(
    "p.basis",
    `anchorcheck ${version}`,
    catalogue && ` · ${t("Catalogue", "Katalog")} ${catalogue}`,
  );
}
