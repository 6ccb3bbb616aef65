// Reads the rows that are pasted from a spreadsheet. It skips nothing but the titles above them.

import { LINE_END } from "../form/controls.js";
import { t } from "../page/language.js";
import { figure, readNumber } from "../page/numbers.js";

const MOST_READINGS = 500;
const MOST_STEPS = 20;
const LONGEST_QUOTE = 20;
const RANGES = { load: [0.1, 100_000], time: [0, 1_000_000], displacement: [-1000, 5000] };

const UNITS = { load: "kN", time: "min", displacement: "mm" };
const UNIT = "k?N|MN|kip|to?|kg|bar|MPa|s|se[ck]|min|h|Std|d|[µμumcd]?m|in|inch";
// On their own, s, t, h and d are symbols.
const UNIT_IN_TITLE = new RegExp(
  `(?:[[(/]|\\bin )\\s*(${UNIT})\\.?\\s*(?:[\\])]|$)|(?:^|[\\s_])(?=\\p{L}{2})(?!in$)(${UNIT})\\.?$`,
  "iu",
);

export class Unreadable extends Error {}

function refuse(line, en, de) {
  throw new Unreadable(t(`Line ${line}: ${en}`, `Zeile ${line}: ${de}`));
}

function cellsOf(line) {
  const cells = /[\t;]/.test(line) ? line.split(/[\t;]/) : line.trim().split(/\s+/);
  const trimmed = cells.map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"));
  return trimmed.slice(0, trimmed.findLastIndex(Boolean) + 1);
}

function numberIn(cell, column, line) {
  let { value, flaw, readings } = readNumber(cell);
  // A gauge shows thousandths of a millimetre, and never a metre.
  if (flaw === "ambiguous" && column === "displacement") ({ value, flaw } = readNumber(`${cell}0`));
  if (flaw === "ambiguous") {
    const [large, small] = readings;
    refuse(
      line,
      `write ${large} or ${small} for ${cell}.`,
      `statt ${cell} ${large} oder ${small} schreiben.`,
    );
  }
  const quote = cell.slice(0, LONGEST_QUOTE);
  if (!cell) refuse(line, "a cell is empty.", "eine Zelle ist leer.");
  if (flaw) refuse(line, `“${quote}” is not a number.`, `„${quote}“ ist keine Zahl.`);
  if (value < RANGES[column][0] || value > RANGES[column][1]) {
    const [low, high] = RANGES[column].map((end) => figure(end));
    refuse(
      line,
      `${quote} is outside ${low} to ${high}.`,
      `${quote} liegt nicht zwischen ${low} und ${high}.`,
    );
  }
  return value;
}

const isTitles = ({ cells }) => cells.every((cell) => !/^[-−+.,]*\d/.test(cell));

/** Seconds taken for minutes, or cm for mm, would pass an anchor that creeps. */
function checkUnits({ line, cells }, columns) {
  const wanted = columns.map((column) => UNITS[column]);
  for (const [index, cell] of cells.entries()) {
    const unit = UNIT_IN_TITLE.exec(cell)?.slice(1).find(Boolean);
    // Titles that are split at spaces need not line up with their columns.
    const allowed = cells.length === columns.length ? [wanted[index]] : wanted;
    const isScaled = /1\s*\/\s*10|10\s*\^?\s*[-−⁻]/.test(cell);
    if (isScaled || (unit && !allowed.some((each) => each.toLowerCase() === unit.toLowerCase()))) {
      const [units, quote] = [wanted.join(", "), cell.slice(0, LONGEST_QUOTE)];
      refuse(
        line,
        `the columns must be in ${units}, in this order, but one is titled “${quote}”.`,
        `die Spalten müssen der Reihe nach ${units} enthalten, eine heißt aber „${quote}“.`,
      );
    }
  }
}

/** Each row has its `line` and a number for each of `columns`. An empty load is the one above. */
function rowsOf(text, columns) {
  const lines = text
    .split(LINE_END)
    .map((line, index) => ({ line: index + 1, cells: cellsOf(line) }))
    .filter(({ cells }) => cells.length);
  while (lines.length && isTitles(lines[0])) checkUnits(lines.shift(), columns);
  let above = null;
  return lines.map(({ line, cells }) => {
    if (cells.length !== columns.length) {
      const [wanted, found] = [columns.length, cells.length];
      refuse(
        line,
        `${wanted} columns are needed, not ${found}.`,
        `${wanted} Spalten sind nötig, nicht ${found}.`,
      );
    }
    const read = (column, index) =>
      column === "load" && !cells[index] && above
        ? above.load
        : numberIn(cells[index], column, line);
    above = Object.fromEntries([
      ["line", line],
      ...columns.map((each, i) => [each, read(each, i)]),
    ]);
    return above;
  });
}

function holdOf(rows) {
  if (rows.length < 2) {
    refuse(
      rows[0]?.line ?? 1,
      "each load needs two readings or more.",
      "je Last sind mindestens zwei Ablesungen nötig.",
    );
  }
  if (rows.length > MOST_READINGS) {
    refuse(
      rows[MOST_READINGS].line,
      `at most ${MOST_READINGS} readings to a load.`,
      `höchstens ${MOST_READINGS} Ablesungen je Last.`,
    );
  }
  const early = rows.find(({ time }, index) => index > 0 && time <= rows[index - 1].time);
  if (early) refuse(early.line, "the time must rise.", "die Zeit muss zunehmen.");
  return rows.map(({ time, displacement }) => ({ time_min: time, displacement_mm: displacement }));
}

/** Time and displacement, as the request's `hold`. Throws Unreadable. */
export const readHold = (text) => holdOf(rowsOf(text, ["time", "displacement"]));

/** Load, time and displacement, as the request's `load_steps`. Throws Unreadable. */
export function readSteps(text) {
  const steps = [];
  for (const row of rowsOf(text, ["load", "time", "displacement"])) {
    const load = steps.at(-1)?.[0].load;
    if (row.load < load)
      refuse(row.line, "the load must not fall.", "die Last darf nicht abnehmen.");
    if (row.load !== load) steps.push([]);
    steps.at(-1).push(row);
    if (steps.length > MOST_STEPS)
      refuse(row.line, `at most ${MOST_STEPS} load steps.`, `höchstens ${MOST_STEPS} Laststufen.`);
  }
  if (steps.length < 2)
    throw new Unreadable(t("Give two loads or more.", "Mindestens zwei Laststufen angeben."));
  return steps.map((rows) => ({ load_kn: rows[0].load, hold: holdOf(rows) }));
}
