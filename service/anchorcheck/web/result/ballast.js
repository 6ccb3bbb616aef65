// Shows the ballast that is needed, and that the guidance table's mass is not it.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { figure, kilonewtons, quantity } from "../page/numbers.js";
import { bar, card, caution, facts, modeTable, verdictOf } from "./blocks.js";

const TOO_LOW = "table_mass_insufficient";

const kg = (mass) => quantity(mass, "kg");

function tableTrap({ required_mass_kg: required, table_mass_kg: listed }, title, note) {
  const row = (label, value, drawn) => h("div.compared", h("span", label), value, drawn);
  const trap = caution(
    h("p.headline", title),
    row(t("Needed", "Erforderlich"), h("strong", kg(required)), bar(1)),
    row(
      t("Guidance table: too little", "Orientierungstabelle: zu wenig"),
      h("s", kg(listed)),
      bar(listed / required, true),
    ),
    h("p", note.text),
  );
  trap.classList.add("trap");
  return trap;
}

export function showBallast({ request, answer }) {
  const { required_mass_kg: required, table_mass_kg: listed } = answer;
  if (required == null) {
    return {
      answer,
      verdict: verdictOf(answer, t("Outside the method", "Außerhalb des Verfahrens")),
      blocks: [],
    };
  }
  const verdict = verdictOf(answer, t(`${kg(required)} needed`, `${kg(required)} erforderlich`));
  if (verdict.state === "unchecked")
    verdict.word = t("Not checked: no mass given", "Kein Nachweis: keine Masse angegeben");
  else
    verdict.detail = `${kg(request.body.provided_mass_kg)} ${t("at hand", "vorhanden")} · ${verdict.detail}`;
  const note = answer.notes.find(({ code }) => code === TOO_LOW);
  if (note)
    verdict.warning = t(
      `The table's ${kg(listed)} is not enough`,
      `${kg(listed)} laut Tabelle reichen nicht`,
    );

  const modes = answer.modes.map((each) => ({
    ...each,
    value: kg(each.required_mass_kg),
    governs: each.mode === answer.governing_mode,
  }));
  const figures = facts([
    [t("Pull", "Zugkraft"), kilonewtons(answer.load_kn)],
    [t("Upward part", "Senkrechter Anteil"), kilonewtons(answer.vertical_load_kn)],
    [t("Sideways part", "Waagerechter Anteil"), kilonewtons(answer.horizontal_load_kn)],
    [t("Friction coefficient μ", "Reibungsbeiwert μ"), figure(answer.friction_coefficient)],
  ]);
  const blocks = [
    card(t("Failure modes", "Versagensarten"), modeTable(t("Mass needed", "Nötige Masse"), modes)),
    card(t("Forces", "Kräfte"), figures),
  ];
  return {
    answer,
    verdict,
    warning: note && tableTrap(answer, verdict.warning, note),
    blocks,
    shown: [TOO_LOW],
  };
}
