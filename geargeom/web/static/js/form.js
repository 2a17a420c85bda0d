// Fields that are tied to keys of the state, and that show the server's refusals beside the one to blame.

import { h, newId } from "./dom.js";
import { segments, source } from "./parts.js";
import { ask, route } from "./server.js";
import * as state from "./state.js";
import { dropZone, kinds } from "./uploads.js";
import { capital, spaced } from "./words.js";

const TYPING_PAUSE_MS = 120;
const MOST_LETTERS = 16; // that fit in a list of half the form's width

/** The fields that the server declares, by route. */
export const declared = {};

export async function loadForms() {
  Object.assign(declared, await ask(route("forms")));
  kinds.splice(0, Infinity, ...declared.uploads);
}

/** Fields in their groups, as a list of [title, fields]. */
export const groupsOf = (fields) =>
  [...new Set(fields.map((one) => one.group))].map((title) => [title, fields.filter((one) => one.group === title)]);

export const choiceLabel = (field, value) =>
  capital(spaced(field.choices.find(([option]) => option === value)?.[1] ?? value));

const hasLongChoice = (field) => field.choices?.some(([, text]) => text.length > MOST_LETTERS);

function control(field) {
  if (field.switch) return h("input", { type: "checkbox" });
  if (field.repeated && !field.unit) return h("textarea", { rows: 2, spellcheck: "false" });
  if (!field.choices?.length) {
    const placeholder = field.default ?? (field.unit ? field.metavar.replaceAll("x", " × ").toLowerCase() : null);
    const attributes = { placeholder, maxlength: field.longest, spellcheck: "false" };
    return h("input", { type: "text", autocomplete: "off", ...attributes }); // 2,6CV and 75hp are good numbers
  }
  const option = ([value, text]) => [text === field.default ? "" : value, choiceLabel(field, value)];
  const options = field.choices.map(option);
  if (options.every(([value]) => value)) options.unshift(["", field.default ?? "Not given"]);
  return h(
    "select",
    {},
    options.map(([value, text]) => h("option", { value }, text)),
  );
}

export class Form {
  #fields = new Map();
  #syncs = [];
  #shared = new Set();
  #standIns = new Map(); // for a way of saying something that is not shown, the field that is

  /** A field `name` is kept in the state as `prefix + name`; one that is `shared` between views, as `name`. */
  constructor(prefix = "") {
    this.prefix = prefix;
  }

  #key(name) {
    return this.#shared.has(name) ? name : this.prefix + name;
  }

  #keyOf(field) {
    if (field.shared) this.#shared.add(field.name);
    return this.#key(field.name);
  }

  /** One declared field. `keep` holds an empty value in the address, and `explained` shows the help under it. */
  field(field, { keep, wide = field.wide || hasLongChoice(field) || (field.repeated && !field.unit), explained } = {}) {
    if (field.upload) return this.upload(field, explained);
    const { name, label, unit, help } = field;
    const input = control(field);
    const key = this.#keyOf(field);
    const message = h("p.message", { id: newId(), "aria-live": "polite" });
    let pause = null;
    const store = () => {
      clearTimeout(pause);
      pause = null;
      const value = input.type === "checkbox" ? (input.checked ? "yes" : "") : input.value;
      if (value !== (state.get(key) ?? "")) state.set({ [key]: value || (keep ? "" : null) });
    };
    input.addEventListener("input", () => {
      clearTimeout(pause);
      pause = setTimeout(store, TYPING_PAUSE_MS);
    });
    input.addEventListener("change", store);
    Object.assign(input, { id: newId(), name, title: help ?? "" });
    input.setAttribute("aria-describedby", message.id);
    this.#syncs.push(() => pause === null && show(input, state.get(key) ?? ""));
    const box = h("div.box", {}, input, unit && h("span.unit", { "aria-hidden": true }, unit));
    const caption = h("label", { for: input.id }, label, unit && h("span.unseen", {}, ` (${unit})`));
    const element = h("div.field", {}, caption, box, explained && source(help), message);
    element.classList.toggle("tick", !!field.switch);
    element.classList.toggle("wide", !!wide);
    return this.#enrol(name, element, input, message);
  }

  /** A declared field that takes files. `also()` gives the further changes of state that new files bring. */
  upload(field, explained, also = field.also) {
    const zone = dropZone(this.#keyOf(field), field, also);
    const message = h("p.message", { "aria-live": "polite" });
    const caption = h("span.label", { id: newId() }, field.label);
    zone.input.setAttribute("aria-labelledby", caption.id);
    this.#syncs.push(zone.sync);
    const element = h("div.field.wide", {}, caption, zone.element, explained && source(field.help), message);
    return this.#enrol(field.name, element, zone.input, message);
  }

  #enrol(name, element, input, message) {
    const parts = { element, input, message, about: null }; // `about` is the value that the message speaks of
    this.#syncs.push(() => parts.about !== (state.get(this.#key(name)) ?? "") && tell(parts, ""));
    this.#fields.set(name, parts);
    return element;
  }

  /**
   * Lay out declared fields. Those that stand instead of one another become a choice of ways, each with the fields
   * that it needs. Any other that needs an earlier field appears once that is given.
   */
  fields(fields, options = {}) {
    const left = new Set(fields);
    const place = (field, more) => left.delete(field) && this.field(field, { ...options, ...more });
    const way = (field, wide) => [
      field.way ?? field.label,
      place(field, { keep: true, wide }),
      ...fields.filter((other) => field.needs.includes(other.name)).map((other) => place(other)),
    ];
    return fields.map((field, index) => {
      if (!left.has(field)) return null;
      const others = field.either ? fields.filter((other) => other.instead_of === field.name) : [];
      if (others.length)
        return this.either(
          field.either,
          [field, ...others].map((one) => way(one, field.wide)),
        );
      const element = place(field);
      const earlier = fields.slice(0, index).map((other) => other.name);
      if (field.needs.length && field.needs.every((name) => earlier.includes(name))) {
        this.#syncs.push(() => (element.hidden = ![field.name, ...field.needs].some((name) => this.values()[name])));
      }
      return element;
    });
  }

  /**
   * Ways to say one thing, each as [text, ...fields]. The address holds the keys of one way only.
   * The fields that `shared` names serve every way, but a value is not carried from one to another.
   */
  either(title, ways, shared = []) {
    const inputs = (way) => way.slice(1).map((field) => field.querySelector("[name]"));
    const keys = (way) => inputs(way).map((input) => this.#key(input.name));
    const typed = {};
    const pick = (index) => {
      const all = [...ways.flatMap(keys), ...shared.map((name) => this.#key(name))];
      all.forEach((key) => (typed[key] = state.get(key) ?? typed[key]));
      const [first, ...rest] = keys(ways[index]);
      const restored = [[first, typed[first] ?? ""], ...rest.map((key) => [key, typed[key]])];
      state.set(Object.fromEntries([...all.map((key) => [key, null]), ...restored]));
    };
    const labels = ways.map(([text], index) => [index, text]);
    const head = h("div.wide", {}, segments(title, labels, 0, pick, title));
    this.#syncs.push(() => {
      const present = ways.map((way) => state.get(keys(way)[0]) !== null);
      const now = Math.max(present.indexOf(true), 0);
      head.querySelectorAll("input")[now].checked = true;
      ways.forEach((way, index) =>
        this.#standIns.set(inputs(way)[0].name, inputs(ways[present[index] ? index : now])[0].name),
      );
      ways.forEach((way, index) => way.slice(1).forEach((field) => (field.hidden = index !== now && !present[index])));
    });
    return [head, ways.map((way) => way.slice(1))];
  }

  /** A group of declared fields, folded away; until one is in use, if it `opens`. One with no title is not folded. */
  fold([title, group], opens = true) {
    const fields = h("div.fields", {}, this.fields(group, { explained: true, wide: !title || undefined }));
    if (!title) return fields;
    const count = h("span.count");
    const element = h("details", {}, h("summary", {}, title, count), fields);
    this.#syncs.push(() => {
      const used = [...element.querySelectorAll("[name]")].filter((input) => state.get(this.#key(input.name)));
      if (opens && used.length && !count.textContent) unfold(element);
      count.textContent = used.length || "";
    });
    return element;
  }

  input(name) {
    return this.#fields.get(name)?.input;
  }

  /** What the address holds for these fields, without the blanks. */
  values() {
    const pairs = [...this.#fields.keys()].map((name) => [name, state.get(this.#key(name))]);
    return Object.fromEntries(pairs.filter(([, value]) => value?.trim()));
  }

  sync() {
    this.#syncs.forEach((sync) => sync());
  }

  /** Show each mistake of a refusal at its field, or with none clear them all. Tells whether a field took the first. */
  blame(error) {
    const mistakes = error?.all ?? [];
    const fieldOf = (mistake) => this.#standIns.get(mistake.field) ?? mistake.field;
    const shown = this.#tellAll((name) => mistakes.find((one) => fieldOf(one) === name)?.message, true);
    return mistakes.length > 0 && shown.includes(fieldOf(mistakes[0]));
  }

  /** Show remarks that are no refusal, by field, in place of all other messages. */
  remark(texts) {
    this.#tellAll((name) => texts[name], false);
  }

  #tellAll(textOf, refused) {
    const shown = [];
    for (const [name, parts] of this.#fields) {
      const text = parts.element.hidden ? null : textOf(name);
      parts.about = state.get(this.#key(name)) ?? "";
      tell(parts, text ?? "", refused && parts.about.trim() !== ""); // one that is still to be filled in is no mistake
      if (text) shown.push(name);
    }
    return shown;
  }
}

function unfold(element) {
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details")) fold.open = true;
}

function tell({ element, input, message }, text, wrong = false) {
  if (message.textContent !== text) message.textContent = text;
  input.setAttribute("aria-invalid", wrong && !!text);
  if (text) unfold(element);
}

function show(input, value) {
  if (input.type === "checkbox") input.checked = value !== "" && value !== "no";
  else if (input.value !== value) {
    const unlisted = input.options && ![...input.options].some((option) => option.value === value);
    if (unlisted) input.append(h("option", { value }, value)); // a link may spell it another way
    input.value = value;
  }
}
