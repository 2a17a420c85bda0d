// A unit's dimensions, each with the grade of its meaning.

import { h } from "../dom.js";
import { badge, GRADES, source, table, titled } from "../parts.js";
import { capital, exact } from "../words.js";
import { starter } from "./confirmed.js";

export function dimensions(unit, notice) {
  const figures = unit.figures.map((one) => [
    [capital(one.name), source(one.letter)],
    h("b", {}, `${exact(one.value_mm)} ${one.tolerance}`),
    badge(one.grade),
  ]);
  const letters = Object.entries(unit.dimensions).map(([letter, one]) => [
    h("b", {}, letter),
    one.value == null ? badge("unusable") : exact(one.value),
    [
      capital(one.meaning),
      source([one.evidence, one.source].filter(Boolean).join(" ")),
      one.erratum && h("span.erratum", {}, one.erratum),
    ],
    badge(one.grade),
  ]);
  return [
    h(
      "ul.keys",
      {},
      Object.entries(GRADES).map(([grade, meaning]) => h("li", {}, badge(grade), meaning)),
    ),
    h(
      "div.columns",
      {},
      h(
        "div",
        {},
        h("h3", {}, "This form"),
        table(["Dimension", "#mm", "Grade"], figures),
        titled("To confirm with the maker", unit.to_confirm),
        unit.to_confirm.length > 0 && starter(unit, notice),
        titled(
          "Confirmed",
          (unit.confirmed ?? []).map((one) => `${one.name} = ${one.value} (${one.drawing})`),
        ),
      ),
      h(
        "div",
        {},
        h("h3", {}, "As the catalogue prints them"),
        table(["Letter", "#Value", "Meaning", "Grade"], letters),
      ),
    ),
  ];
}
