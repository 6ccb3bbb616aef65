// A request as a command for a POSIX shell.

import { urlOf } from "./api.js";
import { keysAreOn } from "./key.js";

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export function curlCommand({ route, body }) {
  return [
    `curl -sS ${quoted(urlOf(route).href)}`,
    "-H 'Content-Type: application/json'",
    ...(keysAreOn() ? ['-H "Authorization: Bearer $API_KEY"'] : []),
    `-d ${quoted(JSON.stringify(body))}`,
  ].join(" \\\n  ");
}
