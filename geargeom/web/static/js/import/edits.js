// Changes to an import that are typed but not yet applied. The address holds each as `fix.ARGUMENT.PLACE`.

import * as state from "../state.js";

export const EDITS = "fix.";
export const JOB = "importJob";
export const REOPEN = "reopen"; // stands for an empty answer, which the address cannot hold

export const noEdits = () => state.regroup(EDITS);
export const edits = () => Object.entries(state.group(EDITS)).filter(([, value]) => value.trim());

/** As the route's arguments. */
export function editArguments() {
  const found = {};
  for (const [key, value] of edits()) {
    const [, name, place] = key.match(/^([^.]*)\.?(.*)$/);
    (found[name] ??= []).push(name === "remove" ? place : `${place}=${value === REOPEN ? "" : value}`);
  }
  return found;
}

/** A field whose empty value stands for `now`, the choice that is in force. `choices` is a list of [value, text]. */
export function choiceField(name, label, choices, now) {
  const all = choices.some(([value]) => value === now) ? choices : [...choices, [now, now]];
  return { name, label, choices: all, default: all.find(([value]) => value === now)[1] };
}
