// The page of one piece of the project. Each change goes into the project at once.

import { askSlings, askStageList, askStrength, askWeight } from "../checks/handling.js";
import { anchorChoices, askCount, shaded, toVerify, withNotes } from "../checks/lifting.js";
import { askBeam, askSlab, askWall, MOST_CORNERS } from "../checks/shapes.js";
import { asRectangle } from "../element/geometry.js";
import { askCentre } from "../element/options.js";
import { askPlaces } from "../element/placing.js";
import {
  write,
  writeAnchors,
  writeConcrete,
  writeShape,
  writeSlings,
  writeStages,
  writeSuggestion,
  writeWeight,
} from "../element/values.js";
import { t } from "../page/language.js";
import { wordsOf } from "../page/vocabulary.js";
import { showLifting } from "../result/lifting.js";
import { designOne } from "./designing.js";
import { markOf, sizeOf } from "./labels.js";
import { keptUntilEdited, keptWithRemark, same } from "./parts.js";
import { changePiece, MEMBERS, memberOf, project, restored, tell } from "./store.js";

const words = wordsOf("projects");

const SHAPES = { wall: askWall, slab: askSlab, beam: askBeam };
const OWN_PARTS = ["concrete", "rigging", "stages"];
const WEIGHT = ["unit_weight_kn_m3", "weight_kn", "mass_kg", "centre_of_gravity_mm"];

// The piece as the form was opened with it.
let stored = { element: { type: "wall", outline_mm: [[0, 0]] } };

function isOnForm({ type, outline_mm: outline, cross_section_mm: section, openings_mm: openings }) {
  if (type === "solid" || (outline ?? section).length > MOST_CORNERS) return false;
  return (openings ?? []).every((ring) => type !== "beam" && asRectangle(ring));
}

/** The request for `/elements/design`, as the service makes it of a piece and its project. */
function caseOf(piece, member) {
  const { concrete, handling, options, allowed_anchors } = project.settings;
  const usual = handling[member ?? "beam"];
  return {
    id: piece.mark ?? piece.id,
    element: piece.element,
    concrete: piece.concrete ?? usual.concrete ?? concrete,
    rigging: piece.rigging ?? usual.rigging,
    stages: piece.stages ?? usual.stages,
    options: { ...options, suggestions: undefined },
    allowed_anchors,
  };
}

async function values() {
  await restored();
  if (!project.opened) {
    location.replace("#project");
    return null;
  }
  stored = project.opened.piece;
  const { element, mark, count = 1 } = stored;
  const member = memberOf(stored, project.opened.result);
  const { concrete, rigging, stages } = caseOf(stored, member);
  const values = new Map();
  write(values, "", { mark, pieces: count, kind: memberOf(stored), openings: 0 });
  if (isOnForm(element)) writeShape(values, element);
  writeWeight(values, element);
  for (const part of OWN_PARTS) write(values, "own_", { [part]: stored[part] != null });
  writeConcrete(values, "", concrete);
  writeSlings(values, "", rigging);
  write(values, "", { count: rigging?.anchors ?? "auto" });
  writeStages(values, "", stages);
  writeAnchors(values, stored.anchors ?? []);
  return values;
}

function askIdentity(form) {
  const { element } = stored;
  return form.section("piece", words.field("element"), { pointer: "/element" }, () => {
    const mark = form.text("mark", words.phrase("mark"), { max: 200 });
    const count = form.number("pieces", words.phrase("quantity"), {
      min: 1,
      max: 100_000,
      whole: true,
    });
    const kinds = MEMBERS.map((member) => [member, words.name(member)]);
    if (!memberOf(stored)) kinds.unshift(["", t("Inferred", "Aus der Form")]);
    const kind =
      element.type === "solid" || isOnForm(element)
        ? form.choice("kind", words.name("member_type"), kinds, { wide: true })
        : element.type;
    if (!isOnForm(element)) {
      const size = sizeOf(element);
      form.remark(
        "shape",
        t(`Its shape stays as it was read: ${size}.`, `Die Form bleibt wie eingelesen: ${size}.`),
      );
    }
    return { mark, count, kind: kind || undefined };
  });
}

function askElement(form, kind) {
  const fields = Object.entries(stored.element);
  const part = (isWeight) =>
    Object.fromEntries(fields.filter(([name]) => WEIGHT.includes(name) === isWeight));
  let shape = part(false);
  if (shape.type === "solid") shape.member = kind;
  else if (isOnForm(shape)) shape = keptUntilEdited(form, "shape", shape, SHAPES[kind](form));
  const weight = { ...askWeight(form), centre_of_gravity_mm: askCentre(form, shape.type) };
  return { ...shape, ...keptUntilEdited(form, "weight", part(true), weight) };
}

/** Undefined while the piece follows the project. */
function askOwn(form, part, label, ask) {
  return form.section(part, label, { pointer: `/${part}` }, () => {
    const isOwn = form.flag(`own_${part}`, t("Differs from the project", "Abweichend vom Projekt"));
    if (!isOwn) return undefined;
    return stored[part] ? keptWithRemark(form, part, stored[part], ask()) : ask();
  });
}

function askAnchors(form, element) {
  return form.section("anchors", words.phrase("anchors"), {}, () => {
    const places = keptUntilEdited(form, "anchors", stored.anchors, askPlaces(form, element));
    const designed = t(
      "They are designed. Move one in the drawing to set them yourself.",
      "Sie werden bemessen. Einen Anker in der Zeichnung verschieben, um sie selbst zu setzen.",
    );
    if (!places?.length) form.remark("designed", designed);
    return places;
  });
}

function ask(form) {
  const { mark, count, kind } = askIdentity(form);
  const element = askElement(form, kind);
  const piece = {
    ...stored,
    mark,
    count,
    element,
    volume_m3: same(element, stored.element) ? stored.volume_m3 : undefined,
    concrete: askOwn(form, "concrete", t("Concrete", "Beton"), () => askStrength(form, "", "")),
    rigging: askOwn(form, "rigging", words.field("rigging"), () => ({
      ...askSlings(form, "", "", { slings: "angle" }),
      anchors: askCount(form),
    })),
    stages: askOwn(form, "stages", words.phrase("stages"), () =>
      askStageList(form, (kind ?? "wall") === "wall"),
    ),
    anchors: askAnchors(form, element),
  };
  const { project: name, author, date } = project.settings;
  return { request: piece, heading: { project: name, author, date } };
}

/** The project's route decides, so that page and table agree. The element's gives the details. */
async function calculate(piece, call) {
  const result = await designOne(project.opened, call);
  const body = caseOf(piece, memberOf(piece, result));
  let request = { route: "elements/design", body };
  if (result.verify_request) request = toVerify(result.verify_request);
  else if (piece.anchors?.length) request = toVerify({ ...body, anchors: piece.anchors });
  const answer = await call(shaded(request));
  const isNew = (note) => !answer.notes.some(({ text }) => text === note.text);
  return {
    request,
    answer: withNotes(answer, result.notes.filter(isNew)),
    hasOwnAnchors: piece.anchors?.length > 0,
    choices: await anchorChoices(call),
  };
}

function show(outcome, _, change) {
  const { body } = outcome.request;
  const ofProject = ({ options, allowed_anchors: allowed }) => [
    { ...options, draw_room: null },
    allowed ?? null,
  ];
  const apply = (suggested) => (values) => {
    writeSuggestion(values, suggested, body);
    write(values, "", { kind: memberOf(suggested) });
    for (const part of OWN_PARTS)
      if (!same(suggested[part], body[part])) write(values, "own_", { [part]: true });
  };
  return showLifting(outcome, {
    change,
    // The service adds the plant's gear to a piece's own anchors too.
    takeOver: writeAnchors,
    designAgain: outcome.hasOwnAnchors && ((values) => writeAnchors(values, [])),
    applying: (suggested) =>
      same(ofProject(suggested), ofProject(body)) && (() => change(apply(suggested))),
  });
}

function keep(piece) {
  if (project.notice?.about === project.opened) tell(null);
  changePiece(project.opened, piece);
}

/** Whoever leaves now must not take the row's verdict for that of what they typed. */
function withhold({ errors }) {
  const [mark, [{ place }]] = [markOf(project.opened.piece), errors.values()];
  const text = t(
    `The last changes to ${mark} were not taken over, since “${place.label}” was invalid. Its row shows the last valid inputs: open it to check them.`,
    `Die letzten Änderungen an ${mark} wurden nicht übernommen, da „${place.label}“ ungültig war. Die Zeile gilt für die letzten gültigen Eingaben: zum Prüfen das Teil öffnen.`,
  );
  tell({ text, isFailure: true, about: project.opened });
}

export const piecePage = { words, within: "project", values, ask, keep, withhold, calculate, show };
