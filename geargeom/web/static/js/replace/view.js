// From an installed unit to its substitutes.

import { fill, h } from "../dom.js";
import { bullets, cue, empty, problem, source, titled } from "../parts.js";
import { idOf } from "../select/candidates.js";
import { verdict } from "../select/verdict.js";
import { latest, route } from "../server.js";
import * as state from "../state.js";
import { confirmedSetAside } from "../unit/confirmed.js";
import { counted } from "../words.js";
import { detail } from "./detail.js";
import { isMeasured, measuredKind, replaceForm, toEntries } from "./entries.js";
import { sketch } from "./sketch.js";
import { fitBadge, leftOut, oldUnit, substituteTable } from "./substitutes.js";

const MIXER = {
  name: "Line 2 mixer",
  axis_height: 280,
  centre_distance: 400,
  output_shaft: "90x170",
  output_shoulder: 200,
  input_shaft: "42x110",
  input_shoulder: 190,
  hole_span: "760x420",
  hole_offset: 230,
  hole_diameter: 24,
};
const EXAMPLES = [
  [
    "A known unit",
    "TDN 280 at i = 18, which carries 120 kW",
    null,
    { name: { unit: "TDN 280" }, both: { ratio: 18, power: 120, service_factor: 1.25 } },
  ],
  [
    "An unknown make",
    "A 60 kW mixer drive, measured on site",
    "measure",
    { measure: MIXER, both: { ratio: 20, speed: 1480, rating: 60 } },
  ],
];

function welcome() {
  const example = ([title, about, old, values]) =>
    state.link("a.example", () => toEntries(old, values), {}, h("b", {}, title), about);
  const how = isMeasured()
    ? "Copy its nameplate, say how its shafts lie, and measure what the sketch shows."
    : "Give its name and ratio. If it is in no catalogue here, choose “By measurements”.";
  const about = h("p", {}, `${how} Every maker's substitutes are ranked by how little must change on site.`);
  return empty("Which unit is to be replaced?", about, h("div.examples", {}, EXAMPLES.map(example)));
}

export function replaceView() {
  const form = replaceForm();
  let answer = null;
  const opened = () => answer?.candidates.find((c) => idOf(c) === state.get("substitute")) ?? answer?.candidates[0];
  const one = detail(form, () => ({ ...form.values(), pick: answer ? answer.candidates.indexOf(opened()) + 1 : 0 }));
  const drawing = sketch(form.measures);
  const guide = h("section.card.guide", {}, h("h2", {}, "What to measure"), drawing.element);
  const [lead, message, heading, scroller] = [h("div.lead"), h("section.card"), h("div"), h("div.scroller")];
  const list = h("section.card.list", {}, h("header", {}, heading), scroller);
  const results = h("div.results", {}, lead, message, guide, list, one.element);
  const below = cue(results);
  const attributes = { "aria-label": "The old unit", onsubmit: (event) => event.preventDefault() };
  const sidebar = h("form.card.sidebar", attributes, form.elements, below.element);
  const element = h("div.page.two.replace", {}, h("h1.unseen", {}, "Replace a unit"), sidebar, results);

  function say(summary, ...content) {
    fill(lead);
    fill(message, content);
    message.hidden = false;
    list.hidden = one.element.hidden = true;
    guide.hidden = !isMeasured() || !!answer;
    below.say(summary);
  }

  function render() {
    const { candidates, old, unmeasured } = answer;
    const c = opened();
    if (!c) {
      const title = [h("h2", {}, `No substitute for ${old.unit}`), source(oldUnit(answer))];
      return say(
        "No substitute",
        title,
        h("h3", {}, "Left out"),
        leftOut(answer.rejected),
        titled("Notes", answer.notes),
      );
    }
    message.hidden = guide.hidden = true;
    list.hidden = one.element.hidden = false;
    const gone = state.get("substitute") && state.get("substitute") !== idOf(c);
    const unknown =
      unmeasured.length > 0 && h("p", {}, h("b", {}, "Not measured, so not compared: "), unmeasured.join(", "));
    fill(
      lead,
      verdict(c),
      h("div.notice.plain", {}, h("p", {}, h("b", {}, "On site: "), fitBadge(c), ` ${c.site_work}`), unknown),
      confirmedSetAside(),
      gone &&
        h("p.notice", {}, `The unit that you had open is no longer among the substitutes, so ${c.unit} is shown.`),
    );
    below.say(`${c.unit}: ${c.verdict}, of ${counted(candidates.length, "substitute")}`);
    fill(
      heading,
      h("h2", { role: "status" }, `${counted(candidates.length, "substitute")} for ${old.unit}`),
      source(oldUnit(answer)),
    );
    fill(scroller, substituteTable(candidates, c));
    one.show(c, answer);
  }

  const search = latest({
    busy: results,
    done(found) {
      answer = found;
      form.remark(found.readings);
      render();
    },
    failed(error, retry) {
      if (!form.blame(error))
        return say(
          "See why there is no answer",
          error.all.map((each) => problem(each, retry)),
        );
      const title = error.all.every((each) => each.missing)
        ? "The old unit is not complete yet"
        : "A field needs a look";
      say(null, empty(title, bullets(error.all.map((each) => each.message))));
    },
  });

  function update() {
    form.sync();
    element.classList.toggle("measuring", isMeasured());
    drawing.show(measuredKind());
    const values = form.values();
    if (search(values && route("replace", values))) {
      answer = null;
      one.clear();
      if (!message.hasChildNodes()) say(null, empty("Looking for substitutes…"));
    }
    if (answer) render();
    if (values) return;
    form.blame(null);
    say(null, welcome());
  }

  return { element, update };
}
