// Asks for an element's concrete, its slings and what is done with it.

import { t } from "../page/language.js";
import { figure, quantity } from "../page/numbers.js";
import { figureOf, valuesOf, wordsOf } from "../page/vocabulary.js";

const words = wordsOf("elements");

const CUBE = { unit: "N/mm²", min: 0, max: 150 };
const TENSILE = { unit: "N/mm²", min: 0, max: 10, optional: true };

/** Each value of a field with its name, and with what `detail` makes of its figure. */
function explained(struct, field, detail) {
  return words
    .choices(`${struct}.${field}`)
    .map(([value, name]) => [value, `${name} (${detail(figureOf(field, value))})`]);
}

/** For the whole element, or with a stage's `key` and pointer `at`. */
export function askStrength(form, key, at, initial) {
  const classes = valuesOf("Concrete.class_at_lifting").map((name) => [
    name,
    t(`Class ${name}`, `Klasse ${name}`),
  ]);
  const by = form.choice(`${key}concrete`, t("Given as", "Angabe als"), [
    ["cube", t("A value", "Zahlenwert")],
    ...classes,
  ]);
  const cube = { ...CUBE, initial, pointer: `${at}/concrete/cube_strength_mpa` };
  const strength =
    by === "cube"
      ? {
          cube_strength_mpa: form.number(`${key}cube`, words.field("cube_strength_mpa"), cube),
        }
      : { class_at_lifting: by };
  const tensile = { ...TENSILE, pointer: `${at}/concrete/tensile_strength_mpa` };
  return {
    ...strength,
    tensile_strength_mpa: form.number(
      `${key}tensile`,
      words.field("tensile_strength_mpa"),
      tensile,
    ),
  };
}

function askWeightValue(form) {
  const by = form.choice("weight_by", t("Weight from", "Eigenlast aus"), [
    ["volume", words.field("volume_m3")],
    ["weight", t("Known weight", "Bekanntem Gewicht")],
    ["mass", t("Known mass", "Bekannter Masse")],
  ]);
  const [field, key, label, options] = {
    volume: [
      "unit_weight_kn_m3",
      "unit_weight",
      words.field("unit_weight_kn_m3"),
      { unit: "kN/m³", min: 10, max: 60, initial: 25 },
    ],
    weight: [
      "weight_kn",
      "weight",
      words.field("weight_kn"),
      { unit: "kN", min: 0.01, max: 10_000 },
    ],
    mass: ["mass_kg", "mass", words.field("mass_kg"), { unit: "kg", min: 1, max: 1_000_000 }],
  }[by];
  return { [field]: form.number(key, label, { ...options, pointer: `/element/${field}` }) };
}

export const askWeight = (form) =>
  form.section("weight", words.field("weight_kn"), {}, () => askWeightValue(form));

export function askConcrete(form, initial) {
  const hint = t(
    "The strength when first lifted, not at 28 days.",
    "Die Festigkeit beim ersten Anheben, nicht nach 28 Tagen.",
  );
  return form.section("concrete", t("Concrete", "Beton"), { hint }, () =>
    askStrength(form, "", "", initial),
  );
}

export function askSlings(form, key, at, initial) {
  const by = form.choice(
    `${key}slings`,
    words.field("slings"),
    [
      ["angle", t("By angle", "Nach Winkel")],
      ["length", t("By length", "Nach Länge")],
      ["vertical", words.name("spreader")],
    ],
    { initial: initial.slings },
  );
  const rigging = {};
  if (by === "length") {
    const options = {
      unit: "mm",
      min: 100,
      max: 100_000,
      initial: 3000,
      pointer: `${at}/rigging/sling_length_mm`,
    };
    rigging.sling_length_mm = form.number(
      `${key}sling_length`,
      t("Anchor to hook", "Anker bis Haken"),
      options,
    );
  } else {
    const options = {
      unit: "°",
      min: 0,
      max: 89,
      initial: 30,
      pointer: `${at}/rigging/sling_angle_deg`,
    };
    const label = t("Angle from vertical", "Winkel zur Senkrechten");
    rigging.sling_angle_deg = by === "angle" ? form.number(`${key}sling_angle`, label, options) : 0;
  }
  const label = t("An equaliser shares the load", "Mit Ausgleichsgehänge");
  return {
    ...rigging,
    equalised: form.flag(`${key}equalised`, label, { initial: initial.equalised }),
  };
}

function askHoist(form, key, at, type) {
  const isOptional = ["demoulding", "tilting_table"].includes(type);
  const eased = t("Eased out (at least 1.3 × weight)", "Ruckfrei (≥ 1,3 × Eigenlast)");
  const hoist = form.choice(
    `${key}hoist`,
    words.field("hoist"),
    [
      ...explained("ElementTransport", "hoist", (psi) => `ψ = ${figure(psi, 1)}`),
      ["factor", t("Own dynamic factor", "Eigener Dynamikfaktor")],
      ...(isOptional ? [["none", eased]] : []),
    ],
    { wide: true, initial: isOptional ? "none" : "crane" },
  );
  if (hoist !== "factor") return hoist === "none" ? {} : { hoist };
  const options = { min: 1, max: 10, initial: 1.3, pointer: `${at}/dynamic_factor` };
  return {
    dynamic_factor: form.number(`${key}factor`, `${words.field("dynamic_factor")} ψ`, options),
  };
}

function askAdhesion(form, key, at, type) {
  const timesWeight = (times) => `${figure(times)} × ${t("weight", "Eigenlast")}`;
  const mould = form.choice(
    `${key}mould`,
    words.field("adhesion"),
    [
      ...explained("Adhesion", "formwork", (stress) => quantity(stress, "kN/m²")),
      ...explained("Adhesion", "profile", timesWeight),
      ["own", t("Own value", "Eigener Wert")],
      ...(type === "tilt_up"
        ? [["none", t("None: already out of the mould", "Keine: bereits entschalt")]]
        : []),
    ],
    { wide: true, initial: "oiled_steel" },
  );
  if (mould === "none") return undefined;
  if (mould !== "own")
    return valuesOf("Adhesion.profile").includes(mould) ? { profile: mould } : { formwork: mould };
  const options = {
    unit: "kN/m²",
    min: 0,
    max: 50,
    initial: 2,
    pointer: `${at}/adhesion/adhesion_kn_m2`,
  };
  return { adhesion_kn_m2: form.number(`${key}adhesion`, words.field("adhesion_kn_m2"), options) };
}

function askStage(form, key, at, index, isWall) {
  const types = isWall
    ? [
        ["tilt_up", `${words.name("tilt_up")} (${t("cast flat", "liegend betoniert")})`],
        ["tilting_table", words.name("tilting_table")],
        ["demoulding", `${words.name("demoulding")} (${t("cast upright", "stehend betoniert")})`],
      ]
    : [["demoulding", words.name("demoulding")]];
  types.push(["transport", words.name("transport")]);
  const initial = index ? "transport" : types[0][0];
  const type = form.choice(`${key}type`, t("Handling", "Vorgang"), types, { wide: true, initial });
  const stage = { type };
  if (type === "tilting_table") {
    stage.table_angle_deg = form.number(`${key}table`, words.field("table_angle_deg"), {
      unit: "°",
      min: 1,
      max: 90,
      initial: 80,
      hint: t("90° is upright.", "90° ist senkrecht."),
      pointer: `${at}/table_angle_deg`,
    });
  }
  Object.assign(stage, askHoist(form, key, at, type));
  if (type !== "transport") stage.adhesion = askAdhesion(form, key, at, type);
  if (type === "demoulding" && isWall) stage.cast_upright = true;
  if (form.flag(`${key}own_concrete`, t("Other concrete strength", "Andere Betonfestigkeit"))) {
    stage.concrete = askStrength(form, key, at);
  }
  if (form.flag(`${key}own_slings`, t("Other slings", "Anderes Gehänge"))) {
    stage.rigging = askSlings(form, key, at, { slings: "angle" });
  }
  return stage;
}

/** `key` and `at` are for a form with several lists of stages. */
export function askStageList(form, isWall, key = "", at = "") {
  const options = {
    prefix: `${key}s`,
    min: 1,
    max: 20,
    initial: 2,
    pointer: `${at}/stages`,
    add: t("Add a stage", "Lastfall hinzufügen"),
  };
  return form.list(`${key}stages`, words.phrase("stage"), options, (own, index) =>
    askStage(form, own, `${at}/stages/${index}`, index, isWall),
  );
}

export const askStages = (form, isWall) =>
  form.section("stages", words.phrase("stages"), {}, () => askStageList(form, isWall));
