// One piece as a row of the table.

import { h } from "../page/dom.js";
import { t } from "../page/language.js";
import { percent, quantity } from "../page/numbers.js";
import { wordsOf } from "../page/vocabulary.js";
import { bar } from "../result/blocks.js";
import { anchorsInWords } from "../result/lifting.js";
import { copyPiece } from "./by-hand.js";
import { designDue } from "./designing.js";
import {
  countOf,
  markOf,
  sizeOf,
  statusName,
  statusOf,
  warningName,
  warningsOf,
} from "./labels.js";
import { changePiece, memberOf, openPiece, removePiece, tell } from "./store.js";

const words = wordsOf("projects");

/** Null for a piece without an element, or with one that a file has spoilt. */
function described({ piece, result }) {
  try {
    const size = h("span.size", sizeOf(piece.element));
    return [`${words.name(memberOf(piece, result) ?? "solid")}, `, size];
  } catch {
    return null;
  }
}

function remove(entry) {
  const [mark, restore] = [markOf(entry.piece), removePiece(entry)];
  const undo = () => {
    restore();
    tell(null);
    designDue();
  };
  tell({ text: t(`${mark} removed.`, `${mark} entfernt.`), undo });
}

function designAnyway(entry) {
  const reasons = { reason: null, reason_de: null, reason_code: null };
  changePiece(entry, { ...entry.piece, ...reasons, status: "ready" });
  designDue();
}

/** `key` tells its buttons from those of other rows. */
export function rowOf(entry, key) {
  const { piece, result } = entry;
  const [mark, status, size] = [markOf(piece), statusOf(entry), described(entry)];
  const opens = size && (piece.status ?? "ready") === "ready" && status !== "unreadable";
  const button = (kind, label, act, name) =>
    h(
      kind === "open" || kind === "release" ? "button.link" : "button.tool",
      {
        type: "button",
        id: `${kind}-${key}`,
        onclick: () => act(entry),
        "aria-label": name,
        title: name,
      },
      label,
    );
  const { anchors = [], gear = [], utilisation, element } = result ?? {};
  const warning = (note) => h("span.warning", { title: note.text }, warningName(note));
  return h(
    "tr",
    { "data-status": status },
    h(
      "th",
      { scope: "row" },
      opens ? button("open", mark, openPiece) : mark,
      size && h("small", size),
    ),
    h("td.figure.count", String(countOf(piece))),
    h("td.figure.weight", element && quantity(element.weight_kn, "kN", 2)),
    h(
      "td.outcome",
      // Without anchors, the reason takes their room.
      { colspan: !anchors.length && 3 },
      h("strong.status", statusName(status)),
      result?.reason && h("small", result.reason),
      status === "has_anchors" &&
        size &&
        button("release", t("Design all the same", "Trotzdem bemessen"), designAnyway),
    ),
    anchors.length > 0 && [
      h(
        "td.anchors",
        anchorsInWords(anchors),
        h(
          "small",
          [
            ...gear.map(words.name),
            ...(piece.anchors?.length ? [t("set by hand", "von Hand gesetzt")] : []),
          ].join(" · "),
        ),
      ),
      h("td.figure.share", utilisation != null && [percent(utilisation), bar(utilisation)]),
    ],
    h("td.warnings", warningsOf(entry).map(warning)),
    h(
      "td.row-tools",
      opens &&
        button("copy", h("span.copy-sign"), copyPiece, t(`Copy ${mark}`, `${mark} kopieren`)),
      button("remove", "×", remove, t(`Remove ${mark}`, `${mark} entfernen`)),
    ),
  );
}
