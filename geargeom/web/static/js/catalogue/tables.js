// A catalogue's table with its damaged cells marked, and its list of errata.

import { h } from "../dom.js";
import { toUnit, unitName } from "../makers.js";
import { badge, source, table } from "../parts.js";
import * as state from "../state.js";
import { counted, folded } from "../words.js";

const MOST_ROWS = 400;
export const STATUSES = {
  repaired: "moved or re-read, on evidence",
  derived: "computed from a sound cell, on the safe side",
  disputed: "odd but possible; the safer value is used",
  unusable: "lost or unsafe; never used",
};

/** The places of the rows that hold every word of the filter. A number must be a whole cell, or a whole part of a key. */
function matching(rows) {
  const words = folded(state.get("find") ?? "")
    .split(/[\s/]+/)
    .filter(Boolean);
  const holds = (cell, word) => (/^[\d.]+$/.test(word) ? cell.split("/").includes(word) : folded(cell).includes(word));
  return [...rows.keys()].filter((index) => words.every((word) => rows[index].some((cell) => holds(cell, word))));
}

function limited(found, make) {
  const all = state.get("rows") === "all" || found.length <= MOST_ROWS;
  const more = h("button", { onclick: () => state.set({ rows: "all" }) }, `Show all ${found.length}`);
  return [
    h("p.source", { role: "status" }, found.length ? counted(found.length, "row") : "No row matches."),
    found.length > 0 && h("div.scroller.tall", { tabindex: 0 }, make(all ? found : found.slice(0, MOST_ROWS))),
    !all && more,
  ];
}

function unitLink(maker, { unit, ratio }) {
  return state.link("a", () => ({ view: "unit", ...toUnit(unitName(maker.id, unit), { ratio }) }), {}, unit);
}

export function cells({ columns, rows, errata, units }, maker) {
  const linked = units.some((own) => own.length > 0);
  const links = (row) =>
    linked &&
    h(
      "td.units",
      {},
      units[row].map((one) => [unitLink(maker, one), " "]),
    );
  const marks = new Map(errata.map((mark) => [`${mark.row}/${mark.column}`, mark]));
  const story = (mark) => `Printed ${mark.printed || "nothing"}. ${mark.evidence}`;
  const cell = (text, row, column) => {
    const mark = marks.get(`${row}/${column}`);
    const kind = /^[\d.?-]*$/.test(text) ? "number" : "";
    return h(
      "td",
      { class: mark ? `${kind} mark ${mark.status}` : kind, title: mark && `${mark.status}: ${story(mark)}` },
      text,
    );
  };
  const numeric = (column) => rows.every((row) => /^[\d.?-]*$/.test(row[column]));
  const head = columns.map(({ name, meaning }, i) =>
    h("th", { scope: "col", title: meaning, class: numeric(i) ? "number" : null }, name),
  );
  const grid = (found) =>
    h(
      "table.cells",
      {},
      h("thead", {}, h("tr", {}, head, linked && h("th", { scope: "col" }, "Units"))),
      h(
        "tbody",
        {},
        found.map((row) =>
          h(
            "tr",
            {},
            rows[row].map((text, i) => cell(text, row, i)),
            links(row),
          ),
        ),
      ),
    );
  const found = matching(rows);
  const kept = new Set(found);
  const marked = errata.filter((mark) => kept.has(mark.row));
  const listed = marked.map((mark) => [
    rows[mark.row].slice(0, 3).join(", "),
    columns[mark.column].name,
    badge(mark.status),
    story(mark),
  ]);
  const letters = columns
    .filter((column) => column.meaning)
    .map((column) => [h("b", {}, column.name), column.meaning, badge(column.grade)]);
  const fold = (title, lines, headings) =>
    lines.length > 0 &&
    h(
      "details",
      { open: lines.length <= 40 },
      h("summary", {}, title, h("span.count", {}, lines.length)),
      table(headings, lines),
    );
  return [
    limited(found, grid),
    fold("Errata of these rows", listed, ["Row starts", "Column", "Status", "Evidence"]),
    fold("What the letters mean", letters, ["Letter", "Meaning", "Grade"]),
  ];
}

export function errataList({ columns, rows }) {
  const read = (index) => Object.fromEntries(columns.map(({ name }, i) => [name, rows[index][i]]));
  const status = state.get("status");
  const found = matching(rows)
    .map(read)
    .filter((one) => !status || one.status === status);
  const row = (one) => [
    [
      state.link("a", { part: "tables", table: one.table, find: one.row, status: null }, {}, one.table),
      source(`row ${one.row}, ${one.column}`),
    ],
    one.printed || "–",
    one.used || "–",
    badge(one.status),
    one.evidence,
  ];
  return limited(found, (shown) => table(["Cell", "Printed", "Used", "Status", "Evidence"], shown.map(row)));
}
