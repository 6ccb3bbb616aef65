// Has the service design the pieces that lack a result, and takes each one as it comes.

import { fetchJson, fetchLines, Refusal } from "../page/api.js";
import { failureInWords } from "../page/failures.js";
import { askForKey, keyAccepted } from "../page/key.js";
import { language } from "../page/language.js";
import { isEmbedded } from "../site/host.js";
import { same } from "./parts.js";
import {
  announce,
  awaitsMaterials,
  changes,
  keepResults,
  outdate,
  project,
  storedForm,
  tell,
} from "./store.js";

const route = "projects/design";
const runs = new Set();

// The table offers no advice, and finding it takes long.
const bodyOf = (pieces) => ({
  ...storedForm(pieces),
  options: { ...project.settings.options, suggestions: false },
});

/** Without what repeats the piece's mesh. */
function take(entry, { verify_request: _, suggestions: __, ...result }, spoken) {
  Object.assign(entry, { result: { ...result, language: spoken }, run: null, held: false });
  keepResults();
}

/** Results hold only for the release and the catalogue that gave them. */
async function confirmBasis(call) {
  const { basis, currency } = await call({ route, body: bodyOf([]) });
  const isSame = same(basis, project.basis);
  Object.assign(project, { basis, currency });
  for (const entry of project.entries) {
    if (!isSame && (entry.result || entry.unconfirmed)) outdate(entry);
    else if (entry.unconfirmed)
      Object.assign(entry, { result: entry.unconfirmed, unconfirmed: null });
  }
}

export async function designOne(entry, call) {
  const [sent, spoken] = [entry.piece, language];
  await confirmBasis(call);
  const [result] = (await call({ route, body: bodyOf([sent]) })).pieces;
  if (entry.piece === sent) take(entry, result, spoken);
  return result;
}

function isDue({ result, run, held }) {
  if (run || held) return false;
  if (!result) return true;
  // Only a host is told of the parts, which have their names in one language.
  const hasWords = result.reason != null || result.notes.length > 0 || isEmbedded;
  return result.language !== language && hasWords;
}

function end(run) {
  if (!runs.delete(run)) return;
  run.abort();
  for (const entry of project.entries)
    if (entry.run === run) Object.assign(entry, { run: null, held: true });
  keepResults();
}

async function design(run) {
  const { signal } = run;
  await confirmBasis((request) => fetchJson(request, signal));
  keyAccepted();
  const [due, spoken] = [project.entries.filter(isDue), language];
  for (const entry of due) entry.run = run;
  run.hasPieces = true;
  announce();
  if (!due.length) return;
  let isWhole = false;
  await fetchLines({ route, body: bodyOf(due.map(({ piece }) => piece)) }, signal, (line) => {
    isWhole = "basis" in line;
    if (due[line.index]?.run === run) take(due[line.index], line, spoken);
  });
  if (!isWhole) throw new Refusal(0);
}

export async function designDue() {
  if (!project.entries.length || awaitsMaterials()) return;
  const run = new AbortController();
  runs.add(run);
  try {
    await design(run);
  } catch (error) {
    if (run.signal.aborted) return;
    if (error.status === 401) askForKey();
    tell({ text: failureInWords(error).join(". "), isFailure: true, isOfRun: true });
  } finally {
    end(run);
  }
}

export const isDesigning = () => runs.size > 0;

export function cancelDesign() {
  for (const run of runs) end(run);
}

export function resumeDesign() {
  for (const entry of project.entries) entry.held = false;
  designDue();
  tell(null);
}

// A run whose pieces have all been changed or removed only keeps the service busy.
changes.addEventListener("change", () => {
  const awaited = new Set(project.entries.map(({ run }) => run));
  for (const run of runs) if (run.hasPieces && !awaited.has(run)) end(run);
});
