// Two or three candidates, overlaid to scale and side by side in figures.

import { fill, h } from "../dom.js";
import { makerName } from "../makers.js";
import { badge, empty, problem, source, table } from "../parts.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { confirmedAmong } from "../unit/confirmed.js";
import { viewer } from "../viewer.js";
import { capital, exact, figure, percent } from "../words.js";
import { compared, envelope, toCandidate, unitOf } from "./candidates.js";
import { dropped } from "./dropped.js";
import { selectionRoute } from "./duty.js";
import { verdict } from "./verdict.js";

const COLOURS = ["#0b63b8", "#d55e00", "#00875a"]; // told apart with any colour vision
const ROWS = {
  Ratio: (c) => figure(c.ratio),
  "Output speed, rpm": (c) => figure(c.output_rpm),
  "Rating, kW": (c) => figure(c.rating_kw),
  Margin: (c) => percent(c.margin),
  Cooling: (c) => c.cooling,
  Efficiency: (c) => percent(c.efficiency, 1),
  "Loss, kWh a year": (c) => figure(c.loss_kwh_per_year),
  "Mass, kg": (c) => figure(c.mass_kg),
  "Envelope, mm": (c) => envelope(c).replaceAll("×", "×\u200b"), // it may break there
};

const asJudged = (c) => ({ ...unitOf(c), confirmed: c.has_confirmed ? state.get("confirmed") : null });

function dimension(one) {
  if (!one) return "–";
  const marked = ["confirmed", "inferred", "assumed"].includes(one.grade);
  return [marked && badge(one.grade), ` ${exact(one.value_mm)}\u00a0${one.tolerance}`];
}

function figures(candidates, units) {
  const named = (unit, name) => unit.figures.find((one) => one.name === name);
  const names = [...new Set(units.flatMap((unit) => unit.figures.map((one) => one.name)))];
  const shared = names.filter((name) => /shaft/.test(name) || units.filter((unit) => named(unit, name)).length > 1);
  return table(
    ["", ...candidates.map((c) => `#${c.unit}`)],
    [
      ...Object.entries(ROWS).map(([label, cell]) => [label, ...candidates.map(cell)]),
      ...shared.map((name) => [`${capital(name)}, mm`, ...units.map((unit) => dimension(named(unit, name)))]),
    ],
    false,
  );
}

function key(c, index) {
  const swatch = h("i");
  swatch.style.background = COLOURS[index];
  return h("li", {}, swatch, state.link("a", toCandidate(c), {}, c.unit), source(makerName(c.catalog)));
}

export function compareView() {
  const stage = viewer("overlay", "front");
  const keys = h("ul.keys.large");
  const numbers = h("section.card.figures");
  const message = h("section.card");
  const about = source("At one scale, with the output axes together");
  const both = h(
    "div.compare",
    { hidden: true },
    h("section.card", {}, h("header", {}, keys, about), stage.element),
    numbers,
  );
  const lead = h("div.lead");
  const results = h("div.results", {}, lead, message, both);
  const element = h("div.page", {}, h("h1.unseen", {}, "Compare candidates"), results);
  let picked = [];

  function say(content) {
    message.hidden = !content;
    both.hidden = !!content;
    fill(message, content);
  }
  const invite = () =>
    say(
      empty(
        "Nothing to compare yet",
        h("p", {}, "Give a duty, then tick two or three of its candidates."),
        state.link("a.button.primary", { view: null }, {}, "Go to the candidates"),
      ),
    );

  const describe = latest({
    busy: numbers,
    load: (units, signal) => Promise.all(units.map((unit) => ask(route("unit", unit), "json", signal))),
    done: (units) => fill(numbers, figures(picked, units)),
    failed: (error, retry) => fill(numbers, problem(error, retry)),
  });
  const models = () => picked.map((c, index) => ({ unit: asJudged(c), colour: COLOURS[index] }));
  const select = latest({
    busy: results,
    load: ([address], signal) => ask(address, "json", signal),
    done(selection) {
      picked = compared(selection.candidates);
      fill(lead, picked.length > 1 && [picked.map(verdict), confirmedAmong(picked, ...picked)], dropped(selection));
      if (picked.length < 2) return invite();
      say(null);
      fill(keys, picked.map(key));
      stage.show(models());
      fill(numbers);
      describe(null); // the same units may have other margins now
      describe(picked.map(asJudged));
    },
    failed(error, retry) {
      picked = [];
      fill(lead, problem(error, retry));
      invite();
    },
  });

  function update() {
    const address = selectionRoute();
    const fresh = select(address && [address, state.get("compare"), state.get("open")]);
    if (fresh) picked = [];
    if (!address) fill(lead);
    if (!address) invite();
    else if (picked.length > 1) stage.show(models());
  }

  return { element, update };
}
