// The API key. Its field appears once the service asks for one, and the tab remembers it.

import { byId } from "./dom.js";
import { t } from "./language.js";

const STORED_AS = "anchorcheck.key";
let key = "";

export const apiKey = () => key;
export const keysAreOn = () => key !== "" || !byId("key-form").hidden;

function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    // Storage is blocked, so the key lasts until the page is reloaded.
    return null;
  }
}

function complain(message) {
  byId("key-error").textContent = message;
  byId("key").setAttribute("aria-invalid", message !== "");
}

export function askForKey() {
  byId("key-form").hidden = false;
  complain(
    key ? t("The service does not know this key.", "Der Dienst kennt diesen Schlüssel nicht.") : "",
  );
}

export function keyAccepted() {
  if (byId("key-form").contains(document.activeElement)) byId("output").focus();
  byId("key-form").hidden = true;
}

export function setUpKey(onChange) {
  key = withStorage((storage) => storage.getItem(STORED_AS)) ?? "";
  byId("key-form").addEventListener("submit", (event) => {
    event.preventDefault();
    const typed = byId("key").value.trim();
    if (!/^[!-~]+$/.test(typed)) {
      complain(
        t(
          "Enter the key, without spaces or accents.",
          "Schlüssel ohne Leerzeichen und Umlaute eingeben.",
        ),
      );
      return;
    }
    key = typed;
    withStorage((storage) => storage.setItem(STORED_AS, key));
    complain("");
    onChange();
  });
}
