// What the catalogues hold, read once, and how a unit is named in the address.

import { h, newId } from "./dom.js";
import { imported, readImport } from "./import/current.js";
import { ask, route, scope } from "./server.js";
import * as state from "./state.js";
import { suggest } from "./suggest.js";

export const makers = [];
const makersByUnit = new Map();

let loadedWith;

/** Views keep lists and answers of the makers, so the page is loaded afresh once the address names another import. */
export const makersAreStale = () => loadedWith !== state.get("imported");

export async function loadMakers() {
  loadedWith = state.get("imported");
  await readImport(true);
  if (imported.error && !imported.isLost) throw imported.error;
  scope.ticket = imported.result?.makers.some((one) => one.in_use) ? imported.ticket : null;
  makers.splice(0, Infinity, ...(await ask(route("catalogs"))).catalogs);
  for (const maker of makers) {
    for (const { unit } of maker.types.flatMap((type) => type.sizes)) {
      makersByUnit.set(unit, (makersByUnit.get(unit) ?? new Set()).add(maker.id));
    }
  }
}

export const makerName = (id) => makers.find((maker) => maker.id === id)?.maker ?? id;
export const unitName = (catalog, unit) => (makersByUnit.get(unit)?.size > 1 ? `${catalog}:${unit}` : unit);

/** The changes that make this the current unit, with nothing left of the last. `form` is ratio, speed and options. */
export function toUnit(unit, form = {}) {
  const ofTheLast = { "f.start_torque": null, "f.anchor": null, "f.embedment": null, ...state.regroup("c.") };
  return { unit, ...state.regroup("u.", form), ...ofTheLast };
}

/** The current unit, as the routes take it. */
export const currentUnit = () => ({ ...state.group("u."), unit: state.get("unit") });

/** The units of the types that `wanted` passes, to suggest. */
export const unitNames = (wanted) =>
  makers.flatMap((maker) =>
    maker.types.filter(wanted).flatMap((type) =>
      type.sizes.map((size) => ({
        value: unitName(maker.id, size.unit),
        note: `${maker.maker}, ${type.description}`,
        ratio: size.lowest_ratio,
      })),
    ),
  );

/** A field that changes the current unit. It offers the types that `wanted` passes. `kept()` is state that stays. */
export function unitPicker(wanted = () => true, kept = () => ({})) {
  const names = unitNames(wanted);
  const change = ({ detail: entry }) => {
    const typed = input.value.trim() || null;
    const namesakes = names.filter((one) => one.value === typed);
    const form = entry?.ratio && namesakes.length > 1 ? { ratio: entry.ratio } : null; // it tells their types apart
    if (typed !== state.get("unit") || form) state.go({ ...toUnit(typed, form ?? {}), ...kept() });
  };
  const attributes = { id: newId(), name: "unit", placeholder: "Search by name", autocomplete: "off", maxlength: 100 };
  const input = h("input", { type: "text", spellcheck: "false", onchange: change, ...attributes });
  const element = h("div.field.wide", {}, h("label", { for: input.id }, "Unit"), h("div.box", {}, input));
  suggest(input, () => names);
  let synced;
  const sync = () => {
    if (synced !== state.get("unit")) input.value = (synced = state.get("unit")) ?? "";
  };
  return { element, sync };
}
