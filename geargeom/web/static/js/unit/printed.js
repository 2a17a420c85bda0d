// What a maker prints of a unit besides its rating and dimensions: limits, installation, lubrication and options.

import { h } from "../dom.js";
import { badge, source, table } from "../parts.js";
import { capital, figure } from "../words.js";

const COOLINGS = { none: "natural cooling", fan: "a fan", coil: "a water coil", "fan+coil": "a fan and a water coil" };
const HEADINGS = {
  grade: "Lubricant",
  quantity: "Lubricant",
  product: "Lubricant",
  filling: "Lubricant",
  option: "Options, on enquiry",
};

export const coolingOf = (unit) => unit.options.find((one) => one.name === "cooling")?.value ?? "none";

function limits(unit) {
  const rows = Object.entries(unit.thermal_kw).map(([cooling, power]) => [
    [`Thermal limit with ${COOLINGS[cooling]}: `, h("b", {}, `${figure(power)} kW`), source(unit.thermal_source)],
  ]);
  if (unit.ratios.length && !rows.length) rows.push(["No thermal limit is published."]);
  const speed = unit.ratios.length ? "Highest rated input speed: " : "Highest speed: ";
  rows.push([[speed, unit.max_rpm ? h("b", {}, `${figure(unit.max_rpm)} rpm`) : "not published"]]);
  return rows;
}

function line({ name, value, unit, topic, note, source: cited }) {
  const isRule = name === capital(topic) && typeof value === "string";
  const amount = `${typeof value === "number" ? figure(value) : value} ${unit}`.trim();
  const shown = value == null ? badge("unusable") : topic === "product" ? amount : h("b", {}, amount);
  return [[isRule ? value : [`${name}: `, shown], source(cited), note && h("span.erratum", {}, note)]];
}

export function printed(unit) {
  const groups = new Map([["Limits", limits(unit)]]);
  for (const one of unit.data) {
    const heading = HEADINGS[one.topic] ?? capital(one.topic);
    groups.set(heading, [...(groups.get(heading) ?? []), line(one)]);
  }
  const tables = [...groups].map(([heading, rows]) => table([heading], rows));
  let above = 0; // rows before a table; the second column starts where they pass the half
  const starts = [...groups.values()].map((rows) => (above += rows.length) - rows.length / 2);
  const half = Math.max(1, starts.filter((middle) => middle <= above / 2).length);
  return h("div.columns", {}, h("div", {}, tables.slice(0, half)), h("div", {}, tables.slice(half)));
}
