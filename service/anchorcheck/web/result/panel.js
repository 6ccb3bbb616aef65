// The result panel. It is always in exactly one state, and each state replaces all of the last.

import { byId, fill, h, keepingInPlace } from "../page/dom.js";
import { t } from "../page/language.js";
import { percent } from "../page/numbers.js";
import { common } from "../page/vocabulary.js";
import {
  basisLine,
  besideVerdict,
  brokenRules,
  heldRules,
  isWarning,
  notesCard,
  warningCount,
} from "./conditions.js";

const MARKS = { pass: "✓", fail: "✕", unchecked: "–", pending: "", flawed: "!", failed: "!" };

// The control in the result that had the focus, until the next result brings it back.
let focusedId = null;

function present({ state, word, headline, detail, utilisation, warning, warned }, below, blocks) {
  const [output, result, verdict] = ["output", "result", "verdict"].map(byId);
  const isPending = state === "pending";
  if (result.contains(document.activeElement) || verdict.contains(document.activeElement)) {
    focusedId = document.activeElement.id;
    output.focus({ preventScroll: true });
  }
  // Held while waiting, so that the page does not jump.
  for (const part of [result, verdict])
    part.style.minHeight = isPending ? `${part.offsetHeight}px` : "";
  output.dataset.state = byId("summary-bar").dataset.state = state;
  output.setAttribute("aria-busy", isPending);

  const mark = () => h("span.mark", { "aria-hidden": "true" }, MARKS[state]);
  const used = utilisation != null && [common.field("utilisation"), percent(utilisation)];
  const words = h(
    "div.words",
    h("p.word", word),
    headline && h("p.headline", headline),
    detail && h("p.detail", detail),
  );
  fill(
    verdict,
    h(
      "div.verdict",
      mark(),
      words,
      used && h("p.used", h("span", used[0]), " ", h("strong", used[1])),
    ),
    below,
  );
  fill(result, blocks);
  // A screen reader is told each outcome, but not each wait.
  const brief = [
    h("strong", word, used && ` · ${used[1]}`),
    warned > 0 && [" ", h("b.warned", warningCount(warned))],
    [headline, warning].map((line) => line && [" ", h("span", line)]),
  ];
  fill(byId("summary"), mark(), h("span", { "aria-hidden": isPending && "true" }, brief));

  if (isPending) return;
  if (focusedId && document.activeElement === output)
    byId(focusedId)?.focus({ preventScroll: true });
  focusedId = null;
}

export function showPending() {
  // Only the concrete's outline stays, to keep the eye in place. It holds no verdict and no figure.
  const drawing = byId("result").querySelector(".drawing svg");
  // An anchor that is being moved stays too, so that no key is lost.
  const grip = drawing?.querySelector(".grip:focus");
  if (grip) {
    focusedId = grip.id;
    byId("output").focus({ preventScroll: true });
  }
  const stays = grip
    ? "[data-origin], [fill-rule], .grips, .no-room"
    : "[data-origin], [fill-rule]";
  for (const part of drawing?.querySelectorAll(":scope > *, [data-origin] > *") ?? [])
    if (!part.matches(stays)) part.remove();
  const ghost =
    drawing && h("div.overview.ghost", { "aria-hidden": !grip && "true" }, h("div.card.drawing"));
  present({ state: "pending", word: t("Calculating…", "Wird berechnet …") }, [], ghost);
  ghost?.firstChild.append(drawing);
  grip?.focus({ preventScroll: true });
}

/** `warning` is a block to stand right below the verdict, and `shown` the notes that it covers. */
export function showResult(words, { answer, verdict, warning, blocks, shown = [] }) {
  const notes = answer.notes.filter(({ code }) => !shown.includes(code));
  const rest = [
    brokenRules(words, answer),
    blocks,
    notesCard(notes),
    heldRules(words, answer),
    basisLine(answer),
  ];
  // On a phone the summary is all that shows while the user types, so it counts the warnings.
  const warned = notes.filter(isWarning).length;
  const show = () => present({ ...verdict, warned }, [warning, besideVerdict(notes)], rest);
  // An anchor that is being moved stays under the finger, whatever is now said above it.
  if (document.activeElement.matches(".grip")) keepingInPlace(".drawing svg", show);
  else show();
}

/** A view that has no single verdict. */
export function showOwnView(state, blocks) {
  present({ state, word: "" }, [], blocks);
}

export function showFlaws(form, focus) {
  const errors = [...form.errors.values()];
  const name = ({ within, label }) => (within ? `${within}, ${label}` : label);
  const items = errors.map(({ place, message }) =>
    h(
      "li",
      h("button.link", { type: "button", onclick: () => focus(place.key) }, name(place)),
      ": ",
      message,
    ),
  );
  const headline = t(`Check: ${name(errors[0].place)}`, `Bitte prüfen: ${name(errors[0].place)}`);
  present(
    { state: "flawed", word: t("No result", "Kein Ergebnis"), headline },
    h("ul.card.flaws", items),
    [],
  );
}

export function showFailure(headline, detail, retry) {
  const again =
    retry &&
    h(
      "p",
      h(
        "button",
        { type: "button", id: "retry", onclick: retry },
        t("Try again", "Erneut versuchen"),
      ),
    );
  present({ state: "failed", word: t("No result", "Kein Ergebnis"), headline, detail }, again, []);
}

export function showDamagedLink(cause, href) {
  const headline = t("This link cannot be opened", "Dieser Link lässt sich nicht öffnen");
  const detail = `${cause} ${t("Ask its sender for the whole link.", "Den vollständigen Link beim Absender anfordern.")}`;
  const start = [
    h("h1.unseen", headline),
    h("p", h("a.button", { href }, t("Go to the configurator", "Zum Konfigurator"))),
  ];
  present({ state: "failed", word: t("No result", "Kein Ergebnis"), headline, detail }, start, []);
}
