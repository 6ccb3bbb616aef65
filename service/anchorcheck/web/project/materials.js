// Has the engineer say which of a model's materials are concrete.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { table } from "../result/blocks.js";
import { confirmMaterials } from "./files.js";
import { awaitsMaterials, chooseUses, isFirstReading, project } from "./store.js";

const uses = () => [
  ["concrete", t("Normal concrete", "Normalbeton")],
  ["ignore", t("No part of the body", "Gehört nicht zum Körper")],
  ["unsupported", t("Rules the piece out", "Schließt das Teil aus")],
];

/** Null for a piece list, and for a saved project that was opened without its model. */
export function materialsCard() {
  const { materials } = project.settings;
  if (!project.model || !materials?.length) return null;
  const chosen = () =>
    Object.fromEntries(materials.map(({ name }, at) => [name, selects[at].value]));
  const selects = materials.map(({ name, use, proposal }, at) => {
    const shown = project.otherUses?.[name] ?? use ?? proposal;
    return h(
      "select",
      { id: `material-${at}`, "aria-label": name, onchange: () => chooseUses(chosen()) },
      uses().map(([value, label]) => h("option", { value, selected: value === shown }, label)),
    );
  });
  const button = (kind, id, label, onclick) => h(kind, { type: "button", id, onclick }, label);
  const confirm = t("Confirm and read the pieces", "Bestätigen und Teile einlesen");
  const discard = t("Discard the changes", "Änderungen verwerfen");
  const hint = t(
    "These are guesses from the names. Only normal concrete is weighed and holds anchors. Insulation, lightweight or hollow-core concrete must rule its piece out.",
    "Das sind Vermutungen nach den Namen. Nur Normalbeton wird gewogen und nimmt Anker auf. Dämmung, Leichtbeton oder Hohlplatten müssen ihr Teil ausschließen.",
  );
  const again = t(
    "Reading again brings back removed pieces, and resets marks, counts, types and weights. A piece's own handling and anchors stay.",
    "Erneutes Einlesen holt entfernte Teile zurück und setzt Positionen, Anzahlen, Bauteilarten und Gewichte zurück. Eigene Handhabung und Anker eines Teils bleiben.",
  );
  const title = awaitsMaterials()
    ? t("Confirm the materials", "Materialien bestätigen")
    : `${t("Materials", "Materialien")} (${materials.length})`;
  return h(
    "details.card.materials",
    { open: awaitsMaterials() },
    h("summary", h("h3", title)),
    h("p.hint", hint),
    !isFirstReading() && h("p.hint", again),
    table(
      [t("Name in the model", "Name im Modell"), [t("Parts", "Teile")], t("Counts as", "Gilt als")],
      materials.map(({ name, parts }, at) => [name, String(parts), selects[at]]),
    ),
    h(
      "div.row",
      button("button.primary", "confirm-materials", confirm, () => confirmMaterials(chosen())),
      awaitsMaterials() &&
        !isFirstReading() &&
        button("button", "discard-materials", discard, () => chooseUses(null)),
    ),
  );
}
