// Shows each stage of a lift at its governing anchor, mode by mode.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { kilonewtons, percent, quantity } from "../page/numbers.js";
import { modeTable, table, tag } from "./blocks.js";
import { nameOf } from "./names.js";

function modesOf(stage) {
  const modes = stage.modes
    .map((each) => ({ ...each, value: kilonewtons(each.permissible_kn) }))
    .sort((a, b) => a.permissible_kn - b.permissible_kn);
  const weakest = modes.find(({ mode }) => mode === stage.governing_mode);
  if (weakest) weakest.governs = true;
  if (stage.limited_by !== "nominal_load") return modes;
  // The stage's utilisation is then above that of every mode, and this row says why.
  if (weakest) weakest.remark = t("weakest mode", "geringste Reserve");
  const remark = t("limits the load", "begrenzt die Last");
  const value = kilonewtons(stage.permissible_kn);
  return [
    { mode: "nominal_load", value, utilisation: stage.utilisation, governs: true, remark },
    ...modes,
  ];
}

function slingTable({ slings }) {
  const titles = [
    t("Sling", "Seil"),
    [t("Force", "Kraft")],
    [t("Angle", "Winkel")],
    [t("Length", "Länge")],
  ];
  const rows = slings.map((sling, index) => [
    String(index + 1),
    kilonewtons(sling.force_kn),
    quantity(Math.round(sling.angle_deg * 10) / 10, "°"),
    quantity(sling.length_mm && Math.round(sling.length_mm), "mm"),
  ]);
  return table(titles, rows);
}

export function stageCards(answer) {
  const cards = answer.stages.map((stage, index) => {
    const atAnchor = answer.anchor_results[stage.governing_anchor].stages[index];
    const [load, anchor] = [kilonewtons(stage.load_kn), stage.governing_anchor + 1];
    const governs = answer.stages.length > 1 && index === answer.governing_stage;
    const title = h(
      "h3",
      `${index + 1} · ${nameOf(stage.type)} `,
      governs && tag(t("governing stage", "maßgebender Lastfall")),
    );
    const summary = [
      t(`${load} on anchor ${anchor}`, `${load} an Anker ${anchor}`),
      nameOf(stage.direction),
      `${t("Hook", "Haken")} ${kilonewtons(stage.hook_kn)}`,
    ];
    return h(
      "section.card.stage",
      h("header", title, h("strong", percent(stage.utilisation))),
      h("p.hint", summary.join(" · ")),
      atAnchor.modes.length > 0 && modeTable(t("Permissible", "Zulässig"), modesOf(atAnchor)),
      slingTable(stage),
    );
  });
  return cards.length > 0 && h("div.columns", cards);
}
