// A block or a buried plate under a vertical pull.

import { withHeading } from "../checks/heading.js";
import { t } from "../page/language.js";
import { kilonewtons } from "../page/numbers.js";
import { wordsOf } from "../page/vocabulary.js";
import { verdictOf } from "../result/blocks.js";
import { askUnitWeights, askWater, numbersOf } from "./fields.js";
import { drawingCard, figuresCard } from "./results.js";

const words = wordsOf("ground");

const SIDES = [0.05, 100];
const TESTED = [0.1, 1_000_000];

function askPlan(form, number) {
  const plans = [
    ["rectangle", t("Rectangular", "Rechteckig")],
    ["round", t("Round", "Rund")],
  ];
  if (form.choice("plan", t("Plan", "Grundriss"), plans) === "round")
    return number("diameter", "diameter_m", "m", SIDES, { initial: 3, wide: true });
  return {
    ...number("length", "length_m", "m", SIDES, { initial: 2.5 }),
    ...number("width", "width_m", "m", SIDES, { initial: 2.5 }),
  };
}

function askWeight(form, number) {
  const ways = [
    ["unit", words.field("unit_weight_kn_m3")],
    ["whole", words.field("weight_kn")],
  ];
  if (form.choice("by", t("Weight given as", "Gewicht angegeben als"), ways) === "unit")
    return number("material", "unit_weight_kn_m3", "kN/m³", [1, 80], { initial: 24 });
  const conflict = t("This is heavier than solid steel.", "Das ist schwerer als massiver Stahl.");
  return number("dead", "weight_kn", "kN", [0.01, 1_000_000], {
    initial: 250,
    refusals: { conflict },
  });
}

function askFoundation(form) {
  const number = numbersOf(form, "/foundation");
  const types = ["plate", "block"].map((each) => [each, words.name(each)]);
  const type = form.choice("type", words.field("type"), types);
  const plan = askPlan(form, number);
  const heights =
    type === "plate"
      ? {
          ...number("thickness", "thickness_m", "m", [0.005, 10], { initial: 0.5 }),
          ...number("top", "top_depth_m", "m", [0.1, 50], {
            label: words.field("UpliftPlate.top_depth_m"),
            initial: 2.5,
          }),
        }
      : {
          ...number("height", "height_m", "m", [0.05, 50], { initial: 2.5 }),
          ...number("base", "base_depth_m", "m", [0, 100], { initial: 2.2 }),
        };
  return { type, ...plan, ...heights, ...askWeight(form, number) };
}

/** The plate's part of the request, and the soil's. */
function askCover(form) {
  const number = numbersOf(form, "/foundation");
  const soil = askUnitWeights(numbersOf(form, "/soil"), [18, 20]);
  const methods = ["soil_cone", "breakout_factor"].map((each) => [each, words.name(each)]);
  const share =
    form.choice("method", words.field("method"), methods) === "soil_cone"
      ? number("cone", "cone_angle_deg", "°", [0, 45], {
          initial: 15,
          hint: t("From the vertical", "Gegen die Lotrechte"),
        })
      : number("factor", "breakout_factor", "", [0.01, 1000], {
          initial: 2,
          hint: t("Multiplies γ d A", "Faktor auf γ d A"),
        });
  const tested = number("tested", "test_load_kn", "kN", TESTED, { optional: true, wide: true });
  return { soil, plate: { ...share, ...tested } };
}

function askLoads(form) {
  const conflict = t(
    "This is less than the working load.",
    "Das ist weniger als die Gebrauchslast.",
  );
  const load = numbersOf(form)("load", "design_load_kn", "kN", [0, 100_000], {
    initial: 200,
    optional: true,
    wide: true,
    hint: t("With its partial factors", "Einschließlich der Teilsicherheitsbeiwerte"),
    refusals: { conflict },
  });
  if (!form.flag("mast", t("For an overhead-line mast", "Für einen Freileitungsmast"))) return load;
  const number = numbersOf(form, "/mast");
  const mast = {
    ...number("working", "working_load_kn", "kN", [0.1, 100_000], { initial: 135 }),
    ...number("proved", "test_load_kn", "kN", TESTED, { optional: true }),
    ...number("count", "foundations", "", [1, 100_000], { optional: true, whole: true }),
  };
  return { ...load, mast };
}

function ask(form) {
  const body = form.section("body", words.field("foundation"), {}, () => askFoundation(form));
  const { plate, ...ground } = form.section("ground", t("Ground", "Baugrund"), {}, () => ({
    ...(body.type === "plate" && askCover(form)),
    ...askWater(form, 2),
  }));
  return withHeading(form, "foundations/uplift", {
    foundation: { ...body, ...plate },
    ...ground,
    ...form.section("loads", t("Pull", "Zugkraft"), {}, () => askLoads(form)),
  });
}

function show({ answer }) {
  const resistance = kilonewtons(answer.design_resistance_kn);
  const headline =
    answer.design_resistance_kn == null
      ? t("It holds no pull", "Keine Zugkraft aufnehmbar")
      : t(`Holds a design pull of ${resistance}`, `Hält ${resistance} Bemessungslast`);
  const blocks = [
    drawingCard(answer.drawing_svg, words.phrase("UpliftResult")),
    figuresCard(words.field("foundation"), answer, [
      ["weight_kn", "kN"],
      ["soil_resistance_kn", "kN"],
      ["buoyancy_kn", "kN"],
      ["characteristic_kn", "kN", words.field("UpliftResult.characteristic_kn")],
      ["buoyancy_utilisation", "%"],
      ["depth_ratio", ""],
    ]),
    figuresCard(words.field("factors"), answer.factors, [
      ["weight", ""],
      ["buoyancy", ""],
      ["resistance", ""],
    ]),
    figuresCard(words.field("mast"), answer, [
      ["required_proof_load_kn", "kN"],
      ["foundations_to_test", ""],
    ]),
  ];
  const verdict = verdictOf(words, answer, headline);
  // A plate must also hold by the source's method.
  const basis =
    answer.factors.resistance == null
      ? "Eurocode 7 (UPL)"
      : t(
          "Eurocode 7 (UPL) and half the resistance",
          "Eurocode 7 (UPL) und halbe Zugtragfähigkeit",
        );
  verdict.detail = [basis, verdict.detail].filter(Boolean).join(" · ");
  return { answer, verdict, blocks };
}

export const uplift = { words, label: () => words.field("foundation"), ask, show };
