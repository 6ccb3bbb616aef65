// Calls the service. A request is `{route, body}`, with the route relative to the page.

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

async function send({ route, body }, signal, read) {
  const headers = body ? { "Content-Type": "application/json" } : {};
  if (apiKey()) headers.Authorization = `Bearer ${apiKey()}`;
  const limit = new AbortController();
  const giveUp = () => limit.abort();
  const timer = setTimeout(giveUp, PATIENCE_MS);
  signal.addEventListener("abort", giveUp);
  try {
    const options = { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) };
    const response = await fetch(urlOf(route), { ...options, signal: limit.signal });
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
