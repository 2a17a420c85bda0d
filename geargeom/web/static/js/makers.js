// What the catalogues hold, read once, and how a unit is named in the address.

import { h, newId } from "./dom.js";
import { ask, route } from "./server.js";
import * as state from "./state.js";
import { suggest } from "./suggest.js";

export const makers = [];
const makersByUnit = new Map();

export async function loadMakers() {
  makers.splice(0, Infinity, ...(await ask(route("catalogs"))).catalogs);
  for (const maker of makers) {
    for (const { unit } of maker.types.flatMap((type) => type.sizes)) {
      makersByUnit.set(unit, (makersByUnit.get(unit) ?? new Set()).add(maker.id));
    }
  }
}

export const makerName = (id) => makers.find((maker) => maker.id === id)?.maker ?? id;
export const unitName = (catalog, unit) => (makersByUnit.get(unit)?.size > 1 ? `${catalog}:${unit}` : unit);

/** The changes of state that make this the current unit. `form` is its ratio, speed and options. */
export function toUnit(unit, form = {}) {
  const ofTheLast = { "f.start_torque": null, "f.anchor": null, "f.embedment": null };
  const parts = { "c.shaft": state.get("c.shaft") || null, "c.hub": state.get("c.hub") || null }; // blank: let the unit say
  return { unit, ...state.regroup("u.", form), ...ofTheLast, ...parts };
}

/** The current unit, as the routes take it. */
export const currentUnit = () => ({ ...state.group("u."), unit: state.get("unit") });

/** A field that changes the current unit. It offers the types that `wanted` passes. */
export function unitPicker(wanted = () => true) {
  const entries = makers.flatMap((maker) =>
    maker.types
      .filter(wanted)
      .flatMap((type) =>
        type.sizes.map((size) => ({
          value: unitName(maker.id, size.unit),
          note: `${maker.maker}, ${type.description}`,
        })),
      ),
  );
  const names = [...new Map(entries.toReversed().map((entry) => [entry.value, entry])).values()].reverse();
  const change = () => {
    const typed = input.value.trim() || null;
    if (typed !== state.get("unit")) state.go(toUnit(typed));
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
