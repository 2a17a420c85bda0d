// One unit: its model, sheets, dimensions and files, and the options that change them.

import { fill, h } from "../dom.js";
import { Form } from "../form.js";
import { currentUnit, unitPicker } from "../makers.js";
import { chosen, empty, fact, problem, source, tabs, titled } from "../parts.js";
import { selectionRoute } from "../select/duty.js";
import { latest, route } from "../server.js";
import * as state from "../state.js";
import { viewer } from "../viewer.js";
import { counted, figure, percent, spaced } from "../words.js";
import { dimensions } from "./dimensions.js";
import { downloads, fileOptions, mainDownloads, modelArguments, sheets } from "./files.js";
import { optionControls, ratioControl } from "./options.js";

const TABS = { model: "3D model", sheets: "Drawings", dimensions: "Dimensions", files: "Downloads" };

function facts(unit) {
  return h(
    "dl.facts",
    {},
    fact(`Rating at ${figure(unit.speed_rpm)} rpm`, unit.rating_kw, "kW"),
    fact("Rated torque", unit.rated_torque_nm, "N·m"),
    fact("Mass", unit.mass_kg, "kg"),
    unit.oil_l != null && fact("Oil", unit.oil_l, "litres"),
  );
}

/** Whether the unit, as it now stands, is still what the duty selected. Options can take it away from that. */
function againstDuty(unit, selection) {
  if (!selection) return null;
  const c = selection.candidates.find(
    (one) => one.catalog === unit.catalog && one.unit === unit.unit && one.ratio === unit.ratio,
  );
  if (!c) return h("p.notice", {}, "At this size and ratio it is not among the candidates for your duty.");
  const cooling = unit.options.find((option) => option.name === "cooling")?.value ?? c.cooling;
  const cooled =
    c.cooling === "none" || cooling === "external" || c.cooling.split("+").every((kind) => cooling.includes(kind));
  if (!cooled) return h("p.notice.error", {}, `Your duty needs cooling (${c.cooling}), which this form lacks.`);
  const changed = unit.options.filter(({ name, value }) => name !== "cooling" && (c.options[name] ?? value) !== value);
  const judged = changed.map(({ name }) => `${spaced(name)} ${c.options[name]}`).join(", ");
  if (judged) return h("p.notice", {}, `Your duty was judged with ${judged}, which you have changed.`);
  return h("p.notice.good", {}, `A candidate for your duty, with a ${c.governed_by} margin of ${percent(c.margin)}.`);
}

function cautions(unit) {
  const doubts = unit.to_confirm.length;
  const link = state.link("a", { tab: "dimensions" }, {}, `${counted(doubts, "dimension")} inferred or assumed`);
  return [
    h(
      "p.notice",
      {},
      "The catalogue's figures are lost",
      doubts > 0 && [", which leaves ", link],
      ". Get the maker's certified drawing before you pour or machine.",
    ),
    unit.rating_kw == null && titled("No usable rating", [unit.rating_source]),
    titled("Warnings", unit.warnings),
    titled("Notes", unit.notes),
  ];
}

export function unitView() {
  const [picker, form, files, stage, drawings] = [unitPicker(), new Form("u."), fileOptions(), viewer("eye"), sheets()];
  const typed = {
    bore: form.text("bore", "Bore (two as 65+48)", { unit: "mm", wide: true }),
    length: form.text("length", "Length", { unit: "mm", wide: true }),
  };
  const [ratio, options] = [h("div.contents"), h("div.contents")];
  const fields = h(
    "div.fields",
    {},
    picker.element,
    ratio,
    form.text("speed", "Input speed", { unit: "rpm" }),
    options,
    Object.values(typed),
  );
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Options", onsubmit: (event) => event.preventDefault() },
    fields,
    files.elements,
  );
  const [head, duty, strip, notice, notes] = [h("header"), h("div"), h("div.strip"), h("div"), h("div.notes")];
  const panel = h("div.panel", { role: "tabpanel" });
  const [sheet, message] = [
    h("section.card.unit-sheet", {}, head, duty, notice, strip, panel, notes),
    h("section.card"),
  ];
  const results = h("div.results", {}, message, sheet);
  let [unit, selection, stale] = [null, null, false];

  function render() {
    [message.hidden, sheet.hidden] = [!!unit || stale, !unit];
    for (const [name, field] of Object.entries(typed)) {
      const option = unit?.options.find((one) => one.name === name);
      field.hidden = !option && !state.get(`u.${name}`);
      form.input(name).placeholder = option?.value ?? "as standard";
    }
    if (!unit || stale) return;
    form.input("speed").placeholder = unit.speed_rpm;
    fill(ratio, ratioControl(unit));
    fill(options, optionControls(unit));
    const check = unit.ratios.length > 0 && state.link("a.button", { view: "check" }, {}, "Check a shaft");
    const title = h(
      "div",
      {},
      h("h1", {}, unit.unit, unit.ratio && state.get("u.ratio") && `, i = ${unit.ratio}`),
      source(`${unit.maker}, ${unit.description}`),
    );
    fill(head, title, h("div.actions", {}, check, mainDownloads(unit, notice).reverse()));
    fill(duty, againstDuty(unit, selection));
    fill(strip, tabs("tab", TABS, "Unit"), facts(unit));
    fill(notes, cautions(unit));
    const tab = chosen("tab", Object.keys(TABS));
    const kept = { model: stage.element, sheets: drawings.element }[tab];
    if (!kept) fill(panel, tab === "files" ? downloads(unit, notice) : dimensions(unit));
    else if (panel.firstChild !== kept) fill(panel, kept);
    if (tab === "model") stage.show([{ unit: modelArguments() }]);
    if (tab === "sheets") drawings.show(unit);
  }

  function say(...content) {
    [unit, stale] = [null, false];
    fill(message, content);
    render();
  }

  const describe = latest({
    busy: results,
    done(answer) {
      [unit, stale] = [answer, false];
      form.blame(null);
      fill(notice);
      render();
    },
    failed(error, retry) {
      if (!form.blame(error)) [ratio, options].forEach((controls) => fill(controls));
      const asked = Object.keys(state.group("u.")).length > 0 && !retry && error.field !== "unit";
      say(problem(error, retry), asked && state.link("a.button", state.regroup("u."), {}, "Show its standard form"));
    },
  });
  const select = latest({
    busy: duty,
    done(answer) {
      selection = answer;
      if (unit) fill(duty, againstDuty(unit, selection));
    },
    failed() {}, // a duty that is half typed says nothing of this unit
  });

  function update() {
    [picker, form, files].forEach((part) => part.sync());
    if (select(selectionRoute())) selection = null;
    const named = state.get("unit")?.trim();
    if (describe(named ? route("unit", currentUnit()) : null)) stale = true;
    if (named) return render();
    [ratio, options].forEach((controls) => fill(controls));
    const ways = [
      state.link("a", { view: null }, {}, "select one for a duty"),
      ", or ",
      state.link("a", { view: "catalogue" }, {}, "browse the catalogues"),
    ];
    say(empty("No unit yet", h("p", {}, "Search for one by name, ", ways, ".")));
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}
