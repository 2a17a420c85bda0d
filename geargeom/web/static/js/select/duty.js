// The duty form. Its keys in the address are the flags of `geargeom select`.

import { h } from "../dom.js";
import { declared, Form, groupsOf } from "../form.js";
import { makers } from "../makers.js";
import { ask, route } from "../server.js";
import * as state from "../state.js";
import { suggest } from "../suggest.js";
import { confirmedField } from "../unit/confirmed.js";
import { folded } from "../words.js";

const OPEN_GROUPS = 2; // the rest are folded away
const USUAL_SERVICE = ["machine", "service_factor", "hours", "starts"]; // the rest of their group is folded too
const isCoupling = (type) => type.kind === "coupling";
const LANGUAGES = { en: "English", es: "español", pt: "português" };

function machineEntries({ common, machines }) {
  const shared = Object.entries(LANGUAGES).flatMap(([code, language]) =>
    common.flatMap((names) =>
      names[code].map((value, place) => ({ value, place, note: code === "en" ? "" : `${language}: ${names.en[0]}` })),
    ),
  );
  shared.sort((a, b) => (a.place > 0) - (b.place > 0) || !!a.note - !!b.note || a.value.localeCompare(b.value));
  const listed = machines.flatMap((row) => {
    const note = `${makers.find((maker) => maker.id === row.catalog).maker}: ${row.factor}`;
    return [row.name, row.printed].map((value) => ({ value, note }));
  });
  const seen = new Set([""]);
  return [...shared, ...listed].filter(({ value }) => !seen.has(folded(value)) && seen.add(folded(value)));
}

export function suggestMachines(input) {
  let entries = [];
  suggest(input, () => entries);
  const load = () =>
    ask(route("machines"))
      .then((answer) => (entries = machineEntries(answer)))
      .catch(() => input.addEventListener("focus", load, { once: true }));
  load();
}

const unlikePairs = (choices) =>
  choices.flatMap(([a]) => choices.flatMap(([b]) => (a === b ? [] : [[`${a}+${b}`, `${a} input, ${b} output`]])));

/** The declared fields, with lists of makers, of types and of the profiles of two ends. */
export function dutyFields(all = declared.select) {
  const types = makers.flatMap((maker) => maker.types.map((type) => [type.id, `${type.id}: ${type.description}`]));
  const special = {
    machine: (field) => ({ ...field, default: field.help }),
    catalog: (field) => ({ ...field, help: "", default: "All", choices: makers.map(({ id, maker }) => [id, maker]) }),
    type: (field) => ({ ...field, help: "", default: "All", choices: types }),
    shaft_diameter: (field) => ({ ...field, way: "Coupling", needs: ["second_shaft"] }),
    second_shaft: (field) => ({ ...field, default: "same" }),
    bore_profile: (field) => ({ ...field, help: "", choices: [...field.choices, ...unlikePairs(field.choices)] }),
  };
  const service = declared.select.find((field) => field.name === USUAL_SERVICE[0]).group;
  const isRare = (field) => field.group === service && !USUAL_SERVICE.includes(field.name);
  const fields = all.map((field) => special[field.name]?.(field) ?? field);
  return fields.map((field) => (isRare(field) ? { ...field, group: "Driver and site" } : field));
}

function build() {
  const form = new Form();
  const section = ([title, fields]) =>
    h("fieldset", {}, h("legend", {}, title), h("div.fields", {}, form.fields(fields)));
  const element = h(
    "form.card.sidebar.duty",
    { "aria-label": "Duty", onsubmit: (event) => event.preventDefault() },
    groupsOf(dutyFields().map((field) => (field.name === "confirmed" ? confirmedField() : field))).map(
      (group, index) => (index < OPEN_GROUPS ? section(group) : form.fold(group)),
    ),
  );
  suggestMachines(form.input("machine"));
  return { form, element };
}

let built;
export const dutyForm = () => (built ??= build());

/** The address of a route that takes the duty in the state; null if nothing is filled in. */
export function selectionRoute(name = "select", more = {}) {
  const duty = dutyForm().form.values();
  if (Object.keys(duty).every((name) => name === "confirmed")) return null;
  const forCoupling = state.get("shaft_diameter") !== null;
  if (forCoupling && !duty.shaft_diameter && !duty.catalog) {
    duty.catalog = makers
      .filter((maker) => maker.types.every(isCoupling))
      .map((maker) => maker.id)
      .join(",");
  }
  return route(name, { ...duty, ...more });
}
