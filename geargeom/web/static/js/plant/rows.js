// The rows of a list with their verdicts, and what is said of the list as a whole.

import { h } from "../dom.js";
import { badge, bullets, source, table, titled } from "../parts.js";
import { capital, counted, figure, percent } from "../words.js";

const VERDICTS = ["failed", "conditional", "passed"];
const KINDS = { passed: ".good", failed: ".error", conditional: "" };
const ADVICE = {
  failed: "Failed, so not to be ordered",
  conditional: "With conditions to settle first",
};
const MOST_NAMED = 12;

export const count = (rows, verdict) => rows.filter((row) => row.verdict === verdict).length;

export function tally(rows) {
  const parts = VERDICTS.map((verdict) => [count(rows, verdict), verdict]).concat([
    [count(rows, null), "not checked yet"],
  ]);
  const said = parts.filter(([number]) => number).map((part) => part.join(" "));
  return `${counted(rows.length, "row")}: ${said.join(", ")}`;
}

function advice(rows, verdict) {
  const tags = rows.filter((row) => row.verdict === verdict).map((row) => row.tag);
  const more = tags.length > MOST_NAMED ? ` and ${tags.length - MOST_NAMED} more` : "";
  return `${ADVICE[verdict]}: ${tags.slice(0, MOST_NAMED).join(", ")}${more}.`;
}

/** The worst verdict colours it. The warnings are about what may be part of a duty, and is not read. */
export function lead({ rows, warnings }, showRows) {
  const present = VERDICTS.filter((verdict) => count(rows, verdict));
  const lines =
    count(rows, "failed") === rows.length
      ? [
          rows[0].errors[0],
          "If a column is missing or misread, correct it below, or give a default for the whole list.",
        ]
      : present.filter((verdict) => ADVICE[verdict]).map((verdict) => advice(rows, verdict));
  const kind = KINDS[present[0]] ?? ".plain";
  const summary = h("p", { role: "status" }, tally(rows));
  const button = h("button", { type: "button", onclick: showRows }, "Go to the rows");
  return [
    h(`div.notice.verdict${kind}`, {}, summary, button, bullets(lines)),
    warnings.length > 0 && h("div.notice", {}, h("b", {}, "Not all of the list is read"), bullets(warnings)),
  ];
}

function selection(row) {
  if (!row.unit) return null;
  const figures = [
    row.arrangement && `${row.arrangement} drive`,
    row.ratio && `i = ${figure(row.ratio)}`,
    `${figure(row.output_rpm)} rpm`,
    `margin ${percent(row.margin)} (${row.governed_by})`,
  ];
  return [h("b", {}, row.unit), source(figures.filter(Boolean).join(", "))];
}

function remarks(row) {
  const more = [row.designation && `Order as: ${row.designation}`, ...row.warnings, ...row.notes].filter(Boolean);
  const title = [
    row.warnings.length && counted(row.warnings.length, "warning"),
    row.notes.length && counted(row.notes.length, "note"),
  ];
  const summary = h("summary", {}, title.filter(Boolean).join(", ") || "Designation");
  return [bullets([...row.errors, ...row.conditions]), more.length > 0 && h("details", {}, summary, bullets(more))];
}

export function rowTable(rows) {
  const line = (row) => [
    [h("b", {}, row.tag), source([row.place, row.quantity > 1 && `${row.quantity} off`].filter(Boolean).join(", "))],
    row.verdict ? badge(row.verdict) : badge("not-asked", "not checked yet"),
    selection(row),
    remarks(row),
  ];
  return table(["Tag", "Verdict", "Reducer", "Reason or conditions"], rows.map(line));
}

/** The verdicts by which the rows can be narrowed, as [value, text]. */
export const filters = (rows) => [
  ["all", "All"],
  ...VERDICTS.filter((verdict) => count(rows, verdict)).map((verdict) => [
    verdict,
    `${capital(verdict)} (${count(rows, verdict)})`,
  ]),
];

export function footnotes({ spares, sharing, defaults, notes }) {
  const spare = (one) => [`${one.count} ×`, one.designation, one.tags.join(", ")];
  const summary = h("summary", {}, "Distinct units, for spares", h("span.count", {}, spares.length));
  return [
    spares.length > 0 && h("details", {}, summary, table(["#Installed", "Order as", "Tags"], spares.map(spare))),
    titled("Fewer spares", sharing),
    titled("Defaults taken", defaults),
    titled("Notes", notes),
  ];
}
