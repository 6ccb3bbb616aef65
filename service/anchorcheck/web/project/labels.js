// What the table calls a piece, its status and its warnings.

import { boundsOf } from "../element/geometry.js";
import { t } from "../page/language.js";
import { wordsOf } from "../page/vocabulary.js";

const words = wordsOf("projects");

// From what needs the engineer most to what needs nothing.
export const STATUSES = [
  "fail",
  "unreadable",
  "unsupported",
  "needs_material",
  "has_anchors",
  "waiting",
  "pass",
];

export const statusOf = ({ result }) => result?.status ?? "waiting";

export const statusName = (status) =>
  status === "waiting" ? t("Not calculated yet", "Noch nicht berechnet") : words.name(status);

/** A piece from a file may hold anything. */
export const markOf = ({ mark, id }) => String(mark ?? id ?? "–");
export const countOf = ({ count }) => (Number.isInteger(count) ? count : 1);

export function sizeOf(element) {
  const points = element.vertices_mm ?? element.outline_mm ?? element.cross_section_mm;
  const [low, high] = boundsOf(points);
  const extent = high.map((value, axis) => value - low[axis]);
  const size = [element.length_mm, ...extent, element.thickness_mm].filter(Boolean);
  return `${size.map(Math.round).join(" × ")}\u00a0mm`;
}

const WARNINGS = {
  adhesion_area_small: ["Small adhering area", "Kleine Haftfläche"],
  adhesion_not_given: ["No adhesion given", "Haftung nicht angegeben"],
  bars_do_not_fit: ["Bars do not fit", "Bewehrung passt nicht"],
  centre_of_gravity_presumed: ["Centre of gravity presumed", "Schwerpunkt angenommen"],
  columns_ignored: ["Columns not read", "Spalten nicht gelesen"],
  cone_cut_short: ["Breakout cone cut short", "Ausbruchkegel gekappt"],
  count_not_given: ["No count given", "Anzahl fehlt"],
  doubtful_material: ["Doubtful material", "Material fraglich"],
  equaliser_beyond_four: ["More than four anchors", "Mehr als vier Anker"],
  equaliser_missing: ["No equaliser", "Ohne Ausgleich"],
  existing_anchors: ["Anchors in the model", "Anker im Modell"],
  free_to_swing: ["Free to swing", "Kann pendeln"],
  gear_added: ["Gear added", "Weitere Anschlagmittel"],
  hangs_askew: ["Hangs askew", "Hängt schief"],
  hangs_tilted: ["Hangs tilted", "Hängt geneigt"],
  heavier_than_shape: ["Heavier than its shape", "Schwerer als die Form"],
  hoist_not_given: ["Must be eased out", "Nur ruckfrei abheben"],
  layout_differs: ["Riggings disagree", "Gehänge widersprechen sich"],
  lighter_than_shape: ["Lighter than its shape", "Leichter als die Form"],
  load_share_replaced: ["Load share replaced", "Lastanteil ersetzt"],
  long_overhang: ["Long overhang", "Langer Überstand"],
  loop_beyond_end: ["Loop beyond the end", "Schlaufe ragt heraus"],
  loose_concrete: ["Loose concrete", "Lose Betonteile"],
  low_dynamic_factor: ["Low dynamic factor", "Kleiner Dynamikfaktor"],
  low_unit_weight: ["Low unit weight", "Geringe Wichte"],
  mark_not_unique: ["Mark not unique", "Position mehrdeutig"],
  mark_repeated: ["Mark repeated", "Position wiederholt"],
  may_crack: ["May crack", "Rissgefahr"],
  nested_concrete: ["Nested concrete", "Verschachtelte Betonteile"],
  oversize: ["Very large", "Sehr groß"],
  parts_not_weighed: ["Parts not weighed", "Teile ohne Gewicht"],
  perhaps_anchors: ["Perhaps has anchors", "Vielleicht Anker vorhanden"],
  perhaps_cast_in_place: ["Perhaps cast in place", "Vielleicht Ortbeton"],
  plane_across_pull: ["Plane across the pull", "Ebene quer zum Zug"],
  reserve_not_met: ["Reserve not met", "Reserve fehlt"],
  ribs_adhere_more: ["Ribs adhere more", "Rippen haften stärker"],
  single_anchor_presumed: ["No spacing given", "Zwischenabstand fehlt"],
  slings_unequal: ["Unequal slings", "Ungleiche Seile"],
  smaller_spread_in_annex: ["Measure the spread", "Spreizung nachmessen"],
  spreader_leans: ["Spreader leans", "Traverse hängt schief"],
  tensile_strength_presumed: ["Tensile strength presumed", "Zugfestigkeit angenommen"],
  tilt_from_one_face: ["Tilt from one face only", "Nur von einer Seite aufrichten"],
  tongue: ["Interrupt the tongue", "Feder unterbrechen"],
  top_heavy: ["Top-heavy", "Kopflastig"],
  turned: ["Turned for lifting", "Zum Heben gedreht"],
  volume_differs: ["Volume differs", "Volumen weicht ab"],
  weight_differs: ["Weight differs", "Gewicht weicht ab"],
  weight_low: ["Low weight", "Geringes Gewicht"],
};
const LONGEST = 40;

/** A warning without a short name goes by the start of its text. */
export function warningName({ code, text }) {
  if (Object.hasOwn(WARNINGS, code)) return t(...WARNINGS[code]);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}

/** One note for each code. */
export const warningsOf = ({ result }) => [
  ...new Map(result?.notes.map((note) => [note.code, note])).values(),
];

export const proviso = () =>
  t(
    "By draft calculations without a type approval. Only the anchorage is checked.",
    "Nach Entwürfen von Typenberechnungen ohne Zulassung. Nur die Verankerung ist nachgewiesen.",
  );
