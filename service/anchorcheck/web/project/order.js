// What a project needs, for the site that embeds the page. It sums as `/projects/design` does.

import { t } from "../page/language.js";
import { isEmbedded, offerOrder, withdrawParts } from "../site/host.js";
import { isDesigning } from "./designing.js";
import { countOf, markOf, proviso, statusOf, warningsOf } from "./labels.js";
import { awaitsMaterials, project } from "./store.js";

const FIRST = ["anchor", "recess_former", "clutch"];

function summed(entries) {
  const parts = new Map();
  for (const { piece, result } of entries) {
    for (const { count, ...part } of result.parts) {
      const key = JSON.stringify(part);
      const before = parts.get(key)?.count ?? 0;
      // A clutch is used again. A mesh has no count.
      const all =
        part.item === "clutch" ? Math.max(before, count) : before + count * countOf(piece);
      parts.set(key, { ...part, count: count === null ? null : all });
    }
  }
  const rank = ({ item }) => (FIRST.includes(item) ? FIRST.indexOf(item) : FIRST.length);
  return [...parts.values()].sort((one, other) => rank(one) - rank(other));
}

const marksOf = (entries) => entries.map(({ piece }) => markOf(piece)).join(", ");

function notesOf(passing, others) {
  const alike = new Map();
  for (const entry of passing) {
    for (const note of warningsOf(entry)) {
      if (!alike.has(note.text)) alike.set(note.text, { note, entries: [] });
      alike.get(note.text).entries.push(entry);
    }
  }
  const lacking = t(
    `These pieces have no verified anchors, and no parts in this list: ${marksOf(others)}.`,
    `Diese Teile haben keine nachgewiesenen Anker und fehlen in der Liste: ${marksOf(others)}.`,
  );
  return [
    ...(others.length ? [{ code: "pieces_left_out", severity: "warning", text: lacking }] : []),
    ...[...alike.values()].map(({ note, entries }) => ({
      ...note,
      text: `${marksOf(entries)}: ${note.text}`,
    })),
    { code: "draft_design", severity: "info", text: proviso() },
  ];
}

/** Only once every row has its outcome. */
export function tellHost() {
  if (!isEmbedded) return;
  const { entries, settings, currency, basis } = project;
  if (isDesigning() || awaitsMaterials() || entries.some(({ result }) => !result))
    return withdrawParts();
  const passing = entries.filter((entry) => statusOf(entry) === "pass");
  const others = entries.filter((entry) => statusOf(entry) !== "pass");
  offerOrder(summed(passing), {
    check: "project",
    id: settings.project ?? null,
    link: null,
    utilisation: passing.reduce((most, { result }) => Math.max(most, result.utilisation), 0),
    currency,
    notes: notesOf(passing, others),
    basis,
  });
}
