// Opens models, piece lists and saved projects, and saves and exports the project.

import { save } from "../page/actions.js";
import { fetchFile, fetchJson } from "../page/api.js";
import { failureInWords } from "../page/failures.js";
import { askForKey } from "../page/key.js";
import { t } from "../page/language.js";
import { isByHand } from "./by-hand.js";
import {
  announce,
  attachModel,
  FORMAT_VERSION,
  MEMBERS,
  markSaved,
  project,
  replaceProject,
  snapshot,
  storedForm,
  tell,
} from "./store.js";

class Unusable extends Error {}

// What is being read or written: `{text, bytes, started, controller}`, and the share `uploaded`.
export let task = null;

function onUpload(share) {
  task.uploaded = share;
  announce();
}

function causeOf(error) {
  if (error instanceof Unusable) return error.message;
  if ([400, 413, 415, 422].includes(error.status) && error.errors.length)
    return error.errors.map(({ detail }) => detail).join(" ");
  return failureInWords(error).join(". ");
}

/** A task that fails or is cancelled leaves the project as it was. */
async function perform({ text, failed, bytes }, work) {
  task?.controller.abort();
  const own = { text, bytes, started: performance.now(), controller: new AbortController() };
  const { signal } = own.controller;
  task = own;
  tell(null);
  // The service says nothing until it is done, so the time is all that can move on.
  const clock = setInterval(announce, 1000);
  try {
    await work(signal);
  } catch (error) {
    if (error.status === 401) askForKey();
    if (!signal.aborted) tell({ text: `${failed} ${causeOf(error)}`, isFailure: true });
  }
  clearInterval(clock);
  if (task === own) task = null;
  announce();
}

/** Opens the page anew, so that its form shows the new settings. */
function reopen() {
  if (location.hash.startsWith("#piece")) location.hash = "#project";
  else if (location.hash.startsWith("#project"))
    dispatchEvent(new HashChangeEvent("hashchange", { newURL: location.href }));
}

function formOf(parts) {
  const form = new FormData();
  for (const [name, part] of Object.entries(parts))
    form.set(name, part instanceof Blob ? part : new Blob([JSON.stringify(part)]));
  return form;
}

const read = (parts, signal) =>
  fetchJson({ route: "projects/read", body: formOf(parts), takesLong: true, onUpload }, signal);

const inSettings = ({ materials, warnings, pieces }) => ({
  ...project.settings,
  materials,
  warnings,
  pieces,
});

async function openSource(file, signal) {
  const found = await read({ file }, signal);
  const name = file.name.replace(/\.\w+$/, "").slice(0, 200);
  // A name that was typed for an empty project is meant for this one.
  const typed = project.entries.length ? null : project.settings.project;
  const model = found.materials.length ? file : null;
  replaceProject({ ...inSettings(found), project: typed ?? name }, { model });
}

function parsed(text) {
  let stored = null;
  try {
    stored = JSON.parse(text);
  } catch {
    throw new Unusable(t("It is damaged or cut short.", "Sie ist beschädigt oder unvollständig."));
  }
  const isPiece = (piece) => piece?.constructor === Object;
  if (Array.isArray(stored.pieces) && stored.pieces.every(isPiece)) return stored;
  throw new Unusable(t("It holds no list of pieces.", "Sie enthält keine Liste von Teilen."));
}

async function openSaved(file, signal) {
  const stored = parsed(await file.text());
  // The service judges the version and the settings here, and each piece when it is designed.
  await fetchJson({ route: "projects/design", body: { ...stored, pieces: [] } }, signal);
  const lacks = MEMBERS.filter((member) => !stored.handling?.[member]?.stages);
  const handling = { ...stored.handling };
  for (const member of lacks)
    handling[member] = {
      ...project.settings.handling[member],
      ...handling[member],
      stages: project.settings.handling[member].stages,
    };
  const concrete = stored.concrete ?? project.settings.concrete;
  replaceProject(
    { ...stored, format_version: FORMAT_VERSION, concrete, handling },
    { isSaved: true },
  );
  const text = t(
    "The file lacks the concrete or some of the handling. The form's values stand in: check them.",
    "Der Datei fehlen der Beton oder Teile der Handhabung. Dafür gelten die Werte des Formulars: bitte prüfen.",
  );
  if (lacks.length || !stored.concrete) tell({ text, isFailure: true });
}

export const mayReplace = () =>
  project.isSaved ||
  !project.entries.length ||
  confirm(
    t(
      "Replace the open project? It is not saved.",
      "Das offene Projekt ersetzen? Es ist nicht gespeichert.",
    ),
  );

const reading = ({ name, size }, work) =>
  perform(
    {
      text: t(`Reading ${name}…`, `${name} wird gelesen …`),
      failed: t(`${name} cannot be opened.`, `Die Datei ${name} lässt sich nicht öffnen.`),
      bytes: size,
    },
    async (signal) => {
      await work(signal);
      reopen();
    },
  );

export function openFile(file) {
  if (!mayReplace()) return;
  reading(file, async (signal) => {
    const isSaved = /^\s*\{/.test(await file.slice(0, 100).text());
    await (isSaved ? openSaved : openSource)(file, signal);
  });
}

export function closeProject() {
  if (!mayReplace()) return;
  replaceProject({ ...inSettings({ pieces: [] }), project: undefined }, { isSaved: true });
  reopen();
}

/** Reads the model again. Pieces added by hand stay, and so does a piece's own handling. */
export function confirmMaterials(materials) {
  const { model } = project;
  reading(model, async (signal) => {
    const found = await read({ file: model, settings: { materials } }, signal);
    const before = new Map(project.entries.map(({ piece }) => [piece.id, piece]));
    const pieces = found.pieces.map((piece) => {
      const { concrete, rigging, stages, anchors } = before.get(piece.id) ?? {};
      return { ...piece, concrete, rigging, stages, anchors };
    });
    pieces.push(...[...before.values()].filter(isByHand));
    replaceProject(inSettings({ ...found, pieces }), { model });
  });
}

const fileName = (ending) =>
  `${(project.settings.project ?? "project").replace(/[^\p{L}\p{N}-]+/gu, "_").slice(0, 60)}${ending}`;

/** It holds inputs and no results: only the anchors that were set by hand. */
export function saveProject() {
  const text = JSON.stringify(storedForm(project.entries.map(({ piece }) => piece)));
  save(new Blob([text], { type: "application/json" }), fileName(".anchorcheck.json"));
  markSaved();
  tell({ text: t("Project saved.", "Projekt gespeichert.") });
}

/** With the anchors of the table, which the service verifies again. */
export function exportProject(format, model = project.model) {
  const pieces = project.entries.map(({ piece, result }) =>
    result?.status === "pass" ? { ...piece, anchors: result.anchors } : piece,
  );
  const stored = storedForm(pieces);
  const body = format === "ifc" ? formOf({ project: stored, file: model }) : stored;
  const request = { route: `projects/export?format=${format}`, body, takesLong: true, onUpload };
  perform(
    {
      text: t("Preparing the file…", "Die Datei wird erstellt …"),
      failed: t("The export failed.", "Die Ausgabe ist fehlgeschlagen."),
    },
    async (signal) => {
      const [name, isUnchanged] = [fileName(`-anchors.${format}`), snapshot()];
      const file = await fetchFile(request, signal);
      // Its verdicts would not be those of the table.
      if (!isUnchanged()) {
        throw new Unusable(
          t(
            "The project was changed in the meantime. Export it again.",
            "Das Projekt wurde inzwischen geändert. Die Ausgabe wiederholen.",
          ),
        );
      }
      save(file, name);
      if (model !== project.model) attachModel(model);
      tell({ text: t(`${name} downloaded.`, `${name} heruntergeladen.`) });
    },
  );
}
