// Calls the service. A request is `{route, body}`, with the route relative to the page.
// The body may be a form, whose progress `onUpload` is told of. One that `takesLong` has no time
// limit but the service's own.

import { apiKey } from "./key.js";
import { language } from "./language.js";

const PATIENCE_MS = 30_000;

/** `status` is 0 where no answer came. `errors` are those of the service's problem, if it is one. */
export class Refusal extends Error {
  constructor(status, errors = [], headers = new Headers()) {
    super(`status ${status}`);
    Object.assign(this, { status, errors, headers });
  }
}

export function urlOf(route) {
  const url = new URL(route, location.origin + location.pathname);
  url.searchParams.set("lang", language);
  return url;
}

/** As `fetch`, which does not say how much of a body it has sent. */
const upload = (url, { method, headers, body, signal }, onUpload) =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const call = Object.assign(new XMLHttpRequest(), { onerror: reject, onabort: reject });
    call.open(method, url);
    call.responseType = "blob";
    for (const [name, value] of Object.entries(headers)) call.setRequestHeader(name, value);
    call.upload.onprogress = ({ loaded, total }) => signal.aborted || onUpload(loaded / total);
    call.onload = () => {
      const lines = call.getAllResponseHeaders().matchAll(/^(.+?): (.*)$/gm);
      const answered = [...lines].map(([, name, value]) => [name, value]);
      resolve(new Response(call.response, { status: call.status, headers: answered }));
    };
    signal.addEventListener("abort", () => call.abort());
    call.send(body);
  });

async function send({ route, body, accept, takesLong, onUpload }, signal, read) {
  const isForm = body instanceof FormData;
  const headers = body && !isForm ? { "Content-Type": "application/json" } : {};
  if (accept) headers.Accept = accept;
  if (apiKey()) headers.Authorization = `Bearer ${apiKey()}`;
  const limit = new AbortController();
  const giveUp = () => limit.abort();
  const timer = takesLong ? null : setTimeout(giveUp, PATIENCE_MS);
  if (signal.aborted) giveUp();
  signal.addEventListener("abort", giveUp);
  try {
    const options = {
      method: body ? "POST" : "GET",
      headers,
      body: isForm ? body : JSON.stringify(body),
      signal: limit.signal,
    };
    const response = await (isForm ? upload : fetch)(urlOf(route), options, onUpload);
    if (response.ok) return await read(response);
    // A proxy's error is no JSON.
    const problem = await response.json().catch(() => null);
    throw new Refusal(response.status, problem?.errors, response.headers);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal(0);
  } finally {
    clearTimeout(timer);
  }
}

export const fetchJson = (request, signal) => send(request, signal, (answer) => answer.json());
export const fetchFile = (request, signal) => send(request, signal, (answer) => answer.blob());

/** Gives `onLine` each value of an NDJSON answer as it arrives. */
export const fetchLines = (request, signal, onLine) =>
  send({ ...request, accept: "application/x-ndjson", takesLong: true }, signal, async (answer) => {
    const reader = answer.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      const lines = (rest + part.value).split("\n");
      rest = lines.pop();
      for (const line of lines) if (line) onLine(JSON.parse(line));
    }
  });
