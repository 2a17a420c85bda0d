// How each column of the list was read, with the choices that correct it.

import { h } from "../dom.js";
import { badge, source, table } from "../parts.js";
import { activeCorrections, correct, corrections, lostCorrections, readings } from "./entries.js";

const UNIT_FROM = { column: "From its unit column", cells: "As each cell says" };
const OPEN_UNITS = { default: (unit) => `${unit}, assumed`, wrong: (unit) => `${unit}: not usable` };
const nameOf = (called) => called.replace(/^#(?=\d+$)/, "Column ");
const option = (value, text) => h("option", { value }, text);

function choice(label, key, value, pick, options) {
  const select = h("select", { "aria-label": label, "data-key": key, onchange: () => pick(select.value) }, options);
  select.value = value;
  return h("div.box", {}, select);
}

function fieldChoice(column, name) {
  const all = readings();
  const members = (group) => all.filter((one) => one.group === group).map((one) => option(one.name, one.label));
  const groups = [...new Set(all.map((one) => one.group))].map((label) => h("optgroup", { label }, members(label)));
  const unread = option("", column.units_of ? `The unit of ${column.units_of}` : "Not read");
  const pick = (field) => correct(column.called, { field, unit: "" });
  return choice(`${name} is read as`, `field-${column.called}`, column.field ?? "", pick, [unread, groups]);
}

/** A unit that the list states is only shown. */
function unitChoice(column, name, own) {
  const unstated = own?.unit ? "As in the list" : OPEN_UNITS[column.unit_from]?.(column.unit);
  const hasChoice = column.units.length > (column.unit_from === "default" ? 1 : 0);
  if (!unstated || !hasChoice) return UNIT_FROM[column.unit_from] ?? unstated ?? column.unit;
  const pick = (unit) =>
    correct(column.called, { field: corrections().get(column.called)?.field ?? column.field, unit });
  const options = [option("", unstated), column.units.map((unit) => option(unit, unit))];
  return choice(`Unit of ${name}`, `unit-${column.called}`, own?.unit ?? "", pick, options);
}

function undo(called, name, then) {
  const onclick = () => {
    then();
    correct(called, null);
  };
  return h("button", { type: "button", "aria-label": `Undo the correction of ${name}`, onclick }, "Undo");
}

/** `undone(key)` is told where the keyboard's focus should go when a button is about to vanish. */
export function columnTable(columns, undone) {
  const own = activeCorrections();
  const row = (column) => {
    const name = nameOf(column.called);
    const corrected = own.get(column.called);
    const mark = column.doubtful && badge("warning", "check this");
    return [
      [h("b", {}, name), " ", mark],
      h("span.samples", {}, column.samples.length ? column.samples.join(" · ") : source("empty")),
      fieldChoice(column, name),
      unitChoice(column, name, corrected),
      corrected && undo(column.called, name, () => undone(`field-${column.called}`)),
    ];
  };
  const absent = [...own.keys()].filter((called) => !columns.some((column) => column.called === called));
  const stray = (called) =>
    h(
      "p.notice",
      {},
      `You corrected “${called}”, which is not among these columns.`,
      undo(called, called, () => undone()),
    );
  return [
    absent.map(stray),
    columns.length > 0 && table(["Heading", "First cells", "Read as", "Unit", "Correction"], columns.map(row)),
  ];
}

/** Corrections outlast the file that they were made on, so they are said beside the verdict. */
export function correctionLine() {
  const said = [...activeCorrections()].map(([called, { field, unit }]) => {
    const label = readings().find((one) => one.name === field)?.label ?? field;
    return `“${nameOf(called)}” ${field ? `as ${label}` : "left unread"}${unit && ` in ${unit}`}`;
  });
  return said.length > 0 && h("p.notice.plain", {}, `Read with your corrections: ${said.join("; ")}.`);
}

export function lostLine() {
  const lost = lostCorrections().filter((called) => !corrections().has(called));
  const names = lost.map((called) => `“${nameOf(called)}”`).join(", ");
  return names && h("p.notice", {}, `No longer applied, as the list has no such column: your correction of ${names}.`);
}

export function columnSummary(columns) {
  const read = columns.filter((one) => one.field || one.units_of).length;
  const doubts = columns.filter((one) => one.doubtful).length;
  return [`${read} of ${columns.length} read`, doubts && `${doubts} to check`].filter(Boolean).join(", ");
}
