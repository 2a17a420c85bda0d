// Asking the server.

import { focusKey } from "./dom.js";

export class Refusal extends Error {
  constructor(message, { field = null, missing = false, also = [] } = {}, status = 0) {
    super(message);
    Object.assign(this, { field, missing, status });
    this.all = [this, ...also.map((other) => new Refusal(other.error, other, status))];
  }
}

export const noAnswer = () => new Refusal("The server does not answer. Check that geargeom is still running.");

/** `ticket` is the import whose makers the routes know too. `lost` is called if the server no longer has an import. */
export const scope = { ticket: null, lost: () => {} };
const UNSCOPED = ["upload", "uploaded", "forget", "task", "task-file", "forms", "drive-entries", "import"];

/** The address of a route. Blank arguments are left out, and a list repeats its name. */
export function route(name, values = {}) {
  const all = UNSCOPED.includes(name) ? values : { ...values, imported: scope.ticket };
  const pairs = Object.entries(all).flatMap(([key, value]) => [value].flat().map((one) => [key, one]));
  const query = new URLSearchParams(pairs.filter(([, value]) => value != null && value !== ""));
  return `/api/${name}${query.size ? `?${query}` : ""}`;
}

/** The answer as "json", "blob" or "arrayBuffer". `more` are further options of `fetch`. */
export async function ask(address, form = "json", signal = undefined, more = {}) {
  let response;
  try {
    response = await fetch(address, { signal, ...more });
    if (response.ok) return await response[form]();
  } catch {
    throw noAnswer();
  }
  const said = await response.json().catch(() => ({}));
  if (["imported", "earlier"].includes(said.field)) scope.lost();
  throw new Refusal(said.error ?? `The server answered ${response.status}.`, said, response.status);
}

export const post = (address, body = null, signal = undefined, type = "application/octet-stream") =>
  ask(address, "json", signal, { method: "POST", headers: { "Content-Type": type }, body });

/**
 * A line of questions of which only the last counts: a new one cancels the one before, so a late answer never wins.
 * While one is open, `busy` still holds the last answer. It is marked as such, and unless `usable` cannot be operated.
 * The function returned takes the question, which is null for none, and tells whether it was a new one.
 */
export function latest({
  busy,
  usable = false,
  load = (address, signal) => ask(address, "json", signal),
  done,
  failed,
}) {
  let asked, pending, focused;
  const wait = (waiting) => {
    if (waiting && !busy.inert) focused = busy.contains(document.activeElement) && document.activeElement.dataset.key;
    busy.setAttribute("aria-busy", waiting);
    busy.inert = waiting && !usable;
  };
  const pose = (question) => {
    if (JSON.stringify(question) === asked) return false;
    asked = JSON.stringify(question);
    pending?.abort();
    wait(question !== null);
    if (question === null) return true;
    const { signal } = (pending = new AbortController());
    const settle = (handle) => (outcome) => {
      if (signal.aborted) return;
      wait(false);
      handle(outcome, question);
      if (focused && document.activeElement === document.body) focusKey(busy, focused);
    };
    const fail = (error) => {
      if (error.status !== 400) asked = undefined; // it may work another time
      failed(error, error.status === 400 ? null : () => pose(question));
    };
    load(question, signal).then(settle(done), settle(fail));
    return true;
  };
  return pose;
}
