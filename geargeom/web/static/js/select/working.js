// One candidate in full: checks and calculation, the sizes that were rejected, and the enquiry.

import { h } from "../dom.js";
import { toDrive } from "../drive/entries.js";
import { makerName } from "../makers.js";
import { badge, bullets, chosen, copyButton, fact, source, table, tabs, titled, torqueFacts } from "../parts.js";
import * as state from "../state.js";
import { capital, counted, figure } from "../words.js";
import { envelope, toCandidate } from "./candidates.js";
import { chart } from "./chart.js";
import { papers } from "./verdict.js";

const ofType = (list, { catalog, type }) => list.filter((one) => one.catalog === catalog && one.type === type);
const cited = (text, origin) => [text, source(origin)];

export function calculation(c) {
  const steps = c.steps.map((step) => [
    capital(step.name).replace(/^F(?=\w\b)/, "f"),
    step.value == null ? "" : `${figure(step.value)} ${step.unit}`,
    cited(step.working, step.source),
  ]);
  return table(["Step", "#Value", "Working"], steps);
}

export function checks(c) {
  const rows = c.checks.map((check) => [capital(check.name), badge(check.status), cited(check.message, check.source)]);
  return table(["Check", "Result", "Why"], rows);
}

/** Every rejection, by type, with those of the type of `first` unfolded. */
function rejections(rejected, first) {
  if (!rejected.length) return h("p", {}, "Nothing was rejected: the smallest size of each type carries the duty.");
  const types = [
    ...new Map([first, ...rejected].filter(Boolean).map((one) => [`${one.catalog}/${one.type}`, one])).values(),
  ];
  return types.map((type, index) => {
    const own = ofType(rejected, type);
    const about = own[0]?.size === null ? "not judged" : counted(own.length, "size");
    const summary = h("summary", {}, `${type.type}, ${makerName(type.catalog)}`, h("span.count", {}, about));
    const rows = own.toReversed().map((one) => [h("b", {}, one.unit), one.reason]);
    return own.length > 0 && h("details", { open: index === 0 }, summary, table(["Unit", "Reason"], rows));
  });
}

function enquiry(c) {
  return [h("pre.enquiry", {}, c.enquiry), copyButton("Copy the enquiry", () => c.enquiry)];
}

function chartOf(selection, type, size) {
  const [curve] = ofType(selection.curves, type);
  return curve && chart(curve, size, ofType(selection.rejected, type));
}

function facts(c) {
  return h(
    "dl.facts",
    {},
    ...torqueFacts(c),
    c.ratio && fact("Motor", c.motor_kw, c.motor_frame ? `kW, ${c.motor_frame}` : "kW"),
    c.ratio && fact("Loss a year", c.loss_kwh_per_year, "kWh"),
    fact("Mass", c.mass_kg, "kg"),
    fact("Envelope", c.envelope_mm && envelope(c), "mm"),
  );
}

/** A candidate's warnings, which do not bear on its verdict. */
export function cautions(c) {
  const summary = h("summary", {}, "Some figures rest on damaged catalogue cells");
  const damaged = c.damage_line && h("details", {}, summary, bullets(c.damaged_cells));
  return (c.cautions.length > 0 || damaged) && h("div.notice.plain.cautions", {}, bullets(c.cautions), damaged);
}

/** A refused download is shown in `notice`. */
export function working(selection, c, notice) {
  const panels = { calculation, checks, rejected: () => rejections(selection.rejected, c), enquiry };
  const labels = {
    calculation: "Calculation",
    checks: "Checks",
    rejected: ["Rejected", h("span.count", {}, selection.rejected.length)],
    enquiry: "Enquiry",
  };
  return [
    h(
      "header",
      {},
      h(
        "div",
        {},
        h("h2", {}, c.unit, c.ratio && `, i = ${c.ratio}`),
        source(`${makerName(c.catalog)}, ${c.description}`),
        source(c.designation),
      ),
      h(
        "div.actions",
        {},
        state.link("a.button.primary", toCandidate(c), {}, "Model, drawings and files"),
        c.ratio && state.link("a.button", () => toDrive(c), {}, "Whole drive"),
        papers(c, notice),
      ),
    ),
    notice,
    cautions(c),
    facts(c),
    h(
      "div.split",
      {},
      h(
        "div",
        {},
        tabs("why", labels, "Details"),
        h("div.panel", { role: "tabpanel" }, panels[chosen("why", Object.keys(panels))](c)),
      ),
      h("aside", {}, chartOf(selection, c, c.size), titled("How the duty was read", selection.notes)),
    ),
  ];
}

/** What is shown when no size carries the duty. */
export function noAnswer(selection) {
  const miss = selection.nearest_miss;
  return [
    h("h2", {}, "No candidate"),
    h("p.notice", {}, selection.explanation),
    h(
      "div.split",
      {},
      h("div.panel", {}, rejections(selection.rejected, miss)),
      h("aside", {}, miss && chartOf(selection, miss, null), titled("How the duty was read", selection.notes)),
    ),
  ];
}
