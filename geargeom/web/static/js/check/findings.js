// Findings as a table, the gravest first.

import { badge, source, table } from "../parts.js";
import { capital, spaced } from "../words.js";

const ORDER = ["failed", "marginal", "not-judged", "passed", "note", "not-published", "not-asked"];

export function findings(all, heading = "Rule") {
  const row = (one) => [
    capital(spaced(one.rule)),
    badge(one.status),
    [one.text, one.fix && ` Fix: ${one.fix}.`, source(one.source)],
  ];
  const sorted = all.toSorted((a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status));
  return table([heading, "Result", "Why"], sorted.map(row));
}
