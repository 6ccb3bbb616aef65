// Asks for an element's dimensions, and makes the polygons that the service takes.

import { freeSpot, rectangle } from "../element/geometry.js";
import { t } from "../page/language.js";
import { wordsOf } from "../page/vocabulary.js";

const words = wordsOf("elements");

export const MOST_CORNERS = 60;

/** Mirrors the right half of a cross-section, given from the bottom up and from its middle. */
function symmetric(half) {
  const middle = Math.max(...half.map(([x]) => x));
  return [
    ...half.map(([x, y]) => [middle + x, y]),
    ...half.map(([x, y]) => [middle - x, y]).reverse(),
  ];
}

const millimetres = (form) => (key, label, initial, min, max, options) =>
  form.number(key, label, { initial, min, max, unit: "mm", ...options });

/** The largest part of a dimension that leaves 10 mm of it. A flawed dimension sets no limit. */
const partOf = (whole = Infinity) => Math.min(whole - 10, 100_000);

function corners(form, initial) {
  const mm = millimetres(form);
  const options = {
    prefix: "p",
    min: 3,
    max: MOST_CORNERS,
    initial: initial.length,
    add: t("Add a corner", "Ecke hinzufügen"),
  };
  return form.list("corners", t("Corner", "Ecke"), options, (key, index) =>
    ["x", "y"].map((axis, at) => mm(key + axis, axis, initial[index]?.[at], -100_000, 100_000)),
  );
}

function outlineSection(form, label, pointer, ask) {
  const refusals = {
    out_of_range: t(
      "The outline may measure 100 m at most.",
      "Der Umriss darf höchstens 100 m messen.",
    ),
  };
  return form.section("shape", label, { pointer, refusals }, ask);
}

const askShape = (form, choices) =>
  form.choice("shape", t("Shape", "Form"), [
    ["rectangle", words.phrase("rectangle")],
    ...choices,
    ["polygon", t("Any polygon", "Freies Polygon")],
  ]);

const askThickness = (form, initial) =>
  millimetres(form)("thickness", words.field("thickness_mm"), initial, 10, 10_000, {
    pointer: "/element/thickness_mm",
  });

function wallOutline(form, shape) {
  if (shape === "polygon")
    return corners(form, [
      [0, 0],
      [4000, 0],
      [4000, 2200],
      [3400, 2700],
      [0, 2700],
    ]);
  const mm = millimetres(form);
  const height = (key, label, initial) => mm(key, label, initial, 50, 50_000);
  const length = mm("length", words.field("length_mm"), 4200, 100, 100_000);
  if (shape === "rectangle")
    return rectangle(0, 0, length, height("height", t("Height", "Höhe"), 2600));
  const ridgeAt = () =>
    mm("ridge_x", t("Ridge from the left", "First von links"), 2100, 10, partOf(length));
  if (shape === "triangle") {
    const apex = height("apex_height", t("Ridge height", "Firsthöhe"), 1400);
    return [
      [0, 0],
      [length, 0],
      [ridgeAt(), apex],
    ];
  }
  const left = height("height", t("Height, left", "Höhe links"), 2600);
  // With a gable's equal eaves, a slope or a step would open as a rectangle.
  const usual = shape === "gable" ? 2600 : 2200;
  form.example("eaves", { right_height: String(usual) });
  const right = height("right_height", t("Height, right", "Höhe rechts"), usual);
  if (shape === "gable") {
    const ridge = height("ridge_height", t("Ridge height", "Firsthöhe"), 3200);
    return [
      [0, 0],
      [length, 0],
      [length, right],
      [ridgeAt(), ridge],
      [0, left],
    ];
  }
  if (shape === "sloping")
    return [
      [0, 0],
      [length, 0],
      [length, right],
      [0, left],
    ];
  const at = mm("step_x", t("Step from the left", "Versprung von links"), 2800, 10, partOf(length));
  return [
    [0, 0],
    [length, 0],
    [length, right],
    [at, right],
    [at, left],
    [0, left],
  ];
}

function slabOutline(form, shape) {
  if (shape === "polygon")
    return corners(form, [
      [0, 0],
      [5000, 0],
      [4200, 2400],
      [0, 2400],
    ]);
  const mm = millimetres(form);
  const length = mm("length", words.field("length_mm"), 5000, 100, 100_000);
  const width = mm("width", t("Width", "Breite"), 2400, 100, 100_000);
  if (shape === "rectangle") return rectangle(0, 0, length, width);
  const x =
    length -
    mm("notch_length", t("Notch length", "Länge der Ausklinkung"), 1200, 10, partOf(length));
  const y =
    width - mm("notch_width", t("Notch width", "Breite der Ausklinkung"), 600, 10, partOf(width));
  return [
    [0, 0],
    [length, 0],
    [length, y],
    [x, y],
    [x, width],
    [0, width],
  ];
}

function crossSection(form, shape) {
  if (shape === "polygon")
    return corners(form, [
      [50, 0],
      [350, 0],
      [400, 700],
      [0, 700],
    ]);
  const mm = millimetres(form);
  const web = mm(
    "width",
    shape === "rectangle" ? t("Width", "Breite") : t("Web width", "Stegbreite"),
    400,
    50,
    10_000,
  );
  const height = mm("height", t("Overall height", "Gesamthöhe"), 700, 50, 10_000);
  if (shape === "rectangle") return rectangle(0, 0, web, height);
  const flange = mm("flange_width", t("Overall width", "Gesamtbreite"), 700, web ?? 50, 10_000);
  const room = partOf(shape === "i" && height ? height / 2 : height);
  const depth = mm("flange_depth", t("Flange depth", "Flanschdicke"), 200, 10, room);
  if (shape === "l")
    return [
      [0, 0],
      [flange, 0],
      [flange, depth],
      [web, depth],
      [web, height],
      [0, height],
    ];
  const foot =
    shape === "t"
      ? [[web / 2, 0]]
      : [
          [flange / 2, 0],
          [flange / 2, depth],
          [web / 2, depth],
        ];
  const head = [
    [web / 2, height - depth],
    [flange / 2, height - depth],
    [flange / 2, height],
  ];
  return symmetric([...foot, ...(shape === "inverted_t" ? [[web / 2, height]] : head)]);
}

/** `initial` is the example's opening, if it has one. */
function askOpenings(form, isWall, outline, initial) {
  const names = ["x", "y", "width", "height"];
  form.example("openings", {
    openings: initial ? "1" : "0",
    ...(initial && isWall && { "o1.kind": "window" }),
    ...Object.fromEntries(initial?.map((value, at) => [`o1.${names[at]}`, String(value)]) ?? []),
  });
  const earlier = [];
  const mm = millimetres(form);
  const add = t("Add an opening", "Öffnung hinzufügen");
  const options = {
    prefix: "o",
    min: 0,
    max: 100,
    initial: 0,
    add,
    pointer: "/element/openings_mm",
  };
  const kinds = [
    ["window", t("Window", "Fenster")],
    ["door", t("Door", "Tür")],
  ];
  const askOpening = (key) => {
    const isNew = !form.values.has(`${key}x`);
    const [x, y, width, height] = (isNew && freeSpot(outline, earlier)) || [300, 900, 500, 500];
    const isDoor =
      isWall && form.choice(`${key}kind`, t("Kind", "Art"), kinds, { wide: true }) === "door";
    const size = [
      mm(
        `${key}width`,
        isWall ? t("Width", "Breite") : words.field("length_mm"),
        width,
        10,
        100_000,
      ),
      mm(`${key}height`, isWall ? t("Height", "Höhe") : t("Width", "Breite"), height, 10, 100_000),
    ];
    const left = mm(`${key}x`, t("From the left", "Von links"), x, -100_000, 100_000);
    const bottom = isDoor
      ? 0
      : mm(`${key}y`, t("From the bottom", "Von unten"), y, -100_000, 100_000);
    earlier.push(rectangle(left, bottom, ...size));
    return earlier.at(-1);
  };
  const openings = form.section("openings", t("Openings", "Öffnungen"), {}, () =>
    form.list("openings", words.field("openings_mm"), options, askOpening),
  );
  return openings.length ? openings : undefined;
}

export function askWall(form) {
  const wall = outlineSection(form, t("Dimensions", "Abmessungen"), "/element/outline_mm", () => {
    const shape = askShape(form, [
      ["gable", t("Gable", "Giebel")],
      ["triangle", t("Triangular gable", "Giebeldreieck")],
      ["sloping", t("Sloping top", "Abgeschrägt")],
      ["step", t("Step or L", "Versprung")],
    ]);
    return { thickness_mm: askThickness(form, 200), outline_mm: wallOutline(form, shape) };
  });
  const opening = form.values.get("shape") === "triangle" ? null : [2100, 700, 1200, 1100];
  return { type: "wall", ...wall, openings_mm: askOpenings(form, true, wall.outline_mm, opening) };
}

export function askSlab(form) {
  const slab = outlineSection(form, t("Dimensions", "Abmessungen"), "/element/outline_mm", () => {
    const shape = askShape(form, [["l", t("L, with a notch", "L-Form")]]);
    return { thickness_mm: askThickness(form, 180), outline_mm: slabOutline(form, shape) };
  });
  const openings_mm = askOpenings(form, false, slab.outline_mm, [2900, 900, 600, 600]);
  return { type: "slab", ...slab, openings_mm };
}

export function askBeam(form) {
  return outlineSection(form, t("Dimensions", "Abmessungen"), "/element/cross_section_mm", () => {
    const shape = askShape(form, [
      ["t", "T"],
      ["inverted_t", t("Inverted T", "Umgekehrtes T")],
      ["l", "L"],
      ["i", "I"],
    ]);
    const pointer = "/element/length_mm";
    const length_mm = millimetres(form)("length", words.field("length_mm"), 8000, 100, 100_000, {
      pointer,
    });
    return { type: "beam", length_mm, cross_section_mm: crossSection(form, shape) };
  });
}
