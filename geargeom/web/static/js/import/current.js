// The finished import that the address names as `imported`.

import { ask, route, scope } from "../server.js";
import * as state from "../state.js";

/** `result` and `error` are both null while it is being read. It `isLost` if the server no longer has it. */
export const imported = { ticket: null, result: null, error: null, isLost: false };
let reading = null;
let listener = () => {};

export const whenRead = (next) => (listener = next);

async function read(ticket) {
  const answer = await ask(route("task", { ticket })).catch((refusal) => refusal);
  if (imported.ticket !== ticket) return;
  const error = answer instanceof Error ? answer : null;
  const result = (!error && answer.state === "done" && answer.answer.makers && answer.answer) || null;
  Object.assign(imported, { result, error, isLost: !result && (!error || error.status === 400) });
  listener();
}

/** Bring `imported` up to the address. */
export function readImport(again = false) {
  const ticket = state.get("imported") || null;
  const isNew = ticket !== imported.ticket;
  if (isNew) Object.assign(imported, { ticket, result: null, error: null, isLost: false });
  if (isNew || again) reading = ticket && read(ticket);
  return reading;
}

scope.lost = () => readImport(true);
