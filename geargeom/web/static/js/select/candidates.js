// The sortable table of candidates.

import { h } from "../dom.js";
import { makerName, toUnit, unitName } from "../makers.js";
import { badge, source } from "../parts.js";
import * as state from "../state.js";
import { figure, percent, signed } from "../words.js";

export const MOST_COMPARED = 3;
export const idOf = ({ catalog, type, size }) => `${catalog}/${type}/${size}`;
export const envelope = (c) => c.envelope_mm?.map(Math.round).join("×") ?? "–";
const volume = (c) => c.envelope_mm?.reduce((product, side) => product * side);
const stacked = (main, under) => [main, source(under)];

export const tickedIds = () => (state.get("compare") ?? "").split(",");

/** Those of the candidates that are ticked for comparison, in the order of ticking. */
export function compared(candidates) {
  return tickedIds()
    .flatMap((id) => candidates.filter((c) => idOf(c) === id))
    .slice(0, MOST_COMPARED);
}

/** A candidate as the routes take a unit. */
export function unitOf(c) {
  return { unit: unitName(c.catalog, c.unit), ratio: c.ratio, speed: state.get("speed"), ...c.options };
}

/** For the foundation loads, as it would be typed. */
export const startTorque = (c) => c.start_torque_nm && `${Math.ceil(c.start_torque_nm)} Nm`;

export function toCandidate(c) {
  const { unit, ...form } = unitOf(c);
  return { view: "unit", ...toUnit(unit, form), "f.start_torque": startTorque(c) };
}

function speed(c) {
  const error = Math.round(c.speed_error * 1000) / 1000;
  return stacked(figure(c.output_rpm), error ? signed(error, percent(Math.abs(error), 1)) : "");
}

// name: [heading, unit, the value to sort by, the cell]. A column with no values is left out.
const COLUMNS = {
  ratio: ["Ratio", "", (c) => c.ratio],
  output: ["Output", "rpm", (c) => c.ratio && c.output_rpm, speed],
  factor: ["Factor", "", (c) => c.service_factor],
  rating: ["Rating", "kW", (c) => c.rating_kw],
  margin: ["Margin", "", (c) => c.margin, (c) => stacked(h("b", {}, percent(c.margin)), c.governed_by)],
  cooling: [
    "Cooling",
    "",
    (c) => c.ratio && c.cooling,
    (c) => (c.cooling === "none" ? "none" : badge("warning", c.cooling)),
  ],
  efficiency: ["Efficiency", "", (c) => c.efficiency, (c) => percent(c.efficiency, 1)],
  mass: ["Mass", "kg", (c) => c.mass_kg],
  envelope: ["Envelope", "mm", volume, envelope],
};
const SORTS = {
  rank: null,
  name: (c) => c.unit,
  ...Object.fromEntries(Object.entries(COLUMNS).map(([n, c]) => [n, c[2]])),
};

function sorting() {
  const [, minus, name] = /^(-?)(.*)$/s.exec(state.get("sort") ?? "");
  return { name: Object.hasOwn(SORTS, name) ? name : "rank", way: minus ? -1 : 1 };
}

function sorted(candidates) {
  const { name, way } = sorting();
  const value = SORTS[name] ?? ((c) => candidates.indexOf(c));
  const order = (a, b) => (typeof a === "string" ? a.localeCompare(b, "en", { numeric: true }) : a - b);
  return candidates.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    return a == null || b == null ? (a == null) - (b == null) : way * order(a, b); // unknowns go last either way
  });
}

function heading(name, text, unit, kind) {
  const { name: by, way } = sorting();
  const next = by === name && way > 0 ? `-${name}` : name;
  const sort = () => state.set({ sort: next === "rank" ? null : next });
  const button = h("button", { onclick: sort, "data-key": `sort-${name}` }, text, unit && h("span.source", {}, unit));
  const order = by === name ? (way > 0 ? "ascending" : "descending") : null;
  return h("th", { scope: "col", class: `${kind} ${name}`, "aria-sort": order }, button);
}

export function candidateTable(candidates, open) {
  const columns = Object.entries(COLUMNS).filter(([, [, , value]]) => candidates.some((c) => value(c) != null));
  const ticked = compared(candidates);
  const row = (c) => {
    const id = idOf(c);
    const tick = () => {
      const next = ticked.includes(c) ? ticked.filter((other) => other !== c) : [...ticked, c];
      state.set({ compare: next.map(idOf).join(",") || null });
    };
    const box = h("input", {
      type: "checkbox",
      checked: ticked.includes(c),
      disabled: !ticked.includes(c) && ticked.length >= MOST_COMPARED,
      "aria-label": `Compare ${c.unit}`,
      "data-key": `tick-${id}`,
      onchange: tick,
    });
    const name = h("button.name", { "aria-pressed": c === open, "data-key": `open-${id}` }, c.unit);
    const maker = h("span.maker", {}, makerName(c.catalog));
    const show = (event) => event.target.closest("a, input") || state.set({ open: id });
    return h(
      "tr",
      { class: c === open ? "open" : null, onclick: show },
      h("td", {}, box),
      h("td.number.rank", {}, candidates.indexOf(c) + 1),
      h("th", { scope: "row" }, name, " ", badge(c.verdict), maker, source(c.description)),
      columns.map(([key, [, , value, cell]]) => h("td.number", { class: key }, cell ? cell(c) : figure(value(c)))),
      h("td", {}, state.link("a.button", toCandidate(c), { "aria-label": `3D model and files of ${c.unit}` }, "3D")),
    );
  };
  const head = h(
    "tr",
    {},
    h("th", { scope: "col" }, h("span.unseen", {}, "Compare")),
    heading("rank", "#", "", "number"),
    heading("name", "Unit", "", ""),
    columns.map(([name, [text, unit]]) => heading(name, text, unit, "number")),
    h("th", { scope: "col" }, h("span.unseen", {}, "Model and files")),
  );
  return h("table.candidates", {}, h("thead", {}, head), h("tbody", {}, sorted(candidates).map(row)));
}
