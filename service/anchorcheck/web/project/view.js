// The project beside its form: where files go in and out, the progress, and the table.

import { byId, fill, h, keepingFocus } from "../page/dom.js";
import { language, t } from "../page/language.js";
import { wordsOf } from "../page/vocabulary.js";
import { caution } from "../result/blocks.js";
import { showOwnView } from "../result/panel.js";
import { addByHand } from "./by-hand.js";
import { designDue } from "./designing.js";
import { closeProject, exportProject, openFile, saveProject } from "./files.js";
import { materialsCard } from "./materials.js";
import { tellHost } from "./order.js";
import { createProgress } from "./progress.js";
import { awaitsMaterials, changes, MEMBERS, project } from "./store.js";
import { createTable, keyOf, resetView } from "./table.js";

const words = wordsOf("projects");

const REDRAW_PAUSE_MS = 100;
const EXAMPLE = `mark,count,type,length_mm,height_mm,width_mm,thickness_mm,openings_mm
W-1,4,wall,4200,2600,,200,2100 700 1200 1100
W-2,2,wall,5100,2750,,150,2000 0 1010 2135
D-1,12,slab,5000,,2400,180,
B-1,6,beam,8000,700,400,,
`;

const button = (id, label, onclick, kind = "button") =>
  h(kind, { type: "button", id, onclick }, label);

function pickFile(accept, use) {
  const input = h("input", { type: "file", accept, onchange: () => use(input.files[0]) });
  input.click();
}

const pickSource = () => pickFile(".ifc,.ifczip,.zip,.csv,.txt,.xlsx,.json", openFile);

const addButtons = () =>
  MEMBERS.map((type) =>
    button(`add-${type}`, `+ ${words.name(type)}`, () => addByHand(type, words.name(type))),
  );

function startCard() {
  const example = () => openFile(new File([EXAMPLE], t("Example.csv", "Beispiel.csv")));
  return h(
    "section.card.start",
    h("h3", t("Drop a file here", "Datei hier ablegen")),
    h(
      "p",
      t(
        "An IFC model, a piece list as CSV or xlsx, or a saved project.",
        "Ein IFC-Modell, eine Stückliste als CSV oder xlsx oder ein gespeichertes Projekt.",
      ),
    ),
    h(
      "div.row",
      button("open-file", t("Choose a file", "Datei wählen"), pickSource, "button.primary"),
      button("example", t("Open an example", "Beispiel öffnen"), example),
    ),
    h("p.hint", t("Or start with a piece of your own:", "Oder mit einem eigenen Teil beginnen:")),
    h("div.row", addButtons()),
    h(
      "details",
      h("summary", t("The columns of a piece list", "Die Spalten einer Stückliste")),
      h("pre", EXAMPLE),
    ),
    h(
      "p.hint",
      t(
        "The service reads the file and keeps nothing. The project stays in this browser until you close it.",
        "Der Dienst liest die Datei und behält nichts. Das Projekt bleibt in diesem Browser, bis es geschlossen wird.",
      ),
    ),
  );
}

function toolbar() {
  const hasModel = project.entries.some(({ piece }) => piece.placements?.length);
  const exportModel = () =>
    project.model
      ? exportProject("ifc")
      : pickFile(".ifc,.ifczip,.zip", (file) => exportProject("ifc", file));
  const model = project.model
    ? t("Model (IFC)", "Modell (IFC)")
    : t("Model (IFC): choose the original", "Modell (IFC): Original wählen");
  const exports = [
    button(
      "export-xlsx",
      t("Schedule (xlsx)", "Ankerliste (xlsx)"),
      () => exportProject("xlsx"),
      "button.primary",
    ),
    button("export-csv", "CSV", () => exportProject("csv")),
    button("export-pdf", t("Report (PDF)", "Bericht (PDF)"), () => exportProject("pdf")),
    hasModel && button("export-ifc", model, exportModel),
  ];
  return h(
    "div.toolbar",
    !awaitsMaterials() && h("div.row", exports),
    h(
      "div.row",
      button("open-file", t("Open", "Öffnen"), pickSource),
      button("save-file", t("Save", "Speichern"), saveProject),
      button("close-project", t("Close", "Schließen"), closeProject),
    ),
  );
}

function createNotice() {
  const element = h("div.notice", { role: "status" });
  let shown = null;
  function update() {
    if (shown === project.notice) return;
    shown = project.notice;
    const undo = shown?.undo && button("undo", t("Undo", "Rückgängig"), shown.undo, "button.link");
    fill(
      element,
      shown && (shown.isFailure ? caution(shown.text) : h("p.hint", shown.text, " ", undo)),
    );
    undo?.focus({ preventScroll: true });
  }
  return { element, update };
}

const isOnScreen = () => byId("output").dataset.state === "project";

// The parts on the screen that follow the project, and the entries that they were built for.
let live = [];
let built = { entries: null };
let isUpdateDue = false;

function build() {
  if (built.entries !== project.entries) resetView();
  built = {
    entries: project.entries,
    isEmpty: !project.entries.length,
    model: project.model,
    awaits: awaitsMaterials(),
  };
  const [progress, notice] = [createProgress(), createNotice()];
  const table = !built.isEmpty && !awaitsMaterials() && createTable();
  live = [progress, notice, table].filter(Boolean);
  const warnings = (project.settings.warnings ?? []).map(({ text, text_de: german }) =>
    caution((language === "de" && german) || text),
  );
  keepingFocus(() =>
    showOwnView("project", [
      progress.element,
      !built.isEmpty && toolbar(),
      notice.element,
      warnings,
      materialsCard(),
      built.isEmpty && startCard(),
      table && [table.element, h("div.row", addButtons())],
    ]),
  );
}

function update() {
  isUpdateDue = false;
  if (!isOnScreen()) return;
  if (built.isEmpty !== !project.entries.length || built.model !== project.model) build();
  if (built.awaits !== awaitsMaterials()) {
    build();
    designDue();
  }
  for (const part of live) part.update();
}

export function showProject() {
  if (project.notice?.isOfRun) project.notice = null;
  build();
  designDue();
  update();
  tellHost();
  // Back from a piece, its row is where the work goes on.
  if (project.opened && document.activeElement.closest("#fields, .tools") === null)
    byId(`open-${keyOf(project.opened)}`)?.focus();
  project.opened = null;
}

changes.addEventListener("change", () => {
  if (isOnScreen()) tellHost();
  if (!isUpdateDue) setTimeout(update, REDRAW_PAUSE_MS);
  isUpdateDue = true;
});

for (const type of ["dragover", "dragleave", "drop"]) {
  addEventListener(type, (event) => {
    if (!isOnScreen() || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    byId("output").classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) openFile(event.dataTransfer.files[0]);
  });
}
