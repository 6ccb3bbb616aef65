// Reads and writes numbers, with a decimal comma or point and never a thousands separator.

import { t } from "./language.js";

const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^[+-]?\d{1,3}([.,'’\s]\d{3})+([.,]\d*)?$/;

export const withLocalSign = (text) => text.replace(/[.,]/, t(".", ","));

/**
 * Gives `{value}` or `{flaw}`. "1.200" is 1200 to a German and 1.2 to a Briton, and either may
 * use either page, so it is refused with its two `readings`, each written beyond doubt.
 */
export function readNumber(typed) {
  const text = typed.trim().replace("−", "-");
  if (AMBIGUOUS.test(text)) {
    const decimal = text.endsWith("0") ? text.replace(/[.,]?0{1,3}$/, "") : `${text}0`;
    return { flaw: "ambiguous", readings: [text.replace(/[.,]/, ""), withLocalSign(decimal)] };
  }
  if (PLAIN.test(text)) return { value: Number(text.replace(",", ".")) };
  return { flaw: GROUPED.test(text) ? "grouped" : "not_a_number" };
}

export const isNumber = (text) => "value" in readNumber(text);

/** Pads to `decimals`, but never rounds: the service has rounded each figure to its safe side. */
export function figure(value, decimals = 0) {
  if (value == null) return "–";
  const digits = { useGrouping: false, minimumFractionDigits: decimals, maximumFractionDigits: 6 };
  return withLocalSign(value.toLocaleString("en", digits));
}

export function quantity(value, unit, decimals = 0) {
  if (value == null || !unit) return figure(value, decimals);
  return figure(value, decimals) + (unit === "°" ? unit : `\u00a0${unit}`);
}

export const kilonewtons = (value) => quantity(value, "kN", 2);
export const percent = (share) => quantity(share == null ? null : share * 100, "%", 1);
