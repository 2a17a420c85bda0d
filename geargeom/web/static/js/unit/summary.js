// What stands beside and under every tab of a unit: its main figures, and its cautions.

import { h } from "../dom.js";
import { fact, titled, torqueFacts } from "../parts.js";
import * as state from "../state.js";
import { counted, figure } from "../words.js";
import { coolingOf } from "./printed.js";

export function facts(unit) {
  return h(
    "dl.facts",
    {},
    fact(`Rating at ${figure(unit.speed_rpm)} rpm`, unit.rating_kw, "kW"),
    unit.thermal_kw[coolingOf(unit)] != null && fact("Thermal limit", unit.thermal_kw[coolingOf(unit)], "kW"),
    ...torqueFacts(unit),
    fact("Mass", unit.mass_kg, "kg"),
    unit.oil_l != null && fact("Oil", unit.oil_l, "litres"),
  );
}

export function cautions(unit) {
  const doubts = unit.to_confirm.length;
  const link = state.link("a", { tab: "dimensions" }, {}, `${counted(doubts, "dimension")} inferred or assumed`);
  return [
    h(
      "p.notice",
      {},
      "The catalogue's illustrations are lost",
      doubts > 0 && [", which leaves ", link],
      ". Get the maker's certified drawing before you pour or machine.",
    ),
    unit.rating_kw == null && titled("No usable rating", [unit.rating_source]),
    titled("Warnings", unit.warnings),
    titled("Notes", unit.notes),
  ];
}
