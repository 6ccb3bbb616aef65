// Opens the check that the URL names, and recalculates it on every change.

import { CHECKS } from "../checks/all.js";
import { carryHeading } from "../checks/heading.js";
import { createEditor } from "../form/editor.js";
import { Form } from "../form/form.js";
import { showDamagedLink } from "../result/panel.js";
import { firstCheck as FIRST } from "../site/site.js";
import { setUpActions } from "./actions.js";
import { calculate, withdrawResult } from "./calculation.js";
import { byId } from "./dom.js";
import { createHandover } from "./handover.js";
import { setUpKey } from "./key.js";
import { language, speak } from "./language.js";
import { DamagedLink, readLink, writeLink } from "./link.js";
import { showNavigation } from "./navigation.js";

const TYPING_PAUSE_MS = 300;

// What has been entered for each check, so that a look at another one loses nothing.
const drafts = new Map(Object.keys(CHECKS).map((name) => [name, new Map()]));
const handOverTo = createHandover(CHECKS, drafts);
let open = null;
let lastDraft = null;
// Stands for the values of the open page, while they are being fetched.
let loading = null;

const editor = createEditor(byId("fields"), (isTyping) => refresh(isTyping ? TYPING_PAUSE_MS : 0));

function refresh(delayMs = 0) {
  // First of all, so that no flaw in what follows can leave the old verdict standing.
  withdrawResult();
  if (loading) return;
  const check = CHECKS[open];
  const form = new Form(drafts.get(open));
  const { request, heading } = check.ask(form);
  editor.show(form);
  if (form.errors.size) check.withhold?.(form);
  else check.keep?.(request);
  const offer = { name: open, link: writeLink(open, check.values ? null : form), heading };
  calculate({ check, form, request, offer, again: () => refresh() }, editor, delayMs);
}

async function load(name) {
  loading = CHECKS[name].values();
  const own = loading;
  // The last page's fields must not be edited in the meantime.
  byId("fields").inert = true;
  const values = await own;
  if (loading !== own || !values) return;
  loading = null;
  byId("fields").inert = false;
  drafts.set(name, values);
  refresh();
}

function followLink(fragment = location.hash) {
  loading = null;
  byId("fields").inert = false;
  try {
    const link = readLink(fragment || `#${FIRST}`, CHECKS);
    if (open && !CHECKS[open].values) lastDraft = drafts.get(open);
    open = link.name;
    if (link.values) drafts.set(open, link.values);
    carryHeading(lastDraft, drafts.get(open), Boolean(link.values));
    handOverTo(open, Boolean(link.values));
    speak(link.lang ?? language);
  } catch (error) {
    if (!(error instanceof DamagedLink)) throw error;
    open = null;
    withdrawResult();
    showDamagedLink(error.message, `#${FIRST}`);
  }
  document.body.classList.toggle("no-check", !open);
  document.body.dataset.page = open;
  showNavigation(open);
  if (CHECKS[open]?.values) load(open);
  if (open) refresh();
}

function switchLanguage(code) {
  speak(code);
  if (!open) return followLink();
  showNavigation(open);
  refresh();
}

for (const button of document.querySelectorAll(".tools button")) {
  button.addEventListener("click", () => switchLanguage(button.lang));
}
for (const id of ["skip", "to-result"]) {
  byId(id).addEventListener("click", () => {
    byId("output").focus({ preventScroll: true });
    byId("output").scrollIntoView();
  });
}
addEventListener("hashchange", ({ newURL }) => {
  followLink(new URL(newURL).hash);
  byId("input").scrollTop = byId("output").scrollTop = 0;
  scrollTo(0, 0);
});
addEventListener("online", () => open && refresh());
setUpKey(() => open && refresh());
setUpActions();
speak(language);
followLink();
