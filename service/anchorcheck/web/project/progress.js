// The card above a project: what is being done and how far it is, or the outcome.

import { byId, h } from "../page/dom.js";
import { t } from "../page/language.js";
import { quantity } from "../page/numbers.js";
import { wordsOf } from "../page/vocabulary.js";
import { cancelDesign, isDesigning, resumeDesign } from "./designing.js";
import { task } from "./files.js";
import { countOf, proviso, statusOf } from "./labels.js";
import { awaitsMaterials, project } from "./store.js";

const words = wordsOf("projects");

/** Of the rows, and of the pieces with their counts. */
function tally() {
  const { entries } = project;
  const pieces = (some) => some.reduce((sum, { piece }) => sum + countOf(piece), 0);
  const passing = entries.filter((entry) => statusOf(entry) === "pass");
  return {
    rows: entries.length,
    done: entries.filter(({ result }) => result).length,
    all: pieces(entries),
    passed: pieces(passing),
    warned: pieces(passing.filter(({ result }) => result.warnings.length)),
  };
}

const isUploading = () => task?.uploaded < 1;

function taskDetail({ bytes, started, uploaded }) {
  const seconds = Math.floor((performance.now() - started) / 1000);
  const size = bytes >= 100_000 && quantity(Math.round(bytes / 100_000) / 10, "MB", 1);
  const running = t(`Running for ${seconds}\u00a0s`, `Läuft seit ${seconds}\u00a0s`);
  const share = Math.floor(uploaded * 100);
  const sent = isUploading() && t(`${share}\u00a0% sent`, `${share}\u00a0% gesendet`);
  return [size, sent, running].filter(Boolean).join(" · ");
}

export function createProgress() {
  const [headline, detail] = [h("p.headline"), h("p.detail")];
  const bar = h("progress", { "aria-label": t("Progress", "Fortschritt") });
  const onclick = () => {
    if (task) task.controller.abort();
    else if (isDesigning()) cancelDesign();
    else resumeDesign();
  };
  const act = h("button", { type: "button", id: "run", onclick });
  const element = h("div.card.progress", h("div.words", headline, detail), act, bar);
  const set = (part, text) => {
    if (part.textContent !== text) part.textContent = text;
  };

  function update() {
    const { rows, done, all, passed, warned } = tally();
    const [isBusy, isWhole] = [Boolean(task) || isDesigning(), done === rows];
    const calculated = t(
      `${done} of ${rows} rows calculated.`,
      `${done} von ${rows} Zeilen berechnet.`,
    );
    const withWarnings = warned
      ? t(`With warnings: ${warned}.`, `Davon mit Warnungen: ${warned}.`)
      : "";
    const verified = words.phrase("passed").replace("{passed}", passed).replace("{all}", all);
    const hasTable = rows > 0 && !awaitsMaterials();
    element.hidden = !task && !hasTable;
    element.dataset.outcome = isBusy || !isWhole ? "open" : passed === all ? "pass" : "fail";
    element.classList.toggle("busy", Boolean(task));
    set(headline, task?.text ?? verified);
    set(detail, task ? taskDetail(task) : `${isWhole ? withWarnings : calculated} ${proviso()}`);
    set(act, isBusy ? t("Cancel", "Abbrechen") : t("Calculate the rest", "Den Rest berechnen"));
    if (!isBusy && isWhole && document.activeElement === act) byId("output").focus();
    [act.hidden, bar.hidden] = [!isBusy && isWhole, !task && isWhole];
    if (isUploading()) bar.value = task.uploaded;
    else if (task) bar.removeAttribute("value");
    else if (rows) bar.value = done / rows;
    // A screen reader is told the outcome, but not each piece.
    const waiting = task?.text ?? t("Calculating…", "Wird berechnet …");
    const next = rows
      ? t("Confirm the materials", "Materialien bestätigen")
      : t("No pieces yet", "Noch keine Teile");
    set(byId("summary"), isBusy ? waiting : hasTable ? verified : next);
  }
  return { element, update };
}
