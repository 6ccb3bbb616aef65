// Shows the design of an element: drawing, choice of anchor, stages, places and parts.

import { addGrips } from "../element/grips.js";
import { byId, h, keepingInPlace } from "../page/dom.js";
import { t } from "../page/language.js";
import { figure, kilonewtons, percent, quantity } from "../page/numbers.js";
import { wordsOf } from "../page/vocabulary.js";
import { bar, breakable, card, facts, table, tag, verdictOf } from "./blocks.js";
import { governingWords, stageCards } from "./stages.js";

const words = wordsOf("elements");

function moveHint() {
  return t(
    "Drag an anchor, or move it with the arrow keys: 50\u00a0mm, with Shift 5\u00a0mm. Red shade: no room for it.",
    "Anker ziehen oder mit den Pfeiltasten verschieben: 50\u00a0mm, mit Umschalttaste 5\u00a0mm. Rot hinterlegt: kein Platz.",
  );
}

function drawingCard(answer, element, edit) {
  // The service draws it from numbers and escaped ids, and the page's policy runs no inline script.
  const svg = new DOMParser().parseFromString(answer.drawing_svg, "image/svg+xml").documentElement;
  const anchors = answer.anchors.length ? answer.anchors : answer.nearest_miss;
  svg.setAttribute("role", anchors.length ? "group" : "img");
  svg.setAttribute(
    "aria-label",
    t(
      "The element with its anchors and centre of gravity",
      "Das Bauteil mit Ankern und Schwerpunkt",
    ),
  );
  if (!anchors.length) return h("div.card.drawing", svg);
  const placed = [...anchors];
  const onMove = (index, point, more) => {
    placed[index] = { ...placed[index], position_mm: point };
    // On a phone, the form that grows stands above the drawing.
    keepingInPlace(".drawing svg", () =>
      edit.change((values) => edit.takeOver(values, placed), more),
    );
  };
  addGrips(svg, { element, member: answer.element.member, anchors, onMove });
  const byNumber = () => {
    edit.change((values) => edit.takeOver(values, anchors));
    byId("field-a1.x").focus();
  };
  const [label, onclick] = edit.designAgain
    ? [t("Design again", "Wieder bemessen"), () => edit.change(edit.designAgain)]
    : [t("Enter the places", "Lage eingeben"), byNumber];
  return h(
    "div.card.drawing",
    svg,
    h(
      "div.row",
      h("p.hint", { id: "grip-hint" }, moveHint()),
      h("button", { type: "button", id: "placing", onclick }, label),
    ),
  );
}

export function anchorsInWords(anchors) {
  const names = anchors.map(({ anchor }) => anchor);
  const count = (name) => names.filter((each) => each === name).length;
  return [...new Set(names)].map((name) => `${count(name)} × ${name}`).join(" + ");
}

const place = (point) => `${point.map((value) => Math.round(value)).join(" / ")}\u00a0mm`;

function stressCard({ handling_stress: stresses, stages }) {
  if (!stresses.length) return null;
  const titles = [
    words.phrase("stage"),
    [breakable(words.field("stress_mpa")), h("small", "N/mm²")],
    [breakable(words.field("strength_mpa")), h("small", "N/mm²")],
  ];
  const row = ({ stress_mpa: stress, strength_mpa: strength, position_mm: position }, index) => [
    [
      `${index + 1}\u00a0·\u00a0${words.name(stages[index].type)} `,
      stress > strength && h("span.exceeded", t("may crack", "Rissgefahr")),
      h("small", place(position)),
      bar(stress / strength),
    ],
    figure(stress, 3),
    figure(strength, 3),
  ];
  const hint = t(
    "A screening over plane cuts. It misses local peaks, and replaces no design of the element.",
    "Eine Abschätzung über ebene Schnitte. Sie erfasst keine örtlichen Spitzen und ersetzt keine Bemessung des Bauteils.",
  );
  return card(words.field("handling_stress"), h("p.hint", hint), table(titles, stresses.map(row)));
}

function elementCard({ element, stages }) {
  const gear = [...new Set(stages.flatMap((stage) => stage.gear))].map(words.name);
  return card(
    words.field("element"),
    facts([
      [words.field("weight_kn"), kilonewtons(element.weight_kn)],
      [
        words.field("volume_m3"),
        quantity(Math.round(element.volume_m3 * 100) / 100 || element.volume_m3, "m³", 2),
      ],
      [words.field("centre_of_gravity_mm"), place(element.centre_of_gravity_mm)],
      ...(gear.length ? [[words.field("gear"), gear.join(", ")]] : []),
    ]),
  );
}

function choiceCard(design, inUse, choose) {
  if (!choose || !design?.anchors.length) return null;
  const best = { ...design, anchor: design.anchors[0].anchor };
  // Without the mode: an alternative does not say whether its utilisation is that mode's.
  const option = ({ anchor, utilisation }, index) =>
    h(
      "li",
      h(
        "button.option",
        {
          type: "button",
          id: `use-${anchor}`,
          "aria-pressed": String(anchor === inUse),
          onclick: () => choose(index ? anchor : ""),
        },
        h(
          "strong",
          index ? `${design.anchors.length} × ${anchor}` : anchorsInWords(design.anchors),
        ),
        h("span.figure", percent(utilisation)),
        !index && h("small", tag(t("recommended", "empfohlen"))),
        bar(utilisation),
      ),
    );
  const types = design.alternatives.length + 1;
  const others = design.alternatives.length
    ? t(`${types} types hold in these places.`, `${types} Typen genügen an diesen Stellen.`)
    : t("No other anchor holds in these places.", "Kein anderer Anker genügt an diesen Stellen.");
  const hint = inUse
    ? others
    : t("These hold, in a design of their own.", "Diese genügen, in eigener Anordnung.");
  return card(
    t("Anchor and alternatives", "Anker und Alternativen"),
    h("p.hint", hint),
    h("ul.options", [best, ...design.alternatives].map(option)),
  );
}

const overview = (answer, element, edit, choice) =>
  h(
    "div.overview",
    drawingCard(answer, element, edit),
    h("div.beside", choice, elementCard(answer)),
  );

function placesCard({ anchors, anchor_results: results }, type) {
  const inSlab = anchors[0].plane_direction_deg != null;
  const isMixed = anchors.some(({ anchor }) => anchor !== anchors[0].anchor);
  const titles = [
    words.phrase("anchor"),
    ...(type === "beam" ? [[t("Along", "Längs")], [t("Across", "Quer")]] : [["x"], ["y"]]),
    ...(type === "solid" ? [["z"]] : []),
    ...(inSlab ? [[t("Plane to x", "Ebene zu x")]] : []),
    [t("To edge", "Rand quer")],
    [t("To end", "Rand längs")],
  ];
  const rows = anchors.map(
    ({ anchor, position_mm: position, plane_direction_deg: plane }, index) => [
      [String(index + 1), isMixed && h("small", anchor)],
      ...position.map((value) => figure(Math.round(value * 10) / 10)),
      ...(inSlab ? [quantity(plane, "°")] : []),
      figure(results[index].edge_distance_mm),
      figure(results[index].end_distance_mm),
    ],
  );
  return card(t("Places of the anchors, in mm", "Lage der Anker in mm"), table(titles, rows));
}

/** For bars that only some of the anchors need. */
function neededBy(description, results) {
  const needs = ({ reinforcement }) =>
    reinforcement.some((each) => description.startsWith(each.description));
  const numbers = results.flatMap((result, index) => (needs(result) ? [index + 1] : []));
  const listed = numbers.join(", ");
  const only = t(`Only at anchor ${listed}`, `Nur an Anker ${listed}`);
  return numbers.length > 0 && numbers.length < results.length && h("small", only);
}

function partsCard({ parts, currency, anchor_results: results }) {
  const columns = [
    ["description", t("Part", "Teil"), (text) => [text, neededBy(text, results)]],
    ["count", [t("Total", "Gesamt")], figure],
    ["article_number", words.field("article_number"), (text) => text ?? "–"],
    ["price", [words.field("price")], (price) => quantity(price, currency, 2)],
  ].filter(([field]) => parts.some((part) => part[field] != null));
  const rows = parts.map((part) => columns.map(([field, , shown]) => shown(part[field])));
  return card(
    words.field("parts"),
    table(
      columns.map(([, title]) => title),
      rows,
    ),
  );
}

function adviceCard({ suggestions }, edit) {
  const item = ({ text, request }, index) => {
    const [id, onclick] = [`advice-${index}`, edit.applying(request)];
    const attributes = { type: "button", id: `use-${id}`, "aria-describedby": id, onclick };
    return h(
      "li",
      h("span", { id }, text),
      onclick
        ? h("button", attributes, t("Apply", "Übernehmen"))
        : h("small", t("A setting of the project", "Eine Vorgabe des Projekts")),
    );
  };
  return (
    suggestions.length > 0 &&
    card(words.field("suggestions"), h("ul.advice", suggestions.map(item)))
  );
}

function missCard({ nearest_miss: anchors }) {
  const titles = [words.phrase("anchor"), t("Type", "Typ"), [words.field("position_mm")]];
  const row = (each, index) => [String(index + 1), each.anchor, place(each.position_mm)];
  return anchors.length > 0 && card(words.field("nearest_miss"), table(titles, anchors.map(row)));
}

function noDesign({ request: { body }, answer, design }, edit) {
  const chosen = body.allowed_anchors?.join(", ");
  const headline = chosen
    ? t(`No design with ${chosen}`, `Keine Lösung mit ${chosen}`)
    : t("No design found", "Keine Lösung gefunden");
  const blocks = [
    adviceCard(answer, edit),
    overview(answer, body.element, edit, choiceCard(design, null, edit.choose)),
    missCard(answer),
  ];
  return {
    answer,
    verdict: { ...verdictOf(words, answer, headline), detail: answer.reason },
    blocks,
    shown: ["no_design"],
  };
}

/**
 * `design` is the free choice, if there is one, and `answer` is for the anchors in use. `edit` has
 * the editor's `change`, and what a click does to the form: `takeOver`, `designAgain`, `choose`
 * and `applying`.
 */
export function showLifting(outcome, edit) {
  const { request, answer, design } = outcome;
  if (!answer.anchors.length) return noDesign(outcome, edit);
  const verdict = verdictOf(words, answer, anchorsInWords(answer.anchors));
  if (answer.governing_stage != null) verdict.detail = governingWords(answer);
  // An anchor with a design of its own is not the one of that name in the recommended places.
  const inUse = request.body.allowed_anchors ? null : answer.anchors[0].anchor;
  const blocks = [
    overview(answer, request.body.element, edit, choiceCard(design, inUse, edit.choose)),
    stageCards(answer),
    stressCard(answer),
    placesCard(answer, request.body.element.type),
    partsCard(answer),
  ];
  return { answer, verdict, blocks };
}
