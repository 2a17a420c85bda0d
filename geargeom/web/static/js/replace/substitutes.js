// The substitutes as tables: all of them, one's site work, and what was left out.

import { h } from "../dom.js";
import { makerName } from "../makers.js";
import { badge, bullets, source, table } from "../parts.js";
import { idOf } from "../select/candidates.js";
import * as state from "../state.js";
import { capital, figure, percent } from "../words.js";

const MARKS = "* rests on an inferred dimension, ** on an assumed one: measure it, or have the maker confirm it.";
const NUMBERS = {
  ratio: ["Ratio", (c) => figure(c.ratio)],
  output: ["Output rpm", (c) => figure(c.output_rpm)],
  rating: ["Rating kW", (c) => figure(c.rating_kw)],
  margin: ["Margin", (c) => percent(c.margin)],
};

export const fitBadge = (c) => badge(`fit-${c.fit.split(" ")[0]}`, c.fit);

export function oldUnit({ old, basis }) {
  const rated = old.rating_kw ? `rated ${figure(old.rating_kw)} kW (${old.rating_source})` : "no usable rating";
  return `i = ${old.ratio}, ${figure(old.speed_rpm)} to ${figure(old.output_rpm)} rpm, ${rated}. Sized on the ${basis}.`;
}

export function substituteTable(candidates, open) {
  const numbers = Object.entries(NUMBERS);
  const row = (c, index) => {
    const name = h("button.name", { "aria-pressed": c === open, "data-key": `open-${idOf(c)}` }, c.unit);
    return h(
      "tr",
      { class: c === open ? "open" : null, onclick: () => state.set({ substitute: idOf(c) }) },
      h("td.number.rank", {}, index + 1),
      h("th", { scope: "row" }, name, " ", badge(c.verdict), h("span.maker", {}, makerName(c.catalog))),
      h("td", {}, fitBadge(c)),
      numbers.map(([key, [, cell]]) => h("td.number", { class: key }, cell(c))),
      h("td.work", {}, source(c.site_work)),
    );
  };
  const heading = (text, kind) => h("th", { scope: "col", class: kind }, text);
  const head = h(
    "tr",
    {},
    heading("#", "number rank"),
    heading("Unit"),
    heading("Fit"),
    numbers.map(([key, [text]]) => heading(text, `number ${key}`)),
    heading("Site work", "work"),
  );
  return h("table.candidates.substitutes", {}, h("thead", {}, head), h("tbody", {}, candidates.map(row)));
}

export function siteWork(c, old) {
  const value = (one, age) => [h("span.age", {}, age), typeof one === "string" ? one : figure(one)];
  const row = (one) => [
    [capital(one.what), " ", one.doubt && badge(one.grade)],
    value(one.old, "Old: "),
    value(one.new, "New: "),
    one.work ? h("b", {}, capital(one.work)) : "None",
  ];
  const compared = [...c.differences, ...c.unchanged];
  return h(
    "div.site-work",
    {},
    table(["What", `Old: ${old.unit}`, `New: ${c.unit}`, "Site work"], compared.map(row)),
    source(`Lengths are in mm. ${compared.some((one) => one.doubt) ? MARKS : ""}`),
    source(c.plate_note),
  );
}

/** The types that cannot stand there, by reason; then the largest size of each type that fell short. */
export function leftOut(rejected) {
  const whole = rejected.filter((one) => one.size === null);
  const types = (reason) => whole.filter((one) => one.reason === reason).map((one) => one.type);
  const largest = new Map(rejected.filter((one) => one.size).map((one) => [`${one.catalog}/${one.type}`, one]));
  const lines = [
    ...[...new Set(whole.map((one) => one.reason))].map((reason) => [types(reason).join(", "), reason]),
    ...[...largest.values()].map((one) => [one.unit, one.reason]),
  ];
  return lines.length
    ? bullets(lines.map(([name, reason]) => [h("b", {}, `${name}: `), reason]))
    : h("p", {}, "Nothing was left out.");
}
