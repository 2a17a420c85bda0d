// What the pages do not say of each type: its layout and housing family, and the role of each letter.

import { h } from "../dom.js";
import { declared } from "../form.js";
import { toUnit } from "../makers.js";
import { badge, empty, source } from "../parts.js";
import * as state from "../state.js";
import { counted, spaced } from "../words.js";
import { choiceField } from "./edits.js";

const NONE = "none";
const OF_MODELS = ["outputs", "mountings"];
const GRADES = [
  ["printed", "Sure"],
  ["inferred", "Unsure"],
];

function settings(type, isLayoutAssumed, form) {
  const isAsked = ({ name }) =>
    name === "template" ? type.letters.length : !OF_MODELS.includes(name) || type.settings.template;
  const field = ({ name, label, choices, help }) => {
    const all = ["template", "stages"].includes(name) ? [[NONE, "Not given"], ...choices] : choices;
    const now =
      name === "layout" && isLayoutAssumed ? `${type.settings.layout} (assumed)` : type.settings[name] || NONE;
    const one = choiceField(`setting.${type.id}/${name}`, label, all, now);
    return form.field({ ...one, help }, { wide: false });
  };
  return h("div.settings", {}, declared.import_type.filter(isAsked).map(field));
}

function legend(type, form, fileOf) {
  const roles = [
    [NONE, "Only shown"],
    ...type.missing.map((role) => [role, `${role} (needed)`]),
    ...type.roles.toSorted().map((role) => [role, role]),
  ];
  const row = ({ table, letter, role, grade, example }) =>
    h(
      "li",
      {},
      h("div", {}, h("b", {}, letter), source(example)),
      form.field(choiceField(`role.${table}/${letter}`, `Role of ${letter}`, roles, role ?? NONE), { wide: false }),
      form.field(choiceField(`grade.${table}/${letter}`, `Reading of ${letter}`, GRADES, grade)),
    );
  const needed = type.missing.map(spaced).join(", ");
  let how =
    "Hold this picture against the maker's illustration before you use the model. What has no letter is assumed.";
  if (needed)
    how = `Give each role to its letter, by the maker's illustration, and mark a guess as unsure. Still needed: ${needed}.`;
  else if (!type.is_built)
    how = "These roles make no shape, and the notes above say why. Check them against the maker's illustration.";
  const picture = type.picture && h("img", { src: fileOf(type.picture), alt: `The letters of ${type.id} on a unit` });
  return [
    h(type.is_built ? "p.notice.plain" : "p.notice", {}, how),
    h("div.legend", {}, picture, h("ul", {}, type.letters.map(row))),
  ];
}

const unfolded = new Map(); // by type, so that it stays as the user left it

function one(type, index, result, form, fileOf) {
  const hasFamily = !!type.settings.template && type.letters.length > 0;
  const chip = (unit) => state.link("a.chip", () => ({ view: "unit", ...toUnit(`${result.maker}:${unit}`) }), {}, unit);
  const ontoggle = (event) => unfolded.set(type.id, event.target.open);
  const lack = type.letters.length
    ? "For a model and drawings, choose the housing family that looks like the maker's unit, and apply it."
    : "For a model and drawings, import its page of dimensions too.";
  return h(
    "details",
    { open: unfolded.get(type.id) ?? index === 0, ontoggle, "data-type": type.id },
    h(
      "summary",
      {},
      `${type.id} `,
      type.is_rated ? badge("passed", "rated") : badge("warning", "no ratings"),
      " ",
      type.is_built ? badge("passed", "has a model") : badge("warning", "no model"),
      h("span.count", {}, counted(type.units.length, "size")),
    ),
    type.is_built ? h("div.chips", {}, type.units.map(chip)) : source(type.units.join(", ")),
    settings(type, result.layouts_assumed.includes(type.id), form),
    hasFamily ? legend(type, form, fileOf) : h("p.how", {}, source(lack)),
  );
}

export const types = (result, form, fileOf) =>
  result.types.length
    ? result.types.map((type, index) => one(type, index, result, form, fileOf))
    : empty("No type yet");
