// The controls of a unit's form. The server says which values exist, and what to ask for to get each.

import { h, newId } from "../dom.js";
import { choiceLabel, declared } from "../form.js";
import { segments } from "../parts.js";
import * as state from "../state.js";

const MOST_LETTERS = 24; // that fit in one row of buttons

export const unitField = (name) => declared.unit.find((field) => field.name === name);

function control(name, values, now, pick) {
  const field = unitField(name);
  const label = field.unit ? `${field.label}, ${field.unit}` : field.label;
  const choices = values.map((value) => [value, value ? choiceLabel(field, value) : "Not given"]);
  if (choices.length <= 6 && choices.map(([, text]) => text).join("").length <= MOST_LETTERS && name !== "ratio") {
    return h("div.field.wide", {}, h("span.label", {}, label), segments(name, choices, now, pick, label));
  }
  const options = choices.map(([value, text]) => h("option", { value, selected: value === now }, text));
  const select = h("select", { id: newId(), "data-key": name, onchange: () => pick(select.value) }, options);
  return h(
    "div.field",
    { class: name === "ratio" ? null : "wide" },
    h("label", { for: select.id }, label),
    h("div.box", {}, select),
  );
}

export function ratioControl(unit) {
  const pick = (ratio) => state.set({ "u.ratio": ratio });
  const now = state.get("u.ratio") ? String(unit.ratio) : "";
  return unit.ratios.length > 0 && control("ratio", [...(now ? [] : [""]), ...unit.ratios.map(String)], now, pick);
}

/** Whether an option is typed. One that takes two values is, as a list cannot hold every pair. */
export const isTyped = ({ name, choices }) => !choices || unitField(name).repeated;

export function optionControls(unit) {
  const { ratio, speed } = state.group("u.");
  const open = unit.options.filter((option) => !isTyped(option) && Object.keys(option.choices).length > 1);
  return open.map(({ name, value, choices }) => {
    const pick = (next) => state.set(state.regroup("u.", { ratio, speed, ...choices[next] }));
    const values = Object.keys(choices); // JavaScript lists whole numbers first, so such lists need their order again
    if (values.some((one) => /^\d+$/.test(one))) values.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    return control(name, values, value, pick);
  });
}
