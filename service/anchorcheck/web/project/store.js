// The open project. A change here drops the results that it outdates, and is kept for a reload.

import { t } from "../page/language.js";
import { same } from "./parts.js";
import { readValues, writeValues } from "./storage.js";

export const MEMBERS = ["wall", "slab", "beam"];
export const FORMAT_VERSION = 1;
const RESULTS_PAUSE_MS = 1000;

const adhesion = { formwork: "oiled_steel" };
const handled = (first, equalised) => ({
  rigging: { sling_angle_deg: 30, equalised },
  stages: [
    { ...first, hoist: "crane", adhesion },
    { type: "transport", hoist: "crane" },
  ],
});

export const project = {
  // All of the stored format but its pieces.
  settings: {
    format_version: FORMAT_VERSION,
    concrete: { cube_strength_mpa: 15 },
    handling: {
      wall: handled({ type: "tilting_table", table_angle_deg: 80 }),
      slab: handled({ type: "demoulding" }, true),
      beam: handled({ type: "demoulding" }),
    },
    options: { gear: ["spreader", "equaliser"] },
  },
  // Each has its `piece`, and may have a `result`, the `run` that awaits one, or be `held` back
  // from the next run. A result from before a reload is `unconfirmed` until its basis is.
  entries: [],
  opened: null,
  model: null,
  // The uses of its materials, by name, while they differ from those that it was read with.
  otherUses: null,
  basis: null,
  currency: null,
  isSaved: true,
  // `{text, isFailure, undo}`, on the last thing that was done. It may be `about` one entry.
  notice: null,
};

export const changes = new EventTarget();
export const announce = () => changes.dispatchEvent(new Event("change"));

export function tell(notice) {
  project.notice = notice;
  announce();
}

export const storedForm = (pieces) => ({ ...project.settings, pieces });

/** Gives a test of whether the project still has the inputs that it has now. */
export function snapshot() {
  const inputs = () => [
    project.settings,
    project.otherUses,
    ...project.entries.map((e) => e.piece),
  ];
  const before = inputs();
  return () => {
    const now = inputs();
    return now.length === before.length && now.every((each, at) => each === before[at]);
  };
}

// Ties the kept results to the kept project, which another tab may have replaced.
let revision = null;
let isWriteDue = false;

async function write(values) {
  const results = project.entries.map((entry) => entry.result ?? entry.unconfirmed);
  const held = project.entries.map((entry) => entry.held);
  const opened = project.entries.indexOf(project.opened);
  try {
    await writeValues({
      ...values,
      state: { revision, results, held, opened, basis: project.basis },
    });
  } catch {
    const text = t(
      "This browser cannot keep the project. Save it as a file before you leave or reload.",
      "Dieser Browser kann das Projekt nicht behalten. Vor dem Verlassen oder Neuladen als Datei speichern.",
    );
    tell({ text, isFailure: true });
  }
}

function writeResults() {
  isWriteDue = false;
  write({});
}

export function keepResults() {
  if (!isWriteDue) setTimeout(writeResults, RESULTS_PAUSE_MS);
  isWriteDue = true;
  announce();
}

// The model is kept apart from the project, and another tab may have replaced it.
const identityOf = (file) => file && [file.name, file.size, file.lastModified].join();

function keepProject({ isSaved = false, ...more } = {}) {
  revision = Math.random();
  project.isSaved = isSaved;
  const stored = storedForm(project.entries.map(({ piece }) => piece));
  write({ project: { revision, stored, isSaved, model: identityOf(project.model) }, ...more });
  announce();
}

async function restore() {
  const [kept, state, file] = await readValues(["project", "state", "model"]).catch(() => []);
  if (kept?.stored.format_version !== FORMAT_VERSION) return;
  const { pieces, ...settings } = kept.stored;
  const known = state?.revision === kept.revision ? state : { results: [], held: [] };
  const entries = pieces.map((piece, index) => ({
    piece,
    unconfirmed: known.results[index],
    held: known.held[index],
  }));
  revision = kept.revision;
  const model = identityOf(file) === kept.model ? file : null;
  const [opened, basis] = [entries[known.opened], known.basis];
  Object.assign(project, { settings, entries, model, opened, basis, isSaved: kept.isSaved });
}

let restoring = null;
export function restored() {
  restoring ??= restore();
  return restoring;
}

export function outdate(entry) {
  Object.assign(entry, { result: null, unconfirmed: null, run: null, held: false });
}

export const memberOf = ({ element }, result) =>
  element?.type === "solid" ? (element.member ?? result?.element?.member) : element?.type;

export function changeSettings(changed) {
  const [old, now] = [project.settings, { ...project.settings, ...changed }];
  if (same(old, now)) return;
  const forAll = !same([old.concrete, old.options], [now.concrete, now.options]);
  const members = MEMBERS.filter((each) => !same(old.handling[each], now.handling[each]));
  for (const entry of project.entries) {
    const member = memberOf(entry.piece);
    if (forAll || (member ? members.includes(member) : members.length)) outdate(entry);
  }
  project.settings = now;
  keepProject();
}

export function changePiece(entry, piece) {
  if (same(entry.piece, piece)) return;
  const work = (each) => ({ ...each, mark: null, count: null });
  if (!same(work(entry.piece), work(piece))) outdate(entry);
  entry.piece = piece;
  keepProject();
}

export function addPiece(piece, index = project.entries.length) {
  const entry = { piece };
  project.entries.splice(index, 0, entry);
  keepProject();
  return entry;
}

/** Gives what undoes it. */
export function removePiece(entry) {
  const index = project.entries.indexOf(entry);
  project.entries.splice(index, 1);
  outdate(entry);
  keepProject();
  return () => addPiece(entry.piece, index);
}

export function replaceProject({ pieces, ...settings }, { model = null, isSaved = false }) {
  for (const entry of project.entries) outdate(entry);
  const entries = pieces.map((piece) => ({ piece }));
  Object.assign(project, { settings, entries, model, opened: null, notice: null, otherUses: null });
  keepProject({ isSaved, model });
}

export function attachModel(model) {
  project.model = model;
  keepProject({ isSaved: project.isSaved, model });
}

export const markSaved = () => keepProject({ isSaved: true });

export function openPiece(entry) {
  project.opened = entry;
  write({});
  location.hash = "#piece";
}

/** `uses` maps each material's name to its use. Null goes back to those that were read with. */
export function chooseUses(uses) {
  const differs = uses && project.settings.materials.some(({ name, use }) => uses[name] !== use);
  project.otherUses = differs ? uses : null;
  announce();
}

export const isFirstReading = () => (project.settings.materials ?? []).some(({ use }) => !use);

/** No result is shown beside materials that it was not calculated with. */
export const awaitsMaterials = () =>
  Boolean(project.model) && (isFirstReading() || project.otherUses !== null);
