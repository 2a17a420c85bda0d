// The controls of a unit's form. The server says which values exist, and what to ask for to get each.

import { h, newId } from "../dom.js";
import { choiceLabel, declared } from "../form.js";
import { currentUnit } from "../makers.js";
import { segments } from "../parts.js";
import * as state from "../state.js";

const MOST_LETTERS = 24; // that fit in one row of buttons
const ENDS = ["input end", "output end"];

export const unitField = (name) => declared.unit.find((field) => field.name === name);

function control(name, values, now, pick, end = "") {
  const field = unitField(name);
  const label = [field.label, field.unit, end].filter(Boolean).join(", ");
  const choices = values.map((value) => [value, value ? choiceLabel(field, value) : "Not given"]);
  if (choices.length <= 6 && choices.map(([, text]) => text).join("").length <= MOST_LETTERS && name !== "ratio") {
    return h("div.field.wide", {}, h("span.label", {}, label), segments(name + end, choices, now, pick, label));
  }
  const options = choices.map(([value, text]) => h("option", { value, selected: value === now }, text));
  const select = h("select", { id: newId(), "data-key": name + end, onchange: () => pick(select.value) }, options);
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
  return unit.ratios.length > 0 && control("ratio", [...(now ? [] : [""]), ...unit.all_ratios.map(String)], now, pick);
}

/** Whether an option is typed. One that takes two values is, as a list cannot hold every pair. */
export const isTyped = ({ name, choices }) => !choices || unitField(name).repeated;

/**
 * Change one option. `asked` is all that the server said to ask for with it. That holds only for the form that it
 * described, so after another change it would undo that one: then just this option is set.
 */
function choose(described, name, asked) {
  const { ratio, speed } = state.group("u.");
  if (described === JSON.stringify(currentUnit())) state.set(state.regroup("u.", { ratio, speed, ...asked }));
  else state.set({ [`u.${name}`]: asked[name] });
}

/** A control for each of the two ends of a coupling or joint. */
function profileControls({ name, value, choices }, described) {
  const pair = (text) => [text.split("+")[0], text.split("+").at(-1)];
  const values = Object.keys(choices).filter((one) => !one.includes("+"));
  return ENDS.map((end, index) => {
    const pick = (next) => {
      const both = pair(state.get(`u.${name}`) ?? value).with(index, next);
      if (both[0] === both[1]) choose(described, name, choices[next]);
      else state.set({ [`u.${name}`]: both.join("+") });
    };
    return control(name, values, pair(value)[index], pick, end);
  });
}

/** For the current unit, which `unit` must describe. */
export function optionControls(unit) {
  const described = JSON.stringify(currentUnit());
  const open = unit.options.filter((option) => !isTyped(option) && Object.keys(option.choices).length > 1);
  return open.map((option) => {
    const { name, value, choices } = option;
    if (name === "bore_profile") return profileControls(option, described);
    const values = Object.keys(choices); // JavaScript lists whole numbers first, so such lists need their order again
    if (values.some((one) => /^\d+$/.test(one))) values.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    return control(name, values, value, (next) => choose(described, name, choices[next]));
  });
}
