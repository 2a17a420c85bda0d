// Whether a unit, as it now stands, is still what the duty selected. Options can take it away from that.

import { h } from "../dom.js";
import { source } from "../parts.js";
import { idOf, startTorque } from "../select/candidates.js";
import { whyNot } from "../select/dropped.js";
import { papers, verdict } from "../select/verdict.js";
import { cautions } from "../select/working.js";
import * as state from "../state.js";
import { unitField } from "./options.js";

const NOT_ITS_LOADS = "The foundation loads on its sheets come from its rating, and not from your duty.";

export const withoutDuty = (unit) =>
  unit.ratios.length > 0 && source("No duty is applied, so the foundation loads on its sheets come from its rating.");

/** A peak that was typed for the foundation counts only where there is no duty. */
function idlePeak(c) {
  if ([null, startTorque(c)].includes(state.get("f.start_torque"))) return null;
  const clear = h("button", { type: "button", onclick: () => state.set({ "f.start_torque": null }) }, "Clear it");
  const text = "“Foundation peak” is not used: the loads are your duty's. Give its start under “Motor and start”.";
  return h("p.notice", {}, text, clear);
}

function notChecked(c, changed) {
  const valueOf = (name) => (name === "speed" ? state.get(name) : c.options[name]) ?? "as standard";
  const judged = changed.map((name) => `“${unitField(name).label}” ${valueOf(name)}`).join(", ");
  const kind = changed.includes("cooling") && c.cooling !== "none" ? "p.notice.error" : "p.notice";
  const onclick = () => state.go(Object.fromEntries(changed.map((name) => [name, state.get(`u.${name}`)])));
  const check = h("button", { type: "button", onclick }, "Check this form");
  return h(kind, {}, `This form is not checked: your duty was judged with ${judged}. ${NOT_ITS_LOADS}`, check);
}

/** Its `summary` in a word or two, the `elements` that say it in full, and the `candidate` that it is, if any. */
export function againstDuty(unit, selection, notice) {
  const c = selection.candidates.find(
    (one) => one.catalog === unit.catalog && one.unit === unit.unit && one.ratio === unit.ratio,
  );
  if (!c) {
    const text = `At this size and ratio it is not among the candidates for your duty. ${whyNot(selection, unit)}`;
    return { summary: "no candidate for your duty", elements: h("p.notice", {}, `${text} ${NOT_ITS_LOADS}`) };
  }
  const options = c.designation === unit.designation ? [] : unit.options;
  const changed = options.filter(({ name, value }) => (c.options[name] ?? null) !== value).map(({ name }) => name);
  if (![null, state.get("speed")].includes(state.get("u.speed"))) changed.push("speed");
  if (changed.length) return { summary: "form not checked", elements: notChecked(c, changed) };
  const elements = [verdict(c), cautions(c), idlePeak(c)];
  return { summary: c.verdict, elements, papers: papers(c, notice), candidate: idOf(c) };
}
