// One unit: its model, sheets, dimensions and files, and the options that change them.

import { fill, h } from "../dom.js";
import { declared, Form } from "../form.js";
import { currentUnit, unitPicker } from "../makers.js";
import { chosen, cue, empty, problem, source, tabs } from "../parts.js";
import { selectionRoute } from "../select/duty.js";
import { ask, latest, route } from "../server.js";
import * as state from "../state.js";
import { viewer } from "../viewer.js";
import { clashes } from "./clashes.js";
import { confirmedField, confirmedNotice, coverage, withConfirmed } from "./confirmed.js";
import { dimensions } from "./dimensions.js";
import { againstDuty, withoutDuty } from "./duty.js";
import { downloads, fileOptions, filesFor, mainDownloads, modelArguments, unitSheets } from "./files.js";
import { isTyped, optionControls, ratioControl, unitField } from "./options.js";
import { printed } from "./printed.js";
import { cautions, facts } from "./summary.js";

const TABS = {
  model: "3D model",
  sheets: "Drawings",
  dimensions: "Dimensions",
  data: "Data",
  clashes: "Clashes",
  files: "Downloads",
};

export function unitView() {
  const picker = unitPicker();
  const form = new Form("u.");
  const files = fileOptions();
  const stage = viewer("eye");
  const drawings = unitSheets();
  const surroundings = clashes();
  const confirmed = confirmedField();
  const typeable = declared.unit.filter((field) => field.group && !field.upload); // shown if the unit takes a number
  const asText = (field) => form.field({ ...field, choices: [], switch: false }, { wide: true, explained: true });
  const typed = Object.fromEntries(typeable.map((field) => [field.name, asText(field)]));
  const ratio = h("div.contents");
  const options = h("div.contents");
  const speed = form.field(unitField("speed"));
  const fields = h("div.fields", {}, picker.element, ratio, speed, options, Object.values(typed));
  const head = h("header");
  const duty = h("div.against");
  const own = h("div");
  const strip = h("div.strip");
  const notice = h("div");
  const notes = h("div.notes");
  const panel = h("div.panel", { role: "tabpanel" });
  const sheet = h("section.card.unit-sheet", {}, duty, own, head, notice, strip, panel, notes);
  const message = h("section.card");
  const results = h("div.results", {}, message, sheet);
  const below = cue(results);
  const sidebar = h(
    "form.card.sidebar",
    { "aria-label": "Options", onsubmit: (event) => event.preventDefault() },
    fields,
    files.elements,
    form.fold([confirmed.group, [confirmed]]),
    surroundings.fold,
    below.element,
  );
  let unit = null;
  let name = null; // of the unit that the controls are for
  let selection = null;
  let unjudged = null; // what stands for the verdict while there is no selection
  let stale = false;
  let judging = false; // until that ends, it is not known whose loads the sheets have

  function render() {
    filesFor(null);
    message.hidden = !!unit || stale;
    sheet.hidden = !unit;
    for (const [key, field] of stale ? [] : Object.entries(typed)) {
      const option = unit?.options.find((one) => one.name === key);
      field.hidden = option ? !isTyped(option) : !state.get(`u.${key}`);
      form.input(key).placeholder = option?.value ?? "as standard";
    }
    if (!unit) below.say(state.get("unit") && "See why it cannot be shown");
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
    const judged = selection && againstDuty(unit, selection, notice);
    filesFor(judged?.candidate);
    fill(head, title, h("div.actions", {}, !judging && mainDownloads(unit, notice), judged?.papers, check));
    fill(duty, judged?.elements ?? unjudged);
    below.say(`${unit.unit}: ${judged?.summary ?? "model and files"}`);
    fill(strip, tabs("tab", TABS, "Unit"), facts(unit));
    fill(notes, cautions(unit), !selection && !judging && withoutDuty(unit));
    const tab = chosen("tab", Object.keys(TABS));
    if (judging && ["sheets", "files"].includes(tab)) return fill(panel);
    const kept = { model: stage.element, sheets: drawings.element, clashes: surroundings.element }[tab];
    if (!kept) fill(panel, { files: downloads, data: printed, dimensions }[tab](unit, notice));
    else if (panel.firstChild !== kept) fill(panel, kept);
    if (tab === "model") stage.show([{ unit: modelArguments() }]);
    if (tab === "sheets") drawings.show(unit.file_titles);
    if (tab === "clashes") surroundings.show();
  }

  function say(...content) {
    unit = null;
    stale = false;
    fill(message, content);
    render();
  }

  const describe = latest({
    busy: results,
    async load([named], signal) {
      const covered = await coverage(named, signal);
      return [await ask(route("unit", withConfirmed(named)), "json", signal), covered];
    },
    done([answer, covered]) {
      unit = answer;
      fill(own, confirmedNotice(covered));
      stale = false;
      render();
      form.remark(unit.readings);
    },
    failed(error, retry) {
      const asked = Object.keys(state.group("u.")).length > 0 && !retry && !["unit", "confirmed"].includes(error.field);
      say(problem(error, retry), asked && state.link("a.button", state.regroup("u."), {}, "Show its standard form"));
      form.blame(error);
      fill(options); // what was asked for now stands in text fields, where it can be changed
      if (!asked) fill(ratio);
    },
  });
  const select = latest({
    busy: duty,
    usable: true,
    done(answer) {
      [selection, judging] = [answer, false];
      render();
    },
    failed(error, retry) {
      judging = false;
      const again = retry && h("button", { type: "button", onclick: retry }, "Try again");
      unjudged = h("p.notice", {}, `It is not checked against your duty. ${error.message}`, again);
      render();
    },
  });

  function update() {
    [picker, form, files, surroundings].forEach((part) => part.sync());
    const asked = selectionRoute();
    if (select(asked)) {
      [selection, judging] = [null, !!asked];
      unjudged = asked && h("p.notice.plain", {}, "Checking it against your duty…");
      fill(duty, unjudged);
    }
    const named = state.get("unit")?.trim();
    if (named !== name) [ratio, options].forEach((controls) => fill(controls));
    name = named;
    if (describe(named ? [currentUnit(), state.get("confirmed"), route("unit")] : null)) {
      stale = true;
      fill(notice);
    }
    if (named) return render();
    const ways = [
      state.link("a", { view: null }, {}, "select one for a duty"),
      ", or ",
      state.link("a", { view: "catalogue" }, {}, "browse the catalogues"),
    ];
    say(empty("No unit yet", h("p", {}, "Search for one by name, ", ways, ".")));
  }

  return { element: h("div.page.two", {}, sidebar, results), update };
}
