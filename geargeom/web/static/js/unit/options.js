// The controls of a unit's form. The server says which values exist, and what to ask for to get each.

import { h, newId } from "../dom.js";
import { segments } from "../parts.js";
import * as state from "../state.js";
import { capital, spaced } from "../words.js";

const LABELS = { output: "Output shaft", hollow: "Hollow shaft", position: "Work position", arm_angle: "Arm angle, °" };
const TEXTS = { "": "Not given", disc: "Shrink disc", "fan+coil": "Fan + coil" };
const MOST_LETTERS = 24; // that fit in one row of buttons

function control(name, values, now, pick) {
  const label = LABELS[name] ?? capital(spaced(name));
  const choices = values.map((value) => [value, TEXTS[value] ?? capital(spaced(value))]);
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

export function optionControls(unit) {
  const { ratio, speed } = state.group("u.");
  const open = unit.options.filter(({ choices }) => choices && Object.keys(choices).length > 1);
  return open.map(({ name, value, choices }) => {
    const pick = (next) => state.set(state.regroup("u.", { ratio, speed, ...choices[next] }));
    const values = Object.keys(choices); // JavaScript lists whole numbers first, so frames need their order again
    if (name === "motor_frame") values.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    return control(name, values, value, pick);
  });
}
