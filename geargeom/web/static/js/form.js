// Fields that are tied to keys of the state, and that show the server's refusals beside the one to blame.

import { h, newId } from "./dom.js";
import { segments } from "./parts.js";
import * as state from "./state.js";
import { sentence } from "./words.js";

const TYPING_PAUSE_MS = 120;

export class Form {
  #fields = new Map();
  #syncs = [];
  #standIns = new Map(); // for a way of saying something that is not shown, the field that is

  /** A field `name` is kept in the state as `prefix + name`. */
  constructor(prefix = "") {
    this.prefix = prefix;
  }

  #field(name, label, input, { unit, wide, keep }) {
    const key = this.prefix + name;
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
    Object.assign(input, { id: newId(), name });
    input.setAttribute("aria-describedby", message.id);
    this.#syncs.push(() => pause === null && show(input, state.get(key) ?? ""));
    const box = h("div.box", {}, input, unit && h("span.unit", { "aria-hidden": true }, unit));
    const caption = h("label", { for: input.id }, label, unit && h("span.unseen", {}, ` (${unit})`));
    const element = h("div.field", { class: wide ? "wide" : null }, caption, box, message);
    this.#fields.set(name, { element, input, message });
    return element;
  }

  /** Text, not a number field: `2,6CV` and `75hp` are good answers. `keep` holds an empty value in the address. */
  text(name, label, options = {}) {
    const attributes = { placeholder: options.hint, maxlength: options.longest ?? 200, spellcheck: "false" };
    return this.#field(name, label, h("input", { type: "text", autocomplete: "off", ...attributes }), options);
  }

  /** `choices` is a list of [value, text]; the one with an empty value is the default. */
  choice(name, label, choices, options = {}) {
    const input = h(
      "select",
      {},
      choices.map(([value, text]) => h("option", { value }, text)),
    );
    return this.#field(name, label, input, options);
  }

  tick(name, label) {
    const element = this.#field(name, label, h("input", { type: "checkbox" }), { wide: true });
    element.classList.add("tick");
    return element;
  }

  /** Ways to say one thing, each as [text, ...fields]. The address holds the keys of one way only. */
  either(title, ...ways) {
    const inputs = (way) => way.slice(1).map((field) => field.querySelector("[name]"));
    const keys = (way) => inputs(way).map((input) => this.prefix + input.name);
    const typed = {};
    const pick = (index) => {
      const all = ways.flatMap(keys);
      all.forEach((key) => (typed[key] = state.get(key) ?? typed[key]));
      const [first, ...rest] = keys(ways[index]);
      const restored = [[first, typed[first] ?? ""], ...rest.map((key) => [key, typed[key]])];
      state.set(Object.fromEntries([...all.map((key) => [key, null]), ...restored]));
    };
    const head = h(
      "div.wide",
      {},
      segments(
        title,
        ways.map(([text], index) => [index, text]),
        0,
        pick,
        title,
      ),
    );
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

  /** Fields that are folded away until one of them is in use. */
  fold(title, ...fields) {
    const count = h("span.count");
    const element = h("details", {}, h("summary", {}, title, count), h("div.fields", {}, fields));
    this.#syncs.push(() => {
      const used = [...element.querySelectorAll("[name]")].filter((input) => state.get(this.prefix + input.name));
      if (used.length && !count.textContent) element.open = true;
      count.textContent = used.length || "";
    });
    return element;
  }

  input(name) {
    return this.#fields.get(name).input;
  }

  /** What the address holds for these fields, without the blanks. */
  values() {
    const pairs = [...this.#fields.keys()].map((name) => [name, state.get(this.prefix + name)]);
    return Object.fromEntries(pairs.filter(([, value]) => value?.trim()));
  }

  sync() {
    this.#syncs.forEach((sync) => sync());
  }

  /** Show a refusal at its field, or with none clear them all. Tells whether a field took it. */
  blame(error) {
    const blamed = this.#standIns.get(error?.field) ?? error?.field;
    let taken = false;
    for (const [name, { element, input, message }] of this.#fields) {
      const mine = blamed === name && !element.hidden;
      const wrong = mine && input.value.trim() !== ""; // one that is still to be filled in is no mistake
      message.textContent = mine ? sentence(error.message) : "";
      input.setAttribute("aria-invalid", wrong);
      if (mine) element.closest("details")?.setAttribute("open", "");
      if (mine) element.classList.toggle("last", element.offsetLeft > element.parentElement.offsetLeft + 1);
      taken ||= mine;
    }
    return taken;
  }
}

function show(input, value) {
  if (input.type === "checkbox") input.checked = value !== "" && value !== "no";
  else if (input.value !== value) {
    const unlisted = input.options && ![...input.options].some((option) => option.value === value);
    if (unlisted) input.append(h("option", { value }, value)); // a link may spell it another way
    input.value = value;
  }
}
