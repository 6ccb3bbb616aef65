// The anchor bolts of a column base.

import { t } from "../page/language.js";
import { kilonewtons, quantity } from "../page/numbers.js";
import { card, facts, modeTable, verdictOf } from "../result/blocks.js";
import { withHeading } from "./heading.js";

const SIZES = [12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64].map(
  (d) => `M${d}`,
);
const GRADES = ["4.6", "5.6", "8.8", "10.9"];

const plain = (values) => values.map((value) => [value, value]);

function askBolts(form) {
  const count = { whole: true, min: 1, max: 200, initial: 4, pointer: "/count" };
  const gamma = { min: 1, max: 2, initial: 1.25, pointer: "/gamma_m2" };
  return {
    size: form.choice("size", t("Size", "Größe"), plain(SIZES), { initial: "M20" }),
    grade: form.choice("grade", t("Grade", "Festigkeitsklasse"), plain(GRADES), { initial: "8.8" }),
    count: form.number("count", t("Number of bolts", "Anzahl der Schrauben"), count),
    gamma_m2: form.number("gamma", t("Partial factor γM2", "Teilsicherheit γM2"), gamma),
    thread_in_shear_plane: form.flag(
      "thread",
      t("Thread in the shear plane", "Gewinde in der Scherfuge"),
      { initial: true },
    ),
    cut_thread: form.flag(
      "cut",
      t("Cut thread, not to EN 1090", "Geschnittenes Gewinde, nicht nach EN 1090"),
    ),
  };
}

function askLoads(form) {
  const kn = (key, label, options) => ({
    [`${key}_kn`]: form.number(key, label, {
      unit: "kN",
      min: 0,
      max: 100_000,
      pointer: `/${key}_kn`,
      ...options,
    }),
  });
  const normal = form.choice(
    "normal",
    t("The base takes shear and", "Am Fuß wirken Querkraft und"),
    [
      ["compression", t("compression, or nothing else", "Druck oder nichts weiter")],
      ["tension", t("central tension", "zentrischer Zug")],
      ["moment", t("a moment", "ein Moment")],
    ],
    { wide: true },
  );
  const shear = kn("shear", t("Shear", "Querkraft"), { optional: true, initial: 80 });
  if (normal === "tension") return { ...shear, ...kn("tension", t("Tension", "Zugkraft")) };
  const least = t("The least that acts with the shear", "Kleinster Wert zur Querkraft");
  const loads = {
    ...shear,
    ...kn("compression", t("Compression", "Druckkraft"), { optional: true, hint: least }),
  };
  if (normal === "compression") return loads;
  const hint = t("With moment and prying included", "Einschließlich Moment und Abstützkräften");
  return {
    ...loads,
    ...kn(
      "bolt_tension",
      t("Tension in the most loaded bolt", "Zugkraft der höchstbelasteten Schraube"),
      { wide: true, hint },
    ),
  };
}

function ask(form) {
  const hint = t(
    "No safety factor is added to them.",
    "Es wird kein Sicherheitsbeiwert aufgeschlagen.",
  );
  return withHeading(form, "anchor-bolts/verify", {
    ...form.section("bolts", t("Bolts", "Schrauben"), {}, () => askBolts(form)),
    ...form.section("loads", t("Design loads", "Bemessungslasten"), { hint }, () => askLoads(form)),
  });
}

function show({ request: { body }, answer }) {
  const verdict = verdictOf(answer, `${body.count} × ${body.size} ${body.grade}`);
  if (answer.verdict === "pass") verdict.word = t("The steel holds", "Stahlnachweis erfüllt");
  const modes = answer.modes.map((each) => ({
    ...each,
    value: kilonewtons(each.bolt_resistance_kn),
    governs: each.mode === answer.governing_mode,
  }));
  const figures = facts([
    [t("Shear", "Querkraft"), kilonewtons(answer.shear_resistance_kn)],
    [t("of which friction", "davon Reibung"), kilonewtons(answer.friction_resistance_kn)],
    [t("Central tension", "Zentrischer Zug"), kilonewtons(answer.tension_resistance_kn)],
    [t("Stress area of a bolt", "Spannungsquerschnitt"), quantity(answer.stress_area_mm2, "mm²")],
  ]);
  const blocks = [
    card(t("Resistance of the base", "Tragfähigkeit des Stützenfußes"), figures),
    card(t("Failure modes", "Versagensarten"), modeTable(t("One bolt", "Je Schraube"), modes)),
  ];
  return { answer, verdict, blocks };
}

export const bolts = { ask, show };
