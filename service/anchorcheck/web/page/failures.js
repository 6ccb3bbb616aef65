// Words a call that failed. The service's own texts name JSON fields, so the usual ones are reworded.

import { Refusal } from "./api.js";
import { t } from "./language.js";

const BY_CODE = {
  missing: ["This value is needed.", "Diese Angabe wird benötigt."],
  too_long: ["This is too long.", "Das ist zu lang."],
  opening_outside: [
    "The opening lies wholly or partly outside the element.",
    "Die Öffnung liegt ganz oder teilweise außerhalb des Bauteils.",
  ],
  not_one_piece: [
    "The concrete that remains must be one piece.",
    "Der verbleibende Beton muss ein zusammenhängendes Stück sein.",
  ],
  self_crossing: [
    "The outline crosses or touches itself. List the corners in their order around it.",
    "Der Umriss kreuzt oder berührt sich selbst. Die Ecken der Reihe nach angeben.",
  ],
  no_area: ["The corners enclose no area.", "Die Ecken schließen keine Fläche ein."],
  not_millimetres: [
    "This is too small. Give millimetres, not metres.",
    "Das ist zu klein. Millimeter angeben, nicht Meter.",
  ],
  implausible_weight: [
    "This does not fit the element's volume. Check the unit.",
    "Das passt nicht zum Volumen des Bauteils. Die Einheit prüfen.",
  ],
  anchor_outside: [
    "There is no concrete for an anchor in this place.",
    "An dieser Stelle ist kein Beton für einen Anker.",
  ],
  unknown_anchor: ["The catalogue has no such anchor.", "Diesen Anker gibt es im Katalog nicht."],
};

/** `place` is the field or group that the error points at. It may know better words for a code. */
export function errorInWords({ code, detail }, place) {
  if (place?.refusals?.[code]) return place.refusals[code];
  return Object.hasOwn(BY_CODE, code) ? t(...BY_CODE[code]) : detail;
}

function whenToRetry(headers) {
  const seconds = headers.get("Retry-After");
  return /^\d+$/.test(seconds)
    ? t(`Try again in ${seconds} s.`, `In ${seconds} s erneut versuchen.`)
    : t("Try again in a moment.", "Gleich erneut versuchen.");
}

/** Gives a title and a sentence. */
export function failureInWords(error) {
  if (!(error instanceof Refusal)) {
    return [t("The answer cannot be shown", "Die Antwort ist nicht darstellbar"), String(error)];
  }
  const { status, errors, headers } = error;
  if (status === 0) {
    return [
      t("No answer from the service", "Keine Antwort vom Dienst"),
      t(
        "Check the connection. Your inputs are kept.",
        "Die Verbindung prüfen. Die Eingaben bleiben erhalten.",
      ),
    ];
  }
  if (status === 401) {
    return [
      t("An API key is required", "API-Schlüssel erforderlich"),
      t(
        "The operator of this service issues keys.",
        "Schlüssel vergibt der Betreiber dieses Dienstes.",
      ),
    ];
  }
  if (status === 429) return [t("Too many requests", "Zu viele Anfragen"), whenToRetry(headers)];
  if (status === 503)
    return [t("The service is busy", "Der Dienst ist ausgelastet"), whenToRetry(headers)];
  const id = headers.get("X-Request-ID");
  const causes =
    status < 500 ? errors.map((each) => `${each.pointer} ${errorInWords(each)}`.trim()) : [];
  return [
    t(`The service answered with error ${status}`, `Der Dienst meldet Fehler ${status}`),
    [...causes, id ? t(`Request id: ${id}`, `Anfrage-ID: ${id}`) : ""].join(" "),
  ];
}
