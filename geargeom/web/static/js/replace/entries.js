// The old unit, by name or by measurements, and what a substitute must carry. Keys are the flags of `geargeom replace`.

import { fill, h } from "../dom.js";
import { choiceLabel, declared, Form, groupsOf } from "../form.js";
import { unitNames } from "../makers.js";
import { chosen, segments, source } from "../parts.js";
import { dutyFields, suggestMachines } from "../select/duty.js";
import * as state from "../state.js";
import { suggest } from "../suggest.js";
import { sharingTitleBlock, titleBlock } from "../unit/title-block.js";
import { measuredIn, sketch } from "./sketch.js";

const PREFIXES = { both: "r.", name: "rn.", measure: "rm." }; // what is typed for one way is kept, and not sent for the other
const WAYS = { name: "By name", measure: "By measurements" };
const NAMEPLATE = ["ratio", "speed", "rating", "rated_torque"];
const KIND = ["old_layout", "output"];

const fieldOf = (name) => declared.replace.find((field) => field.name === name);
const way = () => chosen("old", Object.keys(WAYS));
const optionsOf = (name) => fieldOf(name).choices.map(([value]) => value);
const kindOf = (name) => chosen(PREFIXES.measure + name, optionsOf(name));
const section = (title, ...content) => h("fieldset", {}, h("legend", {}, title), content);

export const isMeasured = () => way() === "measure";

/** The changes of state that make these all of the entries. */
export function toEntries(old, values) {
  const groups = Object.entries(PREFIXES).map(([key, prefix]) => state.regroup(prefix, values[key]));
  return Object.assign({ old, substitute: null }, ...groups);
}

/** What the sketch is of. */
export function measuredKind() {
  const hollow = kindOf("output") === "hollow";
  const hangs = hollow && !state.get(`${PREFIXES.measure}axis_height`)?.trim();
  return { layout: kindOf("old_layout"), hollow, hangs };
}

function kindControl(name) {
  const field = fieldOf(name);
  const choices = optionsOf(name).map((value) => [value, choiceLabel(field, value)]);
  const pick = (value) => state.set({ [PREFIXES.measure + name]: value });
  const control = segments(name, choices, kindOf(name), pick, field.label);
  return h("div.field.wide", {}, h("span.label", {}, field.label), control);
}

/** A field that the sketch lacks is hidden, unless it has a value: the server then says what is wrong with that. */
function measurements(form, fields) {
  const kinds = h("div.fields");
  const short = (field) => (field.metavar === "DIAMETERxLENGTH" ? { ...field, default: "Ø × length" } : field);
  const elements = fields
    .map(short)
    .map((field) => form.field(field, { wide: field.name === "name" || /x.*x/.test(field.metavar) }));
  const drawing = sketch(form, true);
  const element = section("Its dimensions", kinds, drawing.element, h("div.fields", {}, elements));
  element.classList.add("measures");
  function sync() {
    const drawn = measuredIn(measuredKind());
    fill(kinds, KIND.map(kindControl));
    fields.forEach(({ name, unit }, i) => (elements[i].hidden = !!unit && !drawn.has(name) && !form.values()[name]));
    drawing.show(measuredKind());
  }
  return { element, sync };
}

export function replaceForm() {
  const forms = Object.fromEntries(Object.entries(PREFIXES).map(([key, prefix]) => [key, new Form(prefix)]));
  const [measured, unitForm, load, service] = ["name", "mounting", "power", "machine"].map((one) => fieldOf(one).group);
  const all = dutyFields(declared.replace).map(sharingTitleBlock());
  const free = all.filter(({ name }) => name !== "unit" && !NAMEPLATE.includes(name));
  const inGroup = (title) => free.filter((field) => field.group === title);
  const unit = forms.name.field({ ...fieldOf("unit"), label: "Old unit", help: "", default: "Search by name" });
  const names = unitNames((type) => type.kind === "reducer");
  suggest(forms.name.input("unit"), () => names);
  const dimensions = measurements(
    forms.measure,
    inGroup(measured).filter(({ name }) => !KIND.includes(name)),
  );
  const nameplate = forms.both.fields(NAMEPLATE.map(fieldOf));
  const itsForm = forms.name.fold(["The old unit's form", inGroup(unitForm)]);
  const folds = groupsOf(free.filter(({ group }) => ![measured, unitForm, load, service].includes(group)));
  const ways = h("div.ways");
  const elements = [
    ways,
    h("div.fields", {}, unit),
    section("Its nameplate", h("div.fields", {}, nameplate)),
    dimensions.element,
    itsForm,
    forms.both.fold(["The real duty, if you know it", [...inGroup(load), ...inGroup(service)]]),
    folds.map((group) => forms.both.fold(group)),
  ];
  suggestMachines(forms.both.input("machine"));
  const inUse = () => [forms.both, forms[way()]];

  function sync() {
    Object.values(forms).forEach((form) => form.sync());
    dimensions.sync();
    const pick = (next) => state.go({ old: next === "name" ? null : next, substitute: null });
    const about = isMeasured()
      ? "For a unit that is in no catalogue here."
      : "For a unit of a catalogue here, even a discontinued one.";
    fill(ways, segments("old", Object.entries(WAYS), way(), pick, "The old unit is given"), source(about));
    unit.parentElement.hidden = itsForm.hidden = isMeasured();
    dimensions.element.hidden = !isMeasured();
    for (const name of NAMEPLATE.slice(1)) forms.both.input(name).placeholder = isMeasured() ? "" : "as printed";
  }

  /** As the routes take them; null while nothing is filled in. */
  function values() {
    const typed = Object.assign({}, ...inUse().map((form) => form.values()));
    if (Object.keys(typed).every((name) => name in titleBlock())) return null;
    return isMeasured() ? { ...typed, ...Object.fromEntries(KIND.map((name) => [name, kindOf(name)])) } : typed;
  }

  return {
    elements,
    measures: forms.measure,
    sync,
    values,
    blame: (error) =>
      inUse()
        .map((form) => form.blame(error))
        .includes(true),
    remark: (texts) => inUse().forEach((form) => form.remark(texts)),
  };
}
