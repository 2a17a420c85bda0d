// Units that the user picked, and that are no candidates for the duty as it now stands.

import { h } from "../dom.js";
import { makers } from "../makers.js";
import { bullets } from "../parts.js";
import * as state from "../state.js";
import { idOf, tickedIds } from "./candidates.js";

export function whyNot({ candidates, rejected }, { catalog, type, size }) {
  const ofType = (one) => one.catalog === catalog && one.type === type;
  const rejection = rejected.find((one) => ofType(one) && [size, null].includes(one.size));
  const instead = candidates.find(ofType);
  if (rejection) return rejection.reason;
  if (instead) return `Its type is offered as ${instead.unit}${instead.ratio ? `, i = ${instead.ratio}` : ""}.`;
  return "Its type does not come in the ratio or the form that you ask for, or you have left it out.";
}

function named(id) {
  const [catalog, type, ...rest] = id.split("/");
  const sizes = makers.find((one) => one.id === catalog)?.types.find((one) => one.id === type)?.sizes;
  const size = sizes?.find((one) => one.size === rest.join("/"));
  return size ? { catalog, type, ...size } : [];
}

/** A notice that says why each ticked or opened unit is gone; nothing if none is. */
export function dropped(selection) {
  const offered = new Set(selection.candidates.map(idOf));
  const open = state.get("open");
  const gone = [...new Set([...tickedIds(), open ?? ""])].filter((id) => !offered.has(id)).flatMap(named);
  if (!gone.length) return null;
  const kept = tickedIds().filter((id) => offered.has(id));
  const forget = () => state.set({ compare: kept.join(",") || null, open: offered.has(open) ? open : null });
  return h(
    "div.notice.dropped",
    {},
    bullets(gone.map((one) => [h("b", {}, `${one.unit} is no longer a candidate. `), whyNot(selection, one)])),
    h("button", { type: "button", onclick: forget }, "Dismiss"),
  );
}
