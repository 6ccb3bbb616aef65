// The fields that only the report shows.

import { t } from "../page/language.js";

/** Closes a form, and gives what a check's `ask` gives. */
export function withHeading(form, route, body) {
  const text = (key, label, options) =>
    form.text(key, label, { max: 200, pointer: `/${key}`, ...options });
  return form.section("report", t("For the report", "Für den Bericht"), { folded: true }, () => {
    const project = text("project", t("Project", "Projekt"), { wide: true });
    const id = text("id", t("Mark", "Position"));
    // A colleague who opens the link signs with a name and date of their own.
    const date = text("date", t("Date", "Datum"), { max: 40, private: true });
    const author = text("author", t("Author", "Aufgestellt von"), { wide: true, private: true });
    return { request: { route, body: { id, ...body } }, heading: { project, author, date } };
  });
}
