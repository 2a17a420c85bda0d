// Whether a unit, as it now stands, is still what the duty selected. Options can take it away from that.

import { h } from "../dom.js";
import { startTorque } from "../select/candidates.js";
import { whyNot } from "../select/dropped.js";
import { papers, verdict } from "../select/verdict.js";
import { cautions } from "../select/working.js";
import * as state from "../state.js";
import { unitField } from "./options.js";

/** The sheets' foundation loads take their own field, which an earlier duty may have filled. */
function otherStart(c) {
  const wanted = startTorque(c);
  if (!wanted || wanted === state.get("f.start_torque")) return null;
  const take = h("button", { type: "button", onclick: () => state.set({ "f.start_torque": wanted }) }, "Use it");
  return h("p.notice", {}, `Your duty starts with ${wanted}, and the foundation loads here do not use that.`, take);
}

/** Its `summary` in a word or two, and the `elements` that say it in full. */
export function againstDuty(unit, selection, notice) {
  const c = selection.candidates.find(
    (one) => one.catalog === unit.catalog && one.unit === unit.unit && one.ratio === unit.ratio,
  );
  if (!c) {
    const text = `At this size and ratio it is not among the candidates for your duty. ${whyNot(selection, unit)}`;
    return { summary: "no candidate for your duty", elements: h("p.notice", {}, text) };
  }
  const changed = unit.options.filter(({ name, value }) => (c.options[name] ?? null) !== value).map(({ name }) => name);
  if (!changed.length || c.designation === unit.designation) {
    return { summary: c.verdict, elements: [verdict(c), cautions(c), otherStart(c)], papers: papers(c, notice) };
  }
  const judged = changed.map((name) => `“${unitField(name).label}” ${c.options[name] ?? "as standard"}`).join(", ");
  const kind = changed.includes("cooling") && c.cooling !== "none" ? "p.notice.error" : "p.notice";
  const text = `This form is not checked: your duty was judged with ${judged}.`;
  return { summary: "form not checked", elements: h(kind, {}, text) };
}
