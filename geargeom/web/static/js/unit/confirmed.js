// The user's confirmed values. One file serves every view, and each says whether it has any for the unit on show.

import { h } from "../dom.js";
import { declared } from "../form.js";
import { currentUnit } from "../makers.js";
import { source } from "../parts.js";
import { download } from "../saving.js";
import { ask, route } from "../server.js";
import * as state from "../state.js";

const MOST_NAMED = 6;
const HELP = "a CSV of values and holes from a certified drawing; a unit's Dimensions tab has one to fill in";
const known = new Map(); // by address, what the server said of the file and a unit
const addressOf = ({ unit, ratio }) => route("confirmed", { confirmed: state.get("confirmed"), unit, ratio });
const applies = (covered, anyRatio) => (anyRatio ? covered.units.includes(covered.unit) : covered.applies);
const named = (units) => units.slice(0, MOST_NAMED).join(", ") + (units.length > MOST_NAMED ? " and others" : "");

export function confirmedField() {
  const field = declared.unit.find(({ name }) => name === "confirmed");
  const also = () => ({ awaited: null }); // a drive file may have asked for it
  return { ...field, shared: true, group: "Certified drawing", help: HELP, also };
}

/** Whether the file has values for a unit, as {unit, applies, units}; null if there is no file. */
export async function coverage(unit, signal) {
  if (!state.get("confirmed")) return null;
  const address = addressOf(unit);
  if (!known.has(address)) known.set(address, await ask(address, "json", signal));
  return { ...known.get(address), applies: applies(known.get(address), unit.anyRatio) };
}

/** A unit's arguments with the file, unless `coverage` has found nothing in it for that unit. */
export function withConfirmed(unit) {
  const covered = known.get(addressOf(unit));
  return { ...unit, confirmed: covered && !applies(covered, unit.anyRatio) ? null : state.get("confirmed") };
}

const used = (units, more) => h("p.notice.plain.confirmed", {}, `Your confirmed values are used for ${units}. `, more);

function unused(units, more) {
  const text = `Your confirmed values have no row for ${units}, so the catalogue's dimensions stand. `;
  return h("p.notice.confirmed", {}, text, more);
}

/** `more` is a further sentence. */
export function confirmedNotice(covered, more) {
  if (!covered) return null;
  const { unit, units } = covered;
  if (covered.applies) return used(unit, more);
  if (units.includes(unit)) return unused(`${unit} at this ratio`, more);
  return unused(unit, [units.length ? `The file is about ${named(units)}. ` : "No value is filled in yet. ", more]);
}

/** For the candidates that are `shown`, of `all`. */
export function confirmedAmong(all, ...shown) {
  if (!state.get("confirmed")) return null;
  const names = (list, has) => named(list.filter((c) => c.has_confirmed === has).map((c) => c.unit));
  return [names(shown, false) && unused(names(shown, false)), names(all, true) && used(names(all, true))];
}

export const confirmedForList = () => state.get("confirmed") && used("each unit that they have a row for");

/** The old unit of a replacement has a file of its own. */
export function confirmedSetAside() {
  const text =
    "The confirmed values of the other views are not used here: a substitute has its catalogue's dimensions.";
  return state.get("confirmed") && h("p.notice.confirmed", {}, text);
}

/** The download of what is still to be confirmed. */
export function starter(unit, notice) {
  const address = () => route("confirmed-starter", { ...currentUnit(), confirmed: state.get("confirmed") });
  const name = `${unit.unit.replace(/[^\w.+-]+/g, "-")}_confirmed.csv`;
  const kept = state.get("confirmed") ? " It keeps the rows of your present file." : "";
  return h(
    "div.starter",
    {},
    download("a.button", { address, name, notice }, "CSV to fill in"),
    source(`Fill in what the certified drawing gives, and drop it under “Certified drawing”.${kept}`),
  );
}
