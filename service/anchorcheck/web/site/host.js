// Tells the site that embeds the page of the parts on the screen. Each message replaces the last.
// Shops are written against it, so add fields, and rename or remove none.

import { language } from "../page/language.js";
import { hosts } from "./site.js";

// The browser delivers a message only to the origin that it names, and logs each other one. So
// where it says who the parent is, the others are left out. "null" is a parent that hides itself.
const parentOrigin = location.ancestorOrigins?.[0] ?? "null";
const listeners =
  parent === window ? [] : hosts.filter((host) => ["null", host].includes(parentOrigin));

export const isEmbedded = listeners.length > 0;

const BLANK = { article_number: null, price: null, diameter_mm: null, length_mm: null };

// By route, for the checks whose answer has no parts list. Ballast and ground have no parts.
const PARTS = {
  "stakes/verify": ({ count }, { diameter_mm, embedment_mm }) => [
    {
      item: "stake",
      description: `Ø ${diameter_mm} mm, l′ ≥ ${embedment_mm} mm`,
      count,
      diameter_mm,
      embedment_mm,
    },
  ],
  "anchor-bolts/verify": ({ count, size, grade }) => [
    { item: "anchor_bolt", description: `${size} ${grade}`, count, size, grade },
  ],
};

// Unknown at first: the host may still hold parts from before a reload.
let told = null;

function tell(design, parts) {
  const message = { type: "anchorcheck.parts", version: 1, parts, design };
  if (told === JSON.stringify(message)) return;
  told = JSON.stringify(message);
  for (const origin of listeners) parent.postMessage(message, origin);
}

export function withdrawParts() {
  tell(null, []);
}

export function offerOrder(parts, design) {
  if (!parts.length) return withdrawParts();
  tell(
    { ...design, language },
    parts.map((part) => ({ ...BLANK, ...part })),
  );
}

export function offerParts({ name, link }, { request, answer }) {
  // One piece of a project is no order: it would leave out its count, and all the other pieces.
  if (answer?.verdict !== "pass" || name === "piece") return withdrawParts();
  const parts = answer.parts ?? PARTS[request.route]?.(request.body, answer) ?? [];
  const { id, utilisation, notes, basis, currency = null } = answer;
  const url = location.origin + location.pathname + link;
  offerOrder(parts, { check: name, id, link: url, utilisation, currency, notes, basis });
}

withdrawParts();
addEventListener("pagehide", withdrawParts);
// /docs refuses to be framed.
if (parent !== window) document.querySelector('a[href="docs"]').target = "_blank";
